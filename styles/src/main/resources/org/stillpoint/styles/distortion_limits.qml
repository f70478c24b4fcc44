<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="At the alarm limit" filter="&quot;level&quot; = 'alarm'" />
   <rule key="rule1" symbol="1" label="At the warning limit" filter="&quot;level&quot; = 'warning'" />
   <rule key="rule2" symbol="2" label="Within the limits" filter="&quot;level&quot; = 'ok'" />
   <rule key="rule3" symbol="3" label="Limit not checked" filter="&quot;level&quot; = 'unchecked'" />
   <rule key="rule4" symbol="4" label="No limit" filter="&quot;level&quot; IS NULL" />
  </rules>
  <symbols>
   <symbol name="0" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="204,121,167,255" />
      <Option name="line_width" type="QString" value="1.8" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="1" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="230,159,0,255" />
      <Option name="line_width" type="QString" value="1.0" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="2" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="119,119,119,255" />
      <Option name="line_width" type="QString" value="0.3" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="3" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="119,119,119,255" />
      <Option name="line_width" type="QString" value="0.5" />
      <Option name="line_style" type="QString" value="dash" />
     </Option>
    </layer>
   </symbol>
   <symbol name="4" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="187,187,187,255" />
      <Option name="line_width" type="QString" value="0.2" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="labels">
   <rule key="label0" filter="&quot;level&quot; = 'alarm'">
    <settings>
     <text-style fieldName="if(&quot;reason&quot; = 'distortion', '1:' || ceil(&quot;one_in&quot;), format_number(abs(&quot;diff_mm&quot;), 1) || ' mm') || if(&quot;verdict&quot; = 'moved', '', '?')" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="2" dist="0" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="0" />
    </settings>
   </rule>
   <rule key="label1" filter="&quot;level&quot; = 'warning'">
    <settings>
     <text-style fieldName="if(&quot;reason&quot; = 'distortion', '1:' || ceil(&quot;one_in&quot;), format_number(abs(&quot;diff_mm&quot;), 1) || ' mm') || if(&quot;verdict&quot; = 'moved', '', '?')" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="122,85,0,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="2" dist="0" distUnits="MM" priority="9" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="0" />
    </settings>
   </rule>
  </rules>
 </labeling>
</qgis>
