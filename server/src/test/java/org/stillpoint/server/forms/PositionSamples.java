package org.stillpoint.server.forms;

import java.io.IOException;
import java.util.Map;

/** Simulated series of positions, which FuzzTest damages and follows. */
final class PositionSamples {
    private PositionSamples() {}

    /** By their names. */
    static Map<String, byte[]> all() throws IOException {
        return Map.of();
    }
}
