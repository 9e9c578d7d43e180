package org.geoserver.platform;

/** A signature to compile against. Of two extensions, GeoServer prefers the lower number. */
public interface ExtensionPriority {
    int getPriority();
}
