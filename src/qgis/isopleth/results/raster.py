"""A raster output, in the format that its file name asks for."""
from __future__ import annotations

import shutil
from pathlib import Path

import numpy
from osgeo import gdal
from qgis.core import QgsRasterFileWriter

from ..wps.document import Fault


def save(geotiff: bytes, band_names: list[str], file: Path, scratch: Path) -> None:
    received = scratch / "output.tif"
    received.write_bytes(geotiff)
    driver = QgsRasterFileWriter.driverForExtension(file.suffix)
    # A VRT would only point at the scratch file.
    if driver in ("", "VRT"):
        raise Fault(f"{str(file)!r} names no format that can hold the raster; end it in .tif")
    file.parent.mkdir(parents=True, exist_ok=True)
    # GDAL would warn of the old code that GeoServer has for deflate.
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        _name_bands(received, band_names)
        if driver == "GTiff":
            # The statistics and overviews of an earlier result would be taken for this one's.
            for stale in (".aux.xml", ".ovr"):
                Path(f"{file}{stale}").unlink(missing_ok=True)
            shutil.copyfile(received, file)
        elif gdal.Translate(str(file), str(received), format=driver, strict=True) is None:
            raise RuntimeError(gdal.GetLastErrorMsg().strip())
    except RuntimeError as fault:
        raise Fault(f"{str(file)!r} cannot be written ({fault}); choose another format, such as .tif") from None
    finally:
        gdal.PopErrorHandler()


def bulk(file: Path, band: int) -> tuple[float, float] | None:
    """The range of a sample of the cells, without the extreme 0.2 % at each end."""
    dataset = gdal.Open(str(file))
    cells = dataset.GetRasterBand(band).ReadAsArray(
        buf_xsize=min(dataset.RasterXSize, 300), buf_ysize=min(dataset.RasterYSize, 300))
    cells = cells[numpy.isfinite(cells) & (cells != dataset.GetRasterBand(band).GetNoDataValue())]
    if cells.size < 500:
        return None
    low, high = numpy.quantile(cells, [0.002, 0.998])
    return float(low), float(high)


def _name_bands(file: Path, names: list[str]) -> None:
    """GeoServer drops the names."""
    dataset = gdal.Open(str(file), gdal.GA_Update)
    if dataset is None:
        raise Fault("The server's raster is not a GeoTIFF. Its log may say why.")
    for number, name in enumerate(names, 1):
        if dataset.GetRasterBand(number).GetDescription() != name:
            dataset.GetRasterBand(number).SetDescription(name)
