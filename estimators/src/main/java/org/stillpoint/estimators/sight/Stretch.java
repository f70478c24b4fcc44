package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * For each row, the horizontal length at the height of the sight that a unit length on the map stands for.
 *
 * <p>It is worked out once, at rough coordinates. A metre of height changes it by 0.16 ppm, which is far too little to
 * determine a height by, but would hide that a free network can shift.
 */
final class Stretch {
    /** Less than a micrometre in 100 m. */
    private static final double NEGLIGIBLE = 5e-9;

    private final double[] factors;

    Stretch(SightNetwork network, double[] coordinatesMm) {
        Earth earth = network.earth();
        Rows rows = network.table();
        int dimension = network.dimension();
        factors = new double[earth.equals(Earth.FLAT) ? 0 : rows.count()];
        double[] heightsMm = earth.atSeaLevel() && dimension == 3
                ? heightsMm(network, coordinatesMm)
                : new double[network.ids().size()];
        for (int row = 0; row < factors.length; row++) {
            SightKind kind = rows.kind[row];
            factors[row] = 1;
            if (kind == SightKind.DISTANCE || kind == SightKind.SLOPE || kind == SightKind.ZENITH) {
                int a = rows.from[row] * dimension;
                int b = rows.to[row] * dimension;
                double scale = earth.gridScale()
                        .applyAsDouble(
                                (coordinatesMm[a] + coordinatesMm[b]) / 2,
                                (coordinatesMm[a + 1] + coordinatesMm[b + 1]) / 2);
                double heightMm = (heightsMm[rows.from[row]] + heightsMm[rows.to[row]]) / 2;
                factors[row] = (1 + heightMm / Earth.RADIUS_MM) / scale;
            }
        }
    }

    /** A point with only a plan lies at its given height, or else at the mean height of the others. */
    private static double[] heightsMm(SightNetwork network, double[] coordinatesMm) {
        BitSet observed = network.observed();
        double meanMm = observed.stream()
                .filter(entry -> entry % 3 == 2)
                .mapToDouble(entry -> coordinatesMm[entry])
                .average()
                .orElse(0);
        double[] heightsMm = new double[network.ids().size()];
        Arrays.setAll(heightsMm, point -> {
            double ownMm = coordinatesMm[3 * point + 2];
            return observed.get(3 * point + 2) || Math.abs(ownMm) > 0 ? ownMm : meanMm;
        });
        return heightsMm;
    }

    double of(int row) {
        return factors.length == 0 ? 1 : factors[row];
    }

    boolean differsFrom(Stretch other) {
        return IntStream.range(0, factors.length).anyMatch(row -> Math.abs(of(row) - other.of(row)) > NEGLIGIBLE);
    }
}
