"""Progress, cancelling, logging in, and a server that is down."""
import base64
import select
import socket
import threading
from pathlib import Path
from unittest.mock import Mock

import pytest
import qgis.utils
from qgis.core import (QgsApplication, QgsAuthMethodConfig, QgsFeedback, QgsNetworkAccessManager, QgsProcessingContext,
                       QgsProcessingException, QgsSettings, QgsTask)

from isopleth import classFactory
from isopleth.toolbox import catalogue
from isopleth.toolbox.server_dialog import ServerDialog
from isopleth.wps.document import Fault, read
from isopleth.wps.server import Server
from relay import Relay
from running import MARINE, TEMPORARY, Log, algorithm, run
from tasks import finish_tasks
from test_models import chain, reopened

LOG_IN = "Basic " + base64.b64encode(b"reader:made up").decode()


def provider():
    return QgsApplication.processingRegistry().providerById("isopleth")


@pytest.fixture
def settings(monkeypatch):
    """Puts back the settings and the toolbox that a test has changed."""
    yield
    monkeypatch.undo()
    QgsSettings().remove("isopleth")
    provider().refreshAlgorithms()


@pytest.fixture
def down(settings, monkeypatch):
    """An address that refuses connections, until a test makes it listen."""
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        monkeypatch.setenv("ISOPLETH_WPS", f"http://127.0.0.1:{ours.getsockname()[1]}/wps")
        yield ours


@pytest.fixture
def authcfg(relay):
    """Makes the relay ask for a log-in, and stores that in QGIS."""
    relay.intercept = lambda seen: None if seen.headers["Authorization"] == LOG_IN else (401, {}, b"")
    config = QgsAuthMethodConfig("Basic")
    config.setName("Isopleth")
    config.setConfigMap({"username": "reader", "password": "made up"})
    assert QgsApplication.authManager().setMasterPassword("for tests", True)
    assert QgsApplication.authManager().storeAuthenticationConfig(config)[0]
    return config.id()


def test_progress_shows_and_cancel_stops_the_job_on_the_server(relay, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 0 and log.cancel())
    slow = {**MARINE, "width": 3000, "height": 2000, "error": str(tmp_path / "error.tif")}
    results, _ = algorithm("optimalinterpolation").run(slow, QgsProcessingContext(), log)
    assert 0 < log.progress() < 100 and not log.tasks[-1].startswith(("Sending", "Waiting"))
    assert not results and not log.errors and not list(tmp_path.iterdir())
    assert len(relay.asked("request=Dismiss")) == 1
    with pytest.raises(Fault):
        read(Server(relay.url).get(relay.asked("GetExecutionStatus")[0].path.partition("?")[2], QgsFeedback()))


def test_cancel_does_not_wait_for_a_silent_server(down):
    down.listen()
    log = Log()
    threading.Thread(target=lambda: select.select([down], [], []) and log.cancel(), daemon=True).start()
    results, _ = algorithm("optimalinterpolation").run(MARINE, QgsProcessingContext(), log)
    assert not results and not log.errors and log.isCanceled()


def test_a_job_outlives_a_break_in_the_network(relay):
    relay.intercept = lambda seen: (502, {}, b"<h1>Bad gateway") if len(relay.seen) in (2, 3) else None
    assert run("optimalinterpolation", **MARINE, analysis=TEMPORARY)["report"]["observations"]["used"] == 300


def test_a_wrong_address_says_so(relay):
    relay.intercept = lambda seen: (200, {}, b"<!DOCTYPE html><title>Welcome")
    with pytest.raises(QgsProcessingException, match="not WPS.*Welcome.*address"):
        run("optimalinterpolation", **MARINE)


def test_logging_in(relay, authcfg, monkeypatch):
    with pytest.raises(QgsProcessingException, match="refused the log-in.*401"):
        run("optimalinterpolation", **MARINE)
    monkeypatch.setenv("ISOPLETH_AUTHCFG", authcfg)
    relay.seen.clear()
    assert Path(run("optimalinterpolation", **MARINE, analysis=TEMPORARY)["analysis"]).exists()
    assert {seen.headers["Authorization"] for seen in relay.seen} == {LOG_IN}


def test_the_log_in_goes_to_the_configured_server_alone(relay, authcfg, monkeypatch):
    monkeypatch.setenv("ISOPLETH_AUTHCFG", authcfg)
    with Relay(relay.url) as other:
        # A server behind a proxy often names itself wrongly.
        relay.amend = lambda body: body.replace(relay.origin.encode(), other.origin.encode())
        assert run("optimalinterpolation", **MARINE)["report"]["observations"]["used"] == 300
        relay.intercept = lambda seen: (307, {"Location": other.url}, b"")
        with pytest.raises(QgsProcessingException, match="redirect"):
            run("optimalinterpolation", **MARINE)
        assert not other.seen


