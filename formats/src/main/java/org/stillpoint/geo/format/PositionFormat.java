package org.stillpoint.geo.format;

import java.util.List;

/** Series of GNSS positions. */
final class PositionFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return false;
    }

    @Override
    public List<Content> read(InputFile file) {
        return List.of();
    }
}
