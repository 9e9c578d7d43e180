"""Layers that the server has already, for which a reference is sent in place of the data."""
from __future__ import annotations

from urllib.parse import SplitResult, parse_qsl, quote, urlsplit

from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsRasterLayer, QgsVectorLayer

PREFIX = "server:"


def is_name(value: object) -> bool:
    """Whether a parameter's value is such as server:isopleth:stations."""
    return isinstance(value, str) and value.startswith(PREFIX)


def by_name(name: str, raster: bool) -> str:
    if raster:
        return ("http://geoserver/wcs?service=WCS&version=2.0.1&request=GetCoverage&coverageId="
                + quote(name.replace(":", "__", 1), safe=""))
    return "http://geoserver/wfs?service=WFS&version=1.0.0&request=GetFeature&typeName=" + quote(name, safe=":")


def of_layer(layer: QgsMapLayer, wps: str) -> str | None:
    """The reference to a layer that comes from the server at that address, unless QGIS shows it changed."""
    if _is_changed(layer):
        return None
    provider, source = layer.providerType().lower(), layer.source()
    if provider in ("gdal", "ogr"):
        address = source.replace("/vsicurl/", "", 1)
        return address if "|" not in address and _path_within(wps, address)[:1] == ["data"] else None
    if provider == "wfs":
        uri = QgsDataSourceUri(source)
        address, name = uri.param("url"), uri.param("typename")
        if uri.sql() or uri.param("filter") or uri.param("maxNumFeatures"):
            return None
    elif provider in ("wcs", "wms"):
        pairs = parse_qsl(source)
        names = [value for key, value in pairs if key in ("identifier", "layers")]
        if len(names) != 1 or "time" in dict(pairs):
            return None
        address, name = dict(pairs).get("url", ""), names[0]
    else:
        return None
    path = _path_within(wps, address)
    # Anything more in the address, such as a cql_filter or viewparams, changes what the layer holds.
    more = {key.lower() for key, _ in parse_qsl(urlsplit(address).query)} - {
        "service", "version", "acceptversions", "request"}
    if not path or not name or more:
        return None
    # A workspace's own services leave its name out.
    unqualified = len(path) > 1 and ":" not in name and "__" not in name
    return by_name(f"{path[0]}:{name}" if unqualified else name, provider != "wfs")


def _is_changed(layer: QgsMapLayer) -> bool:
    provider = layer.dataProvider()
    if layer.crs() != provider.crs():
        return True
    if isinstance(layer, QgsVectorLayer):
        return bool(layer.isModified() or layer.subsetString() or layer.fields().count() != provider.fields().count())
    return isinstance(layer, QgsRasterLayer) and any(
        provider.userNoDataValues(band) for band in range(1, layer.bandCount() + 1))


def _path_within(wps: str, address: str) -> list[str]:
    """The steps from the folder that holds the WPS to the address; none if that lies elsewhere."""
    try:
        ours, theirs = urlsplit(wps), urlsplit(address)
        folder = ours.path.rstrip("/").rpartition("/")[0] + "/"
        inside = _origin(ours) == _origin(theirs) and theirs.path.startswith(folder)
    except ValueError:
        return []
    return theirs.path[len(folder):].strip("/").split("/") if inside else []


def _origin(address: SplitResult) -> tuple[str, str | None, int | None]:
    host = "localhost" if address.hostname == "127.0.0.1" else address.hostname
    return address.scheme, host, address.port or {"http": 80, "https": 443}.get(address.scheme)
