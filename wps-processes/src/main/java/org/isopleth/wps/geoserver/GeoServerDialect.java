package org.isopleth.wps.geoserver;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.geoserver.wps.WPSException;
import org.geoserver.wps.process.RawData;
import org.isopleth.engine.diagnosis.Refusal;
import org.isopleth.wps.declaration.Output;
import org.isopleth.wps.geotools.Dialect;

/** GeoServer serves a String as plain text, and names the input at fault only for its own exception. */
public final class GeoServerDialect implements Dialect {
    @Override
    public Class<?> textType() {
        return RawData.class;
    }

    @Override
    public Object text(String text, Output.Kind kind) {
        return new RawData() {
            @Override
            public String getMimeType() {
                return kind.mediaType();
            }

            @Override
            public InputStream getInputStream() {
                return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            }

            @Override
            public String getFileExtension() {
                return kind.extension();
            }
        };
    }

    @Override
    public RuntimeException refused(Refusal refusal) {
        // GeoServer escapes the text twice, so that a plain quotation mark would reach the user as an entity.
        String message =
                refusal.getMessage().replaceAll("(?<=^|[ (])'", "\u2018").replace('\'', '\u2019');
        return new WPSException(message, "InvalidParameterValue", refusal.input());
    }
}
