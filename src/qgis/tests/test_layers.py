"""Any layer that QGIS can open reaches the server as QGIS shows it."""
import numpy
import processing
import pytest
from osgeo import gdal
from qgis.core import (NULL, QgsCoordinateReferenceSystem, QgsFeature, QgsField, QgsGeometry, QgsProcessingException,
                       QgsProcessingFeatureSourceDefinition, QgsRasterLayer, QgsRasterRange, QgsVectorLayer)
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QVariant

from isopleth.layers import cells as raster_cells
from running import BACKGROUND, MARINE, REFERENCE, SST, TEMPORARY, Log, cells, run


def delimited():
    return QgsVectorLayer(f"file://{SST}?xField=lon&yField=lat&crs=EPSG:4326", "sst", "delimitedtext")


def memory(definition, *rows):
    layer = QgsVectorLayer(definition, "made", "memory")
    for wkt, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        feature.setAttributes(attributes)
        assert layer.dataProvider().addFeature(feature)
    return layer


def converted(output, crs="EPSG:4326"):
    given = {"INPUT": delimited(), "TARGET_CRS": QgsCoordinateReferenceSystem(crs), "OUTPUT": output}
    return processing.run("native:reprojectlayer", given)["OUTPUT"]


def analysis(**changes):
    return cells(run("optimalinterpolation", **{**MARINE, **changes}, analysis=TEMPORARY)["analysis"])


@pytest.fixture(scope="module")
def expected():
    """From the server's own copies of the files, which QGIS has no hand in."""
    return analysis(observations="server:isopleth:sst_points", background="server:isopleth:sst_background")


POINTS = {
    "table": lambda folder: SST,
    "delimited text": lambda folder: delimited(),
    "GeoPackage in Web Mercator": lambda folder: converted(f"{folder}/é &.gpkg", "EPSG:3857"),
    "shapefile with northing first": lambda folder: converted(f"{folder}/a.shp", "EPSG:3035"),
    "scratch layer in a CRS with no code": lambda folder: converted(
        "memory:", "PROJ:+proj=laea +lat_0=30 +lon_0=-45 +datum=WGS84"),
    "multipoints": lambda folder: processing.run(
        "native:promotetomulti", {"INPUT": delimited(), "OUTPUT": "memory:"})["OUTPUT"],
    "virtual layer": lambda folder: QgsVectorLayer(
        f"?layer=ogr:{converted(f'{folder}/a.gpkg')}:a&query=select sst, geometry from a", "query", "virtual"),
}


@pytest.mark.parametrize("kind", POINTS)
def test_points(kind, expected, tmp_path):
    numpy.testing.assert_allclose(analysis(observations=POINTS[kind](tmp_path), value="sst"), expected, atol=1e-4)


def test_a_filter_a_selection_an_edit_and_a_virtual_field(project):
    layer = project.addMapLayer(converted("memory:"))
    layer.setSubsetString("lat > 30")
    north = layer.featureCount()
    layer.addExpressionField("sst + 100", QgsField("warm", QVariant.Double))
    layer.startEditing()
    layer.deleteFeature(next(layer.getFeatures()).id())
    whole = run("qualitycontrol", observations=layer, value="warm", flags=TEMPORARY)["flags"]
    assert 50 < whole.featureCount() == north - 1 < 250 and whole.minimumValue(whole.fields().indexOf("warm")) > 99
    layer.selectByIds([feature.id() for feature in layer.getFeatures()][:20])
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    assert run("qualitycontrol", observations=selected, value="warm")["report"]["observations"]["read"] == 20


def test_targets_come_back_with_their_attributes_in_their_crs():
    moment = QDateTime(QDate(2016, 1, 10), QTime(12, 30, 5))
    rows = [("Point (500000.123456789 3300000)", 'Ø <a> & "b" ]]>\n\x01', 1, 2 ** 40, True, QDate(2016, 1, 10), moment),
            ("", "nowhere", 2.75, NULL, False, NULL, NULL),
            ("Point (600000 3400000)", NULL, NULL, -3, NULL, QDate(1981, 12, 31), moment)]
    targets = memory("Point?crs=EPSG:32622&field=name:string&field=x1:double&field=id:long&field=good:boolean"
                     "&field=day:date&field=moment:datetime", *rows)
    points = run("optimalinterpolation", **MARINE, targets=targets, points=TEMPORARY)["points"]
    assert points.crs().authid() == "EPSG:32622"
    assert points.fields().names() == [*targets.fields().names(), "estimate", "error"]
    features = list(points.getFeatures())
    assert [feature.attributes()[:6] for feature in features] == [list(row[1:]) for row in rows]
    assert features[0].geometry().asPoint().x() == 500000.123456789 and not features[1].hasGeometry()
    assert 15 < features[0]["estimate"] < 25 and features[1]["estimate"] == NULL


def test_points_with_no_crs_take_the_one_given(expected):
    layer = converted("memory:", "EPSG:3857")
    layer.setCrs(QgsCoordinateReferenceSystem())
    made = analysis(observations=layer, value="sst", observationsCrs="EPSG:3857")
    numpy.testing.assert_allclose(made, expected, atol=1e-4)


def test_a_table_with_decimal_commas(expected, tmp_path):
    with open(SST) as plain:
        (tmp_path / "a.csv").write_text(plain.read().replace(",", ";").replace(".", ","))
    numpy.testing.assert_allclose(analysis(observations=str(tmp_path / "a.csv")), expected, atol=1e-4)


def test_lines_are_not_points():
    with pytest.raises(QgsProcessingException, match=r"\(observations\): .*centroids"):
        analysis(observations=memory("LineString?crs=EPSG:4326&field=a:double", ("LineString (0 0, 1 1)", 1.0)))


