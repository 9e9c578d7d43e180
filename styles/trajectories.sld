<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>trajectories</Name>
    <UserStyle>
      <Name>trajectories</Name>
      <Title>Trajectories</Title>
      <Abstract>Pseudo-observations by their age: blue before the measurement and red after it, darkest at env days (5).</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Pseudo-observation</Title>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>circle</WellKnownName>
                <Fill>
                  <CssParameter name="fill">
                    <ogc:Function name="Interpolate">
                      <ogc:Div>
                        <ogc:PropertyName>ageDays</ogc:PropertyName>
                        <ogc:Function name="env"><ogc:Literal>days</ogc:Literal><ogc:Literal>5</ogc:Literal></ogc:Function>
                      </ogc:Div>
                      <ogc:Literal>-1</ogc:Literal><ogc:Literal>#114b8f</ogc:Literal>
                      <ogc:Literal>-0.5</ogc:Literal><ogc:Literal>#8a9bcf</ogc:Literal>
                      <ogc:Literal>0</ogc:Literal><ogc:Literal>#f6f6f6</ogc:Literal>
                      <ogc:Literal>0.5</ogc:Literal><ogc:Literal>#d7887d</ogc:Literal>
                      <ogc:Literal>1</ogc:Literal><ogc:Literal>#8d2523</ogc:Literal>
                      <ogc:Literal>color</ogc:Literal>
                    </ogc:Function>
                  </CssParameter>
                </Fill>
                <Stroke>
                  <CssParameter name="stroke">#555555</CssParameter>
                  <CssParameter name="stroke-width">0.4</CssParameter>
                </Stroke>
              </Mark>
              <Size><ogc:Literal>5</ogc:Literal></Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
