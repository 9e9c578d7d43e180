<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<qgis version="3.22.0" styleCategories="Symbology">
  <pipe>
    <provider>
      <resampling enabled="true" zoomedInResamplingMethod="bilinear" zoomedOutResamplingMethod="bilinear" maxOversampling="2"/>
    </provider>
    <rasterrenderer type="contour" band="1" opacity="1" alphaBand="-1" nodataColor="" contour-interval="60" contour-index-interval="300" downscale="4">
      <rasterTransparency/>
      <symbols>
        <symbol type="line" name="contour" alpha="1" clip_to_extent="1" force_rhr="0">
          <layer class="SimpleLine" enabled="1" locked="0" pass="0">
            <Option type="Map">
              <Option type="QString" name="line_color" value="51,51,51,255"/>
              <Option type="QString" name="line_style" value="solid"/>
              <Option type="QString" name="line_width" value="0.2"/>
              <Option type="QString" name="line_width_unit" value="MM"/>
              <Option type="QString" name="joinstyle" value="round"/>
            </Option>
          </layer>
        </symbol>
        <symbol type="line" name="index-contour" alpha="1" clip_to_extent="1" force_rhr="0">
          <layer class="SimpleLine" enabled="1" locked="0" pass="0">
            <Option type="Map">
              <Option type="QString" name="line_color" value="51,51,51,255"/>
              <Option type="QString" name="line_style" value="solid"/>
              <Option type="QString" name="line_width" value="0.45"/>
              <Option type="QString" name="line_width_unit" value="MM"/>
              <Option type="QString" name="joinstyle" value="round"/>
            </Option>
          </layer>
        </symbol>
      </symbols>
    </rasterrenderer>
    <resamplingStage>provider</resamplingStage>
  </pipe>
  <blendMode>0</blendMode>
</qgis>
