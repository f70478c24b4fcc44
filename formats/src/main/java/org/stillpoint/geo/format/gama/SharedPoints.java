package org.stillpoint.geo.format.gama;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Makes one list of the points that a job's files bring, as all epochs must have one datum.
 *
 * <p>A point is as the first file has it. Networks of shots also say which coordinates they observe: each of those is
 * fixed, or in the datum, only if it is so in every such file, and takes the first value that is given.
 */
public final class SharedPoints {
    static final List<String> COORDINATES = List.of("easting", "northing", "z");
    static final String FIXED = "fix";
    static final String DATUM = "ref_axes";
    static final String OBSERVED = "observed_axes";

    private static final List<String> LETTERS = List.of("", "e", "n", "en", "u", "eu", "nu", "enu");
    private static final double SAME_M = 1e-6;

    private final Table all;
    private final Column ids;
    private final Column roles;
    private final Column fixed;
    private final Column datum;
    private final Column observed;
    private final List<Column> coordinates;
    private final List<String> released = new ArrayList<>();
    private final List<String> overruled = new ArrayList<>();

    private record Point(int row, @Nullable Object role, double[] coordinatesM, int fixed, int datum) {}

    private SharedPoints(Table all) {
        this.all = all;
        ids = all.column("id");
        roles = column("role");
        fixed = column(FIXED);
        datum = column(DATUM);
        observed = column(OBSERVED);
        coordinates = (all.find("easting").isPresent() ? COORDINATES : List.of("x", "y", "z"))
                .stream().map(this::column).toList();
    }

    /** Refuses networks of shots that fix one point at different coordinates. */
    public static Table of(List<Table> files) {
        Table all = Table.stacked("The points", files);
        Table merged = files.size() == 1 ? all : new SharedPoints(all).merged();
        return merged.withColumns(merged.columns().stream()
                .filter(column -> !column.name().equals(OBSERVED))
                .toList());
    }

    /** The bits 1, 2 and 4 as e, n and u; null for none. */
    static @Nullable String letters(int axes) {
        return axes == 0 ? null : LETTERS.get(axes);
    }

    private static int axes(Column column, int row) {
        return Math.max(0, LETTERS.indexOf(column.text(row)));
    }

    private Column column(String name) {
        return all.find(name).orElse(Column.ofText(name, row -> null));
    }

    private Table merged() {
        Map<String, List<Integer>> rowsById = new LinkedHashMap<>();
        for (int row = 0; row < all.size(); row++) {
            rowsById.computeIfAbsent(ids.text(row), id -> new ArrayList<>(2)).add(row);
        }
        List<Point> points = rowsById.values().stream().map(this::point).toList();
        Table first = all.rows(points.stream().mapToInt(Point::row).toArray()).withNotes(notes());
        return all.find(OBSERVED).isEmpty()
                ? first
                : first.withColumns(first.columns().stream()
                        .map(column -> agreed(column, points))
                        .toList());
    }

    private static Column agreed(Column column, List<Point> points) {
        int axis = COORDINATES.indexOf(column.name());
        return switch (column.name()) {
            case "role" -> Column.ofText("role", row -> points.get(row).role);
            case FIXED -> Column.ofText(FIXED, row -> letters(points.get(row).fixed));
            case DATUM -> Column.ofText(DATUM, row -> letters(points.get(row).datum));
            default -> axis < 0 ? column : Column.ofExact(column.name(), row -> points.get(row).coordinatesM[axis]);
        };
    }

    private Point point(List<Integer> rows) {
        Supervision.checkpoint();
        List<Integer> observing =
                rows.stream().filter(row -> axes(observed, row) != 0).toList();
        int first = observing.isEmpty() ? rows.get(0) : observing.get(0);
        int everFixed = 0;
        int everDatum = 0;
        int adjusted = 0;
        int free = 0;
        for (int row : observing) {
            everFixed |= axes(fixed, row);
            everDatum |= axes(datum, row);
            adjusted |= axes(observed, row) & ~axes(fixed, row);
            free |= axes(observed, row) & ~axes(fixed, row) & ~axes(datum, row);
        }
        if ((everFixed & adjusted) != 0 || (everDatum & free) != 0) {
            released.add(ids.text(first));
        }
        if (observing.isEmpty() && heldApart(rows)) {
            overruled.add(ids.text(first));
        }
        boolean oneRole = observing.stream().allMatch(row -> roles.text(row).equals(roles.text(first)));
        return new Point(
                first,
                oneRole ? roles.value(first) : null,
                IntStream.range(0, 3)
                        .mapToDouble(axis -> coordinate(observing.isEmpty() ? rows : observing, axis))
                        .toArray(),
                everFixed & ~adjusted,
                (everFixed | everDatum) & adjusted & ~free);
    }

    /** A fixed value goes before a start value. */
    private double coordinate(List<Integer> rows, int axis) {
        Column values = coordinates.get(axis);
        double value = Double.NaN;
        int holder = -1;
        for (int row : rows) {
            boolean holds = (axes(fixed, row) >> axis & 1) != 0;
            if (holds && holder >= 0 && Math.abs(values.number(row) - value) > SAME_M) {
                throw all.fault(
                        row,
                        "point " + ids.text(row) + " is fixed "
                                + Wording.fixed(1000 * Math.abs(values.number(row) - value), 3)
                                + " mm from where " + all.origin().apply(holder) + " fixes it, which would show as a"
                                + " movement of the other points. Give it the same coordinates in both, or adjust it.");
            } else if (holder < 0 && (holds || Double.isNaN(value))) {
                value = values.number(row);
                holder = holds ? row : -1;
            }
        }
        return value;
    }

    /** Whether levelling or baselines fix a point at coordinates other than the first file's. */
    private boolean heldApart(List<Integer> rows) {
        return rows.stream()
                .filter(row -> roles.text(row).equals("fixed"))
                .anyMatch(row -> coordinates.stream()
                        .anyMatch(values -> Math.abs(values.number(row) - values.number(rows.get(0))) > SAME_M));
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!released.isEmpty()) {
            notes.add("The files differ in which coordinates of these points are fixed or constrained: "
                    + Wording.list(released) + ". In all epochs, each is as free as the freest file has it.");
        }
        if (!overruled.isEmpty()) {
            notes.add("The files give different coordinates to these fixed points: " + Wording.list(overruled)
                    + ". Those of the first file hold in all epochs.");
        }
        return notes;
    }
}
