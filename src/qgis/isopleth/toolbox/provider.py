"""Isopleth's branch of the toolbox."""
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import catalogue
from .algorithm import ICON, Algorithm


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "isopleth"

    def name(self) -> str:
        return "Isopleth"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for process in catalogue.current():
            self.addAlgorithm(Algorithm(process))
