"""Saves a result into an existing GeoPackage: replaces Stillpoint's own layers, in one transaction, and keeps the rest.

The rules are those of the command line, in the Java classes Layers and GeoPackageUpdate.
"""

import sqlite3
import struct
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsProcessingException

STYLE_MARK = "<!-- Made by styles/generator. -->"
OWN_SYSTEM = 100_000
# Version 0.1.0 wrote no descriptions. Its layers are known by these names, beside its summary.
UNDESCRIBED = {"adjusted", "contours", "covariance", "displacements", "distortion", "loops", "observations", "pairs",
               "plate", "series", "strain", "summary", "variances", "vectors"}


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def values(database: sqlite3.Connection, sql: str, *arguments: Any) -> list[Any]:
    return [row[0] for row in database.execute(sql, arguments)]


def columns(database: sqlite3.Connection, table: str) -> list[str]:
    return values(database, "SELECT name FROM pragma_table_info(?)", table)


def description(database: sqlite3.Connection, table: str) -> str:
    return f"Stillpoint result: {table}, {len(columns(database, table))} columns"


def own_layers(database: sqlite3.Connection) -> list[str]:
    def opening(table: str) -> str:
        return f"CREATE TABLE {quoted(table)} (fid INTEGER PRIMARY KEY NOT NULL"

    rows = database.execute("SELECT table_name, coalesce(description, ''), sql FROM gpkg_contents"
                            " JOIN sqlite_master ON name = table_name AND type = 'table'").fetchall()
    undescribed = ("summary", "", opening("summary") + ', "name" TEXT, "value" TEXT)') in rows
    return [name for name, text, sql in rows if sql.startswith(opening(name))
            and (text == description(database, name) if text else undescribed and name in UNDESCRIBED)]


def remove(database: sqlite3.Connection, name: str, renewed: bool) -> None:
    """A layer that is renewed keeps the styles, metadata and field notes that the user gave it."""
    for column in values(database, "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE",
                         name):
        database.execute("DROP TABLE IF EXISTS " + quoted(f"rtree_{name}_{column}"))
    for kind in values(database, "SELECT type FROM sqlite_master WHERE name = ? AND type <> 'trigger'", name):
        database.execute(f"DROP {kind} {quoted(name)}")
    for register in values(database, "SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB 'gpkg_*'"):
        notes = register in ("gpkg_metadata_reference", "gpkg_data_columns")
        if not (renewed and notes) and "table_name" in columns(database, register):
            database.execute(f"DELETE FROM {quoted(register)} WHERE table_name = ? COLLATE NOCASE", [name])
    database.execute("DELETE FROM layer_styles WHERE f_table_name = ? AND instr(styleQML, ?)", [name, STYLE_MARK])
    if not renewed:
        database.execute("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = ? COLLATE NOCASE", [name])


def rows(database: sqlite3.Connection, table: str, key: str, value: Any) -> list[dict[str, Any]]:
    cursor = database.execute(f"SELECT * FROM {table} WHERE {key} = ?", [value])
    return [dict(zip((column[0] for column in cursor.description), row)) for row in cursor]


def insert(database: sqlite3.Connection, table: str, row: dict[str, Any]) -> None:
    database.execute(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})", [*row.values()])


def register(database: sqlite3.Connection, system: dict[str, Any]) -> int:
    """The system's id in this file, where its usual number may already stand for another."""
    ids = "SELECT srs_id FROM gpkg_spatial_ref_sys"
    if system["organization"] == "EPSG":
        known = values(database, ids + " WHERE upper(organization) = 'EPSG' AND organization_coordsys_id = ?",
                       system["organization_coordsys_id"])
    elif system["srs_id"] > 0:
        known = values(database, ids + " WHERE definition = ?", system["definition"])
    else:
        known = values(database, ids + " WHERE srs_id = ?", system["srs_id"])
    if known:
        return int(known[0])
    taken = values(database, ids)
    while system["srs_id"] in taken:
        system["srs_id"] = max(system["srs_id"] + 1, OWN_SYSTEM)
    if "definition_12_063" in columns(database, "gpkg_spatial_ref_sys"):
        system["definition_12_063"] = "undefined"
    insert(database, "gpkg_spatial_ref_sys", system)
    return int(system["srs_id"])


