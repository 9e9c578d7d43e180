<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" nodataColor="" classificationMin="0" classificationMax="30">
      <rasterTransparency/>
      <minMaxOrigin>
        <limits>None</limits>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="0" maximumValue="30" labelPrecision="2">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option type="QString" name="color1" value="0,0,4,255"/>
              <Option type="QString" name="color2" value="252,255,164,255"/>
              <Option type="QString" name="discrete" value="0"/>
              <Option type="QString" name="rampType" value="gradient"/>
              <Option type="QString" name="stops" value="0.0625;11,7,36,255:0.125;33,12,74,255:0.1875;61,9,101,255:0.25;87,16,110,255:0.3125;113,25,110,255:0.375;138,34,106,255:0.4375;163,44,97,255:0.5;188,55,84,255:0.5625;210,70,68,255:0.625;228,90,49,255:0.6875;241,115,29,255:0.75;249,142,9,255:0.8125;252,172,17,255:0.875;249,203,53,255:0.9375;242,234,105,255"/>
            </Option>
          </colorramp>
          <item value="0" label="0" color="#000004" alpha="255"/>
          <item value="1.875" label="1.875" color="#0b0724" alpha="255"/>
          <item value="3.75" label="3.75" color="#210c4a" alpha="255"/>
          <item value="5.625" label="5.625" color="#3d0965" alpha="255"/>
          <item value="7.5" label="7.5" color="#57106e" alpha="255"/>
          <item value="9.375" label="9.375" color="#71196e" alpha="255"/>
          <item value="11.25" label="11.25" color="#8a226a" alpha="255"/>
          <item value="13.125" label="13.125" color="#a32c61" alpha="255"/>
          <item value="15" label="15" color="#bc3754" alpha="255"/>
          <item value="16.875" label="16.875" color="#d24644" alpha="255"/>
          <item value="18.75" label="18.75" color="#e45a31" alpha="255"/>
          <item value="20.625" label="20.625" color="#f1731d" alpha="255"/>
          <item value="22.5" label="22.5" color="#f98e09" alpha="255"/>
          <item value="24.375" label="24.375" color="#fcac11" alpha="255"/>
          <item value="26.25" label="26.25" color="#f9cb35" alpha="255"/>
          <item value="28.125" label="28.125" color="#f2ea69" alpha="255"/>
          <item value="30" label="30" color="#fcffa4" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
