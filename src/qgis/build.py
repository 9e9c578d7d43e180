#!/usr/bin/env python3
"""Builds target/isopleth-qgis.zip, which QGIS installs. It needs Python alone, and no QGIS."""
from __future__ import annotations

import urllib.request
import zipfile
from pathlib import Path

from isopleth.wps import description
from local_server import ROOT, wps_address

HERE = Path(__file__).resolve().parent


def build(address: str, target: Path) -> None:
    """The zip holds the server's descriptions, so that the toolbox is full before any server has answered."""
    def enquire(query: str) -> bytes:
        with urllib.request.urlopen(f"{address}?{query}", timeout=120) as answer:
            return bytes(answer.read())

    descriptions = description.fetch(enquire)
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted((HERE / "isopleth").rglob("*")):
            if file.suffix in (".py", ".txt", ".svg", ".css"):
                archive.write(file, file.relative_to(HERE))
        for style in sorted((ROOT / "styles").glob("*.qml")):
            archive.write(style, f"isopleth/styles/{style.name}")
        archive.writestr("isopleth/processes.xml", descriptions)


if __name__ == "__main__":
    zip_file = HERE / "target" / "isopleth-qgis.zip"
    with wps_address() as wps:
        build(wps, zip_file)
    print(zip_file)
