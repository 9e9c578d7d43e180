<?xml version="1.0" encoding="UTF-8"?>
<!-- A climatology of sea-surface temperature against one day's analysis. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:CompareRasters</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>raster</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__sst_background"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>reference</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__sst_reference"/>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>difference</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>relativeError</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
