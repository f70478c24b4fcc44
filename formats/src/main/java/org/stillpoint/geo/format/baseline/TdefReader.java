package org.stillpoint.geo.format.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Lines;

/** Reads the stations and the GNSS vectors of the Trimble Data Exchange Format. */
final class TdefReader {
    private static final int START_DAY = 19;
    private static final int STATUS = 23;
    private static final int FIELD_BYTES = 56;

    private final NetworkFile file;
    private final Map<String, String> general = new HashMap<>();
    private final List<Entry> vectors = new ArrayList<>();

    /** A record's fields. One that is missing is empty. */
    private record Entry(At at, List<String> fields) {
        String get(int place) {
            return place < fields.size() ? fields.get(place) : "";
        }

        double[] numbers(String what, int first, int count) {
            return IntStream.range(first, first + count)
                    .mapToDouble(place -> at.number(what + " in field " + (place + 1), get(place)))
                    .toArray();
        }
    }

    private TdefReader(NetworkFile file) {
        this.file = file;
    }

    static NetworkFile read(String name, String text, Limits limits) {
        TdefReader reader = new TdefReader(new NetworkFile(name, limits));
        String section = "";
        int number = 0;
        for (String raw : new Lines(name, text, reader.file.budget)) {
            At at = new At(name, ++number);
            String line = raw.strip();
            int equals = line.indexOf('=');
            if (line.startsWith("[")) {
                section = Wording.shortened(line);
            } else if (equals > 0) {
                reader.entry(
                        at,
                        section,
                        line.substring(0, equals).strip(),
                        line.substring(equals + 1).strip());
            } else if (!line.isEmpty()) {
                reader.file.skip("lines of " + section + " that are no records", 1);
            }
        }
        reader.addVectors();
        return reader.file.complete();
    }

    private String setting(String key, String fallback) {
        String value = general.getOrDefault(key.toLowerCase(Locale.ROOT), "");
        return value.isEmpty() || value.equals("?") ? fallback : value;
    }

    private void entry(At at, String section, String key, String value) {
        if (section.equalsIgnoreCase("[General]")) {
            general.put(key.toLowerCase(Locale.ROOT), Wording.shortened(value));
            return;
        }
        Entry entry = new Entry(
                at,
                Arrays.stream(value.split(Pattern.quote(setting("Separator", ":")), -1))
                        .map(field -> field.strip().equals(setting("MissingValue", "?")) ? "" : field.strip())
                        .toList());
        if (key.equalsIgnoreCase("Station")) {
            station(entry);
        } else if (!key.equalsIgnoreCase("Vector")) {
            file.skip("records " + key + " of " + section, 1);
        } else if (entry.get(STATUS).equalsIgnoreCase("D")) {
            file.skip("disabled vectors", 1);
        } else {
            file.budget.take(file.name, (long) FIELD_BYTES * entry.fields().size());
            vectors.add(entry);
        }
    }

    private void station(Entry entry) {
        At at = entry.at();
        double[] place = entry.get(3).isEmpty() && entry.get(4).isEmpty()
                ? new double[0]
                : Places.ofDegrees(
                        at,
                        degrees(at, "the latitude", entry.get(3), "NS"),
                        degrees(at, "the longitude", entry.get(4), "EW"),
                        heightM(entry));
        file.add(new NetworkFile.Station(
                at,
                at.name("the station's name", entry.get(2)),
                place,
                place.length == 0 ? "" : held(entry),
                place.length > 0 && entry.get(5).isEmpty(),
                ""));
    }

    /** The flags for the position, the height and the elevation. */
    private static String held(Entry entry) {
        return (entry.get(9).equals("1") ? "en" : "")
                + (entry.get(10).equals("1") || entry.get(11).equals("1") ? "u" : "");
    }

    /** Above the ellipsoid, or else the elevation. */
    private double heightM(Entry entry) {
        String height = entry.get(5).isEmpty() ? entry.get(8) : entry.get(5);
        return height.isEmpty() ? 0 : entry.at().number("the height", height) * metres("ElevationHeightUnits");
    }

    private double degrees(At at, String what, String text, String sides) {
        String unit = setting("AngularUnits", "degrees");
        if (!unit.equalsIgnoreCase("degrees")) {
            throw at.wrong("AngularUnits", "degrees", unit);
        }
        int side = text.isEmpty() ? -1 : sides.indexOf(text.charAt(text.length() - 1));
        return side < 0
                ? at.number(what, text)
                : (1 - 2 * side) * at.number(what, text.substring(0, text.length() - 1));
    }

    private double metres(String key) {
        String unit = setting(key, "meters");
        return switch (unit.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "").replace("foot", "feet")) {
            case "meters", "metres", "meter", "metre", "m" -> 1;
            case "ussurveyfeet", "usfeet", "surveyfeet", "usft", "sft" -> 1200.0 / 3937;
            case "feet", "internationalfeet", "intlfeet", "ift", "ft" -> 0.3048;
            default ->
                throw new BadInputException(file.name + ": " + key + " is '" + unit
                        + "', which is neither metres nor feet. Export the project in metres.");
        };
    }

    private void addVectors() {
        String ends = setting("GPSVectors", "MarkToMark");
        if (!vectors.isEmpty() && !ends.equalsIgnoreCase("MarkToMark")) {
            throw new BadInputException(file.name + ": GPSVectors is '" + ends
                    + "', so the antennas' heights would show as movements. Export the vectors from mark to mark.");
        }
        double unit = vectorUnit();
        for (Entry entry : vectors) {
            At at = entry.at();
            file.add(Cluster.unscaled(
                    List.of(new Cluster.Vector(
                            at,
                            at.name("the first station", entry.get(2)),
                            at.name("the second station", entry.get(3)),
                            Arrays.stream(entry.numbers("the component", 4, 3))
                                    .map(value -> value * unit)
                                    .toArray())),
                    Arrays.stream(Cluster.symmetric(entry.numbers("the covariance", 7, 6)))
                            .map(value -> value * unit * unit)
                            .toArray(),
                    at.day("the day of the start", entry.get(START_DAY))));
        }
    }

    /** In a project in feet, the distances between the stations show whether the vectors are in feet too. */
    private double vectorUnit() {
        double stated = metres("DistanceUnits");
        if (stated == 1 || vectors.isEmpty()) {
            return 1;
        }
        double written = 0;
        double spannedM = 0;
        for (Entry entry : vectors) {
            NetworkFile.Station from = file.stations.get(entry.get(2));
            NetworkFile.Station to = file.stations.get(entry.get(3));
            if (from != null && to != null && from.centredM().length > 0 && to.centredM().length > 0) {
                written += Blocks.length(entry.numbers("the component", 4, 3));
                spannedM += Blocks.length(IntStream.range(0, 3)
                        .mapToDouble(axis -> to.centredM()[axis] - from.centredM()[axis])
                        .toArray());
            }
        }
        boolean metric = Math.abs(written - spannedM) < Math.abs(written * stated - spannedM);
        file.note("the vectors and their covariances are read in "
                + (metric ? "metres, as the stations' positions show, although DistanceUnits is " : "")
                + setting("DistanceUnits", "") + ".");
        return metric ? 1 : stated;
    }
}
