"""What the user gave in a form, a model or a command, on its way into a request."""
from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (NULL, QgsCsException, QgsMapLayer, QgsProcessingAlgorithm, QgsProcessingContext,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsProperty)

from ..layers import cells, crs, published
from ..layers.features import Features
from ..wps.description import Form, Input
from ..wps.document import Fault
from ..wps.request import Request


@dataclass
class Arguments:
    algorithm: QgsProcessingAlgorithm
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    #: The server's address.
    wps: str
    scratch: Path
    request: Request

    def send(self, given: Input, value: Any) -> None:
        values = self._each(given, value)
        # The server knows its defaults, and would warn of any that it was sent and had no use for.
        if len(values) == 1 and not given.required and _is_default(given, values[0]):
            return
        sender = {Form.POINTS: self._features, Form.AREA: self._features, Form.RASTER: self._raster,
                  Form.EXTENT: self._extent, Form.CRS: self._crs}.get(given.form, self._literal)
        try:
            for each in values:
                sender(given, each)
        except Fault as fault:
            raise Fault(str(fault), given.name) from None

    def _each(self, given: Input, value: Any) -> list[Any]:
        """QGIS's own readers put a default in place of a bad value, and drop layers that fail to open."""
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        if isinstance(value, (list, tuple)):
            return [each for part in value for each in self._each(given, part)]
        if isinstance(value, str) and given.many and given.form not in (Form.POINTS, Form.RASTER, Form.AREA):
            parts = value.replace(",", ";") if given.form is Form.CHOICE else value
            return [part.strip() for part in parts.split(";") if part.strip()]
        # A model's own list of choices hands over their numbers.
        if given.form is Form.CHOICE and isinstance(value, int) and 0 <= value < len(given.choices):
            return [given.choices[value]]
        if isinstance(value, str):
            return [value] if value.strip() else []
        return [] if value is None or isinstance(value, type(NULL)) else [value]

    def _literal(self, given: Input, value: Any) -> None:
        self.request.literal(given.name, _word(value))

    def _crs(self, given: Input, value: Any) -> None:
        chosen = self.algorithm.parameterAsCrs({given.name: value}, given.name, self.context)
        if chosen.isValid():
            self.request.literal(given.name, crs.code(chosen) or chosen.toWkt())
        elif isinstance(value, str):
            raise Fault(f"{value!r} is not a CRS; give a code such as EPSG:32636")

    def _extent(self, given: Input, value: Any) -> None:
        own = self.algorithm.parameterAsExtentCrs({given.name: value}, given.name, self.context)
        box = self.algorithm.parameterAsExtent({given.name: value}, given.name, self.context)
        if box.isEmpty():
            raise Fault(f"{value!r} is not a box; write xmin,xmax,ymin,ymax [EPSG:4326]")
        transform = crs.to_coded(own, self.context)
        if transform:
            self.feedback.pushInfo("The extent is sent in WGS 84, since its CRS has no EPSG code.")
            try:
                box = transform.transformBoundingBox(box)
            except QgsCsException:
                raise Fault(f"{value!r} has no place in WGS 84; check its CRS") from None
        edges = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        self.request.box(given.name, edges, "EPSG:4326" if transform else crs.code(own))

    def _features(self, given: Input, value: Any) -> None:
        if given.form is Form.POINTS and self._refer(given, value):
            return
        source = self.algorithm.parameterAsSource({given.name: value}, given.name, self.context)
        if source is None:
            raise Fault(f"QGIS cannot open {value!r} as a vector layer; check the name or the path")
        self.feedback.setProgressText(f"Reading {source.sourceName()}")
        features = Features(source, self.context, self.feedback)
        if features.is_table and given.form is Form.POINTS:
            self.request.text(given.name, "text/csv", features.csv())
        else:
            self.request.text(given.name, "application/json", features.geojson(given.form is Form.POINTS))

    def _raster(self, given: Input, value: Any) -> None:
        if self._refer(given, value):
            return
        layer = self._layer(given, value)
        if layer is None:
            raise Fault(f"QGIS cannot open {value!r} as a raster; check the name or the path")
        self.feedback.setProgressText(f"Reading {layer.name()}")
        file = self.scratch / "input.tif"
        cells.write_geotiff(layer, file, self.feedback)
        self.request.geotiff(given.name, file)
        file.unlink()

    def _refer(self, given: Input, value: Any) -> bool:
        """Sends a reference if the server has the layer, and says whether it did."""
        raster = given.form is Form.RASTER
        address: str | None
        if published.is_name(value):
            address = published.by_name(value[len(published.PREFIX):], raster)
        else:
            layer = None if _is_part(value) else self._layer(given, value)
            address = None if layer is None else published.of_layer(layer, self.wps)
        if address:
            self.feedback.pushInfo(f"{given.title}: the server reads its own copy.")
            self.request.reference(given.name, "image/tiff" if raster else "text/xml", address)
        return bool(address)

    def _layer(self, given: Input, value: Any) -> QgsMapLayer | None:
        algorithm = self.algorithm
        reader = algorithm.parameterAsRasterLayer if given.form is Form.RASTER else algorithm.parameterAsVectorLayer
        whole = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        layer = reader({given.name: whole}, given.name, self.context)
        return layer if layer is not None and layer.isValid() else None


def _is_part(value: Any) -> bool:
    """Whether the form asks for only some of a layer's features. Filter expressions came with QGIS 3.32."""
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", ""))


def _word(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _is_default(given: Input, value: Any) -> bool:
    if given.form in (Form.NUMBER, Form.INTEGER):
        with suppress(ValueError):
            return float(_word(value)) == float(given.default)
    return bool(given.default) and _word(value) == given.default
