<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>plate</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>Now below the plane</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>current</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsLessThan>
        <ogc:PropertyName>shape_mm</ogc:PropertyName>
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
         <ogc:PropertyName>shape_mm</ogc:PropertyName>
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
     <Title>Now above the plane</Title>
     <ogc:Filter>
      <ogc:And>
       <ogc:PropertyIsEqualTo>
        <ogc:PropertyName>status</ogc:PropertyName>
        <ogc:Literal>current</ogc:Literal>
       </ogc:PropertyIsEqualTo>
       <ogc:PropertyIsGreaterThanOrEqualTo>
        <ogc:PropertyName>shape_mm</ogc:PropertyName>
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
         <ogc:PropertyName>shape_mm</ogc:PropertyName>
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
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
