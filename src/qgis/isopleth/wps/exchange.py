"""One HTTP request through QGIS's own network stack: its proxies, certificates and log-ins."""
from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from qgis.core import QgsApplication, QgsFeedback, QgsNetworkAccessManager
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, QIODevice
from qgis.PyQt.QtNetwork import QNetworkReply, QNetworkRequest

from .document import SETTINGS, Cancelled, Fault

Attribute = QNetworkRequest.Attribute


@dataclass(frozen=True)
class Answer:
    status: int | None
    content: bytes
    #: Empty if all went well.
    failure: str


def exchange(request: QNetworkRequest, body: QIODevice | None, authcfg: str, feedback: QgsFeedback) -> Answer:
    """Not by QgsBlockingNetworkRequest: in later versions it follows a redirect to any host, whatever the policy."""
    request.setAttribute(Attribute.RedirectPolicyAttribute, QNetworkRequest.RedirectPolicy.SameOriginRedirectPolicy)
    request.setAttribute(Attribute.CacheLoadControlAttribute, QNetworkRequest.CacheLoadControl.AlwaysNetwork)
    request.setAttribute(Attribute.CacheSaveControlAttribute, False)
    if authcfg:
        applied, request = QgsApplication.authManager().updateNetworkRequest(request, authcfg)
        if not applied:
            raise Fault(f"The authentication {authcfg!r} is missing or locked. Give the master password, or choose"
                        f" another {SETTINGS}.")
    network = QgsNetworkAccessManager.instance()
    reply = network.get(request) if body is None else network.post(request, body)
    try:
        if authcfg:
            QgsApplication.authManager().updateNetworkReply(reply, authcfg)
        _wait(reply, feedback)
        content = bytes(reply.readAll()) if reply.isOpen() else b""
        return Answer(reply.attribute(Attribute.HttpStatusCodeAttribute), content, _failure(reply, content))
    finally:
        _discard(reply)


def _discard(reply: QNetworkReply) -> None:
    """At once, or events still queued for it would read a body that has gone."""
    reply.abort()
    # PyQt hears of this late, on the main thread, and would take the next reply at the same address for this one.
    with suppress(TypeError):
        reply.destroyed.disconnect()
    sip.delete(reply)


def _wait(reply: QNetworkReply, feedback: QgsFeedback) -> None:
    loop = QEventLoop()
    reply.finished.connect(loop.quit)
    feedback.canceled.connect(loop.quit)
    if not (reply.isFinished() or feedback.isCanceled()):
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if feedback.isCanceled() or not reply.isFinished():
        raise Cancelled


def _failure(reply: QNetworkReply, content: bytes) -> str:
    if reply.error() == QNetworkReply.NetworkError.NoError:
        return "" if content else "its answer is empty"
    # QGIS aborts a request at its network timeout.
    aborted = reply.error() == QNetworkReply.NetworkError.OperationCanceledError
    return "timed out" if aborted else str(reply.errorString())
