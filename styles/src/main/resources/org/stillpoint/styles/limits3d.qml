<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="At the alarm limit" filter="&quot;level&quot; = 'alarm'" />
   <rule key="rule1" symbol="1" label="At the warning limit" filter="&quot;level&quot; = 'warning'" />
   <rule key="rule2" symbol="2" label="Limit not checked" filter="&quot;level&quot; = 'unchecked'" />
   <rule key="rule3" symbol="3" label="Moved, downwards" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &lt; 0" />
   <rule key="rule4" symbol="4" label="Moved, upwards" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &gt;= 0" />
   <rule key="rule5" symbol="5" label="Moved, height unknown" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; IS NULL" />
   <rule key="rule6" symbol="6" label="Green: vertical. Labels in mm" filter="&quot;verdict&quot; = 'moved'" />
   <rule key="rule7" symbol="7" label="Undecided" filter="&quot;verdict&quot; = 'undecided'" />
   <rule key="rule8" symbol="8" label="Stable" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; &lt;&gt; 'frame'" />
   <rule key="rule9" symbol="9" label="Stable, in the frame" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; = 'frame'" />
   <rule key="rule10" symbol="10" label="Free station" filter="&quot;status&quot; = 'station'" />
   <rule key="rule11" symbol="11" label="Not compared" filter="&quot;status&quot; = 'none'" />
  </rules>
  <symbols>
   <symbol name="0" type="marker" alpha="1" clip_to_extent="0">
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="square" />
      <Option name="color" type="QString" value="242,196,222,255" />
      <Option name="size" type="QString" value="7.5" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="142,58,104,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="1" type="marker" alpha="1" clip_to_extent="0">
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="circle" />
      <Option name="color" type="QString" value="251,231,178,255" />
      <Option name="size" type="QString" value="7.5" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="122,85,0,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="2" type="marker" alpha="1" clip_to_extent="0">
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="diamond" />
      <Option name="color" type="QString" value="230,230,230,255" />
      <Option name="size" type="QString" value="7.5" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="119,119,119,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="3" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="boundary(affine_transform(make_ellipse(make_point(0, 0), &quot;ell_a_mm&quot;, &quot;ell_b_mm&quot;, &quot;ell_az_deg&quot;), x($geometry) + &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, y($geometry) + &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}, 0, to_real(@exaggeration) * ${x_per_mm}, to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@3@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="119,119,119,255" />
        <Option name="line_width" type="QString" value="0.2" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@3@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.7" />
        <Option name="arrow_start_width" type="QString" value="0.7" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="2.4" />
        <Option name="head_thickness" type="QString" value="1.14" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@3@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="213,94,0,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="equilateral_triangle" />
      <Option name="color" type="QString" value="213,94,0,255" />
      <Option name="size" type="QString" value="4.4" />
      <Option name="angle" type="QString" value="180" />
      <Option name="outline_color" type="QString" value="255,255,255,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="4" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="boundary(affine_transform(make_ellipse(make_point(0, 0), &quot;ell_a_mm&quot;, &quot;ell_b_mm&quot;, &quot;ell_az_deg&quot;), x($geometry) + &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, y($geometry) + &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}, 0, to_real(@exaggeration) * ${x_per_mm}, to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@4@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="119,119,119,255" />
        <Option name="line_width" type="QString" value="0.2" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@4@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.7" />
        <Option name="arrow_start_width" type="QString" value="0.7" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="2.4" />
        <Option name="head_thickness" type="QString" value="1.14" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@4@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="0,114,178,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="equilateral_triangle" />
      <Option name="color" type="QString" value="0,114,178,255" />
      <Option name="size" type="QString" value="4.4" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="255,255,255,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="5" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="boundary(affine_transform(make_ellipse(make_point(0, 0), &quot;ell_a_mm&quot;, &quot;ell_b_mm&quot;, &quot;ell_az_deg&quot;), x($geometry) + &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, y($geometry) + &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}, 0, to_real(@exaggeration) * ${x_per_mm}, to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@5@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="119,119,119,255" />
        <Option name="line_width" type="QString" value="0.2" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@5@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.7" />
        <Option name="arrow_start_width" type="QString" value="0.7" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="2.4" />
        <Option name="head_thickness" type="QString" value="1.14" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@5@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="213,94,0,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="diamond" />
      <Option name="color" type="QString" value="213,94,0,255" />
      <Option name="size" type="QString" value="3.8" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="255,255,255,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="6" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, 0 * to_real(@exaggeration) * ${x_per_mm}, &quot;up_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@6@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.4" />
        <Option name="arrow_start_width" type="QString" value="0.4" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.8" />
        <Option name="head_thickness" type="QString" value="0.78" />
        <Option name="is_repeated" type="QString" value="0" />
        <Option name="offset" type="QString" value="2.6" />
       </Option>
       <symbol name="@@6@0@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="0,158,115,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="7" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="boundary(affine_transform(make_ellipse(make_point(0, 0), &quot;ell_a_mm&quot;, &quot;ell_b_mm&quot;, &quot;ell_az_deg&quot;), x($geometry) + &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, y($geometry) + &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}, 0, to_real(@exaggeration) * ${x_per_mm}, to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@7@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="119,119,119,255" />
        <Option name="line_width" type="QString" value="0.2" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@7@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.35" />
        <Option name="arrow_start_width" type="QString" value="0.35" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.7" />
        <Option name="head_thickness" type="QString" value="0.72" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@7@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="122,85,0,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="star" />
      <Option name="color" type="QString" value="240,228,66,255" />
      <Option name="size" type="QString" value="4.6" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="122,85,0,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="8" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="boundary(affine_transform(make_ellipse(make_point(0, 0), &quot;ell_a_mm&quot;, &quot;ell_b_mm&quot;, &quot;ell_az_deg&quot;), x($geometry) + &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, y($geometry) + &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}, 0, to_real(@exaggeration) * ${x_per_mm}, to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@8@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="119,119,119,255" />
        <Option name="line_width" type="QString" value="0.2" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@8@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.2" />
        <Option name="arrow_start_width" type="QString" value="0.2" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.4" />
        <Option name="head_thickness" type="QString" value="0.54" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@8@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="119,119,119,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="circle" />
      <Option name="color" type="QString" value="255,255,255,255" />
      <Option name="size" type="QString" value="2.4" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="119,119,119,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="9" type="marker" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="boundary(affine_transform(make_ellipse(make_point(0, 0), &quot;ell_a_mm&quot;, &quot;ell_b_mm&quot;, &quot;ell_az_deg&quot;), x($geometry) + &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, y($geometry) + &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}, 0, to_real(@exaggeration) * ${x_per_mm}, to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@9@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="119,119,119,255" />
        <Option name="line_width" type="QString" value="0.2" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, &quot;east_mm&quot; * to_real(@exaggeration) * ${x_per_mm}, &quot;north_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@9@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.2" />
        <Option name="arrow_start_width" type="QString" value="0.2" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.4" />
        <Option name="head_thickness" type="QString" value="0.54" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@9@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="119,119,119,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="square" />
      <Option name="color" type="QString" value="0,0,0,255" />
      <Option name="size" type="QString" value="2.6" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="255,255,255,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="10" type="marker" alpha="1" clip_to_extent="0">
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="circle" />
      <Option name="color" type="QString" value="255,255,255,255" />
      <Option name="size" type="QString" value="3.2" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="0,0,0,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="cross" />
      <Option name="color" type="QString" value="0,0,0,255" />
      <Option name="size" type="QString" value="3.2" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="0,0,0,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
   <symbol name="11" type="marker" alpha="1" clip_to_extent="0">
    <layer class="SimpleMarker" enabled="1">
     <Option type="Map">
      <Option name="name" type="QString" value="cross2" />
      <Option name="color" type="QString" value="119,119,119,255" />
      <Option name="size" type="QString" value="2.2" />
      <Option name="angle" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="119,119,119,255" />
      <Option name="outline_width" type="QString" value="0.3" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="labels">
   <rule key="label3" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &lt; 0">
    <settings>
     <text-style fieldName="&quot;id&quot; || coalesce('\n' || format_number(&quot;horiz_mm&quot;, 1), '') || coalesce(if(&quot;up_mm&quot; &lt; 0, '\n↓', '\n↑') || format_number(abs(&quot;up_mm&quot;), 1), '') || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label4" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &gt;= 0">
    <settings>
     <text-style fieldName="&quot;id&quot; || coalesce('\n' || format_number(&quot;horiz_mm&quot;, 1), '') || coalesce(if(&quot;up_mm&quot; &lt; 0, '\n↓', '\n↑') || format_number(abs(&quot;up_mm&quot;), 1), '') || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label5" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; IS NULL">
    <settings>
     <text-style fieldName="&quot;id&quot; || coalesce('\n' || format_number(&quot;horiz_mm&quot;, 1), '') || coalesce(if(&quot;up_mm&quot; &lt; 0, '\n↓', '\n↑') || format_number(abs(&quot;up_mm&quot;), 1), '') || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label7" filter="&quot;verdict&quot; = 'undecided'">
    <settings>
     <text-style fieldName="&quot;id&quot; || coalesce('\n' || format_number(&quot;horiz_mm&quot;, 1), '') || coalesce(if(&quot;up_mm&quot; &lt; 0, '\n↓', '\n↑') || format_number(abs(&quot;up_mm&quot;), 1), '') || if(abs(&quot;maybe_mm&quot;) &gt; sqrt(coalesce(&quot;horiz_mm&quot;, 0) ^ 2 + coalesce(&quot;up_mm&quot;, 0) ^ 2) + 0.1, '\nor ' || format_number(&quot;maybe_mm&quot;, 1) || ' mm', '') || '?' || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="122,85,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label8" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; &lt;&gt; 'frame'">
    <settings>
     <text-style fieldName="&quot;id&quot; || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="85,85,85,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label9" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; = 'frame'">
    <settings>
     <text-style fieldName="&quot;id&quot; || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="85,85,85,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label10" filter="&quot;status&quot; = 'station'">
    <settings>
     <text-style fieldName="&quot;id&quot; || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="51,51,51,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
  </rules>
 </labeling>
 <customproperties>
  <Option type="Map">
   <Option name="variableNames" type="StringList">
    <Option type="QString" value="exaggeration" />
   </Option>
   <Option name="variableValues" type="StringList">
    <Option type="QString" value="${exaggeration}" />
   </Option>
  </Option>
 </customproperties>
</qgis>
