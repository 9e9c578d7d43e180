package org.geoserver.wps;

/** A signature to compile against. */
public class WPSException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public WPSException(String message, String code, String locator) {}
}
