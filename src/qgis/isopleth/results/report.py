"""The report in the log and as a page. Any process's own results are laid out from their shape alone."""
from __future__ import annotations

import base64
import re
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeedback

from ..wps.description import Process

IN_WORDS = ("process", "summary", "warnings", "observations", "estimated")


def log(report: dict[str, Any], feedback: QgsProcessingFeedback) -> None:
    estimated = ", ".join(f"{name} = {_words(report['parameters'].get(name))}" for name in report["estimated"])
    for line in filter(None, [*_sentences(report), estimated and f"Estimated: {estimated}."]):
        feedback.pushInfo(line)
    for warning in report["warnings"]:
        feedback.pushWarning(warning)


def page(process: Process, report: dict[str, Any], charts: list[bytes]) -> str:
    parameters = {name + (" (estimated)" if name in report["estimated"] else ""): value
                  for name, value in report["parameters"].items()}
    sections = {key: value for key, value in report.items() if key not in IN_WORDS and value not in ({}, [], None)}
    # The process's own results come before what every report has.
    for key in ("parameters", "grid", "rasters", "seconds"):
        if key in sections:
            sections[key] = sections.pop(key)
    if parameters:
        sections["parameters"] = parameters
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    return "\n".join([
        f'<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>{escape(process.title)}</title>',
        f"<style>{style}</style><h1>{escape(process.title)}</h1>",
        *(f"<p>{escape(sentence)}</p>" for sentence in _sentences(report)),
        *(f'<p class="warning">{escape(warning)}</p>' for warning in report["warnings"]),
        # As an image, a chart can run no script.
        *(f'<img alt="Chart" src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">' for svg in charts),
        *(f"<section><h2>{escape(_spaced(key).capitalize())}</h2>{_html(value)}</section>"
          for key, value in sections.items()),
        "<p>Lengths are in metres, and durations in seconds.</p></html>\n"])


def _sentences(report: dict[str, Any]) -> list[str]:
    counts = report["observations"]
    tally = f"Used {counts['used']:,} of {counts['read']:,} observations" + "".join(
        f"; {fate}: " + ", ".join(f"{count:,} {_spaced(reason)}" for reason, count in counts[fate].items())
        for fate in ("dropped", "merged") if counts.get(fate))
    return [_words(each) for each in (report.get("summary"), counts["read"] and tally + ".") if each]


def _spaced(name: str) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower()


def _words(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_words, value))
    if isinstance(value, dict):
        return ", ".join(f"{key} {_words(each)}" for key, each in value.items())
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e12 else f"{value:.5g}"
    return "–" if value is None else str(value)


def _html(value: Any) -> str:
    if isinstance(value, dict):
        return _table([f"<th>{escape(key)}</th><td>{_html(each)}</td>" for key, each in value.items()])
    if isinstance(value, list) and value and all(isinstance(row, dict) for row in value):
        columns = list(dict.fromkeys(key for row in value for key in row))
        return _table(["".join(f"<th>{escape(key)}</th>" for key in columns),
                       *("".join(f"<td>{_html(row.get(key))}</td>" for key in columns) for row in value)])
    words = _words(value)
    return f'<div class="long">{escape(words)}</div>' if len(words) > 30 else escape(words)


def _table(rows: list[str]) -> str:
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"
