package org.stillpoint.geo.layout;

import java.time.temporal.Temporal;

/**
 * What a file says about one station's GNSS solutions. Which station that is, and which solutions count, depends on the
 * job's other files, so a reader leaves both open: its table has a {@link Solution} for each row in {@link #COLUMN}.
 *
 * @param id empty unless the file states it
 * @param rover the name of the file of the rover's observations; empty if unknown
 * @param gpsTime whether the times are GPS time, and not UTC
 * @param baseM the base's Earth-centred position; empty if unknown
 * @param baseline whether the file gives the way from the base
 * @param geoid whether the heights count from a geoid
 * @param stationary whether the solutions are successive estimates of one position
 */
public record GnssRun(
        String file,
        String id,
        String rover,
        boolean gpsTime,
        double[] baseM,
        boolean baseline,
        boolean geoid,
        boolean stationary) {
    public static final String COLUMN = "gnss_solution";

    /** The kinds of solution, the best first. */
    public enum Quality {
        UNSTATED("daily"),
        FIXED("fixed"),
        PPP("PPP"),
        FLOAT("float"),
        DGPS("DGPS"),
        SBAS("SBAS"),
        SINGLE("single"),
        NONE("without a position");

        final String words;

        Quality(String words) {
            this.words = words;
        }
    }

    /** The time is a date, or a date with a time of day. */
    public record Solution(GnssRun run, Temporal time, Quality quality) {}

    /** Whether the table has longitudes and latitudes, and not metres from an unknown base. */
    public boolean placed() {
        return !baseline || baseM.length > 0;
    }
}
