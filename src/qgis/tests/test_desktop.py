"""The QGIS desktop itself, in which a run takes place on a background thread."""
import json
import os
import shutil
import subprocess
from pathlib import Path

from local_server import ROOT


def test_from_installing_the_zip_to_a_styled_map(tmp_path):
    settings = tmp_path / "profiles/default/QGIS/QGIS3.ini"
    settings.parent.mkdir(parents=True)
    # The desktop would otherwise ask qgis.org for news and versions.
    settings.write_text("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n[qgis]\ncheckVersion=false\n")
    done = subprocess.run(
        ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24", "timeout", "90",
         "qgis", "--nologo", "--profiles-path", tmp_path, "--code", Path(__file__).with_name("desktop.py")],
        env={**os.environ, "QT_QPA_PLATFORM": "xcb", "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path),
             "ISOPLETH_ROOT": str(ROOT)},
        cwd=tmp_path)  # From here, some builds would import the source and not the zip.
    notes = json.loads((tmp_path / "notes.json").read_text())
    assert notes.get("error") is None and done.returncode == 0
    assert notes["layers"].items() >= dict.fromkeys(("Analysis", "Error", "Increment"), "singlebandpseudocolor").items()
    assert len(notes["pages"]) == 1 and "Used 300 of 300 observations" in notes["pages"][0]
    assert "&Isopleth" in notes["menu"] and {"Analysis", "Preparation", "Statistics"} <= set(notes["groups"])
    shutil.copy(tmp_path / "qgis.png", ROOT / "src/qgis/target")
