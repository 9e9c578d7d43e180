"""A point output as a layer, ready to be copied to wherever the user wants it."""
from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsVectorLayer

from ..wps.document import Fault

TIME_WITH_OFFSET = re.compile(rb'\d\d:\d\d(?::[\d.]+)?[-+]\d\d(?::?\d\d)?"')


def open_geojson(content: bytes, file: Path) -> QgsVectorLayer:
    file.write_bytes(content)
    # QGIS 3.22 drops a time's offset from UTC, so such times stay text.
    options = "|option:DATE_AS_STRING=YES" if TIME_WITH_OFFSET.search(content) else ""
    layer = QgsVectorLayer(f"{file}{options}", file.stem, "ogr")
    if not layer.isValid():
        raise Fault(f"The server's {file.stem} are not GeoJSON. Its log may say why.")
    return layer


def layer_options(layer: QgsVectorLayer) -> list[str]:
    """A GeoPackage takes the attribute fid as its key. Where that cannot be one, it gets a key of another name."""
    fid = layer.fields().lookupField("fid")
    if fid < 0:
        return []
    keys = {value for value in layer.uniqueValues(fid) if isinstance(value, int)}
    return [] if len(keys) == layer.featureCount() else ["FID=isopleth_fid"]
