"""Which outputs the user wants, and where each goes."""
from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (NULL, QgsFeatureSink, QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingFeedback, QgsProcessingOutputLayerDefinition, QgsProperty, QgsWkbTypes)

from ..results import points, raster, report, styles
from ..wps.description import Kind, Output, Process
from ..wps.document import Fault
from ..wps.job import Job
from . import form

REPORT = "report"


@dataclass
class Destinations:
    algorithm: QgsProcessingAlgorithm
    process: Process
    parameters: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback

    def wanted(self, given: set[str]) -> list[Output]:
        """The server computes only these. The report is always among them, for the log and the styles."""
        outputs = []
        for output in self.process.outputs:
            place = self._place(form.destination(self.process, output))
            if output.needs and given.isdisjoint(output.needs):
                if place and place != QgsProcessing.TEMPORARY_OUTPUT:
                    self.feedback.pushWarning(
                        f"{output.title} ({output.name}) is not made, since it needs {' or '.join(output.needs)}.")
            elif place or output.name == REPORT or (output.kind is Kind.CHART and self._place(form.PAGE)):
                outputs.append(output)
        return outputs

    def fill(self, outputs: list[Output], job: Job, scratch: Path) -> dict[str, Any]:
        self.feedback.setProgressText("Fetching the results")
        texts = {each.name: job.result(each.name) for each in outputs if each.kind in (Kind.JSON, Kind.CHART)}
        account = json.loads(texts[REPORT])
        results = {}
        for output in outputs:
            name = form.destination(self.process, output)
            if output.kind is Kind.RASTER:
                results[name] = self._raster(name, job.result(output.name), account["rasters"][output.name], scratch)
            elif output.kind is Kind.POINTS:
                results[name] = self._points(name, job.result(output.name), scratch)
            elif self._place(name):
                results[name] = self._file(name, texts[output.name])
        if self._place(form.PAGE):
            charts = [texts[each.name] for each in outputs if each.kind is Kind.CHART]
            results[form.PAGE] = self._file(form.PAGE, report.page(self.process, account, charts).encode())
        report.log(account, self.feedback)
        return results

    def _place(self, name: str) -> str:
        """As it was given. Asking QGIS for it would also queue the layer for loading."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        return "" if value is None or value == NULL else str(value)

    def _file(self, name: str, content: bytes) -> str:
        file = Path(self.algorithm.parameterAsFileOutput(self.parameters, name, self.context))
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)
        return str(file)

    def _raster(self, name: str, content: bytes, described: dict[str, Any], scratch: Path) -> str:
        place = str(self.algorithm.parameterAsOutputLayer(self.parameters, name, self.context))
        raster.save(content, [band["name"] for band in described["bands"]], Path(place), scratch)
        style = styles.write_beside(Path(place), described)
        if style:
            styles.on_loading(self.context, place, self.algorithm.id(), lambda layer: layer.loadNamedStyle(str(style)))
        return place

    def _points(self, name: str, content: bytes, scratch: Path) -> str:
        layer = points.open_geojson(content, scratch / f"{name}.geojson")
        sink, place = self.algorithm.parameterAsSink(
            self.parameters, name, self.context, layer.fields(), QgsWkbTypes.Type.Point, layer.crs(),
            layerOptions=points.layer_options(layer))
        if sink is None or not sink.addFeatures(layer.getFeatures(), QgsFeatureSink.Flag.FastInsert):
            raise Fault(f"{name} cannot be written to {place!r}; choose another file or format")
        styles.on_loading(self.context, place, self.algorithm.id(), styles.show_flags)
        return str(place)
