"""What DescribeProcess says of each process, with its fixed phrases read."""
from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum, auto
from typing import Callable
from xml.etree.ElementTree import Element

from .document import Fault, read, text

PREFIX = "oa:"


class Form(Enum):
    POINTS = auto()
    RASTER = auto()
    AREA = auto()
    EXTENT = auto()
    CRS = auto()
    ATTRIBUTE = auto()
    NUMBER = auto()
    INTEGER = auto()
    BOOLEAN = auto()
    CHOICE = auto()
    TEXT = auto()


class Kind(Enum):
    RASTER = auto()
    POINTS = auto()
    CHART = auto()
    JSON = auto()


@dataclass(frozen=True)
class Input:
    name: str
    title: str
    help: str
    form: Form
    required: bool
    many: bool
    expert: bool
    default: str
    choices: tuple[str, ...]
    #: For an attribute, the input whose layer has it.
    layer: str


@dataclass(frozen=True)
class Output:
    name: str
    title: str
    help: str
    kind: Kind
    #: The inputs of which one must be given for it to exist.
    needs: tuple[str, ...]

    @property
    def media_type(self) -> str:
        return {Kind.RASTER: "image/tiff", Kind.CHART: "image/svg+xml"}.get(self.kind, "application/json")


@dataclass(frozen=True)
class Process:
    identifier: str
    title: str
    help: str
    group: str
    inputs: tuple[Input, ...]
    outputs: tuple[Output, ...]


def fetch(enquire: Callable[[str], bytes]) -> bytes:
    """The descriptions of Isopleth's processes alone, since a GeoServer has some two hundred others."""
    offered = read(enquire("service=WPS&request=GetCapabilities")).iterfind("ProcessOfferings/Process")
    ours = [name for name in (text(process, "Identifier") for process in offered) if name.startswith(PREFIX)]
    if not ours:
        raise Fault("The server offers none of Isopleth's processes. Check its address, and that it has the plugin.")
    return enquire("service=WPS&version=1.0.0&request=DescribeProcess&identifier=" + ",".join(ours))


def parse(content: bytes) -> list[Process]:
    processes = [_process(element) for element in read(content).iter("ProcessDescription")]
    if not processes:
        raise Fault("The server describes no process. Check its address.")
    return processes


def _without(pattern: str, words: str) -> tuple[str, str]:
    """The words without a closing phrase, and what the phrase's group holds."""
    found = re.search(rf"\s*{pattern}$", words)
    return (words[:found.start()], found[1]) if found else (words, "")


def _process(element: Element) -> Process:
    words, group = _without(r"Group: ([\w ]+)\.", text(element, "Abstract"))
    # A request names its outputs anyway, so the input that lists them has no place in a form.
    inputs = tuple(_input(each) for each in element.iter("Input") if text(each, "Identifier") != "outputs")
    outputs = tuple(map(_output, element.iter("Output")))
    return Process(text(element, "Identifier"), text(element, "Title"), words, group, inputs, outputs)


def _media_types(element: Element) -> set[str]:
    return {(each.text or "").strip() for each in element.iter("MimeType")}


def _input(element: Element) -> Input:
    words, expert = _without(r"(For experts)\.", text(element, "Abstract"))
    words, layer = _without(r"An attribute of (\w+)\.", words)
    words, phrase = _without(r"(A whole number|A CRS code|Polygons)\.", words)
    choices = tuple((each.text or "").strip() for each in element.iterfind("LiteralData/AllowedValues/Value"))
    data_type = text(element, "LiteralData/DataType").rpartition(":")[2]
    signs = {
        Form.ATTRIBUTE: bool(layer),
        Form.INTEGER: phrase == "A whole number",
        Form.CRS: phrase == "A CRS code",
        Form.AREA: phrase == "Polygons",
        Form.RASTER: "image/tiff" in _media_types(element),
        Form.POINTS: "text/csv" in _media_types(element),
        Form.EXTENT: element.find("BoundingBoxData") is not None,
        Form.BOOLEAN: data_type == "boolean",
        Form.CHOICE: bool(choices),
        Form.NUMBER: data_type == "double",
    }
    return Input(
        name=text(element, "Identifier"),
        title=text(element, "Title"),
        help=words,
        form=next((form for form, shown in signs.items() if shown), Form.TEXT),
        required=element.get("minOccurs") != "0",
        many=element.get("maxOccurs", "1") != "1",
        expert=bool(expert),
        default=text(element, "LiteralData/DefaultValue"),
        choices=choices,
        layer=layer)


def _output(element: Element) -> Output:
    name, types = text(element, "Identifier"), _media_types(element)
    title, needs = _without(r"\(only with ([\w ]+)\)", text(element, "Title"))
    kind = (Kind.RASTER if "image/tiff" in types else Kind.POINTS if "text/csv" in types
            else Kind.CHART if name == "chart" else Kind.JSON)
    return Output(name, title, text(element, "Abstract"), kind, tuple(needs.split(" or ")) if needs else ())
