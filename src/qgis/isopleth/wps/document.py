"""The server's XML answers, and the faults that they carry."""
from __future__ import annotations

from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.sax.saxutils import unescape

#: Where a fault sends the user to change the address or the log-in.
SETTINGS = "under Plugins → Isopleth → Server"


class Fault(Exception):
    """What stops a run, in words for the user. The locator names the input to blame, if there is one."""

    def __init__(self, message: str, locator: str = "") -> None:
        super().__init__(message)
        self.locator = locator


class Unreachable(Fault):
    """The server gave no answer of its own, so that asking again may help."""


class Cancelled(Exception):
    """The user has stopped the run."""


def read(content: bytes) -> Element:
    """The document without its namespaces. An OWS exception anywhere in it is raised."""
    try:
        root = ElementTree.fromstring(content)
    except ElementTree.ParseError:
        opening = content[:60].decode(errors="replace")
        raise Unreachable(f"The answer is not WPS: it begins {opening!r}. Check the server's address.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    exception = root.find(".//Exception")
    if exception is not None:
        # GeoServer escapes the text twice.
        lines = (unescape(line.text or "", {"&quot;": '"', "&apos;": "'"}) for line in exception.iter("ExceptionText"))
        raise Fault(" ".join(lines).strip() or exception.get("exceptionCode", ""), exception.get("locator", ""))
    return root


def text(element: Element, path: str) -> str:
    return " ".join(element.findtext(path, "").split())
