<?xml version="1.0" encoding="UTF-8"?>
<!-- Temperature profiles from a climatology, on three levels that lie between their samples. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>oa:ProfileLevels</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>observations</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=isopleth:profiles"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>profile</ows:Identifier>
      <wps:Data><wps:LiteralData>profile</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>depth</ows:Identifier>
      <wps:Data><wps:LiteralData>depth_m</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>levels</ows:Identifier>
      <wps:Data><wps:LiteralData>40,175,450</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>maxGap</ows:Identifier>
      <wps:Data><wps:LiteralData>100</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>points</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="application/json"><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
