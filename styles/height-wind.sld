<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>height-wind</Name>
    <UserStyle>
      <Name>height-wind</Name>
      <Title>Height and wind</Title>
      <Abstract>Wind arrows over height isolines, for a raster with the bands z, u and v. Set env interval (60), arrowScale (0.6 pixels for each m/s), spacing (28 pixels), and u and v, the names of the bands (GREEN_BAND and BLUE_BAND).</Abstract>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="ras:Contour">
            <ogc:Function name="parameter">
              <ogc:Literal>data</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>interval</ogc:Literal>
              <ogc:Function name="env">
                <ogc:Literal>interval</ogc:Literal>
                <ogc:Literal>60.0</ogc:Literal>
              </ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <Title>Isoline</Title>
          <LineSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#333333</CssParameter>
              <CssParameter name="stroke-width">0.8</CssParameter>
              <CssParameter name="stroke-linejoin">round</CssParameter>
            </Stroke>
          </LineSymbolizer>
          <TextSymbolizer>
            <Label>
              <ogc:Function name="numberFormat">
                <ogc:Literal>0.###</ogc:Literal>
                <ogc:PropertyName>value</ogc:PropertyName>
              </ogc:Function>
            </Label>
            <Font>
              <CssParameter name="font-family">SansSerif</CssParameter>
              <CssParameter name="font-size">11</CssParameter>
            </Font>
            <LabelPlacement>
              <LinePlacement/>
            </LabelPlacement>
            <Halo>
              <Radius>1.5</Radius>
              <Fill>
                <CssParameter name="fill">#ffffff</CssParameter>
              </Fill>
            </Halo>
            <Fill>
              <CssParameter name="fill">#222222</CssParameter>
            </Fill>
            <VendorOption name="followLine">true</VendorOption>
            <VendorOption name="repeat">250</VendorOption>
            <VendorOption name="maxDisplacement">50</VendorOption>
            <VendorOption name="maxAngleDelta">30</VendorOption>
          </TextSymbolizer>
        </Rule>
      </FeatureTypeStyle>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="ras:RasterAsPointCollection">
            <ogc:Function name="parameter"><ogc:Literal>data</ogc:Literal></ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>scale</ogc:Literal>
              <ogc:Div>
                <ogc:Literal>1.0</ogc:Literal>
                <ogc:Function name="env"><ogc:Literal>spacing</ogc:Literal><ogc:Literal>28</ogc:Literal></ogc:Function>
              </ogc:Div>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <Title>Wind</Title>
          <ogc:Filter>
            <ogc:PropertyIsGreaterThan>
              <ogc:Function name="property">
                <ogc:Function name="env">
                  <ogc:Literal>u</ogc:Literal>
                  <ogc:Literal>GREEN_BAND</ogc:Literal>
                </ogc:Function>
              </ogc:Function>
              <ogc:Literal>-9000</ogc:Literal>
            </ogc:PropertyIsGreaterThan>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>extshape://arrow?hr=4&amp;t=0.22&amp;ab=0.7</WellKnownName>
                <Fill><CssParameter name="fill">#114b8f</CssParameter></Fill>
                <Stroke>
                  <CssParameter name="stroke">#114b8f</CssParameter>
                  <CssParameter name="stroke-width">0.4</CssParameter>
                </Stroke>
              </Mark>
              <Size>
                <ogc:Add>
                  <ogc:Literal>6</ogc:Literal>
                  <ogc:Mul>
                    <ogc:Function name="env">
                      <ogc:Literal>arrowScale</ogc:Literal>
                      <ogc:Literal>0.6</ogc:Literal>
                    </ogc:Function>
                    <ogc:Function name="sqrt">
                      <ogc:Add>
                        <ogc:Function name="pow">
                          <ogc:Function name="property">
                            <ogc:Function name="env">
                              <ogc:Literal>u</ogc:Literal>
                              <ogc:Literal>GREEN_BAND</ogc:Literal>
                            </ogc:Function>
                          </ogc:Function>
                          <ogc:Literal>2</ogc:Literal>
                        </ogc:Function>
                        <ogc:Function name="pow">
                          <ogc:Function name="property">
                            <ogc:Function name="env"><ogc:Literal>v</ogc:Literal><ogc:Literal>BLUE_BAND</ogc:Literal></ogc:Function>
                          </ogc:Function>
                          <ogc:Literal>2</ogc:Literal>
                        </ogc:Function>
                      </ogc:Add>
                    </ogc:Function>
                  </ogc:Mul>
                </ogc:Add>
              </Size>
              <Rotation>
                <ogc:Function name="northFix">
                  <ogc:Function name="env"><ogc:Literal>wms_crs</ogc:Literal></ogc:Function>
                  <ogc:PropertyName>the_geom</ogc:PropertyName>
                  <ogc:Function name="toDegrees">
                    <ogc:Function name="atan2">
                      <ogc:Function name="property">
                        <ogc:Function name="env">
                          <ogc:Literal>u</ogc:Literal>
                          <ogc:Literal>GREEN_BAND</ogc:Literal>
                        </ogc:Function>
                      </ogc:Function>
                      <ogc:Function name="property">
                        <ogc:Function name="env"><ogc:Literal>v</ogc:Literal><ogc:Literal>BLUE_BAND</ogc:Literal></ogc:Function>
                      </ogc:Function>
                    </ogc:Function>
                  </ogc:Function>
                </ogc:Function>
              </Rotation>
            </Graphic>
          </PointSymbolizer>
        </Rule>
        <VendorOption name="rt-oversample">true</VendorOption>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
