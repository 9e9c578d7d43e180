"""Where the user says which server to use, and how to log in."""
from __future__ import annotations

import os

from qgis.gui import QgsAuthConfigSelect
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QLineEdit, QWidget

from ..wps import description
from ..wps.document import Fault
from ..wps.server import Server
from . import catalogue


class ServerDialog(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Isopleth server")
        self.setMinimumWidth(560)
        server = Server.configured()
        self.address = QLineEdit(server.url)
        self.authentication = QgsAuthConfigSelect(self)
        self.authentication.setConfigId(server.authcfg)
        self.verdict = QLabel(
            "ISOPLETH_WPS is set in the environment, and overrides this address." if os.environ.get("ISOPLETH_WPS")
            else f"Such as {Server.url} for ./isopleth serve, or https://example.org/geoserver/wps.")
        self.verdict.setTextFormat(Qt.TextFormat.PlainText)
        self.verdict.setWordWrap(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.connect_button = buttons.addButton("Connect", QDialogButtonBox.ButtonRole.ActionRole)
        self.connect_button.clicked.connect(self._connect)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QFormLayout(self)
        layout.addRow("WPS address", self.address)
        layout.addRow("Authentication", self.authentication)
        layout.addRow(self.verdict)
        layout.addRow(buttons)
        self._answers: dict[Server, bytes] = {}

    def accept(self) -> None:
        self._entered().save()
        if self._entered() in self._answers:
            catalogue.remember(self._answers[self._entered()])
        super().accept()

    def _entered(self) -> Server:
        return Server(self.address.text().strip(), self.authentication.configId())

    def _connect(self) -> None:
        try:
            content = self._answers[self._entered()] = catalogue.ask(self._entered(), 20)
            self.verdict.setText(f"Connected. The server has {len(description.parse(content))} processes.")
        except Fault as fault:
            self.verdict.setText(str(fault))
