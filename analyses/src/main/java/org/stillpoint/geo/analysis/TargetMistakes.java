package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.geo.quality.CheckedSights;

/** Finds the movements that a wrong target height or prism constant would make. Neither need leave a residual. */
final class TargetMistakes {
    private static final double LEAST_MM = 10;

    /** The cosine of the widest angle at which a movement runs along a line: about 14°. */
    private static final double ALONG = 0.97;

    /** Only so many of the largest movements are looked at. */
    private static final int MOST_TRIED = 100;

    private TargetMistakes() {}

    /** The points that moved like no other, and straight up or down, or along all their sights in the initial epoch. */
    static BitSet among(PointTests tests, CheckedSights.Solved initial) {
        int[] moved = tests.movedPoints();
        double[][] vectors =
                Arrays.stream(moved).mapToObj(tests.displacements()::vectorMm).toArray(double[][]::new);
        BitSet found = new BitSet();
        IntStream.range(0, moved.length)
                .filter(k -> Blocks.length(vectors[k]) >= LEAST_MM)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Blocks.length(vectors[k])))
                .limit(MOST_TRIED)
                .filter(k -> alone(vectors, k) && explained(initial, moved[k], vectors[k]))
                .forEach(k -> found.set(moved[k]));
        return found;
    }

    private static boolean alone(double[][] vectors, int own) {
        return IntStream.range(0, vectors.length)
                .noneMatch(k ->
                        k != own && Blocks.length(between(vectors[own], vectors[k])) < Blocks.length(vectors[own]) / 2);
    }

    private static boolean explained(CheckedSights.Solved epoch, int point, double[] movedMm) {
        int[] stations = IntStream.range(0, epoch.network().rows())
                .mapToObj(epoch.network()::sight)
                .filter(sight -> sight.to() == point && sight.from() >= 0)
                .mapToInt(Sight::from)
                .distinct()
                .toArray();
        double[] atMm = epoch.solution().vectorMm(point);
        return stations.length > 0
                && ((movedMm.length == 3 && along(movedMm, new double[] {0, 0, 1}))
                        || Arrays.stream(stations)
                                .allMatch(station ->
                                        along(movedMm, between(epoch.solution().vectorMm(station), atMm))));
    }

    private static double[] between(double[] from, double[] to) {
        return IntStream.range(0, from.length)
                .mapToDouble(axis -> to[axis] - from[axis])
                .toArray();
    }

    private static boolean along(double[] a, double[] b) {
        return Math.abs(Blocks.dot(a, b)) > ALONG * Blocks.length(a) * Blocks.length(b);
    }
}
