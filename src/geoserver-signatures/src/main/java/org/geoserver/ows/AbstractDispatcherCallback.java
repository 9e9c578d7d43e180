package org.geoserver.ows;

import org.geoserver.platform.Operation;

/** A signature to compile against. */
public class AbstractDispatcherCallback {
    public Request init(Request request) {
        throw new UnsupportedOperationException();
    }

    public Operation operationDispatched(Request request, Operation operation) {
        throw new UnsupportedOperationException();
    }
}
