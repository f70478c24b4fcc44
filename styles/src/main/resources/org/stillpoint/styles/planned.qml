<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="Frame point: detectable shift" filter="&quot;status&quot; = 'frame'" />
   <rule key="rule1" symbol="1" label="Object point: detectable shift" filter="&quot;status&quot; = 'unmoved'" />
   <rule key="rule2" symbol="2" label="Free station" filter="&quot;status&quot; = 'station'" />
   <rule key="rule3" symbol="3" label="Not compared" filter="&quot;status&quot; = 'none'" />
  </rules>
  <symbols>
   <symbol name="0" type="marker" alpha="1" clip_to_extent="0">
    <layer class="EllipseMarker" enabled="1">
     <Option type="Map">
      <Option name="symbol_name" type="QString" value="circle" />
      <Option name="color" type="QString" value="0,114,178,0" />
      <Option name="symbol_width" type="QString" value="0" />
      <Option name="symbol_height" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="0,114,178,255" />
      <Option name="outline_width" type="QString" value="0.25" />
     </Option>
     <data_defined_properties>
      <Option type="Map">
       <Option name="type" type="QString" value="collection" />
       <Option name="properties" type="Map">
        <Option name="height" type="Map">
         <Option name="active" type="bool" value="true" />
         <Option name="expression" type="QString" value="if(attribute('ell_a_mm') &gt; 0, 14 * attribute('ell_a_mm') / maximum(attribute('ell_a_mm')), 0)" />
         <Option name="type" type="int" value="3" />
        </Option>
        <Option name="width" type="Map">
         <Option name="active" type="bool" value="true" />
         <Option name="expression" type="QString" value="if(attribute('ell_a_mm') &gt; 0, 14 * attribute('ell_b_mm') / maximum(attribute('ell_a_mm')), 0)" />
         <Option name="type" type="int" value="3" />
        </Option>
        <Option name="angle" type="Map">
         <Option name="active" type="bool" value="true" />
         <Option name="expression" type="QString" value="attribute('ell_az_deg')" />
         <Option name="type" type="int" value="3" />
        </Option>
       </Option>
      </Option>
     </data_defined_properties>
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
   <symbol name="1" type="marker" alpha="1" clip_to_extent="0">
    <layer class="EllipseMarker" enabled="1">
     <Option type="Map">
      <Option name="symbol_name" type="QString" value="circle" />
      <Option name="color" type="QString" value="0,114,178,0" />
      <Option name="symbol_width" type="QString" value="0" />
      <Option name="symbol_height" type="QString" value="0" />
      <Option name="outline_color" type="QString" value="0,114,178,255" />
      <Option name="outline_width" type="QString" value="0.25" />
     </Option>
     <data_defined_properties>
      <Option type="Map">
       <Option name="type" type="QString" value="collection" />
       <Option name="properties" type="Map">
        <Option name="height" type="Map">
         <Option name="active" type="bool" value="true" />
         <Option name="expression" type="QString" value="if(attribute('ell_a_mm') &gt; 0, 14 * attribute('ell_a_mm') / maximum(attribute('ell_a_mm')), 0)" />
         <Option name="type" type="int" value="3" />
        </Option>
        <Option name="width" type="Map">
         <Option name="active" type="bool" value="true" />
         <Option name="expression" type="QString" value="if(attribute('ell_a_mm') &gt; 0, 14 * attribute('ell_b_mm') / maximum(attribute('ell_a_mm')), 0)" />
         <Option name="type" type="int" value="3" />
        </Option>
        <Option name="angle" type="Map">
         <Option name="active" type="bool" value="true" />
         <Option name="expression" type="QString" value="attribute('ell_az_deg')" />
         <Option name="type" type="int" value="3" />
        </Option>
       </Option>
      </Option>
     </data_defined_properties>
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
   <symbol name="2" type="marker" alpha="1" clip_to_extent="0">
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
   <symbol name="3" type="marker" alpha="1" clip_to_extent="0">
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
   <rule key="label0" filter="&quot;status&quot; = 'frame'">
    <settings>
     <text-style fieldName="&quot;id&quot; || coalesce('\n' || format_number(&quot;mdd_mm&quot;, 1) || ' mm', '')" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="51,51,51,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="0" />
    </settings>
   </rule>
   <rule key="label1" filter="&quot;status&quot; = 'unmoved'">
    <settings>
     <text-style fieldName="&quot;id&quot; || coalesce('\n' || format_number(&quot;mdd_mm&quot;, 1) || ' mm', '')" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="51,51,51,255" textOpacity="1" multilineHeight="1">
      <text-buffer bufferDraw="1" bufferSize="0.7" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
     </text-style>
     <text-format multilineAlign="0" />
     <placement placement="6" dist="2" distUnits="MM" priority="4" placementFlags="9" predefinedPositionOrder="TR,TL,R,L,BR,BL" />
     <rendering drawLabels="1" obstacle="0" />
    </settings>
   </rule>
   <rule key="label2" filter="&quot;status&quot; = 'station'">
    <settings>
     <text-style fieldName="&quot;id&quot;" isExpression="1" allowHtml="0" fontSize="8" fontWeight="50" textColor="51,51,51,255" textOpacity="1" multilineHeight="1">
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
