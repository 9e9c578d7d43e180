"""The forms, and what each kind of value becomes in a request."""
import numpy
import processing
import pytest
from osgeo import gdal
from processing.gui.AlgorithmDialog import AlgorithmDialog
from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsProcessingException,
                       QgsProcessingParameterDefinition, QgsProperty, QgsRasterLayer, QgsVectorLayer)

from isopleth.toolbox.algorithm import Algorithm
from isopleth.wps import description
from running import BACKGROUND, COVARIANCE, MARINE, SST, STATIONS, TEMPORARY, Log, algorithm, cells, rmse, run

FLAG = QgsProcessingParameterDefinition.Flag

INVENTED = b"""<ProcessDescriptions><ProcessDescription><Identifier>oa:Invented</Identifier><Title>Invented</Title>
<Abstract>Is a &lt;b&gt; less than c? Group: Images.</Abstract><DataInputs>
<Input minOccurs="1" maxOccurs="1000"><Identifier>u</Identifier><Title>U</Title>
<ComplexData><MimeType>image/tiff</MimeType></ComplexData></Input>
<Input minOccurs="0" maxOccurs="1000"><Identifier>scale</Identifier><Title>Scale</Title>
<LiteralData><DataType>xs:double</DataType></LiteralData></Input>
<Input minOccurs="0" maxOccurs="1"><Identifier>smooth</Identifier><Title>Smooth</Title>
<LiteralData><DataType>xs:boolean</DataType><DefaultValue>true</DefaultValue></LiteralData></Input>
<Input minOccurs="0" maxOccurs="1"><Identifier>wrap</Identifier><Title>Wrap</Title>
<LiteralData><DataType>xs:boolean</DataType></LiteralData></Input></DataInputs>
<Output><Identifier>u</Identifier><Title>U</Title><MimeType>image/tiff</MimeType></Output>
</ProcessDescription></ProcessDescriptions>"""


def test_inputs_have_native_widgets():
    form = algorithm("optimalinterpolation")
    types = {each.name(): each.type() for each in form.parameterDefinitions()}
    assert types.items() >= {
        "observations": "source", "value": "field", "background": "raster", "model": "enum", "length": "string",
        "backgroundError": "number", "extent": "extent", "crs": "crs", "area": "source", "points": "sink",
        "analysis": "rasterDestination", "report": "fileDestination"}.items()
    assert "outputs" not in types
    assert form.group() == "Analysis"
    assert form.parameterDefinition("value").parentLayerParameterName() == "observations"
    assert form.outputDefinition("page").type() == "outputHtml"
    assert algorithm("kriging").parameterDefinition("covariate").type() == "multilayer"


def test_only_the_data_is_required_and_experts_inputs_are_folded_away():
    form = algorithm("optimalinterpolation")
    flags = {each.name(): each.flags() for each in form.parameterDefinitions()}
    assert [name for name, own in flags.items() if not own & FLAG.FlagOptional] == ["observations"]
    assert flags["solver"] & FLAG.FlagAdvanced and not flags["background"] & FLAG.FlagAdvanced


def test_help_has_none_of_the_fixed_phrases():
    for form in QgsApplication.processingRegistry().providerById("isopleth").algorithms():
        words = form.shortHelpString() + "".join(
            each.description() + each.help() for each in form.parameterDefinitions())
        assert form.group() and len(form.shortHelpString()) > 100
        for phrase in ("Group:", "For experts", "An attribute of", "A whole number", "A CRS code", "(only with"):
            assert phrase not in words, form.id()


def test_a_process_that_nobody_has_seen(relay):
    form = Algorithm(description.parse(INVENTED)[0]).create()
    assert [(each.name(), each.type()) for each in form.parameterDefinitions()] == [
        ("u", "multilayer"), ("scale", "string"), ("smooth", "boolean"), ("wrap", "enum"),
        ("uOutput", "rasterDestination"), ("page", "fileDestination")]
    assert form.shortHelpString() == "Is a &lt;b&gt; less than c?"
    with pytest.raises(QgsProcessingException, match="Invented"):
        processing.run(form, {"u": [BACKGROUND, BACKGROUND], "scale": "1; 2.5", "smooth": False, "uOutput": TEMPORARY})
    assert relay.execute.count('encoding="base64"') == 2
    assert all(f"Data>{word}</" in relay.execute for word in ("1", "2.5", "false"))
    assert ">wrap<" not in relay.execute and "Output" not in relay.execute.replace("wps:Output", "")


