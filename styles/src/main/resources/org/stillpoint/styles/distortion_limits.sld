<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>distortion_limits</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>At the alarm limit</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>level</ogc:PropertyName>
       <ogc:Literal>alarm</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#cc79a7</CssParameter>
       <CssParameter name="stroke-width">6.4</CssParameter>
      </Stroke>
     </LineSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="numberFormat">
        <ogc:Literal>'1:'0</ogc:Literal>
        <ogc:PropertyName>one_in</ogc:PropertyName>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">12</CssParameter>
       <CssParameter name="font-weight">bold</CssParameter>
      </Font>
      <LabelPlacement>
       <LinePlacement />
      </LabelPlacement>
      <Halo>
       <Radius>2</Radius>
      </Halo>
      <Fill>
       <CssParameter name="fill">#000000</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>At the warning limit</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>level</ogc:PropertyName>
       <ogc:Literal>warning</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#e69f00</CssParameter>
       <CssParameter name="stroke-width">3.6</CssParameter>
      </Stroke>
     </LineSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="numberFormat">
        <ogc:Literal>'1:'0</ogc:Literal>
        <ogc:PropertyName>one_in</ogc:PropertyName>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">12</CssParameter>
       <CssParameter name="font-weight">bold</CssParameter>
      </Font>
      <LabelPlacement>
       <LinePlacement />
      </LabelPlacement>
      <Halo>
       <Radius>2</Radius>
      </Halo>
      <Fill>
       <CssParameter name="fill">#7a5500</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Within the limits</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>level</ogc:PropertyName>
       <ogc:Literal>ok</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#777777</CssParameter>
       <CssParameter name="stroke-width">1.1</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Limit not checked</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>level</ogc:PropertyName>
       <ogc:Literal>unchecked</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#777777</CssParameter>
       <CssParameter name="stroke-width">1.8</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>No limit</Title>
     <ogc:Filter>
      <ogc:PropertyIsNull>
       <ogc:PropertyName>level</ogc:PropertyName>
      </ogc:PropertyIsNull>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#bbbbbb</CssParameter>
       <CssParameter name="stroke-width">0.7</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
