"""The sample layers, and running an algorithm as the toolbox does."""
import json
import os
from pathlib import Path

import numpy
import processing
import pytest
from osgeo import gdal
from processing.tools.dataobjects import createContext
from qgis.core import QgsApplication, QgsProcessingFeedback, QgsProcessingOutputLayerDefinition, QgsProject

from local_server import ROOT

SAMPLES = ROOT / "sample-layers"
SST = str(SAMPLES / "marine/sst_points.csv")
BACKGROUND = str(SAMPLES / "marine/sst_background.tif")
REFERENCE = str(SAMPLES / "marine/sst_reference.tif")
STATIONS = str(SAMPLES / "weather/stations.csv")
ELEVATION = str(SAMPLES / "weather/elevation.tif")
TEMPORARY = "TEMPORARY_OUTPUT"

#: With every parameter given, nothing is estimated and a run is quick.
COVARIANCE = {"model": "exponential", "length": "800km", "backgroundError": 0.7, "observationError": 0.2}
MARINE = {"observations": SST, "background": BACKGROUND, **COVARIANCE}

IS_GEOSERVER = "/geoserver/" in os.environ["ISOPLETH_WPS"]
only_geoserver = pytest.mark.skipif(not IS_GEOSERVER, reason="the embedded server has no WFS, WCS or WMS")
only_embedded = pytest.mark.skipif(IS_GEOSERVER, reason="GeoServer has no data folder")


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__(False)
        self.lines, self.warnings, self.errors, self.tasks = [], [], [], []

    def pushInfo(self, line):
        self.lines.append(line)

    def pushWarning(self, line):
        self.warnings.append(line)

    def reportError(self, line, fatalError=False):
        self.errors.append(line)

    def setProgressText(self, line):
        self.tasks.append(line)


def algorithm(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"isopleth:{name}")


def run(name, log=None, **parameters):
    """The results, with the report read."""
    results = processing.run(f"isopleth:{name}", {"report": TEMPORARY, **parameters}, feedback=log or Log())
    return {**results, "report": json.loads(Path(results["report"]).read_text())}


def load(runnable, parameters, *outputs):
    """Runs, and loads those outputs into the project. Returns the project's layers by name."""
    from processing.gui.Postprocessing import handleAlgorithmResults
    project, log = QgsProject.instance(), Log()
    loaded = {name: QgsProcessingOutputLayerDefinition(parameters.get(name, TEMPORARY), project) for name in outputs}
    processing.run(runnable, {**parameters, **loaded}, handleAlgorithmResults, log, createContext(log))
    assert not log.errors
    return {layer.name(): layer for layer in project.mapLayers().values()}


def cells(path):
    """Every band, with NaN for NoData."""
    dataset = gdal.Open(str(path))
    values = dataset.ReadAsArray().astype(float)
    return numpy.where(values == dataset.GetRasterBand(1).GetNoDataValue(), numpy.nan, values)


def rmse(path):
    return numpy.sqrt(numpy.nanmean((cells(path) - cells(REFERENCE)) ** 2))
