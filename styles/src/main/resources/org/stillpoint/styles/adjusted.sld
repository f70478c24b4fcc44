<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
 <NamedLayer>
  <Name>adjusted</Name>
  <UserStyle>
   <FeatureTypeStyle>
    <Rule>
     <Title>In the frame</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>frame</ogc:Literal>
      </ogc:PropertyIsEqualTo>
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
         <ogc:Literal>'±'0.00' mm'</ogc:Literal>
         <ogc:PropertyName>sd_mm</ogc:PropertyName>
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
       <CssParameter name="fill">#333333</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Adjusted</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>adjusted</ogc:Literal>
      </ogc:PropertyIsEqualTo>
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
         <ogc:Literal>'±'0.00' mm'</ogc:Literal>
         <ogc:PropertyName>sd_mm</ogc:PropertyName>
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
       <CssParameter name="fill">#333333</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
    <Rule>
     <Title>Free station</Title>
     <ogc:Filter>
      <ogc:PropertyIsEqualTo>
       <ogc:PropertyName>status</ogc:PropertyName>
       <ogc:Literal>station</ogc:Literal>
      </ogc:PropertyIsEqualTo>
     </ogc:Filter>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>circle</WellKnownName>
        <Fill>
         <CssParameter name="fill">#ffffff</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#000000</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>11</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
     <PointSymbolizer>
      <Graphic>
       <Mark>
        <WellKnownName>cross</WellKnownName>
        <Fill>
         <CssParameter name="fill">#000000</CssParameter>
        </Fill>
        <Stroke>
         <CssParameter name="stroke">#000000</CssParameter>
         <CssParameter name="stroke-width">1.1</CssParameter>
        </Stroke>
       </Mark>
       <Size>11</Size>
       <Rotation>0</Rotation>
      </Graphic>
     </PointSymbolizer>
     <TextSymbolizer>
      <Label>
       <ogc:PropertyName>id</ogc:PropertyName>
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
       <CssParameter name="fill">#333333</CssParameter>
      </Fill>
     </TextSymbolizer>
    </Rule>
   </FeatureTypeStyle>
  </UserStyle>
 </NamedLayer>
</StyledLayerDescriptor>
