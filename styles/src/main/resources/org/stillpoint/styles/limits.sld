<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>limits</Name>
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
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>square</WellKnownName>
        <Fill>
         <CssParameter name="fill">#f2c4de</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#8e3a68</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>27</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
    <Rule>
     <Title>At the warning limit</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>level</ogc:PropertyName>
       <ogc:Literal>warning</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>circle</WellKnownName>
        <Fill>
         <CssParameter name="fill">#fbe7b2</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#7a5500</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>27</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
    <Rule>
     <Title>Limit not checked</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>level</ogc:PropertyName>
       <ogc:Literal>unchecked</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>square</WellKnownName>
        <Fill>
         <CssParameter name="fill">#e6e6e6</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#777777</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>27</Size>
       <Rotation>45</Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
    <Rule>
     <Title>Sank</Title>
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
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>triangle</WellKnownName>
        <Fill>
         <CssParameter name="fill">#d55e00</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#ffffff</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>16</Size>
       <Rotation>180</Rotation>
      </Graphic>
     </PointSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="Concatenate">
        <ogc:PropertyName>id</ogc:PropertyName>
        <ogc:Literal>: </ogc:Literal>
        <ogc:Function name="numberFormat">
         <ogc:Literal>0.0' mm'</ogc:Literal>
         <ogc:PropertyName>up_mm</ogc:PropertyName>
        </ogc:Function>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">12</CssParameter>
       <CssParameter name="font-weight">bold</CssParameter>
      </Font>
      <LabelPlacement>
       <PointPlacement>
        <Displacement>
         <DisplacementX>8</DisplacementX>
         <DisplacementY>4</DisplacementY>
        </Displacement>
       </PointPlacement>
      </LabelPlacement>
      <Halo>
       <Radius>2</Radius>
      </Halo>
      <Fill>
       <CssParameter name="fill">#9c3f00</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Rose</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>moved</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsGreaterThanOrEqualTo>
        <ogc:PropertyName>up_mm</ogc:PropertyName>
        <ogc:Literal>0</ogc:Literal>
       </ogc:PropertyIsGreaterThanOrEqualTo>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>triangle</WellKnownName>
        <Fill>
         <CssParameter name="fill">#0072b2</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#ffffff</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>16</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="Concatenate">
        <ogc:PropertyName>id</ogc:PropertyName>
        <ogc:Literal>: </ogc:Literal>
        <ogc:Function name="numberFormat">
         <ogc:Literal>0.0' mm'</ogc:Literal>
         <ogc:PropertyName>up_mm</ogc:PropertyName>
        </ogc:Function>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">12</CssParameter>
       <CssParameter name="font-weight">bold</CssParameter>
      </Font>
      <LabelPlacement>
       <PointPlacement>
        <Displacement>
         <DisplacementX>8</DisplacementX>
         <DisplacementY>4</DisplacementY>
        </Displacement>
       </PointPlacement>
      </LabelPlacement>
      <Halo>
       <Radius>2</Radius>
      </Halo>
      <Fill>
       <CssParameter name="fill">#0072b2</CssParameter>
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
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>star</WellKnownName>
        <Fill>
         <CssParameter name="fill">#f0e442</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#7a5500</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>16</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="Concatenate">
        <ogc:PropertyName>id</ogc:PropertyName>
        <ogc:Literal>: </ogc:Literal>
        <ogc:Function name="numberFormat">
         <ogc:Literal>0.0' mm?'</ogc:Literal>
         <ogc:PropertyName>maybe_mm</ogc:PropertyName>
        </ogc:Function>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">12</CssParameter>
       <CssParameter name="font-weight">bold</CssParameter>
      </Font>
      <LabelPlacement>
       <PointPlacement>
        <Displacement>
         <DisplacementX>8</DisplacementX>
         <DisplacementY>4</DisplacementY>
        </Displacement>
       </PointPlacement>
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
     <Title>Stable</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>stable</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsNotEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>frame</ogc:Literal>
       </ogc:PropertyIsNotEqualTo>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>circle</WellKnownName>
        <Fill>
         <CssParameter name="fill">#ffffff</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#777777</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>9</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="Concatenate">
        <ogc:PropertyName>id</ogc:PropertyName>
        <ogc:Literal>: </ogc:Literal>
        <ogc:Function name="numberFormat">
         <ogc:Literal>0.0' mm'</ogc:Literal>
         <ogc:PropertyName>up_mm</ogc:PropertyName>
        </ogc:Function>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">10</CssParameter>
       <CssParameter name="font-weight">normal</CssParameter>
      </Font>
      <LabelPlacement>
       <PointPlacement>
        <Displacement>
         <DisplacementX>8</DisplacementX>
         <DisplacementY>4</DisplacementY>
        </Displacement>
       </PointPlacement>
      </LabelPlacement>
      <Halo>
       <Radius>2</Radius>
      </Halo>
      <Fill>
       <CssParameter name="fill">#555555</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Stable, in the frame</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>verdict</ogc:PropertyName>
        <ogc:Literal>stable</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>frame</ogc:Literal>
       </ogc:PropertyIsEqualTo>
      </ogc:And>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>square</WellKnownName>
        <Fill>
         <CssParameter name="fill">#000000</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#ffffff</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>9</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:Function name="Concatenate">
        <ogc:PropertyName>id</ogc:PropertyName>
        <ogc:Literal>: </ogc:Literal>
        <ogc:Function name="numberFormat">
         <ogc:Literal>0.0' mm'</ogc:Literal>
         <ogc:PropertyName>up_mm</ogc:PropertyName>
        </ogc:Function>
       </ogc:Function>
      </Label>
      <Font>
       <CssParameter name="font-size">10</CssParameter>
       <CssParameter name="font-weight">normal</CssParameter>
      </Font>
      <LabelPlacement>
       <PointPlacement>
        <Displacement>
         <DisplacementX>8</DisplacementX>
         <DisplacementY>4</DisplacementY>
        </Displacement>
       </PointPlacement>
      </LabelPlacement>
      <Halo>
       <Radius>2</Radius>
      </Halo>
      <Fill>
       <CssParameter name="fill">#555555</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Not compared</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>none</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>x</WellKnownName>
        <Fill>
         <CssParameter name="fill">#777777</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#777777</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>8</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
