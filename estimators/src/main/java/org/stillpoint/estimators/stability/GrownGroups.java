package org.stillpoint.estimators.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Excerpt;

/**
 * Finds the largest congruent group among a few hundred points, with their full cofactor matrix.
 *
 * <p>A group grows from a seed by the point that adds least to its quadratic form, until that point is itself
 * significant or the group would fail the congruence test. This is a Cholesky factorisation that picks its own pivots.
 * A seed is as many points as fix the datum: one for a shift, and two or three if the group may turn.
 */
final class GrownGroups {
    /** Up to this many points, each is tried as a seed; beyond, only those that no grown group holds. */
    private static final int ALL_SEEDS = 50;

    /** Up to this many points, a seed of several is tried even if a grown group holds it. */
    private static final int ALL_TURNING_SEEDS = 12;

    private final Congruence congruence;
    private final Defect defect;
    private final Excerpt excerpt;
    private final int dimension;

    private record Grown(BitSet places, double quadraticForm) {}

    GrownGroups(Congruence congruence, Excerpt excerpt) {
        this.congruence = congruence;
        this.excerpt = excerpt;
        dimension = excerpt.dimension();
        defect = congruence.defect(excerpt.points()[0]);
    }

    int[] largest(int[] pool) {
        return points(search(pool).best.places.stream().toArray());
    }

    /** Every group that grew from a seed, the largest first. They may share points. */
    List<int[]> all(int[] pool) {
        return search(pool).groups.stream()
                .distinct()
                .sorted(Comparator.comparingInt(group -> -group.cardinality()))
                .map(group -> points(group.stream().toArray()))
                .toList();
    }

    private Search search(int[] pool) {
        int[] places = Arrays.stream(pool)
                .map(point -> Arrays.binarySearch(excerpt.points(), point))
                .toArray();
        Search search = new Search(places);
        for (int k = 0; k < places.length; k++) {
            if (places.length <= ALL_SEEDS || !search.covered.get(places[k])) {
                search.from(new int[] {places[k]}, k + 1);
            }
        }
        return search;
    }

    private int[] points(int[] places) {
        return Arrays.stream(places).map(place -> excerpt.points()[place]).toArray();
    }

    /** The groups grown so far in one pool. */
    private final class Search {
        private final int[] places;
        private final List<BitSet> groups = new ArrayList<>();
        private final BitSet covered = new BitSet();
        private Grown best = new Grown(new BitSet(), 0);

        Search(int[] places) {
            this.places = places;
        }

        /** Grows a seed. One that is too small for the datum is first completed by each place from {@code next} on. */
        void from(int[] seed, int next) {
            if (best.places.cardinality() == places.length) {
                return;
            } else if (defect.plain()) {
                keep(grow(seed, places));
            } else if (defect.fixedBy(points(seed))) {
                if (!known(seed) && !grow(seed, seed).places.isEmpty()) {
                    keep(grow(seed, places));
                }
            } else if (seed.length <= Math.min(2, defect.fewestPoints())) {
                for (int k = next; k < places.length; k++) {
                    int[] longer = Arrays.copyOf(seed, seed.length + 1);
                    longer[seed.length] = places[k];
                    from(longer, k + 1);
                }
            }
        }

        private boolean known(int[] seed) {
            return places.length > ALL_TURNING_SEEDS
                    && groups.stream().anyMatch(group -> Arrays.stream(seed).allMatch(group::get));
        }

        private void keep(Grown grown) {
            int count = grown.places.cardinality();
            if (!defect.plain() && count * dimension <= defect.size()) {
                // Some free motion fits so few points exactly, however they moved.
                return;
            }
            groups.add(grown.places);
            // A few points often agree with some turn by chance, which must not keep them from being seeds.
            if (defect.plain() || 2 * count > places.length) {
                covered.or(grown.places);
            }
            int gain = count - best.places.cardinality();
            best = gain > 0 || (gain == 0 && grown.quadraticForm < best.quadraticForm - 1e-9) ? grown : best;
        }
    }

    /** The group has no places if the seed's own points fail the congruence test. */
    private Grown grow(int[] seed, int[] places) {
        Supervision.checkpoint();
        Relative relative = new Relative(excerpt, defect, seed);
        int[] entries = defect.entries(places);
        // What is left of each point's displacement and cofactor, given that the members stood still.
        double[] misfit = new double[entries.length];
        double[] blocks = new double[entries.length * dimension];
        Arrays.setAll(misfit, k -> relative.valueMm(entries[k]));
        Arrays.setAll(
                blocks,
                k -> relative.cofactor(
                        entries[k / dimension], places[k / dimension / dimension] * dimension + k % dimension));
        List<double[]> factor = new ArrayList<>();
        BitSet members = new BitSet();
        Arrays.stream(seed).forEach(members::set);
        double form = 0;
        for (int entry : relative.others(seed)) {
            int pivot = Arrays.binarySearch(entries, entry);
            form += misfit[pivot] * misfit[pivot] / blocks[pivot * dimension + pivot % dimension];
            eliminate(pivot, column(relative, entry, entries), factor, misfit, blocks);
        }
        if (!factor.isEmpty() && !congruence.passes(form, factor.size())) {
            return new Grown(new BitSet(), 0);
        }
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
                eliminate(pivot, column(relative, entries[pivot], entries), factor, misfit, blocks);
            }
        }
    }

    private static double[] column(Relative relative, int entry, int[] entries) {
        double[] column = new double[entries.length];
        Arrays.setAll(column, k -> relative.cofactor(entry, entries[k]));
        return column;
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
