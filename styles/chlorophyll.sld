<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>chlorophyll</Name>
    <UserStyle>
      <Name>chlorophyll</Name>
      <Title>Chlorophyll</Title>
      <Abstract>Log-spaced from env min (0.01) to max (100). Colours: viridis, by Nathaniel J. Smith, Stefan van der Walt and Eric Firing, CC0.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="ramp">
              <ColorMapEntry color="#440154" quantity="-9999" opacity="0" label="No data"/>
              <ColorMapEntry color="#440154" quantity="${env('min',0.01)}"/>
              <ColorMapEntry color="#48186a" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.0625)}"/>
              <ColorMapEntry color="#472d7b" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.125)}"/>
              <ColorMapEntry color="#424086" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.1875)}"/>
              <ColorMapEntry color="#3b528b" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.25)}"/>
              <ColorMapEntry color="#33638d" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.3125)}"/>
              <ColorMapEntry color="#2c728e" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.375)}"/>
              <ColorMapEntry color="#26828e" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.4375)}"/>
              <ColorMapEntry color="#21918c" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.5)}"/>
              <ColorMapEntry color="#1fa088" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.5625)}"/>
              <ColorMapEntry color="#28ae80" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.625)}"/>
              <ColorMapEntry color="#3fbc73" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.6875)}"/>
              <ColorMapEntry color="#5ec962" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.75)}"/>
              <ColorMapEntry color="#84d44b" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.8125)}"/>
              <ColorMapEntry color="#addc30" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.875)}"/>
              <ColorMapEntry color="#d8e219" quantity="${env('min',0.01) * pow(env('max',100.0) / env('min',0.01), 0.9375)}"/>
              <ColorMapEntry color="#fde725" quantity="${env('max',100.0)}"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
