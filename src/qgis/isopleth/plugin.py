"""What QGIS calls as it starts and stops. qgis_process calls initProcessing alone, and has no interface."""
from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .toolbox.provider import Provider

MENU = "&Isopleth"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider = Provider()
        self._action: Any = None

    def initProcessing(self) -> None:
        registry = QgsApplication.processingRegistry()
        if registry.providerById(self._provider.id()) is None:
            registry.addProvider(self._provider)

    def initGui(self) -> None:
        from qgis.PyQt.QtWidgets import QAction
        self.initProcessing()
        self._action = QAction(self._provider.icon(), "Server…", self._iface.mainWindow())
        self._action.triggered.connect(self._choose_server)
        self._iface.addPluginToMenu(MENU, self._action)

    def unload(self) -> None:
        if self._action is not None:
            self._iface.removePluginMenu(MENU, self._action)
            self._action.deleteLater()
        QgsApplication.processingRegistry().removeProvider("isopleth")

    def _choose_server(self) -> None:
        from .toolbox.server_dialog import ServerDialog
        dialog = ServerDialog(self._iface.mainWindow())
        if dialog.exec():
            self._provider.refreshAlgorithms()
        dialog.deleteLater()
