"""An Execute request, written to a file as its inputs are read, so that a large layer is never whole in memory."""
from __future__ import annotations

import base64
import re
from contextlib import contextmanager
from pathlib import Path
from typing import Iterable, Iterator, Sequence, TextIO
from xml.sax.saxutils import escape, quoteattr

from .description import Output
from .document import Fault

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Request:
    def __init__(self, stream: TextIO, identifier: str) -> None:
        #: The names of the inputs so far.
        self.given: set[str] = set()
        self._write = stream.write
        self._write(
            '<?xml version="1.0" encoding="UTF-8"?>\n<wps:Execute service="WPS" version="1.0.0"'
            ' xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1"'
            f' xmlns:xlink="http://www.w3.org/1999/xlink">{_identifier(identifier)}<wps:DataInputs>')

    def literal(self, name: str, value: str) -> None:
        with self._input(name):
            self._write(f"<wps:Data><wps:LiteralData>{_escaped(value)}</wps:LiteralData></wps:Data>")

    def box(self, name: str, edges: Sequence[float], crs: str) -> None:
        west, south, east, north = edges
        with self._input(name):
            self._write(
                f'<wps:Data><wps:BoundingBoxData dimensions="2"{crs and " crs=" + quoteattr(crs)}>'
                f"<ows:LowerCorner>{west!r} {south!r}</ows:LowerCorner>"
                f"<ows:UpperCorner>{east!r} {north!r}</ows:UpperCorner></wps:BoundingBoxData></wps:Data>")

    def reference(self, name: str, media_type: str, address: str) -> None:
        with self._input(name):
            self._write(f'<wps:Reference mimeType="{media_type}" xlink:href={quoteattr(address)}/>')

    def text(self, name: str, media_type: str, parts: Iterable[str]) -> None:
        with self._input(name):
            self._write(f'<wps:Data><wps:ComplexData mimeType="{media_type}">')
            for part in parts:
                self._write(_escaped(part))
            self._write("</wps:ComplexData></wps:Data>")

    def geotiff(self, name: str, file: Path) -> None:
        with self._input(name), file.open("rb") as stream:
            self._write('<wps:Data><wps:ComplexData mimeType="image/tiff" encoding="base64">')
            # A multiple of three bytes encodes with no padding.
            for part in iter(lambda: stream.read(3 << 18), b""):
                self._write(base64.b64encode(part).decode())
            self._write("</wps:ComplexData></wps:Data>")

    def finish(self, outputs: Iterable[Output]) -> None:
        self._write("</wps:DataInputs><wps:ResponseForm>")
        self._write('<wps:ResponseDocument storeExecuteResponse="true" status="true">')
        for output in outputs:
            self._write(f'<wps:Output asReference="true" mimeType="{output.media_type}">')
            self._write(f"{_identifier(output.name)}</wps:Output>")
        self._write("</wps:ResponseDocument></wps:ResponseForm></wps:Execute>\n")

    @contextmanager
    def _input(self, name: str) -> Iterator[None]:
        self.given.add(name)
        self._write(f"<wps:Input>{_identifier(name)}")
        yield
        self._write("</wps:Input>\n")


def _identifier(name: str) -> str:
    return f"<ows:Identifier>{escape(name)}</ows:Identifier>"


def _escaped(words: str) -> str:
    found = NOT_XML.search(words)
    if found:
        near = words[max(0, found.start() - 20):found.end() + 20]
        raise Fault(f"{near!r} holds the control character {found[0]!r}, which cannot be sent; remove it")
    return escape(words, {"\r": "&#13;"})
