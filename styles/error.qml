<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" nodataColor="" classificationMin="0" classificationMax="1">
      <rasterTransparency/>
      <minMaxOrigin>
        <limits>None</limits>
      </minMaxOrigin>
      <rastershader>
        <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0" minimumValue="0" maximumValue="1" labelPrecision="2">
          <colorramp type="gradient" name="[source]">
            <Option type="Map">
              <Option type="QString" name="color1" value="252,253,191,255"/>
              <Option type="QString" name="color2" value="0,0,4,255"/>
              <Option type="QString" name="discrete" value="0"/>
              <Option type="QString" name="rampType" value="gradient"/>
              <Option type="QString" name="stops" value="0.0625;253,224,161,255:0.125;254,194,135,255:0.1875;254,165,113,255:0.25;251,135,97,255:0.3125;244,105,92,255:0.375;229,80,100,255:0.4375;207,64,112,255:0.5;181,54,122,255:0.5625;155,46,127,255:0.625;129,37,129,255:0.6875;104,28,129,255:0.75;79,18,123,255:0.8125;52,16,105,255:0.875;28,16,68,255:0.9375;9,7,32,255"/>
            </Option>
          </colorramp>
          <item value="0" label="0" color="#fcfdbf" alpha="255"/>
          <item value="0.0625" label="0.0625" color="#fde0a1" alpha="255"/>
          <item value="0.125" label="0.125" color="#fec287" alpha="255"/>
          <item value="0.1875" label="0.1875" color="#fea571" alpha="255"/>
          <item value="0.25" label="0.25" color="#fb8761" alpha="255"/>
          <item value="0.3125" label="0.3125" color="#f4695c" alpha="255"/>
          <item value="0.375" label="0.375" color="#e55064" alpha="255"/>
          <item value="0.4375" label="0.4375" color="#cf4070" alpha="255"/>
          <item value="0.5" label="0.5" color="#b5367a" alpha="255"/>
          <item value="0.5625" label="0.5625" color="#9b2e7f" alpha="255"/>
          <item value="0.625" label="0.625" color="#812581" alpha="255"/>
          <item value="0.6875" label="0.6875" color="#681c81" alpha="255"/>
          <item value="0.75" label="0.75" color="#4f127b" alpha="255"/>
          <item value="0.8125" label="0.8125" color="#341069" alpha="255"/>
          <item value="0.875" label="0.875" color="#1c1044" alpha="255"/>
          <item value="0.9375" label="0.9375" color="#090720" alpha="255"/>
          <item value="1" label="1" color="#000004" alpha="255"/>
        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
