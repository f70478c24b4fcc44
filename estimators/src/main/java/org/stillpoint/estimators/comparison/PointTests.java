package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.statistics.Power;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/** Each point's test of dᵀQ⁻¹d / (u·s²) against F(u, f), where u is the dimension. Immutable. */
public final class PointTests {
    private final PointValues displacements;
    private final Variance variance;
    private final IntToDoubleFunction frameShare;
    private final double[] statistics;
    private final double level;
    private final double critical;
    private final Lazy<Double> nonCentrality;

    /** A point's share of the frame, from 0 to 1, is the part of its own movement that the frame takes along. */
    public PointTests(
            PointValues displacements, IntToDoubleFunction frameShare, Variance variance, Significance significance) {
        this.displacements = displacements;
        this.frameShare = frameShare;
        this.variance = variance;
        statistics = new double[displacements.size()];
        Arrays.setAll(statistics, point -> statistic(displacements, variance, point));
        double each = significance.forEachOf(
                (int) Arrays.stream(statistics).filter(t -> !Double.isNaN(t)).count());
        level = each;
        critical = variance.critical(displacements.dimension(), level);
        nonCentrality = new Lazy<>(() -> Power.nonCentrality(variance, displacements.dimension(), each));
    }

    /** NaN for a point with no displacement, or one that the frame holds still. */
    public static double statistic(PointValues displacements, Variance variance, int point) {
        return displacements.has(point)
                ? Blocks.inverseForm(displacements.cofactor(point), displacements.vectorMm(point))
                        / (displacements.dimension() * variance.factor())
                : Double.NaN;
    }

    public double statistic(int point) {
        return statistics[point];
    }

    public PointValues displacements() {
        return displacements;
    }

    public Variance variance() {
        return variance;
    }

    public double level() {
        return level;
    }

    public double critical() {
        return critical;
    }

    public double probability(int point) {
        return variance.probability(displacements.dimension(), statistics[point]);
    }

    public boolean moved(int point) {
        return statistics[point] > critical;
    }

    public int[] movedPoints() {
        return IntStream.range(0, statistics.length).filter(this::moved).toArray();
    }

    /** The smallest movement of this point alone that its test finds with 80 % power, in the least favourable direction. */
    public double detectableMm(int point) {
        if (Double.isNaN(statistics[point])) {
            return Double.NaN;
        }
        double[] axes = Blocks.eigenvalues(displacements.cofactor(point));
        return variance.deviation(nonCentrality.get() * axes[axes.length - 1]) / (1 - frameShare.applyAsDouble(point));
    }
}
