<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>temperature</Name>
    <UserStyle>
      <Name>temperature</Name>
      <Title>Temperature</Title>
      <Abstract>From env min (0) to max (30). Colours: inferno, by Nathaniel J. Smith and Stefan van der Walt, CC0.</Abstract>
      <FeatureTypeStyle>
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
