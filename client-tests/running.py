"""Runs the command line on the samples."""

import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "sample-shapefiles"
SLAB = {name: (SAMPLES / f"papers/slab/{name}.csv").read_text() for name in ("points", "observations")}
MARKUP = "<b>7</b>"

# For each verb: its sample, the options that it needs, and the layers of its map from the top down.
EXAMPLES = {
    "displacements": ("building", {}, ["displacements", "contours", "observations"]),
    "plate": ("slab", {"current": "option2", "origin": "1"}, ["displacements", "distortion"]),
    "hydrostatic": ("hydrostatic", {"sigma_mm": "0.1"}, ["displacements", "distortion"]),
    "split-base": ("bridge", {"pairs": "N5:S5,N4:N5"}, ["displacements", "observations"]),
    "gnss": ("dam", {}, ["displacements", "strain"]),
    "series": ("embankment", {"warn_mm": "8", "alarm_mm": "15"}, ["displacements", "contours"]),
    "plan": ("plan", {"sigma_mm": "0.12"}, ["displacements", "observations"]),
    "adjust": ("building", {}, ["adjusted", "observations"]),
}


def sample_files(name):
    folder = SAMPLES / name
    lines = folder / "observations.shp"
    return folder / "points.shp", lines if lines.exists() else folder / "observations.csv"


def process_id(verb):
    return "stillpoint:" + verb.title().replace("-", "")


def marked_up(folder):
    """The slab, with its point 7 named like markup."""
    paths = [folder / "points.csv", folder / "observations.csv"]
    for path in paths:
        rows = [row.split(",") for row in SLAB[path.stem].splitlines()]
        path.write_text("\n".join(",".join(MARKUP if cell == "7" else cell for cell in row) for row in rows))
    return paths


def stillpoint(*arguments):
    done = subprocess.run([ROOT / "stillpoint", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@contextmanager
def serving(*flags, launcher=ROOT / "stillpoint", **options):
    """A server on a free loopback port: its address and its process."""
    command = [launcher, "serve", "--port", "0", *flags]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            yield re.search(r"http://[\d.:]+", process.stdout.readline()).group(), process
        finally:
            process.terminate()


def run_example(verb, out):
    sample, options, _ = EXAMPLES[verb]
    points, observations = sample_files(sample)
    flags = [word for name, value in options.items() for word in ("--" + name.replace("_", "-"), value)]
    return stillpoint(verb, "--points", points, "--observations", observations, *flags, "--out", out)
