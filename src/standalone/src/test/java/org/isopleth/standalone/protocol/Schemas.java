package org.isopleth.standalone.protocol;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;

/** OGC's schemas of WPS 1.0.0 and OWS 1.1, read from the class path. */
final class Schemas {
    private static final Schema WPS = load();

    private Schemas() {}

    static void validate(byte[] document) {
        assertThatCode(() -> WPS.newValidator().validate(new StreamSource(new ByteArrayInputStream(document))))
                .doesNotThrowAnyException();
    }

    private static Schema load() {
        try {
            DOMImplementationLS inputs = (DOMImplementationLS) DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation();
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file,jar");
            factory.setResourceResolver((type, namespace, publicId, address, base) -> {
                if (address == null || !address.startsWith("http")) {
                    return null;
                }
                LSInput input = inputs.createLSInput();
                input.setSystemId(Schemas.class
                        .getResource(address.replace("http://schemas.opengis.net", "/ogc")
                                .replace("http://www.w3.org", "/w3c"))
                        .toString());
                return input;
            });
            return factory.newSchema(Schemas.class.getResource("/ogc/wps/1.0.0/wpsAll.xsd"));
        } catch (Exception fault) {
            throw new IllegalStateException(fault);
        }
    }
}
