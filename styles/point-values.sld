<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>point-values</Name>
    <UserStyle>
      <Name>point-values</Name>
      <Title>Values at points</Title>
      <Abstract>Points in the colours of the temperature style. Set env value (temp_degc), min (0) and max (30). Colours: inferno, by Nathaniel J. Smith and Stefan van der Walt, CC0.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Value</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo>
              <ogc:Function name="isNull">
                <ogc:Function name="property">
                  <ogc:Function name="env">
                    <ogc:Literal>value</ogc:Literal>
                    <ogc:Literal>temp_degc</ogc:Literal>
                  </ogc:Function>
                </ogc:Function>
              </ogc:Function>
              <ogc:Literal>false</ogc:Literal>
            </ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>circle</WellKnownName>
                <Fill>
                  <CssParameter name="fill">
                    <ogc:Function name="Interpolate">
                      <ogc:Div>
                        <ogc:Sub>
                          <ogc:Function name="property">
                            <ogc:Function name="env">
                              <ogc:Literal>value</ogc:Literal>
                              <ogc:Literal>temp_degc</ogc:Literal>
                            </ogc:Function>
                          </ogc:Function>
                          <ogc:Function name="env"><ogc:Literal>min</ogc:Literal><ogc:Literal>0</ogc:Literal></ogc:Function>
                        </ogc:Sub>
                        <ogc:Sub>
                          <ogc:Function name="env"><ogc:Literal>max</ogc:Literal><ogc:Literal>30</ogc:Literal></ogc:Function>
                          <ogc:Function name="env"><ogc:Literal>min</ogc:Literal><ogc:Literal>0</ogc:Literal></ogc:Function>
                        </ogc:Sub>
                      </ogc:Div>
                      <ogc:Literal>0</ogc:Literal><ogc:Literal>#000004</ogc:Literal>
                      <ogc:Literal>0.125</ogc:Literal><ogc:Literal>#210c4a</ogc:Literal>
                      <ogc:Literal>0.25</ogc:Literal><ogc:Literal>#57106e</ogc:Literal>
                      <ogc:Literal>0.375</ogc:Literal><ogc:Literal>#8a226a</ogc:Literal>
                      <ogc:Literal>0.5</ogc:Literal><ogc:Literal>#bc3754</ogc:Literal>
                      <ogc:Literal>0.625</ogc:Literal><ogc:Literal>#e45a31</ogc:Literal>
                      <ogc:Literal>0.75</ogc:Literal><ogc:Literal>#f98e09</ogc:Literal>
                      <ogc:Literal>0.875</ogc:Literal><ogc:Literal>#f9cb35</ogc:Literal>
                      <ogc:Literal>1</ogc:Literal><ogc:Literal>#fcffa4</ogc:Literal>
                      <ogc:Literal>color</ogc:Literal>
                    </ogc:Function>
                  </CssParameter>
                </Fill>
                <Stroke>
                  <CssParameter name="stroke">#555555</CssParameter>
                  <CssParameter name="stroke-width">0.4</CssParameter>
                </Stroke>
              </Mark>
              <Size><ogc:Literal>9</ogc:Literal></Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
