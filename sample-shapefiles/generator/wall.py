"""A simulated retaining wall, watched with a total station from three free stations."""

import math
from pathlib import Path
from random import Random

from osgeo import osr

from layers import Row
from sites import Site, placed

EPSG = 25833
ORIGIN = (411_600, 5_656_300)
DAYS = ("2026-03-02", "2026-04-13", "2026-05-25", "2026-07-06", "2026-08-17", "2026-09-28")
STATIONS = {"S1": (2.0, -22.0, 121.0), "S2": (37.0, -27.0, 121.6), "S3": (70.0, -21.0, 122.1)}
REFRACTION = 0.13
EARTH_M = 6_371_000
GON = 200 / math.pi
ARCSEC = math.radians(1 / 3600)
SIGMA = 1.4 * ARCSEC
Vector = tuple[float, float, float]


def prisms() -> list[Row]:
    """W are on the crest, and F on the face below them. G are on posts in the ground behind."""
    marks = [(f"W{k + 1}", 12.0 * k, 0.0, 124.0, "crest") for k in range(7)]
    marks += [(f"F{k + 1}", 12.0 * k, -0.4, 120.0, "face") for k in (1, 3, 5)]
    marks += [(f"G{k + 1}", 6.0 + 12 * k, 11.0, 126.5, "post") for k in range(6)]
    marks += [(f"G{k + 7}", 12.0 + 12 * k, 22.0, 129.0, "post") for k in range(5)]
    marks += [(f"R{k + 1}", x, y, z, "building") for k, (x, y, z) in enumerate(
        [(-26.0, 24.0, 133.0), (34.0, 52.0, 139.0), (99.0, 27.0, 134.0), (98.0, -30.0, 126.0), (52.0, -46.0, 128.0),
         (-22.0, -36.0, 125.0)])]
    return [{"id": name, "x": x, "y": y, "z": z, "role": "reference" if name[0] == "R" else "object", "mounted": on}
            for name, x, y, z, on in marks]


def bulge_mm(name: str) -> Vector:
    """East, north and up by the last epoch."""
    return {"W3": (-0.5, -4.0, -1.0), "W4": (0.0, -8.0, -2.0), "W5": (0.5, -5.0, -1.0), "F4": (0.0, -4.0, 0.0),
            "G3": (0.5, -2.5, -3.0), "G4": (-0.5, -3.0, -3.5)}.get(name, (0.0, 0.0, 0.0))


def conversion(epsg: int) -> osr.CoordinateTransformation:
    systems = osr.SpatialReference(), osr.SpatialReference()
    for system, code in zip(systems, (EPSG, epsg)):
        system.ImportFromEPSG(code)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(*systems)


TO_DEGREES, TO_CENTRED = conversion(4258), conversion(4936)


def sight(station: Vector, target: Vector) -> Vector:
    """Azimuth, zenith angle and slope distance on the ellipsoid, which brings in curvature and the grid's scale."""
    start, end = ((x + ORIGIN[0], y + ORIGIN[1], z) for x, y, z in (station, target))
    lon, lat = map(math.radians, TO_DEGREES.TransformPoint(*start)[:2])
    dx, dy, dz = (b - a for a, b in zip(TO_CENTRED.TransformPoint(*start), TO_CENTRED.TransformPoint(*end)))
    outward = math.cos(lon) * dx + math.sin(lon) * dy
    east = math.cos(lon) * dy - math.sin(lon) * dx
    north = math.cos(lat) * dz - math.sin(lat) * outward
    up = math.sin(lat) * dz + math.cos(lat) * outward
    level = math.hypot(east, north)
    return math.atan2(east, north), math.atan2(level, up) - REFRACTION * level / (2 * EARTH_M), math.hypot(level, up)


def set_up(random: Random, name: str, day: str, share: float) -> list[Row]:
    """Two rounds in two faces. The first station's circle is set roughly to north, and the others' anyhow."""
    x, y, z = (value + random.uniform(-spread, spread) for value, spread in zip(STATIONS[name], (1.5, 1.5, 0.1)))
    zero = random.uniform(-0.02, 0.02) if name == "S1" else random.uniform(0, math.tau)
    sights = {}
    for prism in prisms():
        east, north, up = (share * mm / 1000 for mm in bulge_mm(prism["id"]))
        sights[prism["id"]] = sight((x, y, z), (prism["x"] + east, prism["y"] + north, prism["z"] + up))
    clockwise = sorted(sights, key=lambda target: (sights[target][0] - sights["R1"][0]) % math.tau)
    rows = []
    for number, second in ((1, False), (1, True), (2, False), (2, True)):
        for target in reversed(clockwise) if second else clockwise:
            azimuth, zenith, slope = sights[target]
            hz = azimuth - zero + (math.pi - 4 * ARCSEC if second else 4 * ARCSEC) + random.gauss(0, SIGMA)
            zenith = (math.tau - zenith if second else zenith) + 3 * ARCSEC + random.gauss(0, SIGMA)
            rows.append({"from_id": name, "to_id": target, "epoch": day, "round": number,
                         "hz_gon": f"{hz % math.tau * GON:.5f}", "zenith_gon": f"{zenith * GON:.5f}",
                         "slope_m": f"{slope + random.gauss(0, 0.0014):.4f}"})
    return rows


def wall() -> Site:
    """The middle of the wall bulges southwards at a steady rate, and the ground behind it follows and settles."""
    random = Random(7)
    shots = [row for k, day in enumerate(DAYS) for name in STATIONS
             for row in set_up(random, name, day, k / (len(DAYS) - 1))]
    return placed(prisms(), *ORIGIN), shots


def write_gsi(folder: Path, shots: list[Row]) -> None:
    """The first and the last epoch as Leica GSI-16, in gon and tenths of a millimetre, with no station coordinates."""
    for day in (DAYS[0], DAYS[-1]):
        blocks: list[tuple[str, dict[str, str]]] = []
        station = None
        for shot in (shot for shot in shots if shot["epoch"] == day):
            if shot["from_id"] != station:
                station = shot["from_id"]
                blocks.append((station, dict.fromkeys(("84..16", "85..16", "86..16", "88..16"), "0")))
            blocks.append((shot["to_id"], {"21.322": shot["hz_gon"], "22.322": shot["zenith_gon"],
                                           "31..06": shot["slope_m"], "87..16": "0"}))
        lines = (f"*11{k + 1:04}+{name:0>16} " + "".join(f"{word}+{value.replace('.', ''):0>16} "
                                                         for word, value in words.items())
                 for k, (name, words) in enumerate(blocks))
        (folder / f"{day}.gsi").write_bytes("".join(line + "\r\n" for line in lines).encode("ascii"))
