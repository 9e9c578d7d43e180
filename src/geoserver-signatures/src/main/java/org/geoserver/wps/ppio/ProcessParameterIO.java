package org.geoserver.wps.ppio;

/** A signature to compile against. */
public abstract class ProcessParameterIO {
    /** Whether a format is for outputs, inputs or both. */
    public enum PPIODirection {
        ENCODING,
        DECODING,
        BOTH
    }

    public PPIODirection getDirection() {
        throw new UnsupportedOperationException();
    }
}
