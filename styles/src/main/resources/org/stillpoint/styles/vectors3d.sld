<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>vectors3d</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>Moved (horizontal part)</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>moved</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#d55e00</CssParameter>
       <CssParameter name="stroke-width">2.5</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Not significant</Title>
     <ogc:Filter>
      <ogc:PropertyIsNotEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>moved</ogc:Literal>
      </ogc:PropertyIsNotEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#777777</CssParameter>
       <CssParameter name="stroke-width">1.1</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
