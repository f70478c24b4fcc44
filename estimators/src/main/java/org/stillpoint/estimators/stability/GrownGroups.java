package org.stillpoint.estimators.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Excerpt;

/**
 * Finds the largest congruent group among a few hundred points, with their full cofactor matrix.
 *
 * <p>A group grows from a seed by the point that adds least to its quadratic form, until that point is itself
 * significant or the group would fail the congruence test. This is a Cholesky factorisation that picks its own pivots.
 */
final class GrownGroups {
    /** Up to this many points, each is tried as a seed; beyond, only those that no grown group holds. */
    private static final int ALL_SEEDS = 50;

    private final Congruence congruence;
    private final Excerpt excerpt;
    private final int dimension;

    private record Grown(BitSet places, double quadraticForm) {}

    GrownGroups(Congruence congruence, Excerpt excerpt) {
        this.congruence = congruence;
        this.excerpt = excerpt;
        dimension = excerpt.dimension();
    }

    int[] largest(int[] pool) {
        int[] places = Arrays.stream(pool)
                .map(point -> Arrays.binarySearch(excerpt.points(), point))
                .toArray();
        Grown best = new Grown(new BitSet(), 0);
        BitSet covered = new BitSet();
        for (int seed : places) {
            if ((places.length <= ALL_SEEDS || !covered.get(seed)) && best.places.cardinality() < places.length) {
                Grown grown = grow(seed, places);
                covered.or(grown.places);
                int gain = grown.places.cardinality() - best.places.cardinality();
                best = gain > 0 || (gain == 0 && grown.quadraticForm < best.quadraticForm - 1e-9) ? grown : best;
            }
        }
        return best.places.stream().map(place -> excerpt.points()[place]).toArray();
    }

    private Grown grow(int seed, int[] places) {
        Supervision.checkpoint();
        int size = places.length * dimension;
        IntUnaryOperator entry = k -> places[k / dimension] * dimension + k % dimension;
        // What is left of each point's displacement and cofactor, given that the members stood still.
        double[] misfit = new double[size];
        double[] blocks = new double[size * dimension];
        Arrays.setAll(
                misfit,
                k -> excerpt.valuesMm()[entry.applyAsInt(k)] - excerpt.valuesMm()[seed * dimension + k % dimension]);
        Arrays.setAll(
                blocks,
                k -> excerpt.relative(
                        seed,
                        entry.applyAsInt(k / dimension),
                        places[k / dimension / dimension] * dimension + k % dimension));
        List<double[]> factor = new ArrayList<>();
        BitSet members = new BitSet();
        members.set(seed);
        double form = 0;
        while (true) {
            int next = -1;
            double least = congruence.pointCritical * dimension * congruence.variance.factor();
            for (int k = 0; k < places.length; k++) {
                double added = members.get(places[k])
                        ? Double.NaN
                        : Blocks.inverseForm(
                                Blocks.slice(blocks, k, dimension * dimension), Blocks.slice(misfit, k, dimension));
                if (added < least) {
                    least = added;
                    next = k;
                }
            }
            if (next < 0 || !congruence.passes(form + least, factor.size() + dimension)) {
                return new Grown(members, form);
            }
            members.set(places[next]);
            form += least;
            for (int pivot = next * dimension; pivot < (next + 1) * dimension; pivot++) {
                double[] column = new double[size];
                int row = entry.applyAsInt(pivot);
                Arrays.setAll(column, k -> excerpt.relative(seed, row, entry.applyAsInt(k)));
                eliminate(pivot, column, factor, misfit, blocks);
            }
        }
    }

    private void eliminate(int pivot, double[] column, List<double[]> factor, double[] misfit, double[] blocks) {
        for (double[] earlier : factor) {
            double share = earlier[pivot];
            for (int k = 0; k < column.length; k++) {
                column[k] -= share * earlier[k];
            }
        }
        double root = Math.sqrt(column[pivot]);
        double step = misfit[pivot] / root;
        for (int k = 0; k < column.length; k++) {
            column[k] /= root;
            misfit[k] -= step * column[k];
        }
        for (int k = 0; k < blocks.length; k++) {
            int row = k / dimension;
            blocks[k] -= column[row] * column[row - row % dimension + k % dimension];
        }
        factor.add(column);
    }
}
