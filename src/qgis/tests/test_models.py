"""Models, batches and qgis_process."""
import json
import subprocess
from pathlib import Path

import numpy
import processing
import pytest
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
from processing.tools.dataobjects import createContext
from qgis.core import (QgsProcessing, QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
                       QgsProcessingModelChildParameterSource, QgsProcessingModelOutput, QgsProcessingModelParameter,
                       QgsProcessingParameterEnum, QgsProcessingParameterFeatureSource)

from running import BACKGROUND, COVARIANCE, MARINE, SST, TEMPORARY, algorithm, cells, load, rmse, run
from tasks import finish_tasks

Source = QgsProcessingModelChildParameterSource


def chain():
    """Quality control, then bias correction with the points that pass, then an analysis from both."""
    model = QgsProcessingModelAlgorithm("chain", "tests")
    model.addModelParameter(
        QgsProcessingParameterFeatureSource("ships", "Ships", [QgsProcessing.SourceType.TypeVector]),
        QgsProcessingModelParameter("ships"))
    passed = Source.fromChildOutput("qualitycontrol", "points")
    steps = {
        "qualitycontrol": {"observations": Source.fromModelParameter("ships"), "background": BACKGROUND},
        "biascorrection": {"observations": passed, "raster": BACKGROUND, "method": "linear"},
        "optimalinterpolation": {
            "observations": passed, "background": Source.fromChildOutput("biascorrection", "corrected"), **COVARIANCE}}
    for name, inputs in steps.items():
        child = QgsProcessingModelChildAlgorithm(f"isopleth:{name}")
        child.setChildId(name)
        for key, value in inputs.items():
            child.addParameterSources(key, [value if isinstance(value, Source) else Source.fromStaticValue(value)])
        if name == "optimalinterpolation":
            output = QgsProcessingModelOutput("sea", "sea")
            output.setChildId(name)
            output.setChildOutputName("analysis")
            child.setModelOutputs({"sea": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    return model


def reopened(file):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(file))
    return model


@pytest.fixture
def spoilt(tmp_path):
    """The sample's points, and a gross error."""
    with open(SST) as plain:
        (tmp_path / "spoilt.csv").write_text(plain.read() + "-40.1,30.1,60\n")
    return str(tmp_path / "spoilt.csv")


@pytest.fixture(scope="module")
def qgis_process():
    usage = subprocess.run(["qgis_process"], capture_output=True, text=True)
    if "--noversioncheck not known" in usage.stderr:
        pytest.skip("Debian 12's qgis_process refuses every command: /etc/default/qgis gives it --noversioncheck")

    def command(*words):
        done = subprocess.run(["qgis_process", "run", "--json", *map(str, words)], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)["results"]
    return command


def test_a_saved_model_chains_three_processes_and_loads_a_styled_result(spoilt, tmp_path):
    model = chain()
    # Each step passes through the modeler's own dialog, as if a user had opened it and pressed OK.
    for name, child in model.childAlgorithms().items():
        dialog = ModelerParametersDialog(child.algorithm().create(), model, name)
        model.setChildAlgorithm(dialog.createAlgorithm())
    model.toFile(str(tmp_path / "chain.model3"))
    model = reopened(tmp_path / "chain.model3")
    (sea,) = load(model, {"ships": spoilt}, model.destinationParameterDefinitions()[0].name()).values()
    passed = run("qualitycontrol", observations=spoilt, background=BACKGROUND, points=TEMPORARY)["points"]
    corrected = run("biascorrection", observations=passed, raster=BACKGROUND, method="linear", corrected=TEMPORARY)
    by_hand = run("optimalinterpolation", observations=passed, background=corrected["corrected"], **COVARIANCE,
                  analysis=TEMPORARY)
    numpy.testing.assert_allclose(cells(sea.source()), cells(by_hand["analysis"]), atol=1e-5)
    assert rmse(sea.source()) < 0.7 * rmse(BACKGROUND)
    assert sea.renderer().type() == "singlebandpseudocolor"


def test_a_models_own_list_of_choices():
    model, child = QgsProcessingModelAlgorithm(), QgsProcessingModelChildAlgorithm("isopleth:variogram")
    choices = QgsProcessingParameterEnum("shape", "Shape", ["exponential", "gaussian", "soar"])
    model.addModelParameter(choices, QgsProcessingModelParameter("shape"))
    child.addParameterSources("model", [Source.fromModelParameter("shape")])
    child.addParameterSources("observations", [Source.fromStaticValue(SST)])
    child.setChildId("variogram")
    output = QgsProcessingModelOutput("report", "report")
    output.setChildId("variogram")
    output.setChildOutputName("report")
    child.setModelOutputs({"report": output})
    model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    name = model.destinationParameterDefinitions()[0].name()
    report = json.loads(Path(processing.run(model, {"shape": 2, name: TEMPORARY})[name]).read_text())
    assert [fit["model"] for fit in report["fits"]] == ["soar"]


def test_a_batch(project, tmp_path):
    dialog = BatchAlgorithmDialog(algorithm("optimalinterpolation"))
    panel = dialog.mainWidget()
    panel.addRow()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    for row, model in enumerate(("exponential", "gaussian")):
        for name, value in {**MARINE, "model": model, "error": str(tmp_path / f"{model}.tif")}.items():
            if dialog.algorithm().parameterDefinition(name).isDestination():
                panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[name]).setValue(value)
            else:
                panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, createContext())
    dialog.runAlgorithm()
    # Later versions run a batch in the background.
    finish_tasks(until=lambda: project.count() >= 2)
    layers = {Path(layer.source()).stem: layer for layer in project.mapLayers().values()}
    assert {name: layer.renderer().type() for name, layer in layers.items()} == dict.fromkeys(
        ("exponential", "gaussian"), "singlebandpseudocolor")
    # A smoother field is better known between the observations.
    assert numpy.nanmean(cells(layers["gaussian"].source())) < numpy.nanmean(cells(layers["exponential"].source()))


def test_values_that_are_all_text_as_a_command_line_gives_them():
    report = run("crossvalidation", **{key: str(value) for key, value in MARINE.items()}, folds="4", seed="1",
                 method="inverseDistance,optimalInterpolation", crs="EPSG:4326")["report"]
    assert report["parameters"].items() >= {
        "backgroundError": 0.7, "folds": 4, "method": ["inverseDistance", "optimalInterpolation"]}.items()


def test_qgis_process_runs_an_algorithm(qgis_process, tmp_path):
    results = qgis_process(
        "isopleth:crossvalidation", "--", "observations=server:isopleth:sst_points", f"background={BACKGROUND}",
        "method=optimalInterpolation", "method=inverseDistance", f"report={tmp_path}/report.json",
        *(f"{key}={value}" for key, value in COVARIANCE.items()), f"points={tmp_path}/points.gpkg")
    with open(results["report"]) as report:
        assert [row["method"] for row in json.load(report)["scores"]] == ["optimalInterpolation", "inverseDistance"]
    assert (tmp_path / "points.gpkg").exists()


def test_qgis_process_runs_a_model(qgis_process, spoilt, tmp_path):
    model = chain()
    model.toFile(str(tmp_path / "chain.model3"))
    output = model.destinationParameterDefinitions()[0].name()
    qgis_process(tmp_path / "chain.model3", "--", f"ships={spoilt}", f"{output}={tmp_path}/sea.tif")
    assert rmse(tmp_path / "sea.tif") < 0.7 * rmse(BACKGROUND)
