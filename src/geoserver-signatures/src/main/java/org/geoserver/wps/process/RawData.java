package org.geoserver.wps.process;

import java.io.IOException;
import java.io.InputStream;

/** A signature to compile against. */
public interface RawData {
    String getMimeType();

    InputStream getInputStream() throws IOException;

    String getFileExtension();
}
