<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>live-analysis</Name>
    <UserStyle>
      <Name>live-analysis</Name>
      <Title>Live analysis</Title>
      <Abstract>Kriges a point layer as it is drawn. Set env value (temp_degc) and output (analysis or error). From env min (0) to max (30). Colours: inferno, by Nathaniel J. Smith and Stefan van der Walt, CC0.</Abstract>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="oa:Kriging">
            <ogc:Function name="parameter">
              <ogc:Literal>observations</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>value</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>value</ogc:Literal><ogc:Literal>temp_degc</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>outputs</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>output</ogc:Literal><ogc:Literal>analysis</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>extent</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_bbox</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>width</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_width</ogc:Literal></ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>height</ogc:Literal>
              <ogc:Function name="env"><ogc:Literal>wms_height</ogc:Literal></ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="ramp">
              <ColorMapEntry color="#000004" quantity="-9999" opacity="0" label="No data"/>
              <ColorMapEntry color="#000004" quantity="${env('min',0)}"/>
              <ColorMapEntry color="#0b0724" quantity="${env('min',0) + 0.0625 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#210c4a" quantity="${env('min',0) + 0.125 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#3d0965" quantity="${env('min',0) + 0.1875 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#57106e" quantity="${env('min',0) + 0.25 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#71196e" quantity="${env('min',0) + 0.3125 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#8a226a" quantity="${env('min',0) + 0.375 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#a32c61" quantity="${env('min',0) + 0.4375 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#bc3754" quantity="${env('min',0) + 0.5 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#d24644" quantity="${env('min',0) + 0.5625 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#e45a31" quantity="${env('min',0) + 0.625 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#f1731d" quantity="${env('min',0) + 0.6875 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#f98e09" quantity="${env('min',0) + 0.75 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#fcac11" quantity="${env('min',0) + 0.8125 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#f9cb35" quantity="${env('min',0) + 0.875 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#f2ea69" quantity="${env('min',0) + 0.9375 * (env('max',30) - env('min',0))}"/>
              <ColorMapEntry color="#fcffa4" quantity="${env('max',30)}"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
