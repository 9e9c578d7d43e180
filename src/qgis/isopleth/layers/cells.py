"""A raster of any provider as a plain GeoTIFF, with the values, NoData and CRS that QGIS shows for it."""
from __future__ import annotations

from pathlib import Path

import numpy
from numpy.typing import NDArray
from osgeo import gdal, osr
from qgis.core import Qgis, QgsProcessingFeedback, QgsRasterDataProvider, QgsRasterLayer, QgsRectangle

from ..wps.document import Cancelled, Fault
from . import crs

CELLS_AT_ONCE = 1 << 22


def write_geotiff(layer: QgsRasterLayer, file: Path, feedback: QgsProcessingFeedback) -> None:
    provider = layer.dataProvider().clone()
    width, height, box = provider.xSize(), provider.ySize(), provider.extent()
    dataset = gdal.Open(layer.source()) if layer.providerType() == "gdal" else None
    # QGIS shows a file's mask as one more band.
    bands = range(1, (dataset.RasterCount if dataset else provider.bandCount()) + 1)
    types = {provider.dataType(band) for band in bands}
    if not width or types & {Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied}:
        raise Fault(f"{layer.name()!r} is a picture of a map, not a grid of values; add the layer by WCS, or as a file")
    provider.enableProviderResampling(False)
    narrow = types <= {Qgis.DataType.Byte, Qgis.DataType.Int16, Qgis.DataType.UInt16, Qgis.DataType.Float32}
    tiff = gdal.GetDriverByName("GTiff").Create(
        str(file), width, height, len(bands), gdal.GDT_Float32 if narrow else gdal.GDT_Float64,
        ["COMPRESS=DEFLATE", "ZLEVEL=1", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER"])
    step = box.height() / height
    tiff.SetGeoTransform((box.xMinimum(), box.width() / width, 0, box.yMaximum(), 0, -step))
    if layer.crs().isValid():
        reference = osr.SpatialReference()
        reference.SetFromUserInput(crs.code(layer.crs()) or layer.crs().toWkt())
        tiff.SetSpatialRef(reference)
    rows_at_once = max(1, CELLS_AT_ONCE // width)
    footprint = _footprint(dataset, box, width, height) if dataset else None
    for band in bands:
        if dataset:
            tiff.GetRasterBand(band).SetDescription(dataset.GetRasterBand(band).GetDescription())
        for top in range(0, height, rows_at_once):
            if feedback.isCanceled():
                raise Cancelled
            rows = min(rows_at_once, height - top)
            strip = QgsRectangle(
                box.xMinimum(), box.yMaximum() - (top + rows) * step, box.xMaximum(), box.yMaximum() - top * step)
            cells = _read(provider, band, strip, width, rows)
            if footprint:
                alpha = footprint.GetRasterBand(footprint.RasterCount).ReadAsArray(0, top, width, rows)
                cells[alpha.ravel() == 0] = numpy.nan
            tiff.GetRasterBand(band).WriteRaster(0, top, width, rows, cells.tobytes(), buf_type=gdal.GDT_Float64)
    tiff.FlushCache()


def _footprint(dataset: gdal.Dataset, box: QgsRectangle, width: int, height: int) -> gdal.Dataset | None:
    """Its last band is 0 where QGIS reads values that are none: under a mask, and in the corners of a rotated grid."""
    _, _, row_skew, _, column_skew, _ = dataset.GetGeoTransform()
    is_masked = dataset.GetRasterBand(1).GetMaskFlags() == gdal.GMF_PER_DATASET
    if not (row_skew or column_skew or is_masked or dataset.GetGCPCount()):
        return None
    edges = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
    return gdal.Warp("", dataset, format="VRT", outputBounds=edges, width=width, height=height, dstAlpha=True)


def _read(
        provider: QgsRasterDataProvider, band: int, box: QgsRectangle, width: int, rows: int) -> NDArray[numpy.float64]:
    """NaN stands for NoData, since a GeoTIFF has one NoData value and a layer may have many."""
    block = provider.block(band, box, width, rows)
    if not block.isValid() or not block.convert(Qgis.DataType.Float64):
        raise Fault(f"band {band} cannot be read; check that the layer draws in QGIS")
    cells = numpy.frombuffer(bytes(block.data()), numpy.float64).copy()
    if block.hasNoDataValue():
        cells[cells == block.noDataValue()] = numpy.nan
    elif block.hasNoData():
        # The user's own NoData ranges are marked in a bitmap, which Python can read only cell by cell.
        values, first, places = numpy.unique(cells, return_index=True, return_inverse=True)
        values[[block.isNoData(int(cell)) for cell in first]] = numpy.nan
        cells = values[places]
    return cells
