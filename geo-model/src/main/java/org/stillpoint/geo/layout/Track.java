package org.stillpoint.geo.layout;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The solutions of one GNSS run, with when and where they lie. */
final class Track {
    final GnssRun run;
    final Table table;
    final GnssRun.Quality best;
    final LocalDateTime start;
    final LocalDateTime end;

    /** The middle of the best solutions: Earth-centred, or from the base where that has no position. */
    final double[] middleM = new double[3];

    private final Column solutions;
    private final List<Column> axes;

    private Track(Table table) {
        this.table = table;
        solutions = table.column(GnssRun.COLUMN);
        axes = table.columns().subList(1, 4);
        run = at(0).run();
        best = rows().mapToObj(row -> at(row).quality())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        start = rows().mapToObj(this::time).min(Comparator.naturalOrder()).orElseThrow();
        end = rows().mapToObj(this::time).max(Comparator.naturalOrder()).orElseThrow();
        List<double[]> places =
                Arrays.stream(rowsOf(best)).mapToObj(this::metres).toList();
        Arrays.setAll(
                middleM,
                axis -> places.stream()
                        .mapToDouble(place -> place[axis])
                        .sorted()
                        .toArray()[places.size() / 2]);
    }

    static boolean heldBy(Table table) {
        return table.size() > 0
                && table.find(GnssRun.COLUMN)
                        .filter(column -> column.value(0) instanceof GnssRun.Solution)
                        .isPresent();
    }

    static List<Track> of(Table table) {
        Column column = table.column(GnssRun.COLUMN);
        IdentityHashMap<GnssRun, IntStream.Builder> ofRun = new IdentityHashMap<>();
        List<IntStream.Builder> inOrder = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            ofRun.computeIfAbsent(solution(column, row).run(), run -> {
                        inOrder.add(IntStream.builder());
                        return inOrder.get(inOrder.size() - 1);
                    })
                    .add(row);
        }
        return inOrder.stream()
                .map(rows -> new Track(table.rows(rows.build().toArray())))
                .toList();
    }

    private static GnssRun.Solution solution(Column column, int row) {
        return (GnssRun.Solution) Objects.requireNonNull(column.value(row));
    }

    GnssRun.Solution at(int row) {
        return solution(solutions, row);
    }

    IntStream rows() {
        return IntStream.range(0, table.size());
    }

    int[] rowsOf(GnssRun.Quality quality) {
        return rows().filter(row -> at(row).quality() == quality).toArray();
    }

    LocalDateTime time(int row) {
        return at(row).time() instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) at(row).time();
    }

    private double[] metres(int row) {
        double[] given = axes.stream().mapToDouble(axis -> axis.number(row)).toArray();
        return run.placed() ? Ellipsoid.geocentric(new Coordinate(given[0], given[1], given[2])) : given;
    }

    /** The coordinates and their errors, with the positions moved by an Earth-centred shift. */
    List<Column> values(double[] shiftM) {
        List<Column> values =
                new ArrayList<>(table.columns().subList(1, table.columns().size()));
        if (Blocks.length(shiftM) > 0) {
            List<Coordinate> moved = rows().mapToObj(this::metres)
                    .map(at -> Ellipsoid.geographic(
                            new double[] {at[0] + shiftM[0], at[1] + shiftM[1], at[2] + shiftM[2]}))
                    .toList();
            IntStream.range(0, 3)
                    .forEach(axis -> values.set(
                            axis,
                            Column.ofExact(
                                    axes.get(axis).name(), row -> moved.get(row).getOrdinate(axis))));
        }
        return values;
    }

    static double[] between(double[] from, double[] to) {
        return new double[] {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
    }

    double distanceM(Track other) {
        return Blocks.length(between(middleM, other.middleM));
    }

    boolean overlaps(Track other) {
        return !start.isAfter(other.end) && !other.start.isAfter(end);
    }
}
