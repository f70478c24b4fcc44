package org.stillpoint.geo.format.position;

import java.util.Optional;
import java.util.regex.Pattern;
import org.stillpoint.estimators.network.Blocks;

/** The ways in which RTKLIB writes a position. */
enum RtklibForm {
    ECEF("Earth-centred X, Y and Z", 3),
    DEGREES("latitude, longitude and ellipsoidal height", 3),
    DMS("latitude and longitude in degrees, minutes and seconds, and ellipsoidal height", 7),
    BASELINE("baselines to the east, north and up", 3);

    private static final Pattern COLUMNS =
            Pattern.compile("(?i)^%(?>.*?\\b(x-ecef|e-baseline|latitude)\\()(?>.*?\\bQ\\b).*\\bns\\b.*");
    private static final Pattern FINE = Pattern.compile("-?\\d{1,3}\\.\\d{7,}");
    private static final Pattern TENTHS_OF_MM = Pattern.compile("-?\\d+\\.\\d{4}");

    final String words;
    /** The place of the column Q, after the two of the time and those of the position. */
    final int quality;

    RtklibForm(String words, int columns) {
        this.words = words;
        quality = 2 + columns;
    }

    /** The columns up to the last of the covariance. */
    int needed() {
        return quality + 8;
    }

    /** The form that a line of the header names, if it is the one with the columns' names. */
    static Optional<RtklibForm> named(String line) {
        if (line.length() > 1000 || !COLUMNS.matcher(line).matches()) {
            return Optional.empty();
        }
        return Optional.of(
                line.contains("x-ecef")
                        ? ECEF
                        : line.contains("e-baseline") ? BASELINE : line.contains("(deg)") ? DEGREES : DMS);
    }

    /** Whether the words are a time, a position, Q, the satellites and the covariance, with or without velocities. */
    static boolean solution(String[] words) {
        int quality = words.length == 15 || words.length == 24 ? ECEF.quality : DMS.quality;
        for (int k = 2; k < words.length; k++) {
            if (!words[k].matches("-?\\d+(\\.\\d+)?")) {
                return false;
            }
        }
        return (words.length == quality + 10 || words.length == quality + 19)
                && (words[0] + " " + words[1])
                        .matches("\\d{4}/\\d\\d/\\d\\d \\d\\d:\\d\\d:[\\d.]+|\\d{3,4} \\d{1,6}(\\.\\d+)?")
                && words[quality].matches("[0-7]")
                && words[quality + 1].matches("\\d\\d?")
                && words[quality + 2].matches("\\d+\\.\\d{4,}");
    }

    /** The form that a solution's numbers show by themselves. RTKLIB gives degrees nine decimals, and metres four. */
    static Optional<RtklibForm> shown(String[] words) {
        if (!solution(words)) {
            return Optional.empty();
        } else if (words.length == 19 || words.length == 28) {
            return Optional.of(DMS);
        }
        double[] place = {Double.parseDouble(words[2]), Double.parseDouble(words[3]), Double.parseDouble(words[4])};
        if (onEarth(place)) {
            return Optional.of(ECEF);
        } else if (FINE.matcher(words[2]).matches() && FINE.matcher(words[3]).matches()) {
            return Optional.of(DEGREES);
        }
        return Optional.of(BASELINE)
                .filter(form -> TENTHS_OF_MM.matcher(words[2]).matches()
                        && TENTHS_OF_MM.matcher(words[3]).matches());
    }

    static boolean onEarth(double[] xyz) {
        return Math.abs(Blocks.length(xyz) - 6_368_000) < 25_000;
    }
}
