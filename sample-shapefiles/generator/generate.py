"""Makes every folder of sample-shapefiles anew. The same seeds give the same files."""

import reservoir
import sites
import wall
from layers import ROOT, paper, write, write_table


def main() -> None:
    write("slab", None, paper("slab", "points"), paper("slab", "observations"))
    write("hydrostatic", None, paper("hydrostatic", "points"), paper("hydrostatic", "observations"))
    write("building", 2180, *sites.building())
    write("bridge", 25833, *sites.bridge())
    write("dam", 25833, *sites.dam())
    write("embankment", 2180, *sites.embankment())
    write("plan", 25833, *sites.plan())
    write_table(ROOT / "register" / "heights.csv", sites.register())
    reservoir.write_all()
    prisms, shots = wall.wall()
    write("wall", wall.EPSG, prisms, shots)
    wall.write_gsi(ROOT / "wall", shots)


if __name__ == "__main__":
    main()
