<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" nodataColor="" classificationMin="-2" classificationMax="2">
      <rasterTransparency/>
      <minMaxOrigin>
        <limits>None</limits>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="-2" maximumValue="2" labelPrecision="2">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option type="QString" name="color1" value="17,75,143,255"/>
              <Option type="QString" name="color2" value="141,37,35,255"/>
              <Option type="QString" name="discrete" value="0"/>
              <Option type="QString" name="rampType" value="gradient"/>
              <Option type="QString" name="stops" value="0.0625;52,94,163,255:0.125;81,114,180,255:0.1875;110,134,195,255:0.25;138,155,207,255:0.3125;165,177,218,255:0.375;193,200,227,255:0.4375;220,223,237,255:0.5;246,246,246,255:0.5625;241,218,215,255:0.625;234,190,184,255:0.6875;226,163,154,255:0.75;215,136,125,255:0.8125;201,109,99,255:0.875;184,84,75,255:0.9375;164,60,54,255"/>
            </Option>
          </colorramp>
          <item value="-2" label="-2" color="#114b8f" alpha="255"/>
          <item value="-1.75" label="-1.75" color="#345ea3" alpha="255"/>
          <item value="-1.5" label="-1.5" color="#5172b4" alpha="255"/>
          <item value="-1.25" label="-1.25" color="#6e86c3" alpha="255"/>
          <item value="-1" label="-1" color="#8a9bcf" alpha="255"/>
          <item value="-0.75" label="-0.75" color="#a5b1da" alpha="255"/>
          <item value="-0.5" label="-0.5" color="#c1c8e3" alpha="255"/>
          <item value="-0.25" label="-0.25" color="#dcdfed" alpha="255"/>
          <item value="0" label="0" color="#f6f6f6" alpha="255"/>
          <item value="0.25" label="0.25" color="#f1dad7" alpha="255"/>
          <item value="0.5" label="0.5" color="#eabeb8" alpha="255"/>
          <item value="0.75" label="0.75" color="#e2a39a" alpha="255"/>
          <item value="1" label="1" color="#d7887d" alpha="255"/>
          <item value="1.25" label="1.25" color="#c96d63" alpha="255"/>
          <item value="1.5" label="1.5" color="#b8544b" alpha="255"/>
          <item value="1.75" label="1.75" color="#a43c36" alpha="255"/>
          <item value="2" label="2" color="#8d2523" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
