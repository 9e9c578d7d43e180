"""The colours of results: Isopleth's QML styles, stretched over the range that the report gives."""
from __future__ import annotations

import math
from pathlib import Path
from typing import Any, Callable
from xml.etree import ElementTree

from qgis.core import (QgsCategorizedSymbolRenderer, QgsMapLayer, QgsMarkerSymbol, QgsProcessingContext,
                       QgsProcessingFeedback, QgsProcessingLayerPostProcessorInterface, QgsRendererCategory,
                       QgsVectorLayer)

from .raster import bulk

FOLDER = Path(__file__).parents[1] / "styles"
MARK = "<!-- Written by Isopleth, which replaces this file along with its raster unless this line is gone. -->\n"
FLAG_COLOURS = ("#e6194b", "#00b4d8", "#3cb44b", "#f032e6", "#ffe119", "#4363d8")


def write_beside(raster: Path, described: dict[str, Any]) -> Path | None:
    """The style of the first band that has values, where QGIS looks for it. A style of the user's own is kept."""
    file = raster.with_suffix(".qml")
    if file.exists() and MARK.strip().encode() not in file.read_bytes():
        return file
    filled = [(number, band) for number, band in enumerate(described["bands"], 1) if band["min"] is not None]
    if not filled:
        return None
    number, band = filled[0]
    style = described["style"]
    if style not in {each.stem for each in FOLDER.iterdir()} or (style == "chlorophyll" and band["min"] <= 0):
        style = "temperature"
    root = ElementTree.parse(FOLDER / f"{style}.qml").getroot()
    items = list(root.iter("item"))
    whole = band["min"], band["max"]
    most = bulk(raster, number) or whole
    # A few spikes, as in a relative error, must not take the colours from the rest.
    least, greatest = most if 0 < most[1] - most[0] < (whole[1] - whole[0]) / 4 else whole
    values = stops(style, least, greatest, len(items))
    for item, value in zip(items, values):
        item.attrib.update(value=repr(value), label=f"{value:.5g}")
    low, high = repr(values[0]), repr(values[-1])
    for renderer in root.iter("rasterrenderer"):
        renderer.attrib.update(band=str(number), classificationMin=low, classificationMax=high)
    for shader in root.iter("colorrampshader"):
        shader.attrib.update(minimumValue=low, maximumValue=high)
    file.write_text(MARK + ElementTree.tostring(root, "unicode"), encoding="utf-8")
    return file


def stops(style: str, low: float, high: float, count: int) -> list[float]:
    """Values for the colours, from a round number below the range to one above it."""
    shares = [stop / (count - 1) for stop in range(count)]
    if style == "increment":
        high = max(abs(low), abs(high))
        low = -high
    if low == high:
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    logarithmic = style == "chlorophyll"
    low = _rounded(low, min(low, high - low) if logarithmic else high - low, math.floor)
    high = _rounded(high, high - low, math.ceil) if style != "increment" else -low
    return [low * math.pow(high / low, share) if logarithmic else low + (high - low) * share for share in shares]


def _rounded(value: float, span: float, direction: Callable[[float], int]) -> float:
    digits = 1 - math.floor(math.log10(span))
    return round(direction(value * math.pow(10, digits)) / math.pow(10, digits), digits)


def show_flags(layer: QgsVectorLayer) -> None:
    """Points that failed a check stand out from those that passed."""
    field = layer.fields().indexOf("flag")
    flags = layer.uniqueValues(field) if field >= 0 else set()
    if "ok" not in flags:
        return
    categories = [_category("ok", "#ffffff", 1.2)] + [
        _category(flag, FLAG_COLOURS[i % len(FLAG_COLOURS)], 3)
        for i, flag in enumerate(sorted(map(str, flags - {"ok"})))]
    layer.setRenderer(QgsCategorizedSymbolRenderer("flag", categories))


def _category(flag: str, colour: str, millimetres: float) -> QgsRendererCategory:
    symbol = QgsMarkerSymbol.createSimple({"color": colour, "size": str(millimetres), "outline_color": "#232323"})
    return QgsRendererCategory(flag, symbol, flag)


def on_loading(context: QgsProcessingContext, place: str, algorithm: str, apply: Callable[[Any], object]) -> None:
    if context.willLoadLayerOnCompletion(place):
        details = context.layerToLoadOnCompletionDetails(place)
        details.setPostProcessor(_Styler(algorithm, details.outputName, apply))


class _Styler(QgsProcessingLayerPostProcessorInterface):
    #: QGIS holds only the C++ half of each, and would call nothing once Python had collected the other.
    waiting: list[_Styler] = []

    def __init__(self, algorithm: str, output: str, apply: Callable[[Any], object]) -> None:
        super().__init__()
        self._key = algorithm, output
        self._apply = apply
        _Styler.waiting.append(self)

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, _: QgsProcessingFeedback) -> None:
        from processing.gui.RenderingStyles import RenderingStyles
        # A style chosen with "Edit Rendering Styles for Outputs" is already on the layer.
        if not RenderingStyles.getStyle(*self._key):
            self._apply(layer)
            layer.triggerRepaint()
