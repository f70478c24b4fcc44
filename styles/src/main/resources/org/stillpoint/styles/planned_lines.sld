<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>planned_lines</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>Well checked (0.3 or more)</Title>
     <ogc:Filter>
      <ogc:PropertyIsGreaterThanOrEqualTo>
       <ogc:PropertyName>redund</ogc:PropertyName>
       <ogc:Literal>0.3</ogc:Literal>
      </ogc:PropertyIsGreaterThanOrEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#bbbbbb</CssParameter>
       <CssParameter name="stroke-width">1.1</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Weakly checked</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsLessThan>
        <ogc:PropertyName>redund</ogc:PropertyName>
        <ogc:Literal>0.3</ogc:Literal>
       </ogc:PropertyIsLessThan>
       <ogc:PropertyIsGreaterThan>
        <ogc:PropertyName>redund</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsGreaterThan>
      </ogc:And>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#e69f00</CssParameter>
       <CssParameter name="stroke-width">2.1</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Unchecked</Title>
     <ogc:Filter>
      <ogc:PropertyIsLessThanOrEqualTo>
       <ogc:PropertyName>redund</ogc:PropertyName>
       <ogc:Literal>0</ogc:Literal>
      </ogc:PropertyIsLessThanOrEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#cc79a7</CssParameter>
       <CssParameter name="stroke-width">3.2</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
