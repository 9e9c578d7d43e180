<?xml version="1.0" encoding="UTF-8"?>
<!-- The structure of the relief of the United States. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:FieldStructure</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>raster</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__elevation"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>spikeThreshold</ows:Identifier>
      <wps:Data><wps:LiteralData>0</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>anomaly</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>trend</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/svg+xml"><ows:Identifier>chart</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
