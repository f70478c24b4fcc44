"""Finds a Java that can run the server. A QGIS started from a desktop often lacks the PATH of a terminal."""

import glob
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Optional

from qgis.core import QgsProcessingException

NEEDED = 17
WHERE = "under Plugins → Stillpoint → Start a server on this computer"
REMEDY = f"Install Java {NEEDED} or later, such as Temurin from https://adoptium.net, or choose its folder {WHERE}."
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
WINDOWS_VENDORS = ("Eclipse Adoptium", "Java", "Microsoft", "Zulu", "Amazon Corretto", "BellSoft", "Semeru", "RedHat")


def usual_homes(platform: str, variables: Mapping[str, str]) -> list[str]:
    """Patterns for the folders where installers put Java."""
    if platform == "win32":
        roots = [variables.get("PROGRAMFILES"), variables.get("PROGRAMFILES(X86)"),
                 variables.get("LOCALAPPDATA") and os.path.join(variables["LOCALAPPDATA"], "Programs")]
        return [os.path.join(glob.escape(root), vendor, "*") for root in roots if root for vendor in WINDOWS_VENDORS]
    home = glob.escape(variables.get("HOME", ""))
    if platform == "darwin":
        return [f"{root}/Library/Java/JavaVirtualMachines/*" for root in (home, "")] \
            + ["/opt/homebrew/opt/openjdk*", "/usr/local/opt/openjdk*"]
    return ["/usr/lib/jvm/*", "/usr/lib64/jvm/*", f"{home}/.sdkman/candidates/java/*"]


def programs_in(place: str, platform: str) -> list[str]:
    """The place is the program itself, its folder, its home, or a bundle of macOS."""
    name = "java.exe" if platform == "win32" else "java"
    home = Path(place.strip().strip('"'))
    return [str(path) for path in (home, home / name, home / "bin" / name, home / "Contents/Home/bin" / name)
            if os.path.isfile(path)]


def candidates(platform: str, variables: Mapping[str, str]) -> list[str]:
    places = [variables.get("JAVA_HOME"), shutil.which("java", path=variables.get("PATH", ""))]
    places += [home for pattern in usual_homes(platform, variables)
               for home in sorted(glob.glob(pattern), reverse=True)]
    programs = [program for place in places if place for program in programs_in(place, platform)]
    # On macOS, /usr/bin/java is there without Java, and then opens a dialog.
    return [program for program in dict.fromkeys(programs) if (platform, program) != ("darwin", "/usr/bin/java")]


def version(program: str) -> Optional[int]:
    """None if the program doesn't run, or is no Java. Java 8 calls itself 1.8."""
    try:
        done = subprocess.run([program, "-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=30,
                              creationflags=NO_WINDOW)
    except (OSError, subprocess.TimeoutExpired):
        return None
    found = re.search(rb'version "(?:1\.)?(\d+)', done.stderr + done.stdout)
    return int(found[1]) if found else None


def find(chosen: str = "") -> str:
    """The first Java that is new enough. One that the user chose is never passed over for another."""
    programs = programs_in(chosen, sys.platform) if chosen else candidates(sys.platform, os.environ)
    faults = []
    for program in programs:
        number = version(program)
        if number and number >= NEEDED:
            return program
        faults.append(f"{program} is Java {number}, which is too old." if number
                      else f"{program} does not run as Java.")
    missing = f"There is no Java at {chosen}." if chosen else "Java was not found on this computer."
    raise QgsProcessingException(f"{' '.join(faults) or missing} {REMEDY}")
