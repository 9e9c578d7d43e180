"""Synthetic inputs, and timed runs of Isopleth and its peers."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, osr

ROOT = Path(__file__).resolve().parents[3]
WEST, SOUTH, SIDE, EPSG = 0.0, 4e6, 1e6, 32636
NODATA = -9999.0
Array = NDArray[np.float64]
Inputs = dict[str, object]

gdal.UseExceptions()


@dataclass(frozen=True)
class Run:
    folder: Path
    whole: float

    @property
    def compute(self) -> float:
        return float(json.loads((self.folder / "report.json").read_text())["seconds"])

    def raster(self, name: str = "analysis") -> Array:
        return read_raster(self.folder / f"{name}.tif")


def timed(*command: object) -> float:
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(map(str, command))}\n{done.stderr}")
    return time.perf_counter() - start


def isopleth(process: str, out: Path, inputs: Inputs, repeats: int = 1) -> Run:
    """The median run, each in a JVM of its own."""
    flags = [f"--{name.replace('_', '-')}={','.join(map(str, value)) if isinstance(value, list) else value}"
             for name, value in inputs.items()]
    folders = [out / str(repeat) for repeat in range(repeats)]
    runs = [Run(folder, timed(ROOT / "isopleth", process, "--out", folder, *flags)) for folder in folders]
    return sorted(runs, key=lambda run: run.whole)[repeats // 2]


def wave(x: Array, y: Array) -> Array:
    return np.asarray(np.sin(x / 9e4) * np.cos(y / 7e4))


def scatter(count: int) -> tuple[Array, Array, Array]:
    """x, y and a noisy wave."""
    random = np.random.default_rng(1)
    x, y = random.uniform((WEST, SOUTH), (WEST + SIDE, SOUTH + SIDE), (count, 2)).T
    return x, y, wave(x, y) + random.normal(0, 0.1, count)


def write_points(path: Path, count: int) -> Inputs:
    np.savetxt(path, np.column_stack(scatter(count)), "%.12g", ",", header="x,y,v", comments="")
    return {"observations": path, "observations_crs": f"EPSG:{EPSG}"}


def grid(side: int) -> Inputs:
    return {"extent": f"{WEST},{SOUTH},{WEST + SIDE},{SOUTH + SIDE}", "crs": f"EPSG:{EPSG}",
            "width": side, "height": side}


def centres(side: int) -> tuple[Array, Array]:
    """A row of x and a column of y, which broadcast to the grid."""
    along = (np.arange(side) + 0.5) * SIDE / side
    return WEST + along[None, :], SOUTH + SIDE - along[:, None]


def texture(side: int, cells: float, slope: float, seed: int) -> Array:
    """A random field of unit variance, whose spectrum falls by the slope beyond a length in cells."""
    squared = np.fft.fftfreq(side, 1)[:, None] ** 2 + np.fft.rfftfreq(side, 1) ** 2
    white = np.fft.rfft2(np.random.default_rng(seed).normal(size=(side, side)))
    field = np.fft.irfft2(white * (1 + squared * (2 * np.pi * cells) ** 2) ** (-slope / 4), (side, side))
    return np.asarray((field - field.mean()) / field.std())


def write_raster(path: Path, values: Array) -> Path:
    """Over the square, with NaN as NoData."""
    height, width = values.shape
    raster = gdal.GetDriverByName("GTiff").Create(str(path), width, height, 1, gdal.GDT_Float32, ["TILED=YES"])
    raster.SetGeoTransform((WEST, SIDE / width, 0, SOUTH + SIDE, 0, -SIDE / height))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(EPSG)
    raster.SetSpatialRef(crs)
    raster.GetRasterBand(1).SetNoDataValue(NODATA)
    raster.GetRasterBand(1).WriteArray(np.nan_to_num(values, nan=NODATA))
    raster.FlushCache()
    return path


def read_raster(path: Path, band: int = 1) -> Array:
    raster = gdal.Open(str(path))
    values = raster.GetRasterBand(band).ReadAsArray().astype(float)
    return np.where(values == raster.GetRasterBand(band).GetNoDataValue(), np.nan, values)


def row(*cells: object) -> None:
    """Of a Markdown table."""
    print("|", " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|" + "---|" * len(cells))
