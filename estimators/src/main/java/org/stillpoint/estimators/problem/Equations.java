package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Observations;
import org.stillpoint.estimators.network.Precision;

/** All of a problem's rows, one batch after another, and the unknowns on which each depends. Immutable. */
final class Equations {
    final Problem problem;
    final Precision precision;
    final int[] rowStart;
    final int[] unknowns;

    /** The row of each entry of {@link #unknowns}, and the cluster of each row. */
    final int[] rowOf;

    final int[] clusterOf;

    /** The unknowns that a row depends on, with all coordinates of their points unless the problem is partial. */
    final BitSet reached = new BitSet();

    /** The other coordinates of the points that have a reached one. */
    final BitSet unobserved = new BitSet();

    private int widest;

    Equations(Problem problem) {
        this.problem = problem;
        precision = Precision.joined(
                problem.batches.stream().map(Observations::precision).toList());
        if (rows() == 0) {
            throw new BadInputException("observations", "There are no observations to adjust.");
        }
        rowStart = new int[rows() + 1];
        IntStream.Builder all = IntStream.builder();
        int next = 0;
        for (Observations batch : problem.batches) {
            for (int row = 0, rows = batch.precision().rows(); row < rows; row++, next++) {
                int[] own = batch.unknowns(row);
                for (int unknown : own) {
                    all.add(Objects.checkIndex(unknown, problem.start.length));
                    reached.set(unknown);
                }
                rowStart[next + 1] = rowStart[next] + own.length;
                widest = Math.max(widest, own.length);
            }
        }
        unknowns = all.build().toArray();
        rowOf = new int[unknowns.length];
        clusterOf = new int[rows()];
        for (int row = 0, cluster = 0; row < clusterOf.length; row++) {
            Arrays.fill(rowOf, rowStart[row], rowStart[row + 1], row);
            cluster += row == precision.firstRow(cluster + 1) ? 1 : 0;
            clusterOf[row] = cluster;
        }
        for (int entry = 0; entry < problem.coordinates(); entry++) {
            if (reached.get(entry)) {
                int first = entry - entry % problem.dimension;
                unobserved.set(first, first + problem.dimension);
            }
        }
        if (!problem.partial) {
            reached.or(unobserved);
        }
        unobserved.andNot(reached);
        reached.stream()
                .filter(unknown -> !Double.isFinite(problem.start[unknown]))
                .findFirst()
                .ifPresent(unknown -> {
                    throw new BadInputException("There is no start value for " + problem.name(unknown) + ".");
                });
    }

    boolean reaches(int point) {
        return reached.get(point * problem.dimension) || unobserved.get(point * problem.dimension);
    }

    int rows() {
        return precision.rows();
    }

    /** The misclosures and the Jacobian at the given values of the unknowns. */
    Linearised at(double[] values) {
        Supervision.checkpoint();
        double[] misclosures = new double[rows()];
        double[] partials = new double[unknowns.length];
        double[] own = new double[widest];
        double[] ownPartials = new double[widest];
        int next = 0;
        for (Observations batch : problem.batches) {
            for (int row = 0, rows = batch.precision().rows(); row < rows; row++, next++) {
                int count = rowStart[next + 1] - rowStart[next];
                for (int k = 0; k < count; k++) {
                    own[k] = values[unknowns[rowStart[next] + k]];
                    ownPartials[k] = 0;
                }
                misclosures[next] = batch.linearise(row, own, ownPartials);
                System.arraycopy(ownPartials, 0, partials, rowStart[next], count);
            }
        }
        return new Linearised(this, values, misclosures, partials);
    }

    /** Each row's standard deviation, given the other rows of its cluster. */
    double[] sigmas() {
        double[] sigmas = new double[rows()];
        for (int cluster = 0; cluster < precision.clusters(); cluster++) {
            for (int k = 0; k < precision.side(cluster); k++) {
                sigmas[precision.firstRow(cluster) + k] = 1 / Math.sqrt(precision.weight(cluster, k, k));
            }
        }
        return sigmas;
    }

    /** A row as a message names it, such as "distance A → B". */
    String describe(int row) {
        int batch = 0;
        for (int rest = row; rest >= problem.batches.get(batch).precision().rows(); batch++) {
            rest -= problem.batches.get(batch).precision().rows();
        }
        String points = Arrays.stream(unknowns, rowStart[row], rowStart[row + 1])
                .filter(unknown -> unknown < problem.coordinates())
                .mapToObj(unknown -> problem.ids.get(problem.owner(unknown)))
                .distinct()
                .collect(Collectors.joining(" → "));
        return (problem.batches.get(batch).kind() + " " + points).strip();
    }
}