def test_a_redirect_within_the_server_is_followed(relay, authcfg, monkeypatch):
    monkeypatch.setenv("ISOPLETH_AUTHCFG", authcfg)
    monkeypatch.setenv("ISOPLETH_WPS", relay.origin + "/moved")
    guard = relay.intercept
    relay.intercept = lambda seen: (
        (307, {"Location": relay.url + seen.path[len("/moved"):]}, b"") if seen.path.startswith("/moved")
        else guard(seen))
    assert run("optimalinterpolation", **MARINE)["report"]["observations"]["used"] == 300


def test_many_requests_from_background_tasks(relay, tmp_path):
    relay.intercept = lambda seen: (200, {}, seen.body or seen.path.encode())
    server, answers = Server(relay.url), {}
    (tmp_path / "body").write_bytes(b"posted")

    def ask(task):
        feedback = QgsFeedback()
        answers[task.description()] = [
            (server.get(f"n={n}", feedback).partition(b"?")[2], server.post(tmp_path / "body", feedback))
            for n in range(100)]

    tasks = [QgsTask.fromFunction(name, ask) for name in "ab"]
    for task in tasks:
        QgsApplication.taskManager().addTask(task)
    finish_tasks()
    assert [task.exception for task in tasks] == [None, None]
    assert answers == dict.fromkeys("ab", [(f"n={n}".encode(), b"posted") for n in range(100)])


def test_a_missing_authentication_says_so(relay, authcfg, monkeypatch):
    monkeypatch.setenv("ISOPLETH_AUTHCFG", "gone000")
    with pytest.raises(QgsProcessingException, match="'gone000' is missing"):
        run("optimalinterpolation", **MARINE)
    assert not relay.seen


def test_a_silent_server_times_out(down):
    down.listen()
    usual = QgsNetworkAccessManager.timeout()
    QgsNetworkAccessManager.setTimeout(200)
    try:
        with pytest.raises(QgsProcessingException, match="timed out"):
            run("optimalinterpolation", **MARINE)
    finally:
        QgsNetworkAccessManager.setTimeout(usual)


def test_starting_does_not_ask_for_the_master_password(settings, relay, authcfg, monkeypatch):
    monkeypatch.setenv("ISOPLETH_AUTHCFG", authcfg)
    QgsApplication.authManager().clearMasterPassword()
    asked = Mock()
    monkeypatch.setattr(catalogue, "ask", asked)
    provider().refreshAlgorithms()
    assert algorithm("kriging") and not asked.called


def test_the_server_dialog(settings, relay, authcfg, monkeypatch):
    monkeypatch.delenv("ISOPLETH_WPS")
    dialog = ServerDialog(None)
    dialog.address.setText("localhost")
    dialog.connect_button.click()
    assert "not a server's address" in dialog.verdict.text()
    pasted = f"{relay.url}?service=WPS&request=GetCapabilities"
    dialog.address.setText(pasted)
    dialog.connect_button.click()
    assert "refused the log-in" in dialog.verdict.text()
    dialog.authentication.setConfigId(authcfg)
    dialog.connect_button.click()
    assert f"has {len(provider().algorithms())} processes" in dialog.verdict.text()
    dialog.accept()
    assert Server.configured() == Server(pasted, authcfg)
    assert run("optimalinterpolation", **MARINE)["report"]["observations"]["used"] == 300
    monkeypatch.setenv("ISOPLETH_WPS", relay.behind.geturl())
    assert Server.configured().authcfg == ""


def test_the_toolbox_follows_the_server_and_remembers_it(settings, relay):
    relay.amend = lambda body: body.replace(b"oa:Kriging", b"oa:Later") if b"ProcessDescriptions" in body else body
    provider().refreshAlgorithms()
    assert algorithm("later") and not algorithm("kriging")
    relay.intercept = lambda seen: (503, {}, b"")
    provider().refreshAlgorithms()
    assert algorithm("later")


@pytest.mark.parametrize("silent", [False, True])
def test_a_first_start_with_no_server_still_opens_models(down, silent, tmp_path):
    chain().toFile(str(tmp_path / "chain.model3"))
    known = len(provider().algorithms())
    qgis.utils.plugins["isopleth"].unload()
    assert not reopened(tmp_path / "chain.model3").canExecute()[0]
    Path(QgsApplication.qgisSettingsDirPath(), "isopleth-processes.xml").unlink()
    if silent:
        down.listen()
    qgis.utils.plugins["isopleth"] = classFactory(None)
    qgis.utils.plugins["isopleth"].initProcessing()
    assert len(provider().algorithms()) == known
    assert reopened(tmp_path / "chain.model3").canExecute()[0]


def test_running_with_no_server_says_what_to_do(down):
    with pytest.raises(QgsProcessingException, match="cannot be reached.*isopleth serve.*Plugins"):
        run("optimalinterpolation", **MARINE)
