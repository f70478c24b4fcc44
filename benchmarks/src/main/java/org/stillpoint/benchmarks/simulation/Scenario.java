package org.stillpoint.benchmarks.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.CoordinateDifferences;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Significance;

/**
 * A simulated 5 × 5 grid with lines of 0.3 mm, measured twice, and how its points truly move.
 *
 * @param movement draws each point's true displacement, axis by axis
 */
public record Scenario(
        String title, int dimension, FrameChoice.Expectation expect, Function<Random, double[]> movement) {
    static final int SIDE = 5;
    static final int POINTS = SIDE * SIDE;
    static final double SIGMA_MM = 0.3;

    private static final List<String> IDS =
            IntStream.range(0, POINTS).mapToObj(String::valueOf).toList();

    /** Some points, chosen at random, move by amounts between two bounds: down, or in 3D in any direction. */
    public static Scenario of(int dimension, int count, double leastMm, double mostMm, FrameChoice.Expectation expect) {
        String title = (dimension == 3 ? "3D, " : "")
                + (count == 0
                        ? "nothing moves"
                        : count + (dimension == 3 ? " move " : " sink ") + spelt(leastMm) + "–" + spelt(mostMm)
                                + " mm");
        return new Scenario(title, dimension, expect, random -> {
            double[] truth = new double[POINTS * dimension];
            random.ints(0, POINTS).distinct().limit(count).forEach(point -> {
                double[] direction = dimension == 1
                        ? new double[] {-1}
                        : new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
                double scale = (leastMm + (mostMm - leastMm) * random.nextDouble()) / Blocks.length(direction);
                IntStream.range(0, dimension)
                        .forEach(axis -> truth[point * dimension + axis] = scale * direction[axis]);
            });
            return truth;
        });
    }

    private static String spelt(double number) {
        return String.valueOf(number).replace(".0", "");
    }

    /** A bowl of 10 mm around a grid point, which falls off as a cosine to nothing at its radius in grid steps. */
    public static Scenario bowl(int centre, double radius, FrameChoice.Expectation expect) {
        double[] truth = IntStream.range(0, POINTS)
                .mapToDouble(point -> {
                    int rows = point / SIDE - centre / SIDE;
                    double reach = Math.hypot(rows, point % SIDE - centre % SIDE) / radius;
                    return reach >= 1 ? 0 : -5 * (1 + Math.cos(Math.PI * reach));
                })
                .toArray();
        return new Scenario(
                "a bowl takes in " + Arrays.stream(truth).filter(mm -> mm != 0).count(), 1, expect, random -> truth);
    }

    /** One epoch over the given positions. */
    static Network measure(Random random, double[] truthMm) {
        int dimension = truthMm.length / POINTS;
        double[] covariance = new double[dimension * dimension];
        Arrays.setAll(covariance, k -> k % (dimension + 1) == 0 ? SIGMA_MM * SIGMA_MM : 0);
        Network.Builder builder = Network.builder(IDS, dimension);
        for (int k = 0; k < 2 * POINTS; k++) {
            int from = k / 2;
            int to = from + (k % 2 == 0 ? 1 : SIDE);
            if (to < POINTS && (k % 2 == 1 || to % SIDE > 0)) {
                double[] value = new double[dimension];
                Arrays.setAll(
                        value,
                        axis -> truthMm[to * dimension + axis]
                                - truthMm[from * dimension + axis]
                                + SIGMA_MM * random.nextGaussian());
                builder.add(k, from, to, value, covariance);
            }
        }
        return builder.build();
    }

    static Comparison compare(Random random, double[] truthMm, FrameKind kind, FrameChoice.Expectation expect) {
        return Comparison.of(
                CoordinateDifferences.of(measure(random, new double[truthMm.length]), measure(random, truthMm)),
                new FrameChoice(kind, new BitSet(), expect, new double[] {0, 0, 1}),
                Significance.DEFAULT);
    }
}
