package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;

/** Tests single epochs' displacements under the noise that the site shows, which grows with the time since the first. */
final class EpochTests {
    private final SeriesModel model;
    private final Map<Integer, Leverage.Leeways> leeways = new ConcurrentHashMap<>();

    EpochTests(SeriesModel model) {
        this.model = model;
    }

    int rank(int epoch, int point) {
        return model.shown.apply(epoch).knownAxes(point);
    }

    private boolean knows(int epoch, int point, int axis) {
        return model.shown.apply(epoch).knows(point, axis);
    }

    /** Under the network's errors alone; NaN where the frame holds the point still. */
    double stated(int epoch, int point) {
        return PointTests.statistic(model.shown.apply(epoch), model.tests.variance(), point);
    }

    double[] vectorMm(int epoch, int point) {
        return model.axes.vector(point, model.shown.apply(epoch).vectorMm(point));
    }

    double statedMm2(int epoch, int point, int axis) {
        double[] block = model.axes.cofactor(point, model.shown.apply(epoch).cofactor(point));
        return model.tests.variance().factor() * block[axis * (model.dimension + 1)];
    }

    /** By how much the site's noise, or with {@code own} the point's, raises the variance on the worst axis. At least 1. */
    double widening(int epoch, int point, boolean own, Function<NoiseEstimate, Noise> which) {
        double years = model.times.years()[epoch] - model.times.years()[model.histories.first(point)];
        double widest = 1;
        for (int axis = 0; axis < model.dimension; axis++) {
            Movement movement = model.of(point, axis).orElse(null);
            if (movement != null && knows(epoch, point, axis)) {
                // A few epochs that miss a line are an uneven movement, not a noise of its own.
                Noise noise = which.apply(
                        own && movement.epochs >= TermSearch.FEWEST_EPOCHS ? movement.noise : model.siteNoise(axis));
                double wanderMm2 = movement.exposure * noise.wanderMm2(years);
                widest = Math.max(widest, noise.whiteFactor() + wanderMm2 / statedMm2(epoch, point, axis));
            }
        }
        return widest;
    }

    double cautiousWidening(int epoch, int point, boolean own) {
        return Math.max(
                widening(epoch, point, own, NoiseEstimate::mean), widening(epoch, point, own, NoiseEstimate::cautious));
    }

    /** Whether a displacement fails the test at the level of one point, under the site's noise. */
    boolean noticed(int epoch, int point) {
        double stated = stated(epoch, point);
        double bar = model.levels.critical(rank(epoch, point), 1);
        return stated > bar && stated > bar * widening(epoch, point, false, NoiseEstimate::mean);
    }

    /** Whether a point's places in two epochs differ by more than a displacement's errors. */
    boolean apart(int earlier, int later, int point) {
        int[] axes = IntStream.range(0, model.dimension)
                .filter(axis -> knows(earlier, point, axis) && knows(later, point, axis))
                .toArray();
        int rank = axes.length;
        PointValues from = model.shown.apply(earlier);
        PointValues to = model.shown.apply(later);
        double[] change = Arrays.stream(axes)
                .mapToDouble(axis -> to.valueMm(point, axis) - from.valueMm(point, axis))
                .toArray();
        double[] whole = to.cofactor(point);
        double[] cofactor = new double[rank * rank];
        Arrays.setAll(cofactor, k -> whole[axes[k / rank] * model.dimension + axes[k % rank]]);
        return rank > 0
                && Blocks.inverseForm(cofactor, change)
                                / (rank * model.tests.variance().factor())
                        > model.levels.critical(rank, 1);
    }

    /** The bar for an epoch that is one of many. */
    double barAmongEpochs(int epoch, int point) {
        return model.levels.critical(rank(epoch, point), Levels.STRICT / 4 * (model.histories.epochs() - 1));
    }

    boolean standsOut(int epoch, int point) {
        double stated = stated(epoch, point);
        double bar = barAmongEpochs(epoch, point);
        return stated > bar && stated > bar * cautiousWidening(epoch, point, false);
    }

    boolean everStandsOut(int point) {
        Supervision.checkpoint();
        return IntStream.rangeClosed(model.histories.first(point) + 1, model.histories.last(point))
                .anyMatch(epoch -> standsOut(epoch, point));
    }

    /** The epoch that stands out most. */
    int farthest(int point) {
        return IntStream.rangeClosed(model.histories.first(point) + 1, model.histories.last(point))
                .filter(epoch -> stated(epoch, point) >= 0)
                .boxed()
                .max(Comparator.comparingDouble(epoch -> stated(epoch, point)))
                .orElseThrow();
    }

    /** The share of a statistic that is left in the frame least favourable to it. */
    double leftByFrame(int epoch, int point) {
        double[] vector = vectorMm(epoch, point);
        Leverage.Leeways leeway = leeways.computeIfAbsent(epoch, this::leeway);
        double whole = 0;
        double left = 0;
        for (int axis = 0; axis < model.dimension; axis++) {
            double variance = statedMm2(epoch, point, axis);
            if (knows(epoch, point, axis)) {
                whole += vector[axis] * vector[axis] / variance;
                left += Math.pow(leeway.at(point, axis).leastMm(vector[axis]), 2) / variance;
            }
        }
        return left / whole;
    }

    private Leverage.Leeways leeway(int epoch) {
        Supervision.checkpoint();
        return model.leverage.leeways(
                (mark, axis) -> model.histories.has(epoch, mark) && knows(epoch, mark, axis)
                        ? new Movement.Figure(
                                vectorMm(epoch, mark)[axis],
                                Math.sqrt(statedMm2(epoch, mark, axis) * cautiousWidening(epoch, mark, false)))
                        : null,
                new int[0]);
    }
}
