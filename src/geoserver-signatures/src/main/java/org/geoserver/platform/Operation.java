package org.geoserver.platform;

/** A signature to compile against. */
public final class Operation {
    public Object[] getParameters() {
        throw new UnsupportedOperationException();
    }
}
