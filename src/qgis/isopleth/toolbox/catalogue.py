"""The processes that the toolbox shows, which it must know while the server is down, or no model would open."""
from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from qgis.core import Qgis, QgsApplication, QgsMessageLog
from qgis.PyQt.QtCore import QIODevice, QSaveFile

from ..wps import description
from ..wps.description import Process
from ..wps.document import Fault
from ..wps.server import Server

BUNDLED = Path(__file__).parents[1] / "processes.xml"


def ask(server: Server, seconds: float) -> bytes:
    with server.within(seconds) as patience:
        content = description.fetch(lambda query: server.get(query, patience))
    description.parse(content)
    return content


def remember(content: bytes) -> None:
    # Several qgis_process commands may start at once, so the file is replaced whole.
    file = QSaveFile(str(_remembered()))
    if file.open(QIODevice.OpenModeFlag.WriteOnly):
        file.write(content)
        file.commit()


def current() -> list[Process]:
    """What the server says now; failing that what it said last, or else what came with the plugin."""
    server = Server.configured()
    # Starting QGIS must not ask for the master password.
    if not server.authcfg or QgsApplication.authManager().masterPasswordIsSet():
        try:
            content = ask(server, 3)
            remember(content)
            return description.parse(content)
        except Fault as fault:
            QgsMessageLog.logMessage(
                f"{fault} The toolbox shows the processes last known.", "Isopleth", Qgis.MessageLevel.Info, False)
    with suppress(OSError, Fault):
        return description.parse(_remembered().read_bytes())
    return description.parse(BUNDLED.read_bytes())


def _remembered() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "isopleth-processes.xml"
