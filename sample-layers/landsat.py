"""A Landsat 7 scene of the coast at Olinda, Brazil, with a sea mask, synthetic clouds and synthetic water samples."""

from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from scipy import ndimage

from layers import Floats, Mask, cell, write_points

SCENE = "usr/lib/R/site-library/stars/tif/L7_ETMs.tif"
BAND_NAMES = ("blue", "green", "red", "near infrared", "shortwave infrared 1", "shortwave infrared 2")
EPSG = 31985
CLOUD_SHARE = 0.25
SAMPLES = 40
# Water is dark in the shortwave infrared.
BRIGHTEST_WATER = 25


def derive(root: Path, out: Path) -> None:
    gdal.UseExceptions()
    if not (root / SCENE).exists():
        raise FileNotFoundError(root / SCENE)
    source = gdal.Open(str(root / SCENE))
    transform = tuple(round(term, 2) for term in source.GetGeoTransform())
    bands = np.asarray(source.ReadAsArray(), dtype=np.float64)
    random = np.random.default_rng(7)
    sea = _sea(bands[4])
    _write_bytes(out / "landsat.tif", transform, bands, BAND_NAMES)
    _write_bytes(out / "landsat_sea.tif", transform, sea[None].astype(np.float64), ("sea",))
    _write_bytes(out / "landsat_clouds.tif", transform, _clouds(sea.shape, random)[None].astype(np.float64), ("cloud",))
    _write_samples(out / "water_samples.csv", transform, bands, sea, random)


def _sea(infrared: Floats) -> Mask:
    waters, _ = ndimage.label(ndimage.binary_opening(infrared <= BRIGHTEST_WATER, iterations=2))
    return np.asarray(waters == np.bincount(waters[waters > 0]).argmax())


def _clouds(shape: tuple[int, ...], random: np.random.Generator) -> Mask:
    """The highest part of a random field that has detail at several sizes."""
    field = np.sum([size**1.8 * ndimage.gaussian_filter(random.normal(size=shape), size, mode="wrap")
                    for size in (2, 5, 12)], axis=0)
    return np.asarray(field > np.quantile(field, 1 - CLOUD_SHARE))


def _crs(epsg: int) -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(epsg)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def _write_bytes(path: Path, transform: tuple[float, ...], bands: Floats, names: tuple[str, ...]) -> None:
    raster = gdal.GetDriverByName("MEM").Create("", bands.shape[2], bands.shape[1], len(bands), gdal.GDT_Byte)
    raster.SetSpatialRef(_crs(EPSG))
    raster.SetGeoTransform(transform)
    for number, (cells, name) in enumerate(zip(bands, names), 1):
        raster.GetRasterBand(number).WriteArray(cells)
        raster.GetRasterBand(number).SetDescription(name)
    gdal.GetDriverByName("GTiff").CreateCopy(str(path), raster, options=["COMPRESS=DEFLATE", "PREDICTOR=2"])


def _write_samples(path: Path, transform: tuple[float, ...], bands: Floats, sea: Mask,
                   random: np.random.Generator) -> None:
    rows, columns = random.choice(np.argwhere(sea), SAMPLES, replace=False).T
    blue, green, red = bands[:3, rows, columns]
    suspended = 0.5 * red + 0.2 * green - 0.3 * blue + random.normal(0, 1, SAMPLES)
    salinity = 36 - 0.08 * green + 0.05 * blue + random.normal(0, 0.15, SAMPLES)
    centres = np.c_[transform[0] + (columns + 0.5) * transform[1], transform[3] + (rows + 0.5) * transform[5]]
    places = osr.CoordinateTransformation(_crs(EPSG), _crs(4326)).TransformPoints(centres.tolist())
    write_points(path, ("lon", "lat", "suspended_mg_l", "salinity"),
                 ((cell(place[0], 6), cell(place[1], 6), cell(matter, 1), cell(salt, 2))
                  for place, matter, salt in zip(places, suspended, salinity)))
