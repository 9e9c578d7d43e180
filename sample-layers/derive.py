"""Derive the sample layers from Debian's ferret-datasets, libncarg-data and r-cran-stars."""

import argparse
from collections.abc import Callable
from pathlib import Path

import landsat
import marine
import ocean
import upper_air
import weather

CASES: dict[str, Callable[[Path, Path], None]] = {
    "landsat": landsat.derive,
    "marine": marine.derive,
    "ocean": ocean.derive,
    "upper-air": upper_air.derive,
    "weather": weather.derive,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--root", type=Path, default=Path("/"), help="where the packages are unpacked (default: /)")
    parser.add_argument("--out", type=Path, default=Path(__file__).parent,
                        help="where each case's folder goes (default: beside this script)")
    parser.add_argument("--case", choices=CASES, action="append", help="a case to derive (default: all)")
    arguments = parser.parse_args()
    for case in arguments.case or CASES:
        folder = arguments.out / case
        folder.mkdir(parents=True, exist_ok=True)
        try:
            CASES[case](arguments.root, folder)
        except FileNotFoundError as missing:
            parser.error(f"{missing}; install the packages, or unpack them with dpkg -x and give --root")
        print(f"Wrote {folder}")


if __name__ == "__main__":
    main()
