package org.stillpoint.server.forms;

import java.io.IOException;
import java.util.Map;

/** Simulated site files, which FuzzTest damages and continues. */
final class SiteSamples {
    private SiteSamples() {}

    /** By their names. */
    static Map<String, byte[]> all() throws IOException {
        return Map.of();
    }
}
