<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>error</Name>
    <UserStyle>
      <Name>error</Name>
      <Title>Error</Title>
      <Abstract>Standard deviation from env min (0) to max (1); darker is less certain. Colours: magma reversed, by Nathaniel J. Smith and Stefan van der Walt, CC0.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="ramp">
              <ColorMapEntry color="#fcfdbf" quantity="-9999" opacity="0" label="No data"/>
              <ColorMapEntry color="#fcfdbf" quantity="${env('min',0)}"/>
              <ColorMapEntry color="#fde0a1" quantity="${env('min',0) + 0.0625 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#fec287" quantity="${env('min',0) + 0.125 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#fea571" quantity="${env('min',0) + 0.1875 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#fb8761" quantity="${env('min',0) + 0.25 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#f4695c" quantity="${env('min',0) + 0.3125 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#e55064" quantity="${env('min',0) + 0.375 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#cf4070" quantity="${env('min',0) + 0.4375 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#b5367a" quantity="${env('min',0) + 0.5 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#9b2e7f" quantity="${env('min',0) + 0.5625 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#812581" quantity="${env('min',0) + 0.625 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#681c81" quantity="${env('min',0) + 0.6875 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#4f127b" quantity="${env('min',0) + 0.75 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#341069" quantity="${env('min',0) + 0.8125 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#1c1044" quantity="${env('min',0) + 0.875 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#090720" quantity="${env('min',0) + 0.9375 * (env('max',1.0) - env('min',0))}"/>
              <ColorMapEntry color="#000004" quantity="${env('max',1.0)}"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
