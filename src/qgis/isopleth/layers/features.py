"""Features as QGIS shows them, with their filter, selection, joins and unsaved edits, as GeoJSON or CSV."""
from __future__ import annotations

import csv
import io
import json
import math
from typing import Any, Iterator

from qgis.core import (NULL, QgsCsException, QgsFeature, QgsFeatureRequest, QgsGeometry, QgsProcessingContext,
                       QgsProcessingFeatureSource, QgsProcessingFeedback, QgsWkbTypes)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ..wps.document import Cancelled, Fault
from . import crs


class Features:
    def __init__(
            self, source: QgsProcessingFeatureSource, context: QgsProcessingContext, feedback: QgsProcessingFeedback):
        self._source = source
        self._feedback = feedback
        self._names = source.fields().names()
        self._transform = crs.to_coded(source.sourceCrs(), context)

    @property
    def is_table(self) -> bool:
        return bool(self._source.wkbType() == QgsWkbTypes.Type.NoGeometry)

    def csv(self) -> Iterator[str]:
        """For a table with no geometry, in which the server finds the coordinates."""
        yield _line(self._names)
        for feature in self._each():
            yield _line([_plain(value) for value in feature.attributes()])

    def geojson(self, with_attributes: bool) -> Iterator[str]:
        """QGIS's own exporter would round the coordinates, and give every feature an id that is not the user's."""
        code = crs.code(self._source.sourceCrs())
        if self._transform:
            code = "EPSG:4326"
            self._feedback.pushInfo(f"{self._source.sourceName()} is sent in WGS 84, since its CRS has no EPSG code.")
        named = f'"crs":{{"type":"name","properties":{{"name":"{code}"}}}},' if code else ""
        yield f'{{"type":"FeatureCollection",{named}"features":['
        for row, feature in enumerate(self._each()):
            properties = dict(zip(self._names, map(_plain, feature.attributes()))) if with_attributes else {}
            yield (f'{"," if row else ""}\n{{"type":"Feature","geometry":{self._geometry(feature, row)},'
                   f'"properties":{json.dumps(properties, separators=(",", ":"))}}}')
        yield "]}"

    def _each(self) -> Iterator[QgsFeature]:
        # The server repairs polygons, and counts the points that it cannot place.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for feature in self._source.getFeatures(QgsFeatureRequest(), unchecked):
            if self._feedback.isCanceled():
                raise Cancelled
            yield feature

    def _geometry(self, feature: QgsFeature, row: int) -> str:
        geometry = feature.geometry()
        if geometry.isEmpty():
            return "null"
        if QgsWkbTypes.isCurvedType(geometry.wkbType()):
            geometry = QgsGeometry(geometry.constGet().segmentize())
        if self._transform:
            try:
                geometry.transform(self._transform)
            except QgsCsException:
                raise Fault(f"feature {row + 1} has no place in WGS 84; check the layer's CRS") from None
        if geometry.wkbType() == QgsWkbTypes.Type.Point:
            point = geometry.asPoint()
            x, y = point.x(), point.y()
            return f'{{"type":"Point","coordinates":[{x!r},{y!r}]}}' if math.isfinite(x + y) else "null"
        return str(geometry.asJson(17))


def _line(cells: list[Any]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(cells)
    return line.getvalue()


def _plain(value: Any) -> Any:
    """An attribute as JSON can hold it."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, (str, int)):
        return value
    if isinstance(value, list):
        return [_plain(each) for each in value]
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, (QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODateWithMs).replace(".000", "") or None
    if isinstance(value, QDate):
        return value.toString(Qt.DateFormat.ISODate) or None
    if isinstance(value, QByteArray):
        return bytes(value.toBase64()).decode()
    return None if value is None or value == NULL else str(value)
