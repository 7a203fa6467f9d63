<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" labelsEnabled="0" simplifyDrawingHints="0" styleCategories="AllStyleCategories">
 <renderer-v2 type="RuleRenderer">
  <rules key="0">
   <rule key="1" label="Conjugate points" filter="" checkstate="1" symbol="1"></rule>
  </rules>
  <symbols>
   <symbol name="1" type="marker" alpha="1" clip_to_extent="0">
    <layer class="SimpleMarker" enabled="1" pass="0">
     <Option type="Map">
      <Option name="name" value="diamond" type="QString"></Option>
      <Option name="color" value="136,34,85,255" type="QString"></Option>
      <Option name="size" value="2.1166666" type="QString"></Option>
      <Option name="outline_color" value="255,255,255,255" type="QString"></Option>
      <Option name="outline_width" value="0.25" type="QString"></Option>
     </Option>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
</qgis>
