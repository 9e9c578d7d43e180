"""Isopleth's processes in the QGIS Processing toolbox."""
from typing import Any


def classFactory(iface: Any) -> Any:
    # Imported late, so that the build can use this package where there is no QGIS.
    from .plugin import Plugin
    return Plugin(iface)
