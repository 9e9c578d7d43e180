package org.geoserver.ows;

import java.util.Map;

/** A signature to compile against. */
public class Request {
    public Map<String, Object> getRawKvp() {
        throw new UnsupportedOperationException();
    }
}
