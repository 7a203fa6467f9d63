<?xml version="1.0" encoding="UTF-8"?>
<qgis version="3.22.0" labelsEnabled="0" simplifyDrawingHints="0" styleCategories="AllStyleCategories">
 <renderer-v2 type="RuleRenderer">
  <rules key="0">
   <rule key="1" label="Shortest open path" filter="&#34;kind&#34; = &#39;geodesic&#39;" checkstate="1" symbol="1"></rule>
   <rule key="2" label="Variants" filter="&#34;kind&#34; = &#39;alternative&#39; AND (NOT (coalesce(attribute(&#39;separation_km&#39;), 0) &gt; 300))" checkstate="1" symbol="2"></rule>
   <rule key="3" label="A different way (fork)" filter="&#34;kind&#34; = &#39;alternative&#39; AND (coalesce(attribute(&#39;separation_km&#39;), 0) &gt; 300)" checkstate="1" symbol="3"></rule>
   <rule key="4" label="Best route: unique" filter="&#34;kind&#34; = &#39;optimal&#39; AND (&#34;verdict&#34; = &#39;unique&#39;)" checkstate="1" symbol="4"></rule>
   <rule key="5" label="Best route: variants tie" filter="&#34;kind&#34; = &#39;optimal&#39; AND (&#34;verdict&#34; = &#39;contested&#39; AND NOT &#34;reason&#34; = &#39;fork&#39;)" checkstate="1" symbol="5"></rule>
   <rule key="6" label="Best route: unverified" filter="&#34;kind&#34; = &#39;optimal&#39; AND (&#34;verdict&#34; = &#39;unverified&#39;)" checkstate="1" symbol="6"></rule>
   <rule key="7" label="Best route: a fork ties" filter="&#34;kind&#34; = &#39;optimal&#39; AND (&#34;verdict&#34; = &#39;contested&#39; AND &#34;reason&#34; = &#39;fork&#39;)" checkstate="1" symbol="7"></rule>
  </rules>
  <symbols>
   <symbol name="1" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="1">
     <Option type="Map">
      <Option name="line_color" value="34,34,34,255" type="QString"></Option>
      <Option name="line_width" value="0.3175" type="QString"></Option>
      <Option name="capstyle" value="flat" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="1" type="QString"></Option>
      <Option name="customdash" value="0.52916664;0.79375" type="QString"></Option>
     </Option>
    </layer>
   </symbol>
   <symbol name="2" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="3">
     <Option type="Map">
      <Option name="line_color" value="150,116,0,230" type="QString"></Option>
      <Option name="line_width" value="0.238125" type="QString"></Option>
      <Option name="capstyle" value="flat" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="1" type="QString"></Option>
      <Option name="customdash" value="1.0583333;0.52916664" type="QString"></Option>
     </Option>
    </layer>
   </symbol>
   <symbol name="3" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="4">
     <Option type="Map">
      <Option name="line_color" value="255,255,255,204" type="QString"></Option>
      <Option name="line_width" value="0.89958334" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="5">
     <Option type="Map">
      <Option name="line_color" value="213,62,0,255" type="QString"></Option>
      <Option name="line_width" value="0.47625" type="QString"></Option>
      <Option name="capstyle" value="flat" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="1" type="QString"></Option>
      <Option name="customdash" value="2.1166666;0.79375" type="QString"></Option>
     </Option>
    </layer>
   </symbol>
   <symbol name="4" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="6">
     <Option type="Map">
      <Option name="line_color" value="255,255,255,204" type="QString"></Option>
      <Option name="line_width" value="1.0583333" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="7">
     <Option type="Map">
      <Option name="line_color" value="17,17,17,255" type="QString"></Option>
      <Option name="line_width" value="0.635" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="0" type="QString"></Option>
      <Option name="customdash" value="" type="QString"></Option>
     </Option>
    </layer>
    <layer class="MarkerLine" enabled="1" pass="7">
     <Option type="Map">
      <Option name="placement" value="centralpoint" type="QString"></Option>
      <Option name="rotate" value="1" type="QString"></Option>
     </Option>
     <symbol name="@4@head" type="marker">
      <layer class="SimpleMarker" enabled="1">
       <Option type="Map">
        <Option name="name" value="equilateral_triangle" type="QString"></Option>
        <Option name="angle" value="90" type="QString"></Option>
        <Option name="size" value="3.2" type="QString"></Option>
        <Option name="color" value="17,17,17,255" type="QString"></Option>
        <Option name="outline_style" value="no" type="QString"></Option>
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="5" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="8">
     <Option type="Map">
      <Option name="line_color" value="255,255,255,204" type="QString"></Option>
      <Option name="line_width" value="1.0583333" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="9">
     <Option type="Map">
      <Option name="line_color" value="150,116,0,255" type="QString"></Option>
      <Option name="line_width" value="0.635" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="0" type="QString"></Option>
      <Option name="customdash" value="" type="QString"></Option>
     </Option>
    </layer>
    <layer class="MarkerLine" enabled="1" pass="9">
     <Option type="Map">
      <Option name="placement" value="centralpoint" type="QString"></Option>
      <Option name="rotate" value="1" type="QString"></Option>
     </Option>
     <symbol name="@5@head" type="marker">
      <layer class="SimpleMarker" enabled="1">
       <Option type="Map">
        <Option name="name" value="equilateral_triangle" type="QString"></Option>
        <Option name="angle" value="90" type="QString"></Option>
        <Option name="size" value="3.2" type="QString"></Option>
        <Option name="color" value="150,116,0,255" type="QString"></Option>
        <Option name="outline_style" value="no" type="QString"></Option>
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="6" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="10">
     <Option type="Map">
      <Option name="line_color" value="255,255,255,204" type="QString"></Option>
      <Option name="line_width" value="1.0583333" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="11">
     <Option type="Map">
      <Option name="line_color" value="122,42,140,255" type="QString"></Option>
      <Option name="line_width" value="0.635" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="0" type="QString"></Option>
      <Option name="customdash" value="" type="QString"></Option>
     </Option>
    </layer>
    <layer class="MarkerLine" enabled="1" pass="11">
     <Option type="Map">
      <Option name="placement" value="centralpoint" type="QString"></Option>
      <Option name="rotate" value="1" type="QString"></Option>
     </Option>
     <symbol name="@6@head" type="marker">
      <layer class="SimpleMarker" enabled="1">
       <Option type="Map">
        <Option name="name" value="equilateral_triangle" type="QString"></Option>
        <Option name="angle" value="90" type="QString"></Option>
        <Option name="size" value="3.2" type="QString"></Option>
        <Option name="color" value="122,42,140,255" type="QString"></Option>
        <Option name="outline_style" value="no" type="QString"></Option>
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
   <symbol name="7" type="line" alpha="1" clip_to_extent="0">
    <layer class="SimpleLine" enabled="1" pass="12">
     <Option type="Map">
      <Option name="line_color" value="255,255,255,204" type="QString"></Option>
      <Option name="line_width" value="1.1641667" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
     </Option>
    </layer>
    <layer class="SimpleLine" enabled="1" pass="13">
     <Option type="Map">
      <Option name="line_color" value="213,62,0,255" type="QString"></Option>
      <Option name="line_width" value="0.74083334" type="QString"></Option>
      <Option name="capstyle" value="round" type="QString"></Option>
      <Option name="joinstyle" value="round" type="QString"></Option>
      <Option name="use_custom_dash" value="0" type="QString"></Option>
      <Option name="customdash" value="" type="QString"></Option>
     </Option>
    </layer>
    <layer class="MarkerLine" enabled="1" pass="13">
     <Option type="Map">
      <Option name="placement" value="centralpoint" type="QString"></Option>
      <Option name="rotate" value="1" type="QString"></Option>
     </Option>
     <symbol name="@7@head" type="marker">
      <layer class="SimpleMarker" enabled="1">
       <Option type="Map">
        <Option name="name" value="equilateral_triangle" type="QString"></Option>
        <Option name="angle" value="90" type="QString"></Option>
        <Option name="size" value="3.2" type="QString"></Option>
        <Option name="color" value="213,62,0,255" type="QString"></Option>
        <Option name="outline_style" value="no" type="QString"></Option>
       </Option>
      </layer>
     </symbol>
    </layer>
   </symbol>
  </symbols>
 </renderer-v2>
</qgis>
