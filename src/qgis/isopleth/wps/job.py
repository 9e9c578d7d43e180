"""A request that runs on the server while QGIS watches."""
from __future__ import annotations

import time
from contextlib import suppress
from pathlib import Path
from urllib.parse import parse_qs, urlencode, urlsplit
from xml.etree.ElementTree import Element

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication, QThread

from .document import Cancelled, Fault, Unreachable, read, text
from .server import Server

#: A long job outlives a short break in the network.
LONGEST_SILENCE_SECONDS = 30.0


class Job:
    """Leaving its `with` block dismisses it, which stops it if it still runs and frees its results."""

    def __init__(self, server: Server, request: Path, feedback: QgsProcessingFeedback) -> None:
        self._server = server
        self._feedback = feedback
        self._status = read(server.post(request, feedback))
        self._location = urlsplit(self._status.get("statusLocation", "")).query
        if "executionId" not in parse_qs(self._location):
            raise Fault(f"{server.url} did not start a job. Check that it is the address of the WPS.")

    def __enter__(self) -> Job:
        return self

    def __exit__(self, *_: object) -> None:
        identifier = parse_qs(self._location)["executionId"][0]
        query = urlencode({"service": "WPS", "version": "1.0.0", "request": "Dismiss", "executionId": identifier})
        with suppress(Fault), self._server.within(5) as patience:
            self._server.get(query, patience)

    def wait(self) -> None:
        started = heard = time.monotonic()
        task = ""
        while self._status.find("Status/ProcessSucceeded") is None:
            task = self._show_progress(task)
            self._pause(min(1.0, 0.05 + (time.monotonic() - started) / 10))
            try:
                self._status = read(self._server.get(self._location, self._feedback))
                heard = time.monotonic()
            except Unreachable:
                if time.monotonic() - heard > LONGEST_SILENCE_SECONDS:
                    raise

    def result(self, name: str) -> bytes:
        output: Element | None = next(
            (each for each in self._status.iterfind("ProcessOutputs/Output") if text(each, "Identifier") == name), None)
        reference = None if output is None else output.find("Reference")
        if reference is None:
            raise Fault(f"The server gave no output {name!r}. Its log may say why.")
        content = self._server.get(urlsplit(reference.get("href", "")).query, self._feedback)
        # GeoServer sends its faults with status 200.
        if content.startswith(b"<") and b"ExceptionReport" in content[:300]:
            read(content)
        return content

    def _show_progress(self, shown: str) -> str:
        started = self._status.find("Status/ProcessStarted")
        task = "Waiting for the server" if started is None else text(started, ".")
        if started is not None:
            self._feedback.setProgress(float(started.get("percentCompleted", 0)))
        if task and task != shown:
            self._feedback.setProgressText(task)
        return task

    def _pause(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        application = QCoreApplication.instance()
        while time.monotonic() < end:
            time.sleep(0.025)
            # Batches run on the main thread, where Cancel is heard only while events flow.
            if QThread.currentThread() == application.thread():
                application.processEvents()
            if self._feedback.isCanceled():
                raise Cancelled
