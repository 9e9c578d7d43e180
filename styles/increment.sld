<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0"
    xmlns="http://www.opengis.net/sld"
    xmlns:ogc="http://www.opengis.net/ogc"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.opengis.net/sld http://schemas.opengis.net/sld/1.0.0/StyledLayerDescriptor.xsd">
  <NamedLayer>
    <Name>increment</Name>
    <UserStyle>
      <Name>increment</Name>
      <Title>Increment</Title>
      <Abstract>Analysis minus background, within plus and minus env max (2): blue is lower, red is higher.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap type="ramp">
              <ColorMapEntry color="#114b8f" quantity="-9999" opacity="0" label="No data"/>
              <ColorMapEntry color="#114b8f" quantity="${-1 * env('max',2.0)}"/>
              <ColorMapEntry color="#345ea3" quantity="${-0.875 * env('max',2.0)}"/>
              <ColorMapEntry color="#5172b4" quantity="${-0.75 * env('max',2.0)}"/>
              <ColorMapEntry color="#6e86c3" quantity="${-0.625 * env('max',2.0)}"/>
              <ColorMapEntry color="#8a9bcf" quantity="${-0.5 * env('max',2.0)}"/>
              <ColorMapEntry color="#a5b1da" quantity="${-0.375 * env('max',2.0)}"/>
              <ColorMapEntry color="#c1c8e3" quantity="${-0.25 * env('max',2.0)}"/>
              <ColorMapEntry color="#dcdfed" quantity="${-0.125 * env('max',2.0)}"/>
              <ColorMapEntry color="#f6f6f6" quantity="0"/>
              <ColorMapEntry color="#f1dad7" quantity="${0.125 * env('max',2.0)}"/>
              <ColorMapEntry color="#eabeb8" quantity="${0.25 * env('max',2.0)}"/>
              <ColorMapEntry color="#e2a39a" quantity="${0.375 * env('max',2.0)}"/>
              <ColorMapEntry color="#d7887d" quantity="${0.5 * env('max',2.0)}"/>
              <ColorMapEntry color="#c96d63" quantity="${0.625 * env('max',2.0)}"/>
              <ColorMapEntry color="#b8544b" quantity="${0.75 * env('max',2.0)}"/>
              <ColorMapEntry color="#a43c36" quantity="${0.875 * env('max',2.0)}"/>
              <ColorMapEntry color="#8d2523" quantity="${env('max',2.0)}"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
