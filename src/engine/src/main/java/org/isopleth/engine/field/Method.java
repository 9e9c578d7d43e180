package org.isopleth.engine.field;

/** A way from observations to a field. Whatever it leaves open is estimated in fitting. */
@FunctionalInterface
public interface Method {
    Fitted fit(Observations observations);
}
