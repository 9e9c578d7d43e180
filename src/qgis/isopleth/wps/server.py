"""The configured server: its address, its log-in, and what its failures mean to the user."""
from __future__ import annotations

import os
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator
from urllib.parse import urlsplit

from qgis.core import QgsFeedback, QgsSettings
from qgis.PyQt.QtCore import QFile, QIODevice, QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from .document import SETTINGS, Cancelled, Fault, Unreachable, read
from .exchange import Answer, exchange


@dataclass(frozen=True)
class Server:
    """Every request goes to this one address, whatever an answer says, so the credentials go nowhere else."""

    url: str = "http://localhost:8080/wps"
    #: The id of a QGIS authentication configuration.
    authcfg: str = ""

    @staticmethod
    def configured() -> Server:
        settings = QgsSettings()
        saved = Server(settings.value("isopleth/url", Server.url), settings.value("isopleth/authcfg", ""))
        url = os.environ.get("ISOPLETH_WPS") or saved.url
        # The saved log-in is for the saved address.
        return Server(url, os.environ.get("ISOPLETH_AUTHCFG") or (saved.authcfg if url == saved.url else ""))

    def save(self) -> None:
        settings = QgsSettings()
        settings.setValue("isopleth/url", self.url)
        settings.setValue("isopleth/authcfg", self.authcfg)

    def get(self, query: str, feedback: QgsFeedback) -> bytes:
        return self._content(exchange(self._request(query), None, self.authcfg, feedback))

    def post(self, file: Path, feedback: QgsFeedback) -> bytes:
        request = self._request("")
        request.setHeader(QNetworkRequest.KnownHeaders.ContentTypeHeader, "text/xml; charset=UTF-8")
        body = QFile(str(file))
        body.open(QIODevice.OpenModeFlag.ReadOnly)
        try:
            return self._content(exchange(request, body, self.authcfg, feedback))
        finally:
            body.close()

    @contextmanager
    def within(self, seconds: float) -> Iterator[QgsFeedback]:
        """A feedback that gives up on its requests after so long."""
        feedback = QgsFeedback()
        timer = threading.Timer(seconds, feedback.cancel)
        timer.start()
        try:
            yield feedback
        except Cancelled:
            raise Unreachable(f"{self.url} did not answer within {seconds:g} s.") from None
        finally:
            timer.cancel()

    def _request(self, query: str) -> QNetworkRequest:
        url = QUrl(self.url)
        if not url.isValid() or url.scheme() not in ("http", "https") or not url.host():
            raise Fault(f"{self.url!r} is not a server's address; give one such as {Server.url} {SETTINGS}.")
        # An address that was copied from a GetCapabilities link may keep a key, but not that request.
        kept = [pair for pair in urlsplit(self.url).query.split("&")
                if pair.partition("=")[0].lower() not in ("service", "version", "acceptversions", "request")]
        url.setQuery("&".join(filter(None, [*kept, query])) or None)
        return QNetworkRequest(url)

    def _content(self, answer: Answer) -> bytes:
        if not answer.failure:
            return answer.content
        with suppress(Unreachable):
            read(answer.content)
        if answer.status in (401, 403):
            raise Fault(f"{self.url} refused the log-in (HTTP {answer.status}). Choose an authentication {SETTINGS}.")
        raise Unreachable(
            f"{self.url} cannot be reached ({answer.failure}). Start the server, for instance with"
            f" ./isopleth serve, or set its address {SETTINGS}.")
