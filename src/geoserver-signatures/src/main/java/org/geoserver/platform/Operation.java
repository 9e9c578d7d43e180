package org.geoserver.platform;

/** A signature to compile against. */
public class Operation {
    public Object[] getParameters() {
        throw new UnsupportedOperationException();
    }
}
