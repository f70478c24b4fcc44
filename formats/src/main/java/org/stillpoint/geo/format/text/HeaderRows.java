package org.stillpoint.geo.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Ticks;
import org.stillpoint.geo.field.Units;

/**
 * The names of a table's columns, made of one or two rows of header and a row of units.
 *
 * @param first the place of the header's first row among the table's first rows
 * @param end the place of the first row of values
 */
record HeaderRows(List<String> names, int first, int end) {
    /** Campbell's loggers describe themselves in a first row, and each column's processing in a fourth. */
    static boolean toa5(List<Sheet.Row> rows) {
        return rows.size() >= 4 && rows.get(0).cell(0).equals("TOA5");
    }

    static HeaderRows around(List<Sheet.Row> rows, int heading, boolean ragged) {
        if (toa5(rows)) {
            return new HeaderRows(withUnits(cells(rows.get(1)), rows.get(2)), 1, 4);
        }
        int first = heading > 0 && spans(rows.get(heading - 1), rows.get(heading)) ? heading - 1 : heading;
        boolean two = first < heading
                || (heading + 2 < rows.size()
                        && !holdsUnits(rows.get(heading + 1))
                        && spans(rows.get(heading), rows.get(heading + 1)));
        if (two
                && !ragged
                && rows.get(first + 1).cells().size() < rows.get(first).width()) {
            // Nothing says which columns the lower row's cells belong to, so it is left to be refused as a row of
            // values.
            return new HeaderRows(cells(rows.get(first)), first, first + 1);
        }
        List<String> names = two ? merged(rows.get(first), rows.get(first + 1)) : cells(rows.get(first));
        int end = first + (two ? 2 : 1);
        return end < rows.size() && holdsUnits(rows.get(end))
                ? new HeaderRows(withUnits(names, rows.get(end)), first, end + 1)
                : new HeaderRows(names, first, end);
    }

    private static List<String> cells(Sheet.Row row) {
        return IntStream.range(0, row.cells().size()).mapToObj(row::cell).toList();
    }

    /** Whether the upper row names groups of the lower row's columns, as merged cells do. */
    private static boolean spans(Sheet.Row upper, Sheet.Row lower) {
        List<String> below = cells(lower).stream()
                .limit(Heading.MOST_COLUMNS)
                .filter(cell -> !cell.isEmpty())
                .toList();
        if (upper.remark()
                || lower.remark()
                || upper.width() < 2
                || IntStream.range(0, Math.min(lower.width(), Heading.MOST_COLUMNS))
                        .anyMatch(k -> Heading.measurement(lower.cell(k)) && !Heading.epoch(lower, k))) {
            return false;
        }
        // Under the header of planned sights, an x is a tick and no coordinate's name.
        boolean ofLines =
                Field.FROM.rank(Header.of(upper.cell(0))) >= 0 && !lower.cell(0).isEmpty();
        long names = below.stream()
                .filter(cell -> !(ofLines && Ticks.is(cell)))
                .filter(cell -> Heading.field(cell) || Units.known(cell))
                .count();
        long epochs = below.stream().filter(EpochLabels::looksLikeEpoch).count();
        boolean repeats = Set.copyOf(below).size() < below.size();
        boolean underId = lower.cell(0).isEmpty() && Heading.field(upper.cell(0));
        boolean overValues = upper.cell(0).isEmpty() || Heading.field(upper.cell(0));
        boolean overEpochs = epochs > 1
                && overValues
                && IntStream.range(1, upper.width())
                        .anyMatch(k -> EpochLabels.looksLikeEpoch(lower.cell(k)) && describes(upper.cell(k)));
        boolean plain = below.stream().anyMatch(cell -> Numerals.numeric(cell) && !EpochLabels.looksLikeEpoch(cell));
        return (underId
                        && (!plain
                                || !Numerals.numeric(below.get(0))
                                || IntStream.range(0, below.size())
                                        .allMatch(k -> below.get(k).matches("\\d{1,3}"))))
                || (!plain && ((repeats && names > 1) || overEpochs));
    }

    /** Whether a cell above the epochs says what they hold, or names them once more. */
    private static boolean describes(String cell) {
        return Heading.field(cell) || Header.of(cell).metres().isPresent() || EpochLabels.looksLikeEpoch(cell);
    }

    private static List<String> merged(Sheet.Row upper, Sheet.Row lower) {
        List<String> below = cells(lower);
        Map<String, Long> counts = below.stream().collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        List<String> names = new ArrayList<>();
        String group = "";
        for (int k = 0; k < Math.max(upper.cells().size(), below.size()); k++) {
            String own = Header.bare(lower.cell(k)).isEmpty() ? "" : lower.cell(k);
            group = !upper.cell(k).isEmpty() || own.isEmpty() ? upper.cell(k) : group;
            names.add(name(group, own, counts.getOrDefault(own, 0L) == 1));
            // What stands above the ids, or above nothing, is no group.
            group = own.isEmpty() || k == 0 ? "" : group;
        }
        return names;
    }

    private static String name(String group, String own, boolean unique) {
        if (group.isEmpty() || own.isEmpty() || group.equals(own)) {
            return own.isEmpty() ? group : own;
        } else if (Units.known(unbracketed(own))) {
            return withUnit(group, own);
        } else if (Field.ID.rank(Header.of(group)) >= 0
                && !EpochLabels.looksLikeEpoch(own)
                && !own.matches(".*\\d.*")) {
            return group;
        } else if (unique
                && !EpochLabels.looksLikeEpoch(group)
                && (Heading.field(own) || (!Heading.field(group) && !EpochLabels.looksLikeEpoch(own)))) {
            return Header.of(own).unit().isEmpty() && Header.of(group).metres().isPresent()
                    ? withUnit(own, Header.of(group).unit())
                    : own;
        }
        // A group such as Date or Sensor only says what kind of names follow.
        return Stream.of(Field.EPOCH, Field.ID).anyMatch(key -> key.rank(Header.of(group)) >= 0)
                        && !own.matches("\\d{1,3}")
                ? own
                : group + " " + own;
    }

    private static boolean holdsUnits(Sheet.Row row) {
        List<String> cells = cells(row).stream().map(HeaderRows::unbracketed).toList();
        return cells.size() > 1
                && cells.stream().noneMatch(cell -> Numerals.numeric(cell) || Dates.isDate(cell))
                && cells.stream()
                        .anyMatch(cell ->
                                Units.known(cell) && (cell.length() > 1 || cell.equals("m") || cell.equals("м")))
                && cells.stream()
                                .filter(cell -> cell.length() > 2 && Heading.field(cell))
                                .count()
                        < 2;
    }

    private static List<String> withUnits(List<String> names, Sheet.Row units) {
        return IntStream.range(0, names.size())
                .mapToObj(k -> withUnit(names.get(k), units.cell(k)))
                .toList();
    }

    /** A unit that is no length is kept only where it tells a battery's column from a sensor's. */
    private static String withUnit(String name, String written) {
        String unit = unbracketed(written);
        boolean kept = Units.known(unit)
                || (Field.TEMPERATURE.rank(Header.of(name)) >= 0
                        && Units.celsius(unit).isPresent())
                || (!Heading.field(name)
                        && !Header.bare(unit + (unit.contains("%") ? "p" : "")).isEmpty()
                        && !EpochLabels.looksLikeEpoch(name));
        return name.isEmpty() || !kept ? name : Header.label(name) + " [" + unit + "]";
    }

    private static String unbracketed(String cell) {
        return cell.replaceAll("[\\[\\]()]", "").strip();
    }
}