def copy(result: sqlite3.Connection, database: sqlite3.Connection, name: str) -> None:
    (entry,) = rows(result, "gpkg_contents", "table_name", name)
    database.execute(values(result, "SELECT sql FROM sqlite_master WHERE name = ?", name)[0])
    features: Any = result.execute("SELECT * FROM " + quoted(name))
    geometry = rows(result, "gpkg_geometry_columns", "table_name", name)
    if geometry:
        entry["srs_id"] = register(database, rows(result, "gpkg_spatial_ref_sys", "srs_id", entry["srs_id"])[0])
        system = struct.pack("<i", entry["srs_id"])  # Each geometry's header repeats it.
        features = ((fid, blob and blob[:4] + system + blob[8:], *rest) for fid, blob, *rest in features)
    database.executemany(f"INSERT INTO {quoted(name)} VALUES ({', '.join('?' * len(columns(result, name)))})", features)
    titled = rows(database, "gpkg_contents", "identifier", name)
    insert(database, "gpkg_contents",
           {**entry, "identifier": None if titled else name, "description": description(result, name)})
    for column in geometry:
        insert(database, "gpkg_geometry_columns", {**column, "srs_id": entry["srs_id"]})
    saved = rows(database, "layer_styles", "f_table_name", name)
    for style in rows(result, "layer_styles", "f_table_name", name):
        if any(other["styleName"] == style["styleName"] for other in saved):
            style["styleName"] = "Stillpoint"
        style["useAsDefault"] = not any(other["useAsDefault"] for other in saved)
        insert(database, "layer_styles", {key: value for key, value in style.items() if key != "id"})


def layers(package: Path) -> list[str]:
    with closing(sqlite3.connect(package)) as database:
        return values(database, "SELECT table_name FROM gpkg_contents WHERE table_name <> 'layer_styles'")


def tables(package: Path) -> list[str]:
    with closing(sqlite3.connect(package)) as database:
        return values(database, "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")


def earlier_result(package: Path) -> list[str]:
    """Stillpoint's layers in a file, which need not exist or be a GeoPackage."""
    if not package.is_file():
        return []
    try:
        with closing(sqlite3.connect(package)) as database:
            return own_layers(database)
    except sqlite3.Error:
        return []


def merge(draft: Path, target: Path, inputs: list[str], overwrite: bool,
          objection: Callable[[sqlite3.Connection, sqlite3.Connection], Optional[str]]) -> bool:
    """False if the target is no database. The inputs name those of its layers that were read.

    The objection is asked under the lock, with the result and the target.
    """
    with closing(sqlite3.connect(draft)) as result, closing(sqlite3.connect(target, isolation_level=None)) as database:
        try:
            database.execute("PRAGMA cache_spill = 60000")  # The file itself stays untouched until the commit.
            database.execute("BEGIN EXCLUSIVE")
        except sqlite3.DatabaseError as problem:
            if "not a database" in str(problem):
                return False
            raise
        if not columns(database, "gpkg_contents"):
            if values(database, "SELECT name FROM sqlite_master") and not overwrite:
                raise QgsProcessingException(f"{target} is a database, but no GeoPackage. Choose another name.")
            return False
        if reason := objection(result, database):
            raise QgsProcessingException(f"{target} {reason}")
        names = layers(draft)
        own = own_layers(database)
        in_the_way = [found for name in names for found in values(
            database, "SELECT name FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type <> 'trigger'", name)
            if found not in own]
        for name in own + in_the_way:
            if name.lower() in map(str.lower, inputs):
                raise QgsProcessingException(
                    f"The result would replace the input {target} (its layer {name}). Choose another name.")
        if in_the_way and not overwrite:
            raise QgsProcessingException(
                f"The result would replace layers of {target} that Stillpoint did not write: {', '.join(in_the_way)}."
                " Choose another name, or allow it under Advanced Parameters (overwrite).")
        for table, sql in result.execute("SELECT name, sql FROM sqlite_master WHERE type = 'table'"
                                         " AND (name GLOB 'gpkg_*' OR name = 'layer_styles')").fetchall():
            if not columns(database, table):
                database.execute(sql)
        database.execute("INSERT OR IGNORE INTO gpkg_contents (table_name, data_type, identifier)"
                         " VALUES ('layer_styles', 'attributes', 'layer_styles')")
        for name in own + in_the_way:
            remove(database, name, name in own and name in names)
        for name in names:
            copy(result, database, name)
        database.execute("COMMIT")
        return True
