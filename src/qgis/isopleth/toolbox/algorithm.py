"""One process as a toolbox algorithm."""
from __future__ import annotations

import re
import tempfile
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtGui import QIcon

from ..layers import published
from ..wps.description import PREFIX, Process
from ..wps.document import Cancelled, Fault
from ..wps.job import Job
from ..wps.request import Request
from ..wps.server import Server
from . import form
from .arguments import Arguments
from .destinations import Destinations

ICON = str(Path(__file__).parents[1] / "icon.svg")


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, process: Process) -> None:
        super().__init__()
        self._process = process

    def createInstance(self) -> Algorithm:
        return Algorithm(self._process)

    def name(self) -> str:
        return self._process.identifier[len(PREFIX):].lower()

    def displayName(self) -> str:
        return self._process.title

    def group(self) -> str:
        return self._process.group

    def groupId(self) -> str:
        return self._process.group.lower()

    def shortDescription(self) -> str:
        return escape(self._process.help, False)

    def shortHelpString(self) -> str:
        return form.help_text(self._process)

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for parameter in form.parameters(self._process):
            self.addParameter(parameter)

    def validateInputCrs(self, parameters: dict[str, Any], context: QgsProcessingContext) -> bool:
        """The server reprojects."""
        return True

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> tuple[bool, str]:
        """As QGIS's own check, except that only the server can tell whether it has a layer."""
        for definition in self.parameterDefinitions():
            value = parameters.get(definition.name())
            on_server = any(map(published.is_name, value if isinstance(value, list) else [value]))
            if not on_server and not definition.checkValueIsAcceptable(value, context):
                problem = "this input is needed" if value is None else f"QGIS cannot open or use {value!r}"
                choices = f"; give one of {', '.join(definition.options())}" if definition.type() == "enum" else ""
                return False, f"{definition.description()} ({definition.name()}): {problem}{choices}"
            if value and definition.isDestination():
                # The check queues a layer for loading in whatever context it is given.
                spare = QgsProcessingContext()
                spare.copyThreadSafeSettings(context)
                supported, problem = definition.isSupportedOutputValue(value, spare)
                if not supported:
                    return False, f"{definition.description()} ({definition.name()}): {problem}"
        return True, ""

    def processAlgorithm(
            self, parameters: dict[str, Any], context: QgsProcessingContext,
            feedback: QgsProcessingFeedback | None) -> dict[str, Any]:
        try:
            with tempfile.TemporaryDirectory(prefix="isopleth-") as scratch:
                return self._run(parameters, context, feedback or QgsProcessingFeedback(), Path(scratch))
        except Cancelled:
            return {}
        except Fault as fault:
            raise QgsProcessingException(self._explained(fault)) from None
        except OSError as fault:
            raise QgsProcessingException(f"{fault}. Check the folder, and that the disk has room.") from None

    def _run(
            self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback,
            scratch: Path) -> dict[str, Any]:
        server = Server.configured()
        file = scratch / "execute.xml"
        with file.open("w", encoding="utf-8", newline="") as stream:
            request = Request(stream, self._process.identifier)
            arguments = Arguments(self, context, feedback, server.url, scratch, request)
            for given in self._process.inputs:
                arguments.send(given, parameters.get(given.name))
            destinations = Destinations(self, self._process, parameters, context, feedback)
            outputs = destinations.wanted(request.given)
            request.finish(outputs)
        feedback.setProgressText(f"Sending {file.stat().st_size / 1e6:.2f} MB to {server.url}")
        with Job(server, file, feedback) as job:
            job.wait()
            return destinations.fill(outputs, job, scratch)

    def _explained(self, fault: Fault) -> str:
        """The server names an input as scripts do; a form shows its title."""
        for given in self._process.inputs:
            if given.name == fault.locator:
                return f"{given.title} ({given.name}): " + re.sub(f"^{given.name}: ", "", str(fault))
        return str(fault)
