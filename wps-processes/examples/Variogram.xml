<?xml version="1.0" encoding="UTF-8"?>
<!-- The semivariogram of sea-level pressure at weather stations, overall and in two directions. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:Variogram</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>observations</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=isopleth:stations"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>value</ows:Identifier>
      <wps:Data><wps:LiteralData>sea_level_pressure_hpa</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>cutoff</ows:Identifier>
      <wps:Data><wps:LiteralData>1500km</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>directions</ows:Identifier>
      <wps:Data><wps:LiteralData>0,90</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/svg+xml"><ows:Identifier>chart</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
