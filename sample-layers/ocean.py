"""Synthetic floats in a synthetic Gulf Stream, and profiles drawn from a climatology."""

import random
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

import marine
from layers import Floats, Grid, cell, write_points, write_raster
from sources import numbers, relief, resampled

ATLAS = "usr/share/ferret-vis/data/ocean_atlas_subset.nc"

GRID = Grid(west=-72, north=44, cell_size=1 / 6, width=144, height=72)
ANALYSIS_TIME = datetime(2020, 1, 15)
SEED = 20200115
FLOATS, CYCLE_DAYS, WINDOW_DAYS, NOISE_DEGC = 250, 5, 5, 0.05
PROFILES = 80
STIRRING_DAYS, STEPS = 10, 240

# Longitude, latitude, and height in metres.
EDDIES = [(-66.5, 35.2, -0.3), (-60.0, 35.0, -0.25), (-53.5, 35.5, -0.3), (-63.0, 41.0, 0.2), (-55.0, 41.5, 0.25)]
METRES_PER_DEGREE, GRAVITY, ROTATION, DAY = 111_195, 9.80665, 7.2921e-5, 86_400


def derive(root: Path, out: Path) -> None:
    lon, lat = GRID.centres()
    sea = relief(root, GRID)[1] < 0.5
    write_raster(out / "sea_height.tif", GRID, np.where(sea, _height(lon, lat), np.nan).round(4))
    write_raster(out / "floats_reference.tif", GRID, np.where(sea, _temperature(lon, lat, 0), np.nan).round(2))
    write_points(out / "floats.csv", ["float", "lon", "lat", "time", "temp_degc"], _floats(root))

    months = numbers(root / ATLAS, "TEMP")
    atlas, depths = (months[11] + months[0]) / 2, numbers(root / ATLAS, "ZAXLEVIT19")
    lons, lats = numbers(root / ATLAS, "XAX_SUBSET"), numbers(root / ATLAS, "YAX_SUBSET")
    at_100_m = resampled(atlas[depths.tolist().index(100)], lons, lats, marine.GRID)
    write_raster(out / "background_100m.tif", marine.GRID,
                 np.where(relief(root, marine.GRID)[1] < 0.5, at_100_m, np.nan).round(2))
    write_points(out / "profiles.csv", ["profile", "lon", "lat", "depth_m", "temp_degc"],
                 _profiles(atlas, lons - 360, lats, depths))


def _height(lon: Floats, lat: Floats) -> Floats:
    """A meandering jet with rings on both sides."""
    jet = -0.4 * np.tanh((lat - 38.3 - 0.8 * np.sin(2 * np.pi * (lon + 72) / 8)) / 0.9)
    rings = [top * np.exp(-((0.8 * (lon - x)) ** 2 + (lat - y) ** 2) / (2 * 0.9 ** 2)) for x, y, top in EDDIES]
    return np.asarray(jet + sum(rings))


def _degrees_a_day(place: Floats) -> Floats:
    """The geostrophic flow, as rates of longitude and latitude."""
    (lon, lat), step = place, 1e-4
    factor = DAY * GRAVITY / (ROTATION * np.sin(2 * np.radians(lat)) * METRES_PER_DEGREE ** 2 * 2 * step)
    return np.asarray(factor * np.array([_height(lon, lat - step) - _height(lon, lat + step),
                                         _height(lon + step, lat) - _height(lon - step, lat)]))


def _carried(lon: Floats, lat: Floats, days: Floats | float) -> Floats:
    """Where the water is so many days later, by the midpoint rule."""
    place, step = np.array([lon, lat]), days / STEPS
    for _ in range(STEPS):
        place = place + step * _degrees_a_day(place + step / 2 * _degrees_a_day(place))
    return place


def _temperature(lon: Floats, lat: Floats, day: Floats | float) -> Floats:
    """A front along the jet, with warm and cold patches that the flow has stirred since they were laid down."""
    x, y = _carried(lon, lat, -STIRRING_DAYS - day)
    return np.asarray(17 + 6 * _height(x, y) + 2 * np.sin(2 * np.pi * x / 7) * np.cos(2 * np.pi * (y - 38.3) / 9))


def _floats(root: Path) -> list[list[str]]:
    """Each float drifts with the flow at half its speed, as if parked at depth, and surfaces once in a cycle."""
    chance = random.Random(SEED)
    x, y, first = np.array([[chance.uniform(-72, -48), chance.uniform(32, 44), chance.uniform(0, CYCLE_DAYS)]
                            for _ in range(FLOATS)]).T
    land_share = relief(root, GRID)[1]
    rows = []
    for start in range(-WINDOW_DAYS, WINDOW_DAYS, CYCLE_DAYS):
        day = (24 * (start + first)).round() / 24
        lon, lat = _carried(x, y, day / 2).round(3)
        for i, value in enumerate(_temperature(lon, lat, day)):
            column, row = int((lon[i] - GRID.west) / GRID.cell_size), int((GRID.north - lat[i]) / GRID.cell_size)
            if GRID.contains(lon[i], lat[i]) and land_share[row, column] < 0.5:
                time = ANALYSIS_TIME + timedelta(hours=round(24 * day[i]))
                rows.append([f"F{i + 1:03}", cell(lon[i], 3), cell(lat[i], 3), time.isoformat() + "Z",
                             cell(value + chance.gauss(0, NOISE_DEGC), 2)])
    return sorted(rows, key=lambda row: (row[0], row[3]))


def _profiles(atlas: Floats, lons: Floats, lats: Floats, depths: Floats) -> list[list[str]]:
    """Whole columns of the atlas in the subtropical gyre, as they are."""
    columns = [(row, column) for row, lat in enumerate(lats) for column, lon in enumerate(lons)
               if -72 < lon < -30 and 22 < lat < 44 and not np.isnan(atlas[0, row, column])]
    chosen = sorted(random.Random(SEED).sample(columns, PROFILES))
    return [[f"P{number:02}", cell(lons[column], 1), cell(lats[row], 1), cell(depth, 0), cell(value, 2)]
            for number, (row, column) in enumerate(chosen, 1)
            for depth, value in zip(depths, atlas[:, row, column]) if not np.isnan(value)]
