"""Results: their formats, styles, log and page."""
import base64
import re
from pathlib import Path

import numpy
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer, QgsVectorLayer

from isopleth.results import styles
from running import BACKGROUND, COVARIANCE, MARINE, REFERENCE, SST, STATIONS, TEMPORARY, Log, cells, load, run

OI = "isopleth:optimalinterpolation"


def ramp(layer):
    return layer.renderer().shader().rasterShaderFunction().colorRampItemList()


def test_rasters_load_in_their_styles_over_their_ranges():
    layers = load(OI, MARINE, "analysis", "error", "increment")
    assert {name: ramp(layer)[0].color.name() for name, layer in layers.items()} == {
        "Analysis": "#000004", "Error": "#fcfdbf", "Increment": "#114b8f"}
    for layer in layers.values():
        values, stops = cells(layer.source()), [item.value for item in ramp(layer)]
        assert stops[0] <= numpy.nanmin(values) and numpy.nanmax(values) <= stops[-1]
        assert stops[-1] < 1.1 * numpy.nanmax(numpy.abs(values))
    assert ramp(layers["Increment"])[8].value == 0


def test_a_few_spikes_do_not_take_the_colours():
    (layer,) = load("isopleth:comparerasters", {"raster": BACKGROUND, "reference": REFERENCE}, "relativeError").values()
    values = cells(layer.source())
    assert numpy.nanquantile(values, 0.99) < ramp(layer)[-1].value < numpy.nanmax(values) / 3


def test_a_saved_raster_opens_styled_and_a_users_own_style_is_kept(tmp_path):
    file = tmp_path / "new folder/sst.tif"
    run("optimalinterpolation", **MARINE, error=str(file))
    run("optimalinterpolation", **MARINE, analysis=str(file))
    layer = QgsRasterLayer(str(file))
    assert ramp(layer)[0].color.name() == "#000004"
    layer.renderer().setOpacity(0.25)
    layer.saveNamedStyle(str(file.with_suffix(".qml")))
    (again,) = load(OI, {**MARINE, "analysis": str(file)}, "analysis").values()
    assert again.renderer().opacity() == 0.25


@pytest.mark.parametrize("style, low, high, expected", [
    ("temperature", -0.41, 29.21, [-1, 14.5, 30]),
    ("temperature", 5, 5, [4.5, 5, 5.5]),
    ("error", 0, 0, [-1, 0, 1]),
    ("error", 1.234e-12, 5.678e-12, [1.2e-12, 3.45e-12, 5.7e-12]),
    ("increment", -0.3, 1.87, [-1.9, 0, 1.9]),
    ("chlorophyll", 0.0101, 99.5, [0.01, 1, 100])])
def test_legends_end_on_round_numbers(style, low, high, expected):
    assert styles.stops(style, low, high, 3) == pytest.approx(expected, rel=1e-9, abs=0)


def test_bands_have_their_names(tmp_path):
    hours = str(Path(STATIONS).with_name("hourly_reports.csv"))
    times = ["1995-03-18T13:00:00Z", "1995-03-18T20:00:00Z"]
    made = gdal.Open(run(
        "optimalinterpolation", observations=hours, value="temp_degc", **COVARIANCE, time="time", at=",".join(times),
        timeLength="3h", neighbours=8, width=8, height=6, analysis=TEMPORARY)["analysis"])
    assert [made.GetRasterBand(band).GetDescription() for band in (1, 2)] == times


def test_flagged_points_stand_out():
    flags = load("isopleth:qualitycontrol", {"observations": STATIONS, "value": "temp_degc"}, "flags")["Flags"]
    sizes = {category.value(): category.symbol().size() for category in flags.renderer().categories()}
    assert sizes[next(flags.getFeatures("station = 'MLC'"))["flag"]] > sizes["ok"]


def test_other_formats(tmp_path):
    results = run("optimalinterpolation", **MARINE, targets=SST, analysis=str(tmp_path / "a.img"),
                  increment=TEMPORARY, points=str(tmp_path / "a.gpkg"))
    assert gdal.Open(results["analysis"]).GetDriver().ShortName == "HFA"
    expected = cells(BACKGROUND) + cells(results["increment"])
    numpy.testing.assert_allclose(cells(results["analysis"]), expected, atol=1e-5)
    assert QgsVectorLayer(results["points"]).featureCount() == 300
    with pytest.raises(QgsProcessingException, match="png.*not supported"):
        run("optimalinterpolation", **MARINE, analysis=str(tmp_path / "a.png"))


def test_parts_of_a_multipoint_share_a_fid_and_a_time_keeps_its_offset(tmp_path):
    (tmp_path / "a.csv").write_text('fid,when,wkt\n7,2016-01-10T12:00:00+02:00,"MULTIPOINT (-40 30, -41 31)"\n')
    targets = QgsVectorLayer(f"file://{tmp_path}/a.csv?wktField=wkt&crs=EPSG:4326&detectTypes=no", "", "delimitedtext")
    made = run("optimalinterpolation", **MARINE, targets=targets, points=str(tmp_path / "a.gpkg"))["points"]
    rows = [(feature["fid"], feature["when"]) for feature in QgsVectorLayer(made).getFeatures()]
    assert rows == [("7", "2016-01-10T12:00:00+02:00")] * 2


def test_a_file_that_cannot_be_made_is_warned_of(tmp_path):
    log = Log()
    assert "points" not in run("optimalinterpolation", log, **MARINE, points=str(tmp_path / "a.gpkg"))
    assert "(points) is not made, since it needs targets" in log.warnings[0]


def test_the_log_and_the_page_tell_the_report_and_keep_text_as_text(tmp_path):
    (tmp_path / "a.csv").write_text(Path(SST).read_text() + "-40,30,<script>x</script>\n")
    log = Log()
    results = run("biascorrection", log, observations=str(tmp_path / "a.csv"), value="sst", raster=BACKGROUND,
                  method="linear", page=TEMPORARY, chart=TEMPORARY)
    page = Path(results["page"]).read_text()
    tally = "Used 300 of 301 observations; dropped: 1 unreadable value."
    assert tally in log.lines and tally in page
    assert log.warnings == results["report"]["warnings"] and "<script>x" in log.warnings[0]
    assert "<script>" not in page and "&lt;script&gt;x" in page
    assert f"<td>{results['report']['methods'][0]['rmse']:.5g}</td>" in page
    assert base64.b64decode(re.search('base64,([^"]+)', page)[1]) == Path(results["chart"]).read_bytes()
