package org.geoserver.wps.ppio;

import java.io.InputStream;
import java.io.OutputStream;

/** A signature to compile against, with the methods that it inherits. */
public abstract class BinaryPPIO extends ProcessParameterIO {
    protected BinaryPPIO(Class<?> external, Class<?> internal, String mediaType) {}

    public abstract Object decode(InputStream stream) throws Exception;

    public abstract void encode(Object value, OutputStream stream) throws Exception;
}
