"""Makes every folder of sample-shapefiles anew. The same seeds give the same files."""

import sites
from layers import paper, write


def main() -> None:
    write("slab", None, paper("slab", "points"), paper("slab", "observations"))
    write("building", 2180, *sites.building())


if __name__ == "__main__":
    main()
