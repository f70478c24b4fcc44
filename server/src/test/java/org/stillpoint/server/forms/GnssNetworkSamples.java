package org.stillpoint.server.forms;

import java.io.IOException;
import java.util.Map;

/** Simulated GNSS networks, which FuzzTest damages and adjusts. */
final class GnssNetworkSamples {
    private GnssNetworkSamples() {}

    /** By their names. */
    static Map<String, byte[]> all() throws IOException {
        return Map.of();
    }
}
