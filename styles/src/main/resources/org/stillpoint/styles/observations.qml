<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="Small residual (under 2 sigma)" filter="&quot;status&quot; = 'good'" />
   <rule key="rule1" symbol="1" label="Large residual" filter="&quot;status&quot; = 'large'" />
   <rule key="rule2" symbol="2" label="Blunder" filter="&quot;status&quot; = 'blunder'" />
   <rule key="rule3" symbol="3" label="Blunder, removed" filter="&quot;status&quot; = 'removed'" />
   <rule key="rule4" symbol="4" label="Unchecked" filter="&quot;status&quot; = 'unchecked'" />
  </rules>
  <symbols>
   <symbol name="0" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="212,212,212,255" />
      <Option name="line_width" type="QString" value="0.15" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="1" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="230,159,0,255" />
      <Option name="line_width" type="QString" value="0.6" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="2" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="204,121,167,255" />
      <Option name="line_width" type="QString" value="1.2" />
      <Option name="line_style" type="QString" value="solid" />
     </Option>
    </layer>
   </symbol>
   <symbol name="3" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="204,121,167,255" />
      <Option name="line_width" type="QString" value="0.8" />
      <Option name="line_style" type="QString" value="dash" />
     </Option>
    </layer>
   </symbol>
   <symbol name="4" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="119,119,119,255" />
      <Option name="line_width" type="QString" value="0.3" />
      <Option name="line_style" type="QString" value="dash" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="labels">
   <rule key="label2" filter="&quot;status&quot; = 'blunder'">
    <settings>
     <text-style fieldName="coalesce(if(abs(&quot;resid_mm&quot;) &lt; 0.05, '', if(&quot;resid_mm&quot; &lt; 0, '−', '+')) || format_number(abs(&quot;resid_mm&quot;), 1) || ' mm', format_number(attribute('resid_sec'), 1) || '″')" isExpression="1" allowHtml="0" fontSize="9" fontWeight="75" textColor="142,58,104,255" textOpacity="1" multilineHeight="1">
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
