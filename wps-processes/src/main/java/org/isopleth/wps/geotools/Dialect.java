package org.isopleth.wps.geotools;

import org.geotools.process.ProcessException;
import org.isopleth.engine.diagnosis.Refusal;
import org.isopleth.wps.declaration.Output;

/** What differs between GeoServer and any other host of GeoTools processes. */
public interface Dialect {
    /** GeoServer's where its WPS is present. It is loaded by name, so that nothing else touches GeoServer's classes. */
    static Dialect ofThisJvm() {
        try {
            Class.forName("org.geoserver.wps.executor.WPSExecutionManager", false, Dialect.class.getClassLoader());
            return Class.forName("org.isopleth.wps.geoserver.GeoServerDialect")
                    .asSubclass(Dialect.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException notInGeoServer) {
            return new Dialect() {};
        }
    }

    /** The type of JSON and SVG outputs. */
    default Class<?> textType() {
        return String.class;
    }

    default Object text(String text, Output.Kind kind) {
        return text;
    }

    default RuntimeException refused(Refusal refusal) {
        return new ProcessException(refusal.getMessage(), refusal);
    }
}
