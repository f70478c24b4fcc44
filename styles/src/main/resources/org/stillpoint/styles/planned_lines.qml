<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by styles/generator. -->
<qgis version="3.22.0" labelsEnabled="1" styleCategories="Symbology|Labeling|CustomProperties|Temporal">
 <renderer-v2 type="RuleRenderer">
  <rules key="all">
   <rule key="rule0" symbol="0" label="Well checked (0.3 or more)" filter="&quot;redund&quot; &gt;= 0.3" />
   <rule key="rule1" symbol="1" label="Weakly checked" filter="&quot;redund&quot; &lt; 0.3 AND &quot;redund&quot; &gt; 0" />
   <rule key="rule2" symbol="2" label="Unchecked" filter="&quot;redund&quot; &lt;= 0" />
  </rules>
  <symbols>
   <symbol name="0" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1">
     <Option type="Map">
      <Option name="line_color" type="QString" value="187,187,187,255" />
      <Option name="line_width" type="QString" value="0.3" />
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
      <Option name="line_width" type="QString" value="0.9" />
      <Option name="line_style" type="QString" value="dash" />
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
 <labeling type="rule-based">
  <rules key="labels" />
 </labeling>
</qgis>
