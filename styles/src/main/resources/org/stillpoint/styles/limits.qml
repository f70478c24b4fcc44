<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="At the alarm limit" filter="&quot;level&quot; = 'alarm'" />
   <rule key="rule1" symbol="1" label="At the warning limit" filter="&quot;level&quot; = 'warning'" />
   <rule key="rule2" symbol="2" label="Limit not checked" filter="&quot;level&quot; = 'unchecked'" />
   <rule key="rule3" symbol="3" label="Sank" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &lt; 0" />
   <rule key="rule4" symbol="4" label="Rose" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &gt;= 0" />
   <rule key="rule5" symbol="5" label="Undecided" filter="&quot;verdict&quot; = 'undecided'" />
   <rule key="rule6" symbol="6" label="Stable" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; &lt;&gt; 'frame'" />
   <rule key="rule7" symbol="7" label="Stable, in the frame" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; = 'frame'" />
   <rule key="rule8" symbol="8" label="Not compared" filter="&quot;status&quot; = 'none'" />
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
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, 0 * to_real(@exaggeration) * ${x_per_mm}, &quot;up_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@3@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.9" />
        <Option name="arrow_start_width" type="QString" value="0.9" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="2.8" />
        <Option name="head_thickness" type="QString" value="1.3800000000000001" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@3@0@0" type="fill" alpha="1" clip_to_extent="0">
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
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, 0 * to_real(@exaggeration) * ${x_per_mm}, &quot;up_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@4@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.9" />
        <Option name="arrow_start_width" type="QString" value="0.9" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="2.8" />
        <Option name="head_thickness" type="QString" value="1.3800000000000001" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@4@0@0" type="fill" alpha="1" clip_to_extent="0">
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
      <Option name="geometryModifier" type="QString" value="make_line($geometry, translate($geometry, 0 * to_real(@exaggeration) * ${x_per_mm}, &quot;up_mm&quot; * to_real(@exaggeration) * ${y_per_mm}))" />
     </Option>
     <symbol name="@5@0" type="line" alpha="1" clip_to_extent="0">
      <layer class="ArrowLine" enabled="1">
       <Option type="Map">
        <Option name="arrow_width" type="QString" value="0.35" />
        <Option name="arrow_start_width" type="QString" value="0.35" />
        <Option name="is_curved" type="QString" value="0" />
        <Option name="head_length" type="QString" value="1.7" />
        <Option name="head_thickness" type="QString" value="0.72" />
        <Option name="is_repeated" type="QString" value="0" />
       </Option>
       <symbol name="@@5@0@0" type="fill" alpha="1" clip_to_extent="0">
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
   <symbol name="6" type="marker" alpha="1" clip_to_extent="0">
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
   <symbol name="7" type="marker" alpha="1" clip_to_extent="0">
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
   <symbol name="8" type="marker" alpha="1" clip_to_extent="0">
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
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;up_mm&quot;) &lt; 0.05, '', if(&quot;up_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;up_mm&quot;), 1) || ' mm' || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="156,63,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label4" filter="&quot;verdict&quot; = 'moved' AND &quot;up_mm&quot; &gt;= 0">
    <settings>
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;up_mm&quot;) &lt; 0.05, '', if(&quot;up_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;up_mm&quot;), 1) || ' mm' || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="0,114,178,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label5" filter="&quot;verdict&quot; = 'undecided'">
    <settings>
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;up_mm&quot;) &lt; 0.05, '', if(&quot;up_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;up_mm&quot;), 1) || ' mm' || if(abs(&quot;maybe_mm&quot;) &gt; abs(&quot;up_mm&quot;) + 0.1, '\nor ' || if(abs(&quot;maybe_mm&quot;) &lt; 0.05, '', if(&quot;maybe_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;maybe_mm&quot;), 1) || ' mm', '') || '?' || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="122,85,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label6" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; &lt;&gt; 'frame'">
    <settings>
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;up_mm&quot;) &lt; 0.05, '', if(&quot;up_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;up_mm&quot;), 1) || ' mm' || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="85,85,85,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label7" filter="&quot;verdict&quot; = 'stable' AND &quot;status&quot; = 'frame'">
    <settings>
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;up_mm&quot;) &lt; 0.05, '', if(&quot;up_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;up_mm&quot;), 1) || ' mm' || if(&quot;level&quot; = 'alarm', '\nALARM', if(&quot;level&quot; = 'warning', '\nWarning', ''))" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="85,85,85,255" textOpacity="1" multilineHeight="1">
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
