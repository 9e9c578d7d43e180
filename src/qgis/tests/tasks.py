"""Waiting for what QGIS runs in the background."""
import time

from qgis.core import QgsApplication
from qgis.PyQt.QtTest import QTest


def finish_tasks(until=lambda: True):
    deadline = time.monotonic() + 60
    while QgsApplication.taskManager().countActiveTasks() or not until():
        assert time.monotonic() < deadline, "the background work did not finish"
        QTest.qWait(10)
