"""The snippets of docs/scripting.md, run as they stand."""
import json
import os
import re
import subprocess

import numpy
import processing
import pytest
from osgeo import gdal
from owslib.util import ServiceException
from owslib.wps import ASYNC, ComplexDataInput, WebProcessingService, monitorExecution

from local_server import ROOT
from running import BACKGROUND, algorithm, cells, rmse

PAGE = (ROOT / "docs/scripting.md").read_text().replace("http://localhost:8080/wps", os.environ["ISOPLETH_WPS"])


def snippets(language):
    return "\n".join(re.findall(f"```{language}\n(.*?)```", PAGE, re.DOTALL))


@pytest.fixture(autouse=True)
def repository(tmp_path, monkeypatch):
    for folder in ("sample-layers", "wps-processes"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    monkeypatch.chdir(tmp_path)


def test_curl(tmp_path):
    printed = subprocess.run(["bash", "-euo", "pipefail", "-c", snippets("sh")], check=True, stdout=subprocess.PIPE)
    assert b"oa:Kriging\n" in printed.stdout
    assert ">nugget<" in (tmp_path / "kriging.xml").read_text()
    assert gdal.Open("temperature.tif").GetGeoTransform()[1] == 0.5 and 10 < numpy.mean(cells("temperature.tif")) < 20
    assert json.loads((tmp_path / "report.json").read_text())["observations"]["used"] == 300


def test_owslib(capsys):
    names = {}
    exec(snippets("python"), names)
    printed = capsys.readouterr().out
    assert "'oa:Kriging'" in printed and "backgroundError - A standard deviation" in printed
    assert names["report"]["parameters"]["observationError"] == 0.2
    assert rmse("sst.tif") < 0.7 * rmse(BACKGROUND)
    assert gdal.Open("plains.tif").GetGeoTransform() == (-110, 0.5, 0, 45, 0, -0.5)
    assert cells("plains.tif").shape == (30, 60)


def test_owslib_describes_every_process():
    wps = WebProcessingService(os.environ["ISOPLETH_WPS"])
    ours = [process.identifier for process in wps.processes if process.identifier.startswith("oa:")]
    assert len(ours) == len(list((ROOT / "wps-processes/examples").glob("*.xml")))
    for identifier in ours:
        process, form = wps.describeprocess(identifier), algorithm(identifier[3:].lower())
        inputs = {each.name() for each in form.parameterDefinitions() if not each.isDestination()}
        assert {each.identifier for each in process.dataInputs} == {*inputs, "outputs"}
        assert "report" in [each.identifier for each in process.processOutputs]


def test_owslib_hears_of_a_refusal():
    points = ComplexDataInput("lon,lat,sst\n30,44,8\n31,45,9\n", mimeType="text/csv")
    wps = WebProcessingService(os.environ["ISOPLETH_WPS"], skip_caps=True)
    with pytest.raises((ServiceException, RuntimeError), match="length: .far. is not"):
        job = wps.execute(
            "oa:Kriging", [("observations", points), ("length", "far")], [("analysis", True, "image/tiff")], ASYNC)
        monitorExecution(job, sleepSecs=0.2)
        raise RuntimeError(*(error.text for error in job.errors))


def test_the_snippet_for_the_python_console_of_qgis(project):
    (snippet,) = re.findall("```python\n(.*?)```", (ROOT / "docs/qgis.md").read_text(), re.DOTALL)
    exec(snippet, {"processing": processing})
    assert [layer.renderer().type() for layer in project.mapLayers().values()] == ["singlebandpseudocolor"]
