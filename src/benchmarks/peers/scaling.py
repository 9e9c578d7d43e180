"""How each process's time grows with ten times the points, and with ten times the cells, on synthetic data.

Parameters are left to their defaults, so the times include estimating them. It needs numpy and GDAL.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np

from workloads import EPSG, Inputs, centres, heading, isopleth, row, scatter, texture, wave, write_raster

DAYS = 10


class Layers:
    """Points and rasters of one size, and each process's inputs from them."""

    def __init__(self, folder: Path, count: int, side: int) -> None:
        self.folder = folder / f"{count}-{side}"
        self.folder.mkdir()
        smooth, image = wave(*centres(side)), 10 + texture(side, 40, 3, 0)
        background = write_raster(self.folder / "background.tif", 0.8 * smooth + 0.1)
        scene = write_raster(self.folder / "scene.tif", image)
        cloudy = write_raster(self.folder / "cloudy.tif", np.where(texture(side, 15, 4, 1) > 0.5, np.nan, image))
        current = write_raster(self.folder / "current.tif", 0.1 * smooth)
        located: Inputs = {"observations": self.table(count), "observations_crs": f"EPSG:{EPSG}"}
        points = located | {"value": "z"}
        mapped, backed = points | {"template": background}, points | {"background": background}
        self.on_points: dict[str, Inputs] = {
            "quality-control": backed,
            "super-observations": points,
            "time-average": points | {"station": "station", "time": "time", "period": "day"},
            "profile-levels": points | {"profile": "station", "depth": "depth", "levels": "25,55"},
            "surface-to-level": backed | {"vertical_correlation": 0.7},
            "variogram": points,
            "cross-validation": points,
        }
        self.on_both: dict[str, Inputs] = {
            "analyse": backed,
            "optimal-interpolation": backed,
            "kriging": mapped,
            "successive-correction": mapped,
            "inverse-distance": mapped,
            "advective-interpolation": mapped | {"time": "time", "u": current, "v": current},
            "multivariate-interpolation": located | {"template": background},
            "bias-correction": points | {"raster": background},
            "band-regression": points | {"raster": background},
            "network-design": backed,
        }
        self.on_cells: dict[str, Inputs] = {
            "fill-gaps": {"raster": cloudy},
            "field-structure": {"raster": scene},
            "thin": {"raster": scene, "step": 5},
            "geostrophic-currents": {"raster": background},
            "compare-rasters": {"raster": cloudy, "reference": scene},
        }

    def table(self, count: int) -> Path:
        """Each ten rows are one station's, at ten depths and on ten days."""
        x, y, z = scatter(count)
        east, north = np.random.default_rng(2).normal(0, 0.1, (2, count)) + [wave(y, x), wave(x + 1e5, y)]
        lines = [f"{x[i]:.1f},{y[i]:.1f},{z[i]:.4f},{east[i]:.4f},{north[i]:.4f},s{i // DAYS},{i % DAYS * 10},"
                 f"2020-01-{1 + i % DAYS:02}T{i % 23:02}:00:00Z" for i in range(count)]
        path = self.folder / "points.csv"
        path.write_text("\n".join(["x,y,z,u,v,station,depth,time", *lines]))
        return path

    def seconds(self, process: str) -> float:
        inputs = (self.on_points | self.on_both | self.on_cells)[process]
        return isopleth(process, self.folder / process, inputs).compute


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("processes", nargs="*", help="as the command line spells them; by default all")
    parser.add_argument("--points", type=int, default=10_000)
    parser.add_argument("--side", type=int, default=500, help="of the grid, in cells")
    arguments = parser.parse_args()
    count, side = arguments.points, arguments.side
    with tempfile.TemporaryDirectory() as name:
        sizes = (count, side), (10 * count, side), (count, round(side * 10 ** 0.5))
        base, crowded, fine = (Layers(Path(name), *size) for size in sizes)
        heading("process", f"{count:,} points, {side} × {side}, s", "10 × points", "10 × cells")
        for process in arguments.processes or base.on_both | base.on_points | base.on_cells:
            seconds = base.seconds(process)
            row(process, seconds, "" if process in base.on_cells else f"{crowded.seconds(process) / seconds:.1f}",
                "" if process in base.on_points else f"{fine.seconds(process) / seconds:.1f}")


if __name__ == "__main__":
    main()
