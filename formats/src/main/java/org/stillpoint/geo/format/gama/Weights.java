package org.stillpoint.geo.format.gama;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.format.Budget;

/** Turns a cluster's matrix into each row's own covariance, in mm and seconds of arc, east, north and up. */
final class Weights {
    static final int LARGEST_BLOCK = 900;

    private final String name;
    private final Budget budget;
    private final Conventions conventions;
    private boolean reversedCorrelations;

    /**
     * @param covariance of the row's values east, north and up, 3 × 3 and NaN where it has none; or of its one value
     * @param block the number of the first row that it is correlated with; −1 if there is none
     * @param rows its rows of that block's matrix
     */
    record Weight(double[] covariance, int block, @Nullable String rows) {}

    /** A value's place in the cluster's matrix, and the factor that turns and scales it. */
    private record Entry(int index, int axis, double factor, boolean mirrored) {}

    Weights(String name, Conventions conventions, Budget budget) {
        this.budget = budget;
        this.name = name;
        this.conventions = conventions;
    }

    /** One for each member that takes part on some axes, the first of which is the given row of the table. */
    List<Weight> of(Cluster cluster, BandMatrix matrix, int[] axes, int firstRow) {
        List<Observation> used = new ArrayList<>();
        List<List<Entry>> rows = new ArrayList<>();
        int[] owners = new int[matrix.rows().length];
        Arrays.fill(owners, -1);
        for (int member = 0, at = 0; member < axes.length; member++) {
            Observation observation = cluster.members().get(member);
            if (axes[member] != 0) {
                List<Entry> entries = entries(observation, axes[member], at);
                entries.forEach(entry -> owners[entry.index] = rows.size());
                rows.add(entries);
                used.add(observation);
            }
            at += observation.size();
        }
        List<Weight> weights = new ArrayList<>();
        for (int first = 0, end = 1; first < rows.size(); first = end++) {
            List<Entry> block = new ArrayList<>();
            for (int row = first; row < end; row++) {
                for (Entry entry : rows.get(row)) {
                    end = Math.max(end, matrix.reach(entry.index, owners) + 1);
                    block.add(entry);
                }
            }
            if (block.size() > LARGEST_BLOCK) {
                throw Tag.fault(
                        name,
                        cluster.line(),
                        "more than " + LARGEST_BLOCK + " values are correlated with one another, which is the limit.");
            }
            // A narrow band is short to write, but its block is full.
            budget.takeMatrix(name, block.size());
            for (int row = first; row < end; row++) {
                double[] own = own(matrix, used.get(row), rows.get(row));
                weights.add(
                        end - first == 1
                                ? new Weight(own, -1, null)
                                : new Weight(own, firstRow + first, spelled(matrix, rows.get(row), block)));
            }
        }
        return weights;
    }

    private List<Entry> entries(Observation observation, int used, int at) {
        if (!observation.kind().byAxis()) {
            return List.of(
                    new Entry(at, 0, conventions.sense(observation.kind()) * observation.secondsPerUnit(), false));
        }
        List<Entry> entries = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            int source = conventions.axes().source(axis);
            if (conventions.holds(used, axis)) {
                entries.add(new Entry(
                        at + Integer.bitCount(observation.axes() & ((1 << source) - 1)),
                        axis,
                        conventions.axes().sign(axis),
                        conventions.mirrored() && source == 1));
            }
        }
        return entries;
    }

    private double[] own(BandMatrix matrix, Observation observation, List<Entry> entries) {
        double[] own = new double[observation.kind().byAxis() ? 9 : 1];
        Arrays.fill(own, Double.NaN);
        for (Entry a : entries) {
            if (!(covariance(matrix, a, a) > 0)) {
                throw Tag.fault(name, observation.line(), "its variance in <cov-mat> must be positive.");
            }
            entries.forEach(b -> own[3 * a.axis + b.axis] = covariance(matrix, a, b));
        }
        return own;
    }

    private String spelled(BandMatrix matrix, List<Entry> own, List<Entry> block) {
        return own.stream()
                .flatMap(a -> block.stream().map(b -> String.valueOf(covariance(matrix, a, b))))
                .collect(Collectors.joining(" "));
    }

    /** As Gama understands it. */
    private double covariance(BandMatrix matrix, Entry a, Entry b) {
        double written = matrix.get(a.index, b.index);
        boolean reversed = a.mirrored != b.mirrored && written != 0;
        reversedCorrelations |= reversed;
        return a.factor * b.factor * (reversed ? -written : written);
    }

    List<String> notes() {
        return !reversedCorrelations
                ? List.of()
                : List.of(
                        name + ": axes-xy and angles differ in handedness. GNU Gama then mirrors y but not <cov-mat>, "
                                + "which reverses the correlations of y with x and z, and this result does the same. To take the covariances as written, change the attribute angles of <network>.");
    }
}
