<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>contours</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>Settlement in mm</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>moved</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsLessThan>
        <ogc:PropertyName>up_mm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsLessThan>
      </ogc:And>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#b8793c</CssParameter>
       <CssParameter name="stroke-width">0.9</CssParameter>
      </Stroke>
     </LineSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="numberFormat">
        <ogc:Literal>0.###</ogc:Literal>
        <ogc:PropertyName>up_mm</ogc:PropertyName>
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
       <CssParameter name="fill">#b8793c</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Heave in mm</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>moved</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsGreaterThan>
        <ogc:PropertyName>up_mm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsGreaterThan>
      </ogc:And>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#3d8fc0</CssParameter>
       <CssParameter name="stroke-width">0.9</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="numberFormat">
        <ogc:Literal>0.###</ogc:Literal>
        <ogc:PropertyName>up_mm</ogc:PropertyName>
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
       <CssParameter name="fill">#3d8fc0</CssParameter>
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
        <ogc:Literal>0.###'?'</ogc:Literal>
        <ogc:PropertyName>up_mm</ogc:PropertyName>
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
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
