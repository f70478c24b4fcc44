"""Site files: what is sent to go on with one, and what may take the place of one."""

import sqlite3
import tempfile
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Optional

from qgis.core import QgsProcessingException

from .geopackage import columns, own_layers, quoted, values
from .server import File


def holds_site(database: sqlite3.Connection) -> bool:
    return "cells" in columns(database, "site_rows")


def is_site(path: Path, layer: str = "") -> bool:
    """Whether the file is a site. A layer stands for its site if Stillpoint wrote it."""
    if path.suffix.lower() != ".gpkg" or not path.is_file():
        return False
    try:
        with closing(sqlite3.connect(path)) as database:
            return holds_site(database) and (not layer or layer in own_layers(database))
    except sqlite3.Error:
        return False


def upload(path: Path, whole: bool) -> File:
    """The site's own tables, as they are at one moment. The other layers go too only where they may be read."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder, "site.gpkg")
            with closing(sqlite3.connect(path)) as site, closing(sqlite3.connect(draft)) as copy:
                site.execute("BEGIN")
                if whole or values(site, "SELECT 1 FROM site_sources, gpkg_contents"
                                         " WHERE format = 'GeoPackage' AND instr(name, ' (' || table_name || ')')"
                                         " AND description NOT LIKE 'Stillpoint result:%'"):
                    site.backup(copy)
                else:
                    for name in [name for name in own_layers(site) if name.startswith("site")]:
                        copy.execute(values(site, "SELECT sql FROM sqlite_master WHERE name = ?", name)[0])
                        marks = ", ".join("?" * len(columns(site, name)))
                        copy.executemany(f"INSERT INTO {quoted(name)} VALUES ({marks})",
                                         site.execute("SELECT * FROM " + quoted(name)))
                    copy.commit()
            return path.name, draft.read_bytes()
    except (sqlite3.Error, OSError) as problem:
        raise QgsProcessingException(f"The site {path} can't be read: {problem}.") from problem


def about(database: sqlite3.Connection, name: str) -> list[str]:
    return values(database, "SELECT value FROM site WHERE name = ? AND value <> ''", name)


def observed(database: sqlite3.Connection) -> Counter[tuple[str, ...]]:
    """Each stored row, with its file's name and headers."""
    return Counter((label, headers, cells) for label, headers, cells in database.execute(
        "SELECT label, headers, cells FROM site_sources JOIN site_rows USING (source) WHERE kind NOT GLOB 'points*'"))


def plain_result(result: sqlite3.Connection, database: sqlite3.Connection) -> bool:
    """A site that never grew is replaced like any result, though not by a single epoch."""
    return about(database, "format") == ["1"] and not about(database, "parent") and all(
        len(values(site, "SELECT epoch FROM site_epochs LIMIT 2")) == 2
        for site in (database, result) if holds_site(site))


def objection(result: sqlite3.Connection, database: sqlite3.Connection, read: bool, overwrite: bool) -> Optional[str]:
    """Why the result must not replace what the database holds. A site that was read is not given up even on request."""
    if not holds_site(database) or (not read and (overwrite or plain_result(result, database))):
        return None
    if holds_site(result):
        if about(result, "parent") == about(database, "revision") or not observed(database) - observed(result):
            return None
        if read and about(result, "parent"):
            return "was changed by another run meanwhile, and is left as that wrote it. Run this again."
    return ("is a site with observations that this result doesn't hold. To go on with it, give it among the"
            " observations of a series. Else choose another name"
            + ("." if read else ", or give it up under Advanced Parameters (overwrite)."))
