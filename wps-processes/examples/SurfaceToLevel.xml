<?xml version="1.0" encoding="UTF-8"?>
<!-- Synthetic observations of the sea surface, as pseudo-observations at a depth of 100 m. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:SurfaceToLevel</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>observations</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=isopleth:sst_points"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>background</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__sst_background"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>levelBackground</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__background_100m"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>level</ows:Identifier>
      <wps:Data><wps:LiteralData>100</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>verticalLength</ows:Identifier>
      <wps:Data><wps:LiteralData>120</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>points</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
