<?xml version="1.0" encoding="UTF-8"?>
<!-- Height and wind at 500 hPa from 50 synthetic soundings, with a measure of what each adds to the other. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:MultivariateInterpolation</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>observations</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=isopleth:soundings"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>template</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__height_wind_reference"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>folds</ows:Identifier>
      <wps:Data><wps:LiteralData>10</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>analysis</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>error</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>arrows</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/svg+xml"><ows:Identifier>chart</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