def test_an_area_of_curved_and_crossed_polygons_in_another_crs(expected):
    area = memory("CurvePolygon?crs=EPSG:3857",
                  ("CurvePolygon (CircularString (-6e6 3e6, -4e6 3e6, -6e6 3e6))",),
                  ("Polygon ((-4e6 5e6, -3e6 6e6, -3e6 5e6, -4e6 6e6, -4e6 5e6))",))
    inside = analysis(area=area)
    has_value = ~numpy.isnan(inside)
    # The circle's centre, the corner of its box, and a wing of the bow tie.
    assert [has_value[int(2 * (60 - lat)), int(2 * (lon + 100))] for lon, lat in ((-45, 26), (-53, 33), (-35, 44))] == [
        True, False, True]
    numpy.testing.assert_allclose(inside[has_value], expected[has_value], atol=1e-4)


def translated(file, options=""):
    gdal.Translate(str(file), BACKGROUND, options=options)
    return QgsRasterLayer(str(file), "first guess")


def packed(folder):
    return translated(
        folder / "a.tif", "-ot Int16 -scale 0 30 -15000 15000 -a_scale 0.001 -a_offset 15 -a_nodata -32768")


def with_own_no_data(folder):
    layer = translated(folder / "a.tif", "-a_nodata none")
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-10000, -100)])
    return layer


def with_own_crs(folder):
    layer = translated(folder / "a.tif", "-a_srs EPSG:3857")
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    return layer


def south_up(folder):
    flipped = gdal.GetDriverByName("GTiff").CreateCopy(str(folder / "a.tif"), gdal.Open(BACKGROUND))
    flipped.SetGeoTransform((-100, 0.5, 0, 0, 0, 0.5))
    flipped.WriteArray(flipped.ReadAsArray()[::-1])
    del flipped
    return str(folder / "a.tif")


def calculated(folder):
    grid = "crs=EPSG:4326&extent=-100,0,0,60&width=200&height=120"
    return QgsRasterLayer(f"?{grid}&formula=%22a@1%22*1&a:uri={BACKGROUND}&a:provider=gdal", "sum", "virtualraster")


RASTERS = {
    "NetCDF": lambda folder: translated(folder / "a.nc"),
    "VRT": lambda folder: translated(folder / "a.vrt"),
    "ZSTD and a world file": lambda folder: translated(folder / "a.tif", "-co COMPRESS=ZSTD -co TFW=YES"),
    **{maker.__name__: maker for maker in (packed, with_own_no_data, with_own_crs, south_up, calculated)},
}


@pytest.mark.parametrize("kind", RASTERS)
def test_rasters(kind, expected, tmp_path):
    numpy.testing.assert_allclose(analysis(background=RASTERS[kind](tmp_path)), expected, atol=2e-3)


def test_bands_are_copied_cell_for_cell_in_strips(tmp_path, monkeypatch):
    values = numpy.random.default_rng(1).normal(size=(3, 101, 67))
    source = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 67, 101, 3, gdal.GDT_Float64)
    source.SetGeoTransform((-17.3, 1 / 7, 0, 61.1, 0, -1 / 13))
    source.WriteArray(values)
    del source
    monkeypatch.setattr(raster_cells, "CELLS_AT_ONCE", 67 * 7)
    raster_cells.write_geotiff(QgsRasterLayer(str(tmp_path / "a.tif")), tmp_path / "b.tif", Log())
    numpy.testing.assert_array_equal(cells(tmp_path / "b.tif"), values)


def test_masked_cells_and_the_corners_of_a_rotated_grid_have_no_value(tmp_path):
    source = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 40, 40, 1, gdal.GDT_Byte)
    source.SetGeoTransform((0, 0.8, 0.6, 10, 0.6, -0.8))
    source.GetRasterBand(1).Fill(7)
    source.GetRasterBand(1).SetDescription("June")
    source.FlushCache()
    raster_cells.write_geotiff(QgsRasterLayer(str(tmp_path / "a.tif")), tmp_path / "rotated.tif", Log())
    rotated = cells(tmp_path / "rotated.tif")
    assert set(rotated[~numpy.isnan(rotated)]) == {7} and (rotated == 7).sum() == pytest.approx(1600, rel=0.03)

    source.SetGeoTransform((0, 1, 0, 40, 0, -1))
    source.CreateMaskBand(gdal.GMF_PER_DATASET)
    source.GetRasterBand(1).GetMaskBand().WriteArray(255 * numpy.tri(40))
    del source
    raster_cells.write_geotiff(QgsRasterLayer(str(tmp_path / "a.tif")), tmp_path / "masked.tif", Log())
    numpy.testing.assert_array_equal(cells(tmp_path / "masked.tif"), numpy.where(numpy.tri(40), 7, numpy.nan))
    assert "Description = June" in gdal.Info(str(tmp_path / "masked.tif"))


def test_many_rasters_keep_their_order(relay):
    run("kriging", observations=SST, covariate=[QgsRasterLayer(REFERENCE), "server:isopleth:sst_background"],
        model="exponential", length="500km", sill=0.1, nugget=0.04, width=8, height=6, analysis=TEMPORARY)
    assert 0 < relay.execute.index('encoding="base64"') < relay.execute.index("coverageId=isopleth__sst_background")


def test_a_base_map_is_refused(tmp_path):
    tiles = QgsRasterLayer(f"type=xyz&url=file://{tmp_path}/{{z}}/{{x}}/{{y}}.png", "Streets", "wms")
    with pytest.raises(QgsProcessingException, match=r"\(background\): 'Streets' is a picture"):
        analysis(background=tiles)
