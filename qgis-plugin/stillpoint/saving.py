"""Puts downloaded outputs in their places, and destroys nothing of the user's."""

import os
import sqlite3
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from qgis.core import QgsProcessingException

from . import geopackage, sites


def same_file(one: Path, other: Path) -> bool:
    return os.path.exists(one) and os.path.exists(other) and one.samefile(other)


def save(contents: dict[Path, bytes], package: Path, input_layers: list[str], overwrite: bool,
         site_read: bool = False) -> list[str]:
    """Returns the result's layers. All is written aside first, and then the package goes in, which may be refused."""
    target = package
    try:
        with ExitStack() as scratches:
            drafts = {}
            for target, content in contents.items():
                target.parent.mkdir(parents=True, exist_ok=True)
                if target.is_dir():
                    raise QgsProcessingException(f"{target} can't be written: it is a folder.")
                folder = scratches.enter_context(tempfile.TemporaryDirectory(prefix=".stillpoint", dir=target.parent))
                drafts[target] = Path(folder, target.name)
                drafts[target].write_bytes(content)
            target = package
            layers = geopackage.layers(drafts[package])
            objection = partial(sites.objection, read=site_read, overwrite=overwrite)
            if package.exists() and geopackage.merge(drafts[package], package, input_layers, overwrite, objection):
                del drafts[package]
            else:
                for ending in ("-wal", "-shm", "-journal"):  # SQLite would replay them into the new file.
                    Path(f"{package}{ending}").unlink(missing_ok=True)
            for target, draft in drafts.items():
                os.replace(draft, target)
        return layers
    except OSError as problem:
        raise QgsProcessingException(f"{target} can't be written: {problem.strerror}") from problem
    except sqlite3.Error as problem:
        raise QgsProcessingException(f"{package} is left as it was: {problem}.") from problem
