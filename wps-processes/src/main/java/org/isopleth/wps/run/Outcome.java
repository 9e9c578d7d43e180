package org.isopleth.wps.run;

import java.util.Map;

/** @param products in the order in which they were asked for, by the outputs' names, the report among them */
public record Outcome(Map<String, Product> products, Report report) {}
