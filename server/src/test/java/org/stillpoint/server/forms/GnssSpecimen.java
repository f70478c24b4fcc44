package org.stillpoint.server.forms;

/** A simulated GNSS network's file, for the tests of other packages. */
public final class GnssSpecimen {
    private GnssSpecimen() {}

    public static byte[] dynaMl() {
        return GnssNetworkSamples.all().get("dynaml");
    }
}
