package org.stillpoint.benchmarks.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Blocks;

/**
 * How one kind of frame does in a scenario. Each figure is a share of the runs, in per cent.
 *
 * @param exact the points called moved are exactly those that moved
 * @param falseAlarm some point that stood still is called moved
 * @param found here a share of the moved points: those that are called moved
 * @param wrongFrame the frame itself moved by more than 1 mm
 * @param unwarned it did so, and the result was not called ambiguous
 */
public record FrameScore(double exact, double falseAlarm, double found, double wrongFrame, double unwarned) {
    /** Every kind of frame sees the same measurements. */
    public static FrameScore of(Scenario scenario, FrameKind kind, int runs) {
        Random random = new Random(1);
        int dimension = scenario.dimension();
        int[] counts = new int[6];
        for (int run = 0; run < runs; run++) {
            double[] truth = scenario.movement().apply(random);
            IntPredicate moved = point -> Blocks.length(Blocks.slice(truth, point, dimension)) > 0;
            Comparison comparison = Scenario.compare(random, truth, kind, scenario.expect());
            int[] called = comparison.tests().movedPoints();
            double[] drift = new double[dimension];
            Arrays.setAll(
                    drift,
                    axis -> comparison.frame().stream()
                            .mapToDouble(point -> truth[point * dimension + axis])
                            .average()
                            .orElseThrow());
            boolean wrong = Blocks.length(drift) > 1;
            counts[0] += Arrays.equals(
                            called,
                            IntStream.range(0, Scenario.POINTS).filter(moved).toArray())
                    ? 1
                    : 0;
            counts[1] += Arrays.stream(called).allMatch(moved) ? 0 : 1;
            counts[2] += wrong ? 1 : 0;
            counts[3] += wrong && !comparison.groups().ambiguous() ? 1 : 0;
            counts[4] += (int) Arrays.stream(called).filter(moved).count();
            counts[5] += (int) IntStream.range(0, Scenario.POINTS).filter(moved).count();
        }
        double each = 100.0 / runs;
        return new FrameScore(
                each * counts[0], each * counts[1], 100.0 * counts[4] / counts[5], each * counts[2], each * counts[3]);
    }
}
