"""How the server is told of a CRS."""
from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProcessingContext


def code(crs: QgsCoordinateReferenceSystem) -> str:
    """Such as EPSG:32636, and empty where it has none."""
    name = str(crs.authid())
    return "EPSG:4326" if name == "OGC:CRS84" else name if name.startswith("EPSG:") else ""


def to_coded(crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext) -> QgsCoordinateTransform | None:
    """The way to WGS 84 from a CRS that has no EPSG code, and that GeoJSON or a bounding box therefore cannot name."""
    if code(crs) or not crs.isValid():
        return None
    return QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem("EPSG:4326"), context.transformContext())
