<?xml version="1.0" encoding="UTF-8"?>
<!-- Six bands of a Landsat scene, under synthetic clouds. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:FillGaps</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>raster</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__landsat"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>clouds</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__landsat_clouds"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>repeats</ows:Identifier>
      <wps:Data><wps:LiteralData>3</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>analysis</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>error</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
