package org.stillpoint.geo.format;

import java.util.List;

/** The networks and solutions that GNSS software exports. */
final class GnssNetworkFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return false;
    }

    @Override
    public List<Content> read(InputFile file) {
        return List.of();
    }
}
