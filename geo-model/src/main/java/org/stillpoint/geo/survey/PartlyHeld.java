package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Stations of a GNSS network that are held on one or two axes. Each is an observed position, with a row of its own in
 * each epoch: all but exact on those axes, and all but weightless on the others.
 */
final class PartlyHeld {
    private static final double HELD_MM2 = 1e-4;
    private static final double FREE_MM2 = 1e7;

    private final Column axes;

    /** Of observations that have been given these rows. */
    PartlyHeld(Table observations) {
        axes = GnssColumns.optional(observations, GnssColumns.HELD);
    }

    static Table withRows(Table observations, Points points) {
        Column held = points.attributes().stream()
                .filter(column -> column.name().equals(GnssColumns.HELD))
                .findFirst()
                .orElse(null);
        if (held == null
                || !GnssColumns.in(observations)
                || !points.positions().crs().earthBound()) {
            return observations;
        }
        int[] stations = IntStream.range(0, points.count())
                .filter(point -> held.text(point).matches("[enu]{1,2}|[xyz]{1,2}")
                        && points.positions().has(point))
                .toArray();
        if (stations.length == 0) {
            return observations;
        }
        List<String> epochs = IntStream.range(0, observations.size())
                .mapToObj(GnssColumns.optional(observations, "epoch")::text)
                .distinct()
                .toList();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("to_id", row -> points.id(stations[row % stations.length])),
                Column.ofText("observes", row -> "coordinate"),
                held.through(row -> stations[row % stations.length])));
        observations
                .find("epoch")
                .ifPresent(any -> columns.add(Column.ofText("epoch", row -> epochs.get(row / stations.length))));
        IntStream.range(0, 3).forEach(axis -> {
            columns.add(Column.ofExact(
                    "d" + "xyz".charAt(axis) + "_m",
                    row -> points.positions().geocentricM(stations[row % stations.length])[axis]));
            columns.add(Column.ofExact("s" + "xyz".charAt(axis) + "_mm", row -> 1));
        });
        Table ties = Table.of("The constraints", epochs.size() * stations.length, columns)
                .withOrigin(row -> "the station's constraint")
                .withNotes(List.of(
                        "These stations are held on some axes only, which counts in adjust, in the frames auto and fixed: "
                                + Wording.list(stations, point -> points.id(point) + " (" + held.text(point) + ")")
                                + "."));
        return Table.stacked(observations.name(), List.of(observations, ties));
    }

    boolean states(int row) {
        return !axes.text(row).isEmpty();
    }

    /** A first adjustment finds where the free axes come to lie, so that they leave no residual in the second. */
    Network addedTo(Network measured, int[] rows, GnssNetwork survey, Function<Network, Adjustment> adjuster) {
        BitSet open = measured.reached();
        List<Integer> ties = new ArrayList<>();
        for (int row : rows) {
            if (states(row) && open.get(survey.to(row))) {
                open.clear(survey.to(row));
                ties.add(row);
            }
        }
        if (ties.isEmpty()) {
            return measured;
        }
        Adjustment first =
                adjuster.apply(tied(measured, ties, survey, survey::vectorMm).build());
        Network.Builder second = tied(measured, ties, survey, row -> {
            double[] offMm = first.vectorMm(survey.to(row));
            double[] givenMm = survey.vectorMm(row);
            Arrays.setAll(offMm, axis -> offMm[axis] - givenMm[axis]);
            return Blocks.sum(givenMm, Blocks.times(matrix(survey, row, 0, 1), offMm));
        });
        // A free axis is no observation, but for the share in which it alone places the network.
        Map<Integer, Double> idle = new HashMap<>();
        ties.forEach(row -> idle.put(
                row,
                3
                        - axes.text(row).length()
                        - Blocks.dot(matrix(survey, row, 0, 1 / FREE_MM2), first.cofactor(survey.to(row)))));
        return second.withIdleAxes(idle).build();
    }

    private Network.Builder tied(
            Network measured, List<Integer> ties, GnssNetwork survey, IntFunction<double[]> valueMm) {
        Network.Builder builder = Network.builder(measured.ids(), 3).addAll(measured, point -> point, line -> 1);
        ties.forEach(row -> builder.add(
                row, Network.GROUND, survey.to(row), valueMm.apply(row), matrix(survey, row, HELD_MM2, FREE_MM2)));
        return builder;
    }

    /** The Earth-centred matrix with one value on the held axes, and another on the free ones. */
    private double[] matrix(GnssNetwork survey, int row, double held, double free) {
        String letters = axes.text(row);
        if (letters.matches("[enu]+")) {
            return survey.positions()
                    .alongLocalAxes(survey.to(row), axis -> letters.indexOf("enu".charAt(axis)) < 0 ? free : held);
        }
        double[] matrix = new double[9];
        IntStream.range(0, 3).forEach(axis -> matrix[4 * axis] = letters.indexOf("xyz".charAt(axis)) < 0 ? free : held);
        return matrix;
    }
}
