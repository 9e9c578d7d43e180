"""The grid that every sample raster is laid on, and the two file formats."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, osr

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

NO_DATA = -9999.0


@dataclass(frozen=True)
class Grid:
    """A north-up longitude and latitude grid of square cells. West and north are outer edges, in degrees."""

    west: float
    north: float
    cell_size: float
    width: int
    height: int

    def centres(self) -> tuple[Floats, Floats]:
        """Longitude and latitude of every cell's centre, each as height x width."""
        rows, columns = np.indices((self.height, self.width))
        return self.west + (columns + 0.5) * self.cell_size, self.north - (rows + 0.5) * self.cell_size

    def contains(self, lon: float, lat: float) -> bool:
        return (0 <= lon - self.west < self.width * self.cell_size
                and 0 <= self.north - lat < self.height * self.cell_size)


def write_raster(path: Path, grid: Grid, values: Floats) -> None:
    """Write one band, or a stack of them, as a Float32 deflate GeoTIFF in EPSG:4326. NaN becomes NoData."""
    gdal.UseExceptions()
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(4326)
    bands = values.reshape(-1, grid.height, grid.width)
    raster = gdal.GetDriverByName("MEM").Create("", grid.width, grid.height, len(bands), gdal.GDT_Float32)
    raster.SetSpatialRef(crs)
    raster.SetGeoTransform((grid.west, grid.cell_size, 0, grid.north, 0, -grid.cell_size))
    for number, cells in enumerate(bands, 1):
        band = raster.GetRasterBand(number)
        band.SetNoDataValue(NO_DATA)
        band.WriteArray(np.where(np.isnan(cells), NO_DATA, cells))
    gdal.GetDriverByName("GTiff").CreateCopy(str(path), raster, options=["COMPRESS=DEFLATE"])


def write_points(path: Path, columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Write plain UTF-8 CSV with a header."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows(rows)


def cell(value: float, decimals: int) -> str:
    """A number as CSV text: empty when it is missing, and never a negative zero."""
    return "" if np.isnan(value) else f"{round(value, decimals) + 0.0:.{decimals}f}"
