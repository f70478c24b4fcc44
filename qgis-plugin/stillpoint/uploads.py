"""Turns layers and files into what the server reads."""

import io
import json
import zipfile
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature, QgsFeatureRequest, QgsProcessingException, QgsProcessingFeatureSource, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .server import File


def of_file(path: Path) -> File:
    """The file as it is; a shapefile with its parts."""
    try:
        if path.suffix.lower() != ".shp":
            return path.name, path.read_bytes()
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            for part in path.parent.iterdir():
                if part.stem == path.stem and part.suffix.lower() in (".shp", ".shx", ".dbf", ".prj", ".cpg"):
                    archive.write(part, part.name)
        return path.stem + ".zip", packed.getvalue()
    except OSError as problem:
        raise QgsProcessingException(f"{path} can't be read: {problem.strerror}") from problem


def plain(value: Any) -> Any:
    if value is None or value != value or (hasattr(value, "isNull") and value.isNull()):
        return None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return value if isinstance(value, (bool, int, float, str)) else str(value)


def as_json(feature: QgsFeature) -> dict[str, Any]:
    geometry = feature.geometry()
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):
        geometry.convertToStraightSegment()
    return {"type": "Feature", "geometry": json.loads(geometry.asJson(17)),
            "properties": dict(zip(feature.fields().names(), map(plain, feature.attributes())))}


def of_layer(source: QgsProcessingFeatureSource) -> File:
    """The features as QGIS has them, with any selection, filter and unsaved edits, in their own coordinate system."""
    crs = source.sourceCrs()
    features = source.getFeatures(QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
    return source.sourceName() + ".geojson", json.dumps({
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": crs.toWkt()}} if crs.isValid() else None,
        "features": [as_json(feature) for feature in features]}).encode()
