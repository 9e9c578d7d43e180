"""Height and wind at 500 hPa over North America: one forecast, and synthetic soundings drawn from it."""

import random
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from scipy import ndimage

from layers import Floats, Grid, cell, write_points, write_raster

FORECAST = "usr/share/ncarg/data/grb/fh.0012_tl.press_gr.awp211.grb2"

GRID = Grid(west=-125, north=52, cell_size=0.5, width=116, height=56)
SEED = 20070124
SOUNDINGS, LEAST_SPACING_DEG = 50, 3
NOISE = (8.0, 2.0, 2.0)


def derive(root: Path, out: Path) -> None:
    fields = _forecast(root / FORECAST).round(1)
    write_raster(out / "height_wind_reference.tif", GRID, fields)
    write_points(out / "soundings.csv", ["station", "lon", "lat", "z", "u", "v"], _soundings(fields))


def _forecast(path: Path) -> Floats:
    """Height, and wind east and north, on GRID."""
    gdal.UseExceptions()
    source = gdal.Open(str(path.resolve(strict=True)))
    bands = {band.GetMetadataItem("GRIB_ELEMENT"): band.ReadAsArray()
             for band in map(source.GetRasterBand, range(1, source.RasterCount + 1))
             if band.GetMetadataItem("GRIB_SHORT_NAME") == "50000-ISBL"}
    lon, lat = GRID.centres()
    place = _on_map(source, lon, lat)
    z, along_x, along_y = (ndimage.map_coordinates(bands[name], place, mode="nearest")
                           for name in ("HGT", "UGRD", "VGRD"))
    # The file's winds follow the axes of its Lambert grid.
    down, right = _on_map(source, lon, lat + 0.01) - place
    north = np.arctan2(right, -down)
    return np.array([z, along_x * np.cos(north) - along_y * np.sin(north),
                     along_x * np.sin(north) + along_y * np.cos(north)])


def _on_map(source: gdal.Dataset, lon: Floats, lat: Floats) -> Floats:
    """Rows and columns of the source, whole at its cells' centres."""
    crs = source.GetSpatialRef()
    degrees = crs.CloneGeogCS()
    degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    x, y, _ = np.array(osr.CoordinateTransformation(degrees, crs).TransformPoints(np.c_[lon.ravel(), lat.ravel()])).T
    west, width, _, north, _, height = source.GetGeoTransform()
    return np.array([(y - north) / height - 0.5, (x - west) / width - 0.5]).reshape(2, *lon.shape)


def _soundings(fields: Floats) -> list[list[str]]:
    """Random cells that keep apart, with Gaussian noise. One in ten lacks its height, and one in ten its wind."""
    chance = random.Random(SEED)
    lon, lat = (axis.ravel() for axis in GRID.centres())
    chosen: list[int] = []
    while len(chosen) < SOUNDINGS:
        i = chance.randrange(lon.size)
        if np.all(np.hypot(lon[chosen] - lon[i], lat[chosen] - lat[i]) >= LEAST_SPACING_DEG):
            chosen.append(i)
    rows = []
    for number, i in enumerate(sorted(chosen), 1):
        z, u, v = (cell(field.flat[i] + chance.gauss(0, noise), 1) for field, noise in zip(fields, NOISE))
        rows.append([f"S{number:02}", cell(lon[i], 2), cell(lat[i], 2), "" if number % 10 == 3 else z]
                    + (["", ""] if number % 10 == 8 else [u, v]))
    return rows
