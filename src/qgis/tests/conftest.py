"""Starts a server, builds the zip, and installs it in a real QGIS with a new profile and no screen."""
import gc
import os
import subprocess
import sys
import tempfile
import zipfile
from contextlib import ExitStack
from pathlib import Path

import pytest

from local_server import ROOT, wps_address
from relay import Relay

session_stack = ExitStack()


def pytest_sessionstart():
    home = Path(session_stack.enter_context(tempfile.TemporaryDirectory(prefix="isopleth-qgis-")))
    os.environ.update(
        ISOPLETH_WPS=session_stack.enter_context(wps_address()), QT_QPA_PLATFORM="offscreen", XDG_RUNTIME_DIR=str(home),
        QGIS_CUSTOM_CONFIG_PATH=str(home), GDAL_PAM_ENABLED="NO")
    subprocess.run([sys.executable, ROOT / "src/qgis/build.py"], check=True)
    profile = home / "profiles/default"
    with zipfile.ZipFile(ROOT / "src/qgis/target/isopleth-qgis.zip") as archive:
        archive.extractall(profile / "python/plugins")
    (profile / "QGIS").mkdir()
    (profile / "QGIS/QGIS3.ini").write_text("[PythonPlugins]\nisopleth=true\n")
    start_qgis(profile)


def start_qgis(profile):
    global application
    import qgis.utils
    from qgis.core import QgsApplication
    from qgis.PyQt.QtCore import QSettings
    QgsApplication.setOrganizationName("QGIS")
    QgsApplication.setApplicationName("QGIS3")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(profile))
    application = QgsApplication([], True, str(profile), "qgis_process")
    application.initQgis()
    qgis.utils.uninstallErrorHook()
    qgis.utils.plugin_paths = [str(profile / "python/plugins")]
    sys.path[:0] = [*qgis.utils.plugin_paths, f"{QgsApplication.pkgDataPath()}/python/plugins"]
    from processing.core.Processing import Processing
    Processing.initialize()
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("isopleth") and qgis.utils.startProcessingPlugin("isopleth")


def destroy_widget_wrappers():
    """QGIS's dialogs leave them behind with layers open, and closing a layer after GDAL has gone crashes Python."""
    from qgis.gui import QgsAbstractProcessingParameterWidgetWrapper as Wrapper
    from qgis.PyQt import sip
    gc.collect()
    for each in gc.get_objects():
        if issubclass(type(each), Wrapper) and not sip.isdeleted(each):
            sip.delete(each)


def pytest_unconfigure():
    if "application" in globals():
        destroy_widget_wrappers()
        application.exitQgis()
    session_stack.close()


@pytest.fixture(autouse=True)
def project():
    from qgis.core import QgsProject
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def relay(monkeypatch):
    """Stands between QGIS and the server for one test."""
    with Relay(os.environ["ISOPLETH_WPS"]) as between:
        monkeypatch.setenv("ISOPLETH_WPS", between.url)
        yield between
