"""Writes sample layers as shapefiles with GDAL, so that they owe nothing to Stillpoint's own writers."""

import csv
import re
from pathlib import Path
from typing import Any

from osgeo import ogr, osr

ogr.UseExceptions()
ROOT = Path(__file__).resolve().parent.parent
LOCAL = 'LOCAL_CS["Local grid",LOCAL_DATUM["Site",32767],UNIT["metre",1],AXIS["Easting",EAST],AXIS["Northing",NORTH]]'
Row = dict[str, Any]


def paper(case: str, table: str) -> list[Row]:
    """A table of a paper's example, with its measurements as numbers."""
    with open(ROOT / "papers" / case / f"{table}.csv", encoding="utf-8") as file:
        return [{name: cell if name.endswith(("id", "epoch", "role")) else float(cell) for name, cell in row.items()}
                for row in csv.DictReader(file)]


def write_layer(path: Path, epsg: int | None, kind: int, rows: list[Row], shapes: list[str]) -> None:
    system = osr.SpatialReference()
    if epsg:
        system.ImportFromEPSG(epsg)
    else:
        system.ImportFromWkt(LOCAL)
    source = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(path))
    layer = source.CreateLayer(path.stem, system, kind, ["ENCODING=UTF-8", "DBF_DATE_LAST_UPDATE=2026-12-20"])
    for name, value in rows[0].items():
        field = ogr.FieldDefn(name, {str: ogr.OFTString, int: ogr.OFTInteger, float: ogr.OFTReal}[type(value)])
        field.SetWidth(max(len(row[name]) for row in rows) if isinstance(value, str) else
                       14 if isinstance(value, float) else 4)
        field.SetPrecision(6 if isinstance(value, float) else 0)
        layer.CreateField(field)
    for row, shape in zip(rows, shapes):
        feature = ogr.Feature(layer.GetLayerDefn())
        for name, value in row.items():
            feature.SetField(name, value)
        feature.SetGeometry(ogr.CreateGeometryFromWkt(shape))
        layer.CreateFeature(feature)
    source.FlushCache()
    # GDAL writes ESRI's names and no code, which GeoServer can't place. A shapefile always has the easting first.
    definition = re.sub(r',AXIS\[[^]]*]', "", system.ExportToWkt()) if epsg else LOCAL
    path.with_suffix(".prj").write_text(definition, encoding="ascii")


def write_table(path: Path, rows: list[Row]) -> None:
    path.parent.mkdir(exist_ok=True)
    with open(path, "w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        table.writeheader()
        table.writerows(rows)


def write(name: str, epsg: int | None, points: list[Row], observations: list[Row]) -> None:
    """Lines become a shapefile. Readings, and shots from free stations, become a CSV table."""
    folder = ROOT / name
    folder.mkdir(exist_ok=True)
    for old in folder.iterdir():
        old.unlink()
    at = {point["id"]: f"{point['x']:.3f} {point['y']:.3f}" for point in points}
    write_layer(folder / "points.shp", epsg, ogr.wkbPoint,
                [{key: value for key, value in point.items() if key not in ("x", "y")} for point in points],
                [f"POINT ({at[point['id']]})" for point in points])
    if observations[0].get("from_id") in at:
        write_layer(folder / "observations.shp", epsg, ogr.wkbLineString, observations,
                    [f"LINESTRING ({at[line['from_id']]}, {at[line['to_id']]})" for line in observations])
    else:
        write_table(folder / "observations.csv", observations)
