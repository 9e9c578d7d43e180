"""Reading NetCDF files of the Debian packages, and the relief that several cases share."""

from pathlib import Path

import netCDF4
import numpy as np
from scipy import ndimage

from layers import Floats, Grid, Mask

ETOPO5 = "usr/share/ferret-vis/data/etopo5.cdf"
ETOPO5_NODES_PER_DEGREE = 12
REACH_IN_SOURCE_CELLS = 2


def numbers(path: Path, variable: str) -> Floats:
    """A numeric variable, unpacked, with NaN for its missing values."""
    with netCDF4.Dataset(path) as dataset:
        return np.asarray(dataset[variable][:].astype(np.float64).filled(np.nan))


def texts(path: Path, variable: str) -> list[str]:
    """A variable of fixed-width text, trimmed."""
    with netCDF4.Dataset(path) as dataset:
        return [text.strip() for text in netCDF4.chartostring(dataset[variable][:])]


def resampled(field: Floats, lons: Floats, lats: Floats, grid: Grid) -> Floats:
    """A global field on a grid by cubic spline. Values are extended a little way, to the coast; beyond is NaN."""
    distance, nearest = ndimage.distance_transform_edt(np.isnan(field), return_indices=True)
    lon, lat = grid.centres()
    rows = (lat - lats[0]) / (lats[1] - lats[0])
    columns = (lon - lons[0]) % 360 / (lons[1] - lons[0])
    smooth = ndimage.map_coordinates(field[tuple(nearest)], [rows, columns], order=3, mode="grid-wrap")
    reached = ndimage.map_coordinates(distance, [rows, columns], order=1, mode="grid-wrap") <= REACH_IN_SOURCE_CELLS
    return np.where(reached, np.clip(smooth, np.nanmin(field), np.nanmax(field)), np.nan)


def relief(root: Path, grid: Grid) -> tuple[Floats, Floats]:
    """Each cell's mean height in metres, counting the sea as 0, and the share of it that is land.

    The grid's edges must lie on ETOPO5's 5-minute nodes. Sea is what lies below 0 m and is joined to the deep ocean,
    so that inland depressions stay land.
    """
    step = round(grid.cell_size * ETOPO5_NODES_PER_DEGREE)
    # The file's own longitudes drift by rounding, so nodes are found by position: from 0 east, and from 90 south.
    rows = round((grid.north + 90) * ETOPO5_NODES_PER_DEGREE) - np.arange(grid.height * step + 1)
    columns = round(grid.west * ETOPO5_NODES_PER_DEGREE) + np.arange(grid.width * step + 1)
    world = numbers(root / ETOPO5, "ROSE")
    window = np.ix_(rows, columns % world.shape[1])
    heights, sea = world[window], _sea(world)[window]
    return _cell_means(np.where(sea, 0.0, heights), step), _cell_means(np.where(sea, 0.0, 1.0), step)


def _sea(world: Floats) -> Mask:
    """Found on the whole world, because a window can cut a gulf off from its ocean."""
    basins, _ = ndimage.label(world < 0, structure=np.ones((3, 3)))
    return np.isin(basins, np.unique(basins[world < -1000]))


def _cell_means(nodes: Floats, step: int) -> Floats:
    """Trapezoidal means over cells `step` nodes wide, whose edges run through nodes."""
    squares = (nodes[:-1, :-1] + nodes[:-1, 1:] + nodes[1:, :-1] + nodes[1:, 1:]) / 4
    return np.asarray(squares.reshape(squares.shape[0] // step, step, -1, step).mean(axis=(1, 3)))