def test_an_untouched_dialog_sends_only_its_layers(project, relay):
    project.addMapLayers([QgsVectorLayer(SST, "sst"), QgsRasterLayer(BACKGROUND, "first guess")])
    relay.intercept = lambda seen: (500, {}, b"")
    for name in (each.name() for each in QgsApplication.processingRegistry().providerById("isopleth").algorithms()):
        dialog = AlgorithmDialog(algorithm(name))
        wrappers = dialog.mainWidget().wrappers
        optional = [each for each in dialog.algorithm().parameterDefinitions()
                    if each.flags() & FLAG.FlagOptional and not each.isDestination()]
        parameters = {each.name(): wrappers[each.name()].parameterValue() for each in optional}
        dialog.algorithm().run(parameters, dialog.mainWidget().processing_context, Log())
        assert "<wps:Input>" not in relay.execute, name


def test_several_choices_and_rasters_pass_through_the_dialog(project):
    points, raster = project.addMapLayers([QgsVectorLayer(SST, "sst"), QgsRasterLayer(BACKGROUND, "first guess")])
    dialog = AlgorithmDialog(algorithm("crossvalidation"))
    dialog.setParameters({
        "observations": points.id(), "covariate": [raster.id()], "method": ["kriging", "inverseDistance"],
        "model": "soar", "length": "500km", "sill": 0.3, "nugget": 0.04, "folds": 3})
    report = run("crossvalidation", **{**dialog.createProcessingParameters(), "report": TEMPORARY})["report"]
    assert report["parameters"].items() >= {"method": ["kriging", "inverseDistance"], "model": "soar"}.items()
    # The covariate follows the sea far better than distance alone.
    assert report["scores"][0]["rmse"] < report["scores"][1]["rmse"] / 2 and not report["warnings"]


def test_the_analysis_is_nearer_the_truth_than_the_background():
    results = run("optimalinterpolation", **MARINE, analysis=TEMPORARY, increment=TEMPORARY)
    assert rmse(results["analysis"]) < 0.7 * rmse(BACKGROUND)
    increment = cells(results["analysis"]) - cells(BACKGROUND)
    numpy.testing.assert_allclose(cells(results["increment"]), increment, atol=1e-5)
    assert set(results["report"]["rasters"]) == {"analysis", "increment"}


@pytest.mark.parametrize("extent, crs, corner", [
    ("-60,-20,10,40 [EPSG:4326]", "EPSG:4326", (-60, 40)),
    ("200000,1000000,3000000,3600000 [EPSG:32622]", "EPSG:32622", (200000, 3600000)),
    # The EPSG register puts this one's northing first.
    ("1000000,1800000,2000000,2600000 [EPSG:3035]", "EPSG:3035", (1000000, 2600000))])
def test_an_extent_keeps_its_axes_and_its_crs(extent, crs, corner):
    made = run("optimalinterpolation", observations=SST, **COVARIANCE, extent=extent, width=8, height=6,
               analysis=TEMPORARY)["analysis"]
    west, _, _, north, _, _ = gdal.Open(made).GetGeoTransform()
    assert (west, north) == pytest.approx(corner) and cells(made).shape == (6, 8)
    assert QgsRasterLayer(made).crs().authid() == crs


def test_a_crs_with_no_code():
    own = QgsCoordinateReferenceSystem("PROJ:+proj=laea +lat_0=30 +lon_0=-45 +datum=WGS84 +units=m")
    report = run("optimalinterpolation", observations=SST, **COVARIANCE, crs=own, width=8, height=6,
                 analysis=TEMPORARY)["report"]
    assert report["grid"]["distance"] == "planar" and "-45" in report["grid"]["crs"]


def test_numbers_expressions_and_several_choices_arrive_exactly():
    report = run("crossvalidation", **{**MARINE, "backgroundError": 0.1 + 0.2}, folds=QgsProperty.fromExpression("1+2"),
                 method=["inverseDistance", "optimalInterpolation"])["report"]
    assert report["parameters"].items() >= {
        "backgroundError": 0.1 + 0.2, "folds": 3, "method": ["inverseDistance", "optimalInterpolation"]}.items()


@pytest.mark.parametrize("given, message", [
    ({"value": "a<b & c"}, r"\(value\): .*a<b & c.*temp_degc"),
    ({"neighbours": 2.7}, r"\(neighbours\): .*2\.7.*whole number"),
    ({"length": "far"}, r"\(length\): .*far"),
    ({"length": "5\x01km"}, r"\(length\): .*control character"),
    ({"model": "cubic"}, r"\(model\): .*cubic.*gaussian"),
    ({"crs": "EPSG:0"}, r"\(crs\): .*EPSG:0"),
    ({"analysis": "/no/such.format"}, r"\(analysis\): .*format"),
    ({"observations": None}, r"\(observations\): this input is needed"),
    ({"covariate": [BACKGROUND, "/no/such.tif"]}, r"\(covariate\): .*/no/such.tif")])
def test_a_refusal_names_the_input_and_the_value(given, message):
    with pytest.raises(QgsProcessingException, match=message) as refusal:
        run("kriging", **{"observations": STATIONS, "value": "temp_degc", "analysis": TEMPORARY, **given})
    assert "Traceback" not in str(refusal.value)
