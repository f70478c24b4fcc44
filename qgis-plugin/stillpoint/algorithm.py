"""One process of the server as a Processing algorithm."""

import html
import json
import os
from pathlib import Path
from typing import Any, Optional

from qgis.core import (QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
                       QgsProcessingFeedback, QgsProcessingOutputVectorLayer, QgsProcessingParameterBoolean,
                       QgsProcessingParameterDefinition, QgsProcessingParameterEnum,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterFileDestination,
                       QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
                       QgsProcessingParameterString, QgsProcessingUtils)

from . import geopackage, sites, uploads
from .description import Item, Process
from .loading import Arrival, load_on_completion
from .reloading import origin, refuse_unsaved_edits, show_anew
from .saving import same_file, save
from .server import File, Server, execute_request

WANTED = {"result": "application/geopackage+sqlite3", "report": "text/html", "summary": "application/json"}
OTHER_FORMATS = (".shp", ".dbf", ".csv", ".geojson", ".json", ".gml", ".html", ".xlsx")


def option_parameter(option: Item) -> QgsProcessingParameterDefinition:
    if option.choices:
        return QgsProcessingParameterEnum(option.name, option.title, option.choices, optional=not option.default,
                                          defaultValue=option.default or None, usesStaticStrings=True)
    if option.kind == "boolean":
        return QgsProcessingParameterBoolean(option.name, option.title, option.default == "true")
    if option.kind == "double":
        return QgsProcessingParameterNumber(option.name, option.title, QgsProcessingParameterNumber.Type.Double,
                                            float(option.default) if option.default else None, not option.default)
    if option.kind in ("integer", "int", "long"):
        return QgsProcessingParameterNumber(option.name, option.title, QgsProcessingParameterNumber.Type.Integer,
                                            int(option.default) if option.default else None, not option.default)
    return QgsProcessingParameterString(option.name, option.title, option.default or None, optional=True)


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, process: Process) -> None:
        super().__init__()
        self.process = process
        self.layers = [item for item in process.inputs if item.kind == "complex"]
        self.options = [item for item in process.inputs if item.kind != "complex"]
        self.tables = [item for item in process.outputs if "text/csv" in item.formats]

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.process)

    def name(self) -> str:
        return self.process.name.split(":")[-1].lower()

    def displayName(self) -> str:
        return self.process.title

    def shortHelpString(self) -> str:
        paragraphs = [self.process.help,
                      "Give each input as a layer, or as files such as those of a digital level or a total station."]
        basic = [f"<b>{html.escape(item.title)}:</b> {html.escape(item.help)}" for item in self.process.inputs
                 if "advanced" not in item.hints]
        return "\n".join([html.escape(text) for text in paragraphs] + basic
                         + ["Point at an advanced parameter to see its help."])

    def add(self, parameter: QgsProcessingParameterDefinition, item: Item) -> None:
        parameter.setHelp(html.escape(item.help))
        if "advanced" in item.hints:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def initAlgorithm(self, config: Any = None) -> None:
        for layer in self.layers:
            self.add(QgsProcessingParameterFeatureSource(layer.name, layer.title,
                                                         [QgsProcessing.SourceType.TypeVector], optional=True), layer)
            self.add(QgsProcessingParameterMultipleLayers(
                layer.name + "_files", f"{layer.title} from " + ("files" if layer.repeatable else "a file"),
                QgsProcessing.SourceType.TypeFile, optional=True), layer)
        for option in self.options:
            self.add(option_parameter(option), option)
        self.addParameter(QgsProcessingParameterBoolean("load", "Add the result's layers to the project", True))
        overwrite = QgsProcessingParameterBoolean("overwrite", "Replace your own layers, or another site", False)
        overwrite.setFlags(overwrite.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(overwrite)
        self.addParameter(QgsProcessingParameterFileDestination("result", "Result", "GeoPackage (*.gpkg)"))
        self.addParameter(QgsProcessingParameterFileDestination("report", "Report", "HTML files (*.html)",
                                                                optional=True))
        for table in self.tables:
            self.addOutput(QgsProcessingOutputVectorLayer(table.name, table.title))

    def paths(self, layer: Item, parameters: dict[str, Any], context: QgsProcessingContext) -> list[Path]:
        return [Path(name) for name in self.parameterAsFileList(parameters, layer.name + "_files", context) if name]

    def site_behind(self, layer: Item, parameters: dict[str, Any], context: QgsProcessingContext) -> Optional[Path]:
        """The site, if the chosen layer is one of its results."""
        chosen = self.parameterAsVectorLayer(parameters, layer.name, context)
        if not chosen or chosen.providerType() != "ogr":
            return None
        path, table = origin(chosen)
        return path if table and sites.is_site(path, table) else None

    def sites_read(self, parameters: dict[str, Any], context: QgsProcessingContext) -> list[Path]:
        behind = [self.site_behind(layer, parameters, context) for layer in self.layers]
        files = [path for layer in self.layers for path in self.paths(layer, parameters, context)]
        return [path for path in behind + files if path and sites.is_site(path)]

    def files(self, layer: Item, parameters: dict[str, Any], context: QgsProcessingContext) -> list[File]:
        """A table that QGIS hasn't loaded goes as it is, so that nothing but the server interprets it."""
        given = parameters.get(layer.name)
        whole = bool(parameters.get(layer.name + "_layer"))
        files = [sites.upload(path, whole) if sites.is_site(path) else uploads.of_file(path)
                 for path in self.paths(layer, parameters, context)]
        if given is None or given == "":
            return files
        if isinstance(given, str) and os.path.isfile(given) and not given.lower().endswith(".gpkg") \
                and not QgsProcessingUtils.mapLayerFromString(given, context, False):
            return [uploads.of_file(Path(given))] + files
        if site := self.site_behind(layer, parameters, context):
            return [sites.upload(site, whole)] + files
        source = self.parameterAsSource(parameters, layer.name, context)
        if source is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, layer.name))
        return [uploads.of_layer(source)] + files

    def changed(self, parameters: dict[str, Any], context: QgsProcessingContext) -> dict[str, str]:
        """Options at their defaults are left out, so that a file's own settings apply."""
        values = {}
        for option in self.options:
            text = self.parameterAsString(parameters, option.name, context)
            if option.kind == "boolean":
                text = str(self.parameterAsBoolean(parameters, option.name, context)).lower()
            if text and text != option.default:
                values[option.name] = text
        return values

    def spare_inputs(self, targets: dict[str, str], parameters: dict[str, Any],
                     context: QgsProcessingContext) -> list[str]:
        """Refuses to write over an input file. Returns the input layers that lie in the result's GeoPackage."""
        names = []
        for item in self.layers:
            used = [(path, "") for path in self.paths(item, parameters, context)]
            layer = self.parameterAsVectorLayer(parameters, item.name, context)
            if layer:
                path, table = origin(layer)
                used.append((path, table if path.suffix.lower() == ".gpkg" else ""))
            for output, target in targets.items():
                for name in [name for path, name in used if target and same_file(path, Path(target))]:
                    if output == "result" and sites.is_site(Path(target), name):
                        continue  # A site may be followed by its next edition, which is checked when that is saved.
                    if output != "result" or not name:
                        raise QgsProcessingException(
                            f"The result would replace the input {target}. Choose another name.")
                    names.append(name)
        return names

    def prepareAlgorithm(self, parameters: dict[str, Any], context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> bool:
        package = Path(self.parameterAsFileOutput(parameters, "result", context))
        if context.project():
            tables = geopackage.earlier_result(package) + [table.name for table in self.tables]
            refuse_unsaved_edits(package, tables, context.project())
        return True

    def processAlgorithm(self, parameters: dict[str, Any], context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> dict[str, Any]:
        targets = {name: self.parameterAsFileOutput(parameters, name, context) for name in ("result", "report")}
        package = targets["result"]
        input_layers = self.spare_inputs(targets, parameters, context)
        if Path(package).suffix.lower() in OTHER_FORMATS:
            raise QgsProcessingException(f"The result is a GeoPackage, so {package} must end in .gpkg."
                                         " To get another format, export its layers.")
        files = [(layer.name, file) for layer in self.layers for file in self.files(layer, parameters, context)]
        wanted = {item.name: WANTED[item.name] for item in self.process.outputs if item.name in WANTED}
        request = execute_request(self.process.name, files, self.changed(parameters, context), wanted)
        outputs = Server.configured().run(request, feedback)
        targets = {name: target for name, target in targets.items() if name in outputs}
        in_place = any(same_file(site, Path(package)) for site in self.sites_read(parameters, context))
        written = save({Path(target): outputs[name] for name, target in targets.items() if target},
                       Path(package), input_layers, self.parameterAsBoolean(parameters, "overwrite", context),
                       in_place)
        show_anew(context, Path(package), written)

        summary = json.loads(outputs["summary"])
        if "reading" in summary:
            feedback.pushInfo(summary["reading"])
        for sentence in summary["verdict"] + summary["advice"]:
            feedback.pushInfo(sentence)
        for sentence in summary["warnings"]:
            feedback.pushWarning(sentence)
        layers = {table.name: f"{package}|layername={table.name}" for table in self.tables if table.name in written}
        if self.parameterAsBoolean(parameters, "load", context):
            shown = [table.name for table in self.tables if "shown" in table.hints]
            load_on_completion(context, Arrival(f"{self.process.title} ({Path(package).stem})", package, layers, shown,
                                                summary))
        return {**{table.name: layers.get(table.name) for table in self.tables}, **targets}
