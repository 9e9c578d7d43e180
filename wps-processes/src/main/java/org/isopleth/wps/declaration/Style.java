package org.isopleth.wps.declaration;

/** How a raster is best coloured. Each has an SLD and a QML of its name in styles/. */
public enum Style {
    /** Any quantity on a linear scale. */
    TEMPERATURE,
    /** A positive quantity on a logarithmic scale. */
    CHLOROPHYLL,
    ERROR,
    /** A signed quantity, white at zero. */
    INCREMENT
}
