"""Layers that are on the server stay there."""
from unittest.mock import Mock

import numpy
import pytest
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsRasterLayer, QgsVectorLayer

from isopleth.layers import published
from running import COVARIANCE, MARINE, TEMPORARY, cells, only_embedded, only_geoserver, run

HOME = "https://maps.example/geoserver"


def check_referred(relay, observations, background):
    relay.seen.clear()
    made = run("optimalinterpolation", observations=observations, value="sst", background=background, **COVARIANCE,
               analysis=TEMPORARY)
    assert relay.execute.count("<wps:Reference") == 2 and "ComplexData" not in relay.execute
    assert all(seen.method == "POST" or "executionId" in seen.path for seen in relay.seen)
    uploaded = run("optimalinterpolation", **MARINE, analysis=TEMPORARY)
    numpy.testing.assert_allclose(cells(made["analysis"]), cells(uploaded["analysis"]), atol=1e-4)


def wfs(relay):
    layer = QgsVectorLayer(
        f"url='{relay.url.replace('/wps', '/ows')}' typename='isopleth:sst_points' version='auto'", "sst", "WFS")
    assert layer.isValid()
    return layer


def test_by_name(relay):
    check_referred(relay, "server:isopleth:sst_points", "server:isopleth:sst_background")


def test_a_name_that_the_server_lacks():
    with pytest.raises(QgsProcessingException, match="nothing"):
        run("variogram", observations="server:isopleth:nothing")


@only_embedded
def test_files_of_the_data_folder(relay):
    data = f"{relay.origin}/data/marine"
    check_referred(relay, QgsVectorLayer(f"{data}/sst_points.csv"), QgsRasterLayer(f"{data}/sst_background.tif"))


@only_geoserver
@pytest.mark.parametrize("provider, source", [
    ("wcs", "identifier=isopleth:sst_background&url={}/wcs"),
    ("wms", "layers=sst_background&styles=&format=image/png&crs=EPSG:4326&url={}/isopleth/wms")])
def test_layers_added_from_geoserver(relay, provider, source):
    background = QgsRasterLayer(source.format(relay.url.rpartition("/")[0]), "first guess", provider)
    assert background.isValid()
    check_referred(relay, wfs(relay), background)


@only_geoserver
def test_part_of_a_wfs_layer_is_sent_as_qgis_shows_it(relay, project):
    layer = project.addMapLayer(wfs(relay))
    first = QgsProcessingFeatureSourceDefinition(layer.id(), False, 40)
    assert run("variogram", observations=first, value="sst")["report"]["observations"]["read"] == 40
    layer.setSubsetString("sst > 20")
    read = run("variogram", observations=layer, value="sst")["report"]["observations"]["read"]
    assert 50 < read == len(list(layer.getFeatures())) < 250


@only_geoserver
def test_a_coverage_of_another_server_is_fetched_by_qgis(relay):
    elsewhere = f"identifier=isopleth:sst_background&url={relay.behind.geturl().replace('/wps', '/wcs')}"
    scores = run("comparerasters", raster=QgsRasterLayer(elsewhere, "first guess", "wcs"),
                 reference=MARINE["background"])["report"]["scores"]
    assert "base64" in relay.execute and "<wps:Reference" not in relay.execute
    assert scores["rmse"] < 1e-5 and scores["count"] == numpy.isfinite(cells(MARINE["background"])).sum()


@pytest.mark.parametrize("provider, source, ending", [
    ("WFS", f"url='{HOME}/ows?version=2.0.0' typename='a:b'", "typeName=a:b"),
    ("WFS", "url='https://MAPS.example:443/geoserver/a/wfs' typename='b'", "typeName=a:b"),
    ("wcs", f"identifier=a__b&url={HOME}/wcs", "coverageId=a__b"),
    ("wms", f"layers=a:b&styles&url={HOME}/wms?SERVICE%3DWMS%26", "coverageId=a__b"),
    ("WFS", f"url='{HOME}/wfs?viewparams=year:2000' typename='a:b'", None),
    ("WFS", f"url='{HOME}/wfs' typename='a:b' filter='c > 1'", None),
    ("WFS", f"url='{HOME}/wfs' typename='a:b' maxNumFeatures='5'", None),
    ("WFS", f"url='{HOME}2/wfs' typename='a:b'", None),
    ("WFS", "url='https://other.example/geoserver/wfs' typename='a:b'", None),
    ("wcs", f"identifier=a:b&time=2016-01-10&url={HOME}/wcs", None),
    ("wms", f"layers=a:b&layers=a:c&url={HOME}/wms", None),
    ("gdal", "/geoserver/data/b.tif", None)])
def test_which_sources_are_the_servers_own(provider, source, ending):
    layer = Mock(**{"providerType.return_value": provider, "source.return_value": source})
    layer.dataProvider().crs = layer.crs
    reference = published.of_layer(layer, f"{HOME}/wps")
    assert (reference and reference.rpartition("&")[2]) == ending
