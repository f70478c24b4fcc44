package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of the points before they are placed. Here and in all that finds start values, a point's number is the rank of
 * its id, so that the order of the input has no say.
 */
final class Known {
    /** An observed coordinate that is less precise than this counts as rough. */
    private static final double TRUSTED_MM = 100;

    final int size;

    /** The rank of each of the network's points. */
    final int[] rank;

    /** The points whose plan some row depends on. */
    final BitSet inPlan = new BitSet();

    /** The points of the connected parts that have two given points or more, and so are not free to turn. */
    final BitSet oriented = new BitSet();

    private final double[] valuesMm;
    private final BitSet trusted = new BitSet();

    Known(SightNetwork network, Anchors anchors) {
        List<String> ids = network.ids();
        int dimension = network.dimension();
        size = ids.size();
        rank = new int[size];
        Integer[] sorted = IntStream.range(0, size).boxed().toArray(Integer[]::new);
        Arrays.sort(sorted, Comparator.comparing(ids::get));
        IntStream.range(0, size).forEach(k -> rank[sorted[k]] = k);
        valuesMm = new double[3 * size];
        Arrays.fill(valuesMm, Double.NaN);
        network.observed().stream().forEach(entry -> {
            int point = rank[entry / dimension];
            int own = 3 * point + entry % dimension;
            valuesMm[own] = anchors.givenMm()[entry];
            trusted.set(own, anchors.fixed().get(entry) && Double.isFinite(valuesMm[own]));
            if (entry % dimension < 2) {
                inPlan.set(point);
            }
        });
        takeObserved(network);
        int[] parts = Extras.parts(network.table(), size);
        int[] given = new int[size];
        IntStream.range(0, size).filter(point -> hasPlan(rank[point])).forEach(point -> given[parts[point]]++);
        IntStream.range(0, size).filter(point -> given[parts[point]] > 1).forEach(point -> oriented.set(rank[point]));
    }

    private void takeObserved(SightNetwork network) {
        Rows rows = network.table();
        double[] sigmas = network.sigmas();
        IntStream.range(0, rows.count())
                .filter(row -> rows.kind[row].absolute())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> sigmas[row])
                        .thenComparingDouble(row -> rows.value[row]))
                .forEach(row -> {
                    int own = 3 * rank[rows.to[row]] + rows.kind[row].firstAxis();
                    if (!trusted.get(own)) {
                        valuesMm[own] = rows.value[row];
                        trusted.set(own, sigmas[row] <= TRUSTED_MM);
                    }
                });
    }

    /** NaN where nothing is given. */
    double valueMm(int point, int axis) {
        return valuesMm[3 * point + axis];
    }

    boolean hasPlan(int point) {
        return Double.isFinite(valueMm(point, 0) + valueMm(point, 1));
    }

    boolean hasHeight(int point) {
        return Double.isFinite(valueMm(point, 2));
    }

    /** Whether it is fixed, or precisely observed. */
    boolean trustedPlan(int point) {
        return trusted.get(3 * point) && trusted.get(3 * point + 1);
    }

    boolean trustedHeight(int point) {
        return trusted.get(3 * point + 2);
    }
}
