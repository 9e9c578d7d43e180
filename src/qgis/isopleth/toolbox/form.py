"""The native QGIS parameter for each input and output of a process."""
from __future__ import annotations

from html import escape

from qgis.core import (QgsProcessing, QgsProcessingParameterBoolean, QgsProcessingParameterCrs,
                       QgsProcessingParameterDefinition, QgsProcessingParameterEnum, QgsProcessingParameterExtent,
                       QgsProcessingParameterFeatureSink, QgsProcessingParameterFeatureSource,
                       QgsProcessingParameterField, QgsProcessingParameterFileDestination,
                       QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
                       QgsProcessingParameterRasterDestination, QgsProcessingParameterRasterLayer,
                       QgsProcessingParameterString)

from ..wps.description import Form, Input, Kind, Output, Process

#: The destination of the page that shows the report and the chart.
PAGE = "page"


def parameters(process: Process) -> list[QgsProcessingParameterDefinition]:
    page = QgsProcessingParameterFileDestination(PAGE, "Report page", "HTML files (*.html)", optional=True)
    page.setHelp("The report and any chart on one page, which opens from the Results Viewer.")
    return [*map(_input, process.inputs), *(_output(process, output) for output in process.outputs), page]


def destination(process: Process, output: Output) -> str:
    """In QGIS, inputs and outputs share one set of names."""
    taken = {PAGE, *(each.name.lower() for each in process.inputs)}
    return output.name + "Output" if output.name.lower() in taken else output.name


def help_text(process: Process) -> str:
    """QGIS makes a paragraph of each line. The experts' inputs have their help in their tooltips alone."""
    described: list[Input | Output] = [*(each for each in process.inputs if not each.expert), *process.outputs]
    lines = [f"<b>{escape(each.title, False)}</b>: {escape(each.help, False)}" for each in described if each.help]
    return "\n".join([escape(process.help, False), *lines])


def _input(given: Input) -> QgsProcessingParameterDefinition:
    parameter = _widget(given)
    flags = QgsProcessingParameterDefinition.Flag
    if not given.required:
        parameter.setFlags(parameter.flags() | flags.FlagOptional)
    if given.expert:
        parameter.setFlags(parameter.flags() | flags.FlagAdvanced)
    is_line = given.many and isinstance(parameter, QgsProcessingParameterString)
    parameter.setHelp(escape(given.help, False) + (" Put a semicolon between values." if is_line else ""))
    return parameter


def _widget(given: Input) -> QgsProcessingParameterDefinition:
    name, title, form, default = given.name, given.title, given.form, given.default or None
    types = QgsProcessing.SourceType
    if form in (Form.POINTS, Form.RASTER, Form.AREA):
        # Points may be a table with no geometry, such as a CSV file that was dropped on the map.
        kind = {Form.POINTS: types.TypeVector, Form.RASTER: types.TypeRaster, Form.AREA: types.TypeVectorPolygon}[form]
        if given.many:
            return QgsProcessingParameterMultipleLayers(name, title, kind)
        if form is Form.RASTER:
            return QgsProcessingParameterRasterLayer(name, title)
        return QgsProcessingParameterFeatureSource(name, title, [kind])
    if form is Form.ATTRIBUTE:
        return QgsProcessingParameterField(name, title, default, given.layer, allowMultiple=given.many)
    if form is Form.CHOICE:
        # By their words and not their numbers, so that a saved model outlives a new choice.
        return QgsProcessingParameterEnum(name, title, given.choices, given.many, default, usesStaticStrings=True)
    if form is Form.EXTENT:
        return QgsProcessingParameterExtent(name, title)
    if form is Form.CRS:
        return QgsProcessingParameterCrs(name, title, default)
    if form is Form.BOOLEAN and default:
        return QgsProcessingParameterBoolean(name, title, default == "true")
    if form is Form.BOOLEAN:
        # A check box cannot leave the matter to the process.
        return QgsProcessingParameterEnum(name, title, ["true", "false"], usesStaticStrings=True)
    if form is Form.INTEGER and not given.many:
        return QgsProcessingParameterNumber(
            name, title, QgsProcessingParameterNumber.Type.Integer, default and int(float(default)))
    if form is Form.NUMBER and not given.many:
        return QgsProcessingParameterNumber(
            name, title, QgsProcessingParameterNumber.Type.Double, default and float(default))
    return QgsProcessingParameterString(name, title, default)


def _output(process: Process, output: Output) -> QgsProcessingParameterDefinition:
    name = destination(process, output)
    if output.kind is Kind.RASTER:
        parameter = QgsProcessingParameterRasterDestination(name, output.title, optional=True)
    elif output.kind is Kind.POINTS:
        parameter = QgsProcessingParameterFeatureSink(
            name, output.title, QgsProcessing.SourceType.TypeVectorPoint, optional=True)
    else:
        files = "SVG files (*.svg)" if output.kind is Kind.CHART else "JSON files (*.json)"
        parameter = QgsProcessingParameterFileDestination(
            name, output.title, files, optional=True, createByDefault=False)
    needs = f" Only with {' or '.join(output.needs)}." if output.needs else ""
    parameter.setHelp(escape(output.help + needs, False))
    return parameter
