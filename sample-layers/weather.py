"""Surface reports over the contiguous United States, and the relief beneath them."""

from datetime import datetime
from pathlib import Path

import numpy as np

from layers import Grid, cell, write_points, write_raster
from sources import numbers, relief, texts

REPORTS = "usr/share/ncarg/data/cdf/950318{hour:02}_sao.cdf"

PLAINS = Grid(west=-103, north=40, cell_size=1, width=9, height=7)

GRID = Grid(west=-125, north=50.5, cell_size=1 / 6, width=351, height=159)

# Column, the source's variable, decimals.
MEASUREMENTS = [
    ("elevation_m", "elev", 0),
    ("temp_degc", "T", 1),
    ("sea_level_pressure_hpa", "PSL", 1),
    ("wind_speed_ms", "SPD", 1),
    ("wind_from_deg", "DIR", 0),
]


def derive(root: Path, out: Path) -> None:
    heights, land_share = relief(root, GRID)
    write_raster(out / "elevation.tif", GRID, np.where(land_share > 0, heights, np.nan).round())
    columns = ["station", "lon", "lat", "time"] + [column for column, _, _ in MEASUREMENTS]
    write_points(out / "stations.csv", columns, _stations(root / REPORTS.format(hour=18)))
    hours = [row for hour in range(24) for row in _stations(root / REPORTS.format(hour=hour))]
    plains = [row[:4] + row[5:6] for row in hours if PLAINS.contains(float(row[1]), float(row[2]))]
    write_points(out / "hourly_reports.csv", columns[:4] + ["temp_degc"], sorted(plains))


def _stations(path: Path) -> list[list[str]]:
    """The last report in the file of each US station on the grid. No measurement is checked or corrected."""
    lon, lat = numbers(path, "lon"), numbers(path, "lat")
    regions, times = texts(path, "region"), texts(path, "time")
    measurements = [(numbers(path, variable), decimals) for _, variable, decimals in MEASUREMENTS]
    last = {station: i for i, station in enumerate(texts(path, "id"))
            if regions[i].endswith(" US") and GRID.contains(lon[i], lat[i])}
    return [[station, cell(lon[i], 2), cell(lat[i], 2), _iso_8601(times[i])]
            + [cell(values[i], decimals) for values, decimals in measurements]
            for station, i in sorted(last.items())]


def _iso_8601(time: str) -> str:
    return datetime.strptime(time, "%Y %m %d %H:%M UTC").isoformat() + "Z"
