"""North Atlantic sea-surface temperature: a climatology, one day's analysis, and points sampled from that day."""

import random
from pathlib import Path

import numpy as np

from layers import Floats, Grid, cell, write_points, write_raster
from sources import numbers, relief, resampled

COADS = "usr/share/ferret-vis/data/coads_climatology.cdf"
OISST = "usr/lib/R/site-library/stars/nc/reduced.nc"

GRID = Grid(west=-100, north=60, cell_size=0.5, width=200, height=120)
POINTS = 300
SEED = 19811231
NOISE_DEGC = 0.2


def derive(root: Path, out: Path) -> None:
    _, land_share = relief(root, GRID)
    climatology, day = _new_year_climatology(root / COADS), _daily_analysis(root / OISST)
    known = (land_share < 0.5) & ~np.isnan(climatology) & ~np.isnan(day)
    background = np.where(known, climatology, np.nan).round(2)
    reference = np.where(known, day, np.nan).round(2)
    write_raster(out / "sst_background.tif", GRID, background)
    write_raster(out / "sst_reference.tif", GRID, reference)
    write_points(out / "sst_points.csv", ["lon", "lat", "sst"], _sample(reference))


def _new_year_climatology(path: Path) -> Floats:
    months = numbers(path, "SST")
    return resampled((months[11] + months[0]) / 2, numbers(path, "COADSX"), numbers(path, "COADSY"), GRID)


def _daily_analysis(path: Path) -> Floats:
    return resampled(numbers(path, "sst")[0, 0], numbers(path, "lon"), numbers(path, "lat"), GRID)


def _sample(reference: Floats) -> list[list[str]]:
    """Values at the centres of random sea cells, with synthetic Gaussian noise."""
    chance = random.Random(SEED)
    lon, lat = GRID.centres()
    chosen = sorted(chance.sample(np.flatnonzero(~np.isnan(reference)).tolist(), POINTS))
    return [[cell(lon.flat[i], 2), cell(lat.flat[i], 2), cell(reference.flat[i] + chance.gauss(0, NOISE_DEGC), 2)]
            for i in chosen]
