"""Every process that the server offers runs from the toolbox, on its example, with no code of its own."""
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy
import pytest
from qgis.core import QgsApplication, QgsRasterLayer

from isopleth.wps.document import read
from local_server import ROOT
from running import SAMPLES, TEMPORARY, Log, algorithm, cells, run

EXAMPLES = sorted((ROOT / "wps-processes/examples").glob("*.xml"))


def value_of(given, folder):
    """An example's input, as a user of QGIS would give it: with a local file for each layer."""
    chained = given.find("Reference/Body/Execute")
    if chained is not None:
        output = chained.findtext("ResponseForm/RawDataOutput/Identifier")
        name = chained.findtext("Identifier")[3:].lower()
        return run(name, **parameters_of(chained, folder), **{output: TEMPORARY})[output]
    reference, box, inline = (given.find(f".//{tag}") for tag in ("Reference", "BoundingBoxData", "ComplexData"))
    if reference is not None:
        query = dict(parse_qsl(urlsplit(reference.get("{http://www.w3.org/1999/xlink}href")).query))
        name = query.get("typeName", "").partition(":")[2] or query["coverageId"].partition("__")[2]
        return str(next(file for file in SAMPLES.glob(f"*/{name}.*") if file.suffix in (".csv", ".tif")))
    if box is not None:
        west, south, east, north = f"{box.findtext('LowerCorner')} {box.findtext('UpperCorner')}".split()
        return f"{west},{east},{south},{north} [{box.get('crs')}]"
    if inline is not None:
        file = folder / (given.findtext("Identifier") + (".csv" if "csv" in inline.get("mimeType") else ".geojson"))
        file.write_text(inline.text.strip())
        return str(file)
    return given.findtext("Data/LiteralData")


def parameters_of(request, folder):
    given = {}
    for each in request.iterfind("DataInputs/Input"):
        given.setdefault(each.findtext("Identifier"), []).append(value_of(each, folder))
    return {key: values if len(values) > 1 else values[0] for key, values in given.items() if key != "outputs"}


def test_every_algorithm_has_an_example():
    provider = QgsApplication.processingRegistry().providerById("isopleth")
    assert {each.name() for each in provider.algorithms()} == {example.stem.lower() for example in EXAMPLES}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.stem)
def test_example(example, tmp_path):
    request, name = read(example.read_bytes()), example.stem.lower()
    parameters = parameters_of(request, tmp_path)
    form = algorithm(name)
    assert set(parameters) <= {each.name() for each in form.parameterDefinitions()}
    # The dialog hands over every default too.
    defaults = {each.name(): each.defaultValue() for each in form.parameterDefinitions()}
    destinations = {each.name(): each.type() for each in form.destinationParameterDefinitions()}
    log = Log()

    results = run(name, log, **{**defaults, **parameters, **dict.fromkeys(destinations, TEMPORARY)})

    assert results["report"]["process"] == f"oa:{example.stem}"
    assert not [warning for warning in log.warnings if "had no effect" in warning]
    assert {each.findtext("Identifier") for each in request.iter("Output")} <= set(results)
    for output, described in results["report"]["rasters"].items():
        assert QgsRasterLayer(results[output]).bandCount() == len(described["bands"])
        assert numpy.nanmax(cells(results[output])) == pytest.approx(max(band["max"] for band in described["bands"]))
    for output in (output for output, kind in destinations.items() if kind == "sink" and output in results):
        assert results[output].featureCount() > 0 and results[output].crs().isValid()
    assert ("<img" in Path(results["page"]).read_text()) == ("chart" in destinations)
