<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>distortion</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>1:500 or steeper</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>moved</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsLessThanOrEqualTo>
        <ogc:PropertyName>one_in</ogc:PropertyName>
        <ogc:Literal>500</ogc:Literal>
       </ogc:PropertyIsLessThanOrEqualTo>
      </ogc:And>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#cc79a7</CssParameter>
       <CssParameter name="stroke-width">5.0</CssParameter>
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
       <CssParameter name="font-size">10</CssParameter>
       <CssParameter name="font-weight">normal</CssParameter>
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
     <Title>Flatter than 1:500</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>moved</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsGreaterThan>
        <ogc:PropertyName>one_in</ogc:PropertyName>
        <ogc:Literal>500</ogc:Literal>
       </ogc:PropertyIsGreaterThan>
      </ogc:And>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#e69f00</CssParameter>
       <CssParameter name="stroke-width">2.1</CssParameter>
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
       <CssParameter name="font-size">10</CssParameter>
       <CssParameter name="font-weight">normal</CssParameter>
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
     <Title>Undecided</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>verdict</ogc:PropertyName>
       <ogc:Literal>undecided</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#7a5500</CssParameter>
       <CssParameter name="stroke-width">1.1</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="numberFormat">
        <ogc:Literal>'1:'0'?'</ogc:Literal>
        <ogc:PropertyName>one_in</ogc:PropertyName>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">10</CssParameter>
       <CssParameter name="font-weight">normal</CssParameter>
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
     <Title>Not significant</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>noise</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#bbbbbb</CssParameter>
       <CssParameter name="stroke-width">0.9</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
