"""Compares FillGaps with GDAL's FillNodata, under synthetic clouds that hide 30 %.

Times both on synthetic bands of 1830 x 1830, then scores both on the first band of each RASTER, or of the sample
Landsat scene. It needs numpy and GDAL.
"""

import argparse
import shutil
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
from osgeo import gdal

from workloads import NODATA, ROOT, Array, heading, isopleth, read_raster, row, texture, timed, write_raster

SIDE = 1830
CLOUD_CELLS = {"broken": 3, "patchy": 15, "banks": 60}


def clouded(truth: Array, cells: float, seed: int) -> Array:
    cloud = texture(max(truth.shape), cells, 4, seed)[:truth.shape[0], :truth.shape[1]]
    return np.where(cloud > np.quantile(cloud, 0.7), np.nan, truth)


def gdal_fill(path: Path) -> tuple[float, Array]:
    """The seconds inside the call, and the filled band."""
    raster = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(str(path)))
    start = time.perf_counter()
    gdal.FillNodata(raster.GetRasterBand(1), None, max(raster.RasterXSize, raster.RasterYSize), 0)
    return time.perf_counter() - start, raster.GetRasterBand(1).ReadAsArray()


def rmse(misses: Array) -> float:
    return float(np.sqrt(np.mean(misses ** 2)))


def race(folder: Path) -> None:
    heading("clouds", "compute, s", "GDAL's", "ratio", "whole, s", "GDAL's", "ratio", "RMSE over GDAL's")
    truth = texture(SIDE, 40, 3, 0)
    script = shutil.which("gdal_fillnodata.py") or "gdal_fillnodata"
    for name, cells in CLOUD_CELLS.items():
        cloudy = clouded(truth, cells, 1)
        path, hidden = write_raster(folder / "cloudy.tif", cloudy), np.isnan(cloudy)
        ours = isopleth("fill-gaps", folder / name, {"raster": path, "outputs": "analysis,error"}, repeats=3)
        seconds, theirs = sorted((gdal_fill(path) for _ in range(3)), key=lambda trial: trial[0])[1]
        whole = median(timed(script, "-q", "-md", SIDE, path, folder / "gdal.tif") for _ in range(3))
        row(name, ours.compute, seconds, ours.compute / seconds, ours.whole, whole, ours.whole / whole,
            rmse((ours.raster() - truth)[hidden]) / rmse((theirs - truth)[hidden]))


def score(folder: Path, source: Path) -> None:
    truth, path, misses = read_raster(source), folder / "cloudy.tif", []
    for seed, cells in enumerate((1.5, 3, 6, 12)):
        cloudy = clouded(truth, cells, seed)
        raster = gdal.Translate(str(path), str(source), bandList=[1], outputType=gdal.GDT_Float32, noData=NODATA)
        raster.GetRasterBand(1).WriteArray(np.nan_to_num(cloudy, nan=NODATA))
        del raster
        ours = isopleth("fill-gaps", folder / "scored", {"raster": path, "outputs": "analysis,error"})
        trial = np.array([ours.raster() - truth, gdal_fill(path)[1] - truth, ours.raster("error")])
        misses.append(trial[:, np.isnan(cloudy) & np.isfinite(truth)])
    own, theirs, error = np.concatenate(misses, axis=1)
    row(source.name, rmse(own), rmse(theirs), rmse(own) / rmse(theirs), f"{np.mean(abs(own) <= 1.96 * error):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("rasters", nargs="*", type=Path, metavar="RASTER",
                        default=[ROOT / "sample-layers/landsat/landsat.tif"])
    sources = parser.parse_args().rasters
    with tempfile.TemporaryDirectory() as name:
        race(Path(name))
        print()
        heading("scene", "RMSE", "GDAL's", "ratio", "inside 95 %")
        for source in sources:
            score(Path(name), source)


if __name__ == "__main__":
    main()
