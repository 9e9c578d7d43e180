<?xml version="1.0" encoding="UTF-8"?>
<!-- Ten days of synthetic floats, carried to three times by currents that are chained from the height of the sea. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:AdvectiveInterpolation</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>observations</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=isopleth:floats"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>time</ows:Identifier>
      <wps:Data><wps:LiteralData>time</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>u</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>oa:GeostrophicCurrents</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>raster</ows:Identifier>
                <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__sea_height"/>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>outputs</ows:Identifier>
                <wps:Data><wps:LiteralData>u</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>u</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>v</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>oa:GeostrophicCurrents</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>raster</ows:Identifier>
                <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__sea_height"/>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>outputs</ows:Identifier>
                <wps:Data><wps:LiteralData>v</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>v</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>at</ows:Identifier>
      <wps:Data><wps:LiteralData>2020-01-13,2020-01-15,2020-01-17</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>window</ows:Identifier>
      <wps:Data><wps:LiteralData>5d</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>template</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=isopleth__sea_height"/>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>analysis</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>error</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>pseudoObservations</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
