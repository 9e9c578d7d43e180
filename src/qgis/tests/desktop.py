"""Run inside the desktop by `qgis --code`: does what a user would, notes what happened, and takes a picture."""
import json
import os
import traceback
from pathlib import Path

import processing
import pyplugin_installer
from processing.core.ProcessingResults import resultsList
from qgis.core import QgsApplication, QgsMarkerSymbol, QgsProject, QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QColor, QPainter
from qgis.PyQt.QtWidgets import QDockWidget, QSplitter, QTabWidget, QToolBar
from qgis.utils import iface

OUT, ROOT = Path(os.environ["QGIS_CUSTOM_CONFIG_PATH"]), Path(os.environ["ISOPLETH_ROOT"])
MARINE = ROOT / "sample-layers/marine"
window, project, notes = iface.mainWindow(), QgsProject.instance(), {}


def step(work):
    """An error ends QGIS, which would otherwise wait for somebody to close a message."""
    def guarded(*_):
        try:
            work()
        except Exception:
            notes["error"] = traceback.format_exc()
            leave()
    return guarded


def leave():
    (OUT / "notes.json").write_text(json.dumps(notes))
    project.clear()
    iface.actionExit().trigger()


@step
def start():
    global dialog
    pyplugin_installer.instance().installFromZipFile(str(ROOT / "src/qgis/target/isopleth-qgis.zip"))
    project.addMapLayer(QgsRasterLayer(str(MARINE / "sst_background.tif"), "Climatology"))
    points = QgsVectorLayer(
        f"file://{MARINE}/sst_points.csv?xField=lon&yField=lat&crs=EPSG:4326", "SST (synthetic)", "delimitedtext")
    points.renderer().setSymbol(QgsMarkerSymbol.createSimple({"color": "white", "size": "1.3"}))
    project.addMapLayer(points)
    dialog = processing.createAlgorithmDialog(
        "isopleth:optimalinterpolation", {"observations": points.id(), "value": "sst", "background": "Climatology"})
    dialog.show()
    dialog.algorithmFinished.connect(lambda *_: QTimer.singleShot(0, arrange))
    dialog.runButton().click()


@step
def arrange():
    notes["layers"] = {layer.name(): layer.renderer().type() for layer in project.mapLayers().values()}
    notes["pages"] = [Path(result.filename).read_text() for result in resultsList.getResults()]
    notes["menu"] = [action.text() for action in iface.pluginMenu().actions()]
    root = project.layerTreeRoot()
    for place, name in enumerate(("SST (synthetic)", "Analysis", "Error", "Increment")):
        node = root.findLayer(project.mapLayersByName(name)[0])
        root.insertChildNode(place, node.clone())
        root.removeChildNode(node)
    for place, node in enumerate(root.children()):
        node.setItemVisibilityChecked(place < 2)
        node.setExpanded(place == 1)
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "mAttributesToolBar"))
    docks = {dock.objectName(): dock for dock in window.findChildren(QDockWidget)}
    for name, dock in docks.items():
        dock.setVisible(name in ("Layers", "ProcessingToolbox"))
    window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, docks["ProcessingToolbox"])
    toolbox = docks["ProcessingToolbox"].findChild(QgsProcessingToolboxTreeView)
    model = toolbox.model()
    (branch,) = [model.index(row, 0) for row in range(model.rowCount()) if model.index(row, 0).data() == "Isopleth"]
    notes["groups"] = [model.index(row, 0, branch).data() for row in range(model.rowCount(branch))]
    toolbox.expand(branch)
    toolbox.expand(model.index(0, 0, branch))
    window.resize(1600, 660)
    window.resizeDocks([docks["Layers"]], [250], Qt.Orientation.Horizontal)
    window.resizeDocks([docks["Layers"], docks["ProcessingToolbox"]], [250, 320], Qt.Orientation.Vertical)
    dialog.findChild(QTabWidget).setCurrentIndex(0)
    dialog.resize(560, 540)
    dialog.runButton().setFocus()
    dialog.findChild(QSplitter).setSizes([345, 195])
    iface.messageBar().clearWidgets()
    QgsApplication.processEvents()
    toolbox.scrollTo(branch, toolbox.ScrollHint.PositionAtTop)
    iface.mapCanvas().setExtent(QgsRectangle(-101, 0, 77, 60))
    iface.mapCanvas().mapCanvasRefreshed.connect(lambda: QTimer.singleShot(300, photograph))
    iface.mapCanvas().refresh()


@step
def photograph():
    # There is no window manager, so the dialog is drawn where it would float.
    picture, form = window.grab(), dialog.grab()
    corner = QPoint(picture.width() - form.width() - 14, 76)
    painter = QPainter(picture)
    painter.fillRect(form.rect().translated(corner).adjusted(-2, -2, 2, 2), QColor(90, 90, 90))
    painter.drawPixmap(corner, form)
    painter.end()
    picture.save(str(OUT / "qgis.png"))
    dialog.close()
    leave()


QTimer.singleShot(0, start)
