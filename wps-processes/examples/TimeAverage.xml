<?xml version="1.0" encoding="UTF-8"?>
<!-- Daily means of one day's hourly temperatures at weather stations. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:TimeAverage</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>observations</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=isopleth:hourly_reports"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>value</ows:Identifier>
      <wps:Data><wps:LiteralData>temp_degc</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>station</ows:Identifier>
      <wps:Data><wps:LiteralData>station</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>time</ows:Identifier>
      <wps:Data><wps:LiteralData>time</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>period</ows:Identifier>
      <wps:Data><wps:LiteralData>day</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>points</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
