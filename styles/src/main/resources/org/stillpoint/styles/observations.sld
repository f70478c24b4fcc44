<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>observations</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>Small residual (under 2 sigma)</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>good</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#d4d4d4</CssParameter>
       <CssParameter name="stroke-width">0.5</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Large residual</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>large</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#e69f00</CssParameter>
       <CssParameter name="stroke-width">2.1</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Blunder</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>blunder</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#cc79a7</CssParameter>
       <CssParameter name="stroke-width">4.3</CssParameter>
      </Stroke>
     </LineSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="numberFormat">
        <ogc:Literal>0.0' mm'</ogc:Literal>
        <ogc:PropertyName>resid_mm</ogc:PropertyName>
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
       <CssParameter name="fill">#8e3a68</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Blunder, removed</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>removed</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#cc79a7</CssParameter>
       <CssParameter name="stroke-width">2.9</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Unchecked</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>unchecked</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#777777</CssParameter>
       <CssParameter name="stroke-width">1.1</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
