<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="Now below the plane" filter="&quot;status&quot; = 'current' AND &quot;shape_mm&quot; &lt; 0" />
   <rule key="rule1" symbol="1" label="Now above the plane" filter="&quot;status&quot; = 'current' AND &quot;shape_mm&quot; &gt;= 0" />
  </rules>
  <symbols>
   <symbol name="0" type="marker" alpha="1" clip_to_extent="0">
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
   <symbol name="1" type="marker" alpha="1" clip_to_extent="0">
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
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="labels">
   <rule key="label0" filter="&quot;status&quot; = 'current' AND &quot;shape_mm&quot; &lt; 0">
    <settings>
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;shape_mm&quot;) &lt; 0.05, '', if(&quot;shape_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;shape_mm&quot;), 1) || ' mm'" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="85,85,85,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
   <rule key="label1" filter="&quot;status&quot; = 'current' AND &quot;shape_mm&quot; &gt;= 0">
    <settings>
     <text-style fieldName="&quot;id&quot; || '\n' || if(abs(&quot;shape_mm&quot;) &lt; 0.05, '', if(&quot;shape_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;shape_mm&quot;), 1) || ' mm'" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="85,85,85,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="1" />
    </settings>
   </rule>
  </rules>
 </labeling>
</qgis>
