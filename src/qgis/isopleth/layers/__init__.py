"""From the layers of QGIS to the inputs of a request."""
