<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>triangles</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>Strained</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>verdict</ogc:PropertyName>
       <ogc:Literal>moved</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <PolygonSymbolizer>
      <Fill>
       <CssParameter name="fill">#e69f00</CssParameter>
       <CssParameter name="fill-opacity">0.14</CssParameter>
      </Fill>
     </PolygonSymbolizer>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#bbbbbb</CssParameter>
       <CssParameter name="stroke-width">0.5</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Undecided</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>verdict</ogc:PropertyName>
       <ogc:Literal>undecided</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <PolygonSymbolizer>
      <Fill>
       <CssParameter name="fill">#f0e442</CssParameter>
       <CssParameter name="fill-opacity">0.14</CssParameter>
      </Fill>
     </PolygonSymbolizer>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#7a5500</CssParameter>
       <CssParameter name="stroke-width">0.7</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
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
       <CssParameter name="stroke-width">0.5</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Not tested</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>untested</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <LineSymbolizer>
      <Stroke>
       <CssParameter name="stroke">#bbbbbb</CssParameter>
       <CssParameter name="stroke-width">0.5</CssParameter>
       <CssParameter name="stroke-dasharray">5 3</CssParameter>
      </Stroke>
     </LineSymbolizer>
    </Rule>
    <Rule>
     <Title>Stretched, e1</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>significant</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsGreaterThan>
        <ogc:PropertyName>e1_ppm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsGreaterThan>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>shape://vertline</WellKnownName>
        <Fill>
         <CssParameter name="fill">#8e3a68</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#8e3a68</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>
        <ogc:Mul>
         <ogc:Literal>30</ogc:Literal>
         <ogc:Div>
          <ogc:Function name="abs_4">
           <ogc:PropertyName>e1_ppm</ogc:PropertyName>
          </ogc:Function>
          <ogc:Function name="max">
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e1_ppm</ogc:PropertyName>
           </ogc:Function>
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e2_ppm</ogc:PropertyName>
           </ogc:Function>
          </ogc:Function>
         </ogc:Div>
        </ogc:Mul>
       </Size>
       <Rotation>
        <ogc:PropertyName>e1_az_deg</ogc:PropertyName>
       </Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
    <Rule>
     <Title>Stretched, e2</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>significant</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsGreaterThan>
        <ogc:PropertyName>e2_ppm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsGreaterThan>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>shape://horline</WellKnownName>
        <Fill>
         <CssParameter name="fill">#8e3a68</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#8e3a68</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>
        <ogc:Mul>
         <ogc:Literal>30</ogc:Literal>
         <ogc:Div>
          <ogc:Function name="abs_4">
           <ogc:PropertyName>e2_ppm</ogc:PropertyName>
          </ogc:Function>
          <ogc:Function name="max">
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e1_ppm</ogc:PropertyName>
           </ogc:Function>
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e2_ppm</ogc:PropertyName>
           </ogc:Function>
          </ogc:Function>
         </ogc:Div>
        </ogc:Mul>
       </Size>
       <Rotation>
        <ogc:PropertyName>e1_az_deg</ogc:PropertyName>
       </Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
    <Rule>
     <Title>Shortened, e1</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>significant</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsLessThan>
        <ogc:PropertyName>e1_ppm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsLessThan>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>shape://vertline</WellKnownName>
        <Fill>
         <CssParameter name="fill">#3d8fc0</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#3d8fc0</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>
        <ogc:Mul>
         <ogc:Literal>30</ogc:Literal>
         <ogc:Div>
          <ogc:Function name="abs_4">
           <ogc:PropertyName>e1_ppm</ogc:PropertyName>
          </ogc:Function>
          <ogc:Function name="max">
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e1_ppm</ogc:PropertyName>
           </ogc:Function>
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e2_ppm</ogc:PropertyName>
           </ogc:Function>
          </ogc:Function>
         </ogc:Div>
        </ogc:Mul>
       </Size>
       <Rotation>
        <ogc:PropertyName>e1_az_deg</ogc:PropertyName>
       </Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
    <Rule>
     <Title>Shortened, e2</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>significant</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsLessThan>
        <ogc:PropertyName>e2_ppm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsLessThan>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>shape://horline</WellKnownName>
        <Fill>
         <CssParameter name="fill">#3d8fc0</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#3d8fc0</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>
        <ogc:Mul>
         <ogc:Literal>30</ogc:Literal>
         <ogc:Div>
          <ogc:Function name="abs_4">
           <ogc:PropertyName>e2_ppm</ogc:PropertyName>
          </ogc:Function>
          <ogc:Function name="max">
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e1_ppm</ogc:PropertyName>
           </ogc:Function>
           <ogc:Function name="abs_4">
            <ogc:PropertyName>e2_ppm</ogc:PropertyName>
           </ogc:Function>
          </ogc:Function>
         </ogc:Div>
        </ogc:Mul>
       </Size>
       <Rotation>
        <ogc:PropertyName>e1_az_deg</ogc:PropertyName>
       </Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
