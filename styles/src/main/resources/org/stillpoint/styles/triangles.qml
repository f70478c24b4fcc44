<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="Strained" filter="&quot;verdict&quot; = 'moved'" />
   <rule key="rule1" symbol="1" label="Undecided" filter="&quot;verdict&quot; = 'undecided'" />
   <rule key="rule2" symbol="2" label="Not significant" filter="&quot;status&quot; = 'noise'" />
   <rule key="rule3" symbol="3" label="Not tested" filter="&quot;status&quot; = 'untested'" />
   <rule key="rule4" symbol="4" label="Stretched, e1" filter="&quot;status&quot; = 'significant' AND &quot;e1_ppm&quot; &gt; 0" />
   <rule key="rule5" symbol="5" label="Stretched, e2" filter="&quot;status&quot; = 'significant' AND &quot;e2_ppm&quot; &gt; 0" />
   <rule key="rule6" symbol="6" label="Shortened, e1" filter="&quot;status&quot; = 'significant' AND &quot;e1_ppm&quot; &lt; 0" />
   <rule key="rule7" symbol="7" label="Shortened, e2" filter="&quot;status&quot; = 'significant' AND &quot;e2_ppm&quot; &lt; 0" />
  </rules>
  <symbols>
   <symbol name="0" type="fill" alpha="1" clip_to_extent="0">
    <layer class="SimpleFill" enabled="1">
     <Option type="Map">
      <Option name="color" type="QString" value="230,159,0,36" />
      <Option name="outline_style" type="QString" value="no" />
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="187,187,187,255" />
      <Option name="line_width" type="QString" value="0.15" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="1" type="fill" alpha="1" clip_to_extent="0">
    <layer class="SimpleFill" enabled="1">
     <Option type="Map">
      <Option name="color" type="QString" value="240,228,66,36" />
      <Option name="outline_style" type="QString" value="no" />
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="122,85,0,255" />
      <Option name="line_width" type="QString" value="0.2" />
      <Option name="line_style" type="QString" value="dash" />
     </Option>
    </layer>
   </symbol>
   <symbol name="2" type="fill" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="187,187,187,255" />
      <Option name="line_width" type="QString" value="0.15" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="3" type="fill" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="187,187,187,255" />
      <Option name="line_width" type="QString" value="0.15" />
      <Option name="line_style" type="QString" value="dash" />
     </Option>
    </layer>
   </symbol>
   <symbol name="4" type="fill" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle)), if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle))))" />
     </Option>
     <symbol name="@4@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="142,58,104,255" />
        <Option name="line_width" type="QString" value="0.3" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="if(abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) &gt; 2 * @map_scale, with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle)), if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle)))), NULL)" />
     </Option>
     <symbol name="@4@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.3" />
        <Option name="arrow_start_width" type="QString" value="0.3" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.6" />
        <Option name="head_thickness" type="QString" value="0.6599999999999999" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@4@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="142,58,104,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="5" type="fill" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle)), if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle))))" />
     </Option>
     <symbol name="@5@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="142,58,104,255" />
        <Option name="line_width" type="QString" value="0.3" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="if(abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) &gt; 2 * @map_scale, with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle)), if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle)))), NULL)" />
     </Option>
     <symbol name="@5@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.3" />
        <Option name="arrow_start_width" type="QString" value="0.3" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.6" />
        <Option name="head_thickness" type="QString" value="0.6599999999999999" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@5@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="142,58,104,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="6" type="fill" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle)), if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle))))" />
     </Option>
     <symbol name="@6@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="61,143,192,255" />
        <Option name="line_width" type="QString" value="0.3" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="if(abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) &gt; 2 * @map_scale, with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle)), if(&quot;e1_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 0)) * ${x_per_mm}, -abs(&quot;e1_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 0)) * ${y_per_mm}), @middle)))), NULL)" />
     </Option>
     <symbol name="@6@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.3" />
        <Option name="arrow_start_width" type="QString" value="0.3" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.6" />
        <Option name="head_thickness" type="QString" value="0.6599999999999999" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@6@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="61,143,192,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="7" type="fill" alpha="1" clip_to_extent="0">
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle)), if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle))))" />
     </Option>
     <symbol name="@7@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="SimpleLine" enabled="1">
       <Option type="Map">
        <Option name="line_color" type="QString" value="61,143,192,255" />
        <Option name="line_width" type="QString" value="0.3" />
        <Option name="line_style" type="QString" value="solid" />
       </Option>
      </layer>
     </symbol>
    </layer>
    <layer class="GeometryGenerator" enabled="1">
     <Option type="Map">
      <Option name="SymbolType" type="QString" value="Line" />
      <Option name="geometryModifier" type="QString" value="if(abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) &gt; 2 * @map_scale, with_variable('middle', centroid($geometry), collect_geometries(if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle)), if(&quot;e2_ppm&quot; &gt; 0, make_line(@middle, translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm})), make_line(translate(@middle, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * sin(radians(&quot;e1_az_deg&quot; + 90)) * ${x_per_mm}, -abs(&quot;e2_ppm&quot;) * to_real(@exaggeration) * cos(radians(&quot;e1_az_deg&quot; + 90)) * ${y_per_mm}), @middle)))), NULL)" />
     </Option>
     <symbol name="@7@1" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.3" />
        <Option name="arrow_start_width" type="QString" value="0.3" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.6" />
        <Option name="head_thickness" type="QString" value="0.6599999999999999" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@7@1@0" type="fill" alpha="1" clip_to_extent="0">
        <layer class="SimpleFill" enabled="1">
         <Option type="Map">
          <Option name="color" type="QString" value="61,143,192,255" />
          <Option name="outline_style" type="QString" value="no" />
         </Option>
        </layer>
       </symbol>
      </layer>
     </symbol>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="labels" />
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
