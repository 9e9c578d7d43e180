<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" nodataColor="" classificationMin="0.01" classificationMax="100">
      <rasterTransparency/>
      <minMaxOrigin>
        <limits>None</limits>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="0.01" maximumValue="100" labelPrecision="2">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option type="QString" name="color1" value="68,1,84,255"/>
              <Option type="QString" name="color2" value="253,231,37,255"/>
              <Option type="QString" name="discrete" value="0"/>
              <Option type="QString" name="rampType" value="gradient"/>
              <Option type="QString" name="stops" value="7.78357e-05;72,24,106,255:0.000216249;71,45,123,255:0.000462388;66,64,134,255:0.00090009;59,82,139,255:0.00167845;51,99,141,255:0.00306258;44,114,142,255:0.00552397;38,130,142,255:0.00990099;33,145,140,255:0.0176846;31,160,136,255:0.0315259;40,174,128,255:0.0561397;63,188,115,255:0.09991;94,201,98,255:0.177746;132,212,75,255:0.316159;173,220,48,255:0.562298;216,226,25,255"/>
            </Option>
          </colorramp>
          <item value="0.01" label="0.01" color="#440154" alpha="255"/>
          <item value="0.01778" label="0.01778" color="#48186a" alpha="255"/>
          <item value="0.03162" label="0.03162" color="#472d7b" alpha="255"/>
          <item value="0.05623" label="0.05623" color="#424086" alpha="255"/>
          <item value="0.1" label="0.1" color="#3b528b" alpha="255"/>
          <item value="0.1778" label="0.1778" color="#33638d" alpha="255"/>
          <item value="0.3162" label="0.3162" color="#2c728e" alpha="255"/>
          <item value="0.5623" label="0.5623" color="#26828e" alpha="255"/>
          <item value="1" label="1" color="#21918c" alpha="255"/>
          <item value="1.778" label="1.778" color="#1fa088" alpha="255"/>
          <item value="3.162" label="3.162" color="#28ae80" alpha="255"/>
          <item value="5.623" label="5.623" color="#3fbc73" alpha="255"/>
          <item value="10" label="10" color="#5ec962" alpha="255"/>
          <item value="17.78" label="17.78" color="#84d44b" alpha="255"/>
          <item value="31.62" label="31.62" color="#addc30" alpha="255"/>
          <item value="56.23" label="56.23" color="#d8e219" alpha="255"/>
          <item value="100" label="100" color="#fde725" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
