package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.crs.ReferenceFrame;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Brings GNSS measurements into one reference frame: the stations', else the first file's, else the first measurement's. */
final class CommonFrame {
    private final Column frames;
    private final Column years;
    private final List<String> ofStations;
    private final String name;
    private final Optional<ReferenceFrame> target;
    private final Map<String, Integer> transformed = new TreeMap<>();
    private final Map<String, Integer> left = new TreeMap<>();
    private final boolean severalDays;

    CommonFrame(Table observations, Points points) {
        frames = observations.column(GnssColumns.FRAME);
        years = observations.column(GnssColumns.YEAR);
        ofStations = points.attributes().stream()
                .filter(column -> column.name().equals(GnssColumns.FRAME))
                .flatMap(column -> named(column, points.count()))
                .toList();
        name = Stream.of(
                        ofStations.stream(),
                        named(GnssColumns.optional(observations, GnssColumns.FILE_FRAME), observations.size()),
                        named(frames, observations.size()))
                .flatMap(names -> names)
                .findFirst()
                .orElse("");
        target = ReferenceFrame.named(name);
        severalDays = named(years, observations.size()).limit(2).count() > 1;
    }

    private static Stream<String> named(Column column, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(column::text)
                .filter(text -> !text.isEmpty())
                .distinct();
    }

    double[] vectorMm(int row, double[] givenMm, boolean baseline) {
        String own = frames.text(row);
        Optional<ReferenceFrame> source = ReferenceFrame.named(own);
        if (own.equalsIgnoreCase(name) || (source.isPresent() && source.equals(target))) {
            return givenMm;
        }
        boolean known = source.isPresent() && target.isPresent();
        double year = known && source.get().plateFixed() && target.get().plateFixed() ? 2020 : years.number(row);
        if (!known || Double.isNaN(year)) {
            left.merge(
                    own.isEmpty() ? "no named frame" : Wording.shortened(own) + (known ? " without a date" : ""),
                    1,
                    Integer::sum);
            return givenMm;
        }
        transformed.merge(own, 1, Integer::sum);
        return source.get().toMm(target.get(), year, givenMm, baseline);
    }

    /** What was and was not done, once all rows have passed. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!transformed.isEmpty()) {
            notes.add("These measurements were transformed to " + name + ", each at its own date: "
                    + counts(transformed) + ".");
        }
        if (!left.isEmpty()) {
            notes.add("These measurements could not be transformed to " + name + ", and are used as they stand: "
                    + counts(left) + ". Any difference between the frames shows as an error or a movement.");
        }
        if (ofStations.size() > 1) {
            notes.add("The stations are given in several frames, and were not transformed: " + Wording.list(ofStations)
                    + ".");
        }
        if (severalDays && target.filter(frame -> !frame.plateFixed()).isPresent()) {
            notes.add(
                    "In " + name + " the plates move, and the measurements were not carried to a common date. A plate"
                            + " turns a baseline by up to 0.1 mm a year for each 10 km, and shifts coordinates by centimetres.");
        }
        return notes;
    }

    private static String counts(Map<String, Integer> byFrame) {
        return byFrame.entrySet().stream()
                .map(frame -> frame.getValue() + " in " + frame.getKey())
                .collect(Collectors.joining(", "));
    }
}
