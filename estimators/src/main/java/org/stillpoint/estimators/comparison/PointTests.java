package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.statistics.Power;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/** Each point's test of dᵀQ⁻¹d / (u·s²) against F(u, f), where u is the number of its known axes. Immutable. */
public final class PointTests {
    private final PointValues displacements;
    private final Variance variance;
    private final IntToDoubleFunction frameShare;
    private final double[] statistics;
    private final double level;
    private final Significance significance;

    /** Entry u − 1 is for a point with u known axes. */
    private final List<Lazy<Double>> critical;

    private final List<Lazy<Double>> nonCentrality;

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
        this.significance = significance;
        critical = byRank(rank -> variance.critical(rank, each));
        nonCentrality = byRank(rank -> Power.nonCentrality(variance, rank, each));
    }

    private List<Lazy<Double>> byRank(IntToDoubleFunction figure) {
        return IntStream.rangeClosed(1, displacements.dimension())
                .mapToObj(rank -> new Lazy<Double>(() -> figure.applyAsDouble(rank)))
                .toList();
    }

    /** The same tests, but in the plane only at the given points. */
    public PointTests withoutHeights(IntPredicate heightless) {
        return new PointTests(displacements.withoutHeights(heightless), frameShare, variance, significance);
    }

    /** NaN for a point with no displacement, or one that the frame holds still. */
    public static double statistic(PointValues displacements, Variance variance, int point) {
        if (!displacements.has(point)) {
            return Double.NaN;
        }
        int rank = displacements.knownAxes(point);
        return Blocks.inverseForm(displacements.knownCofactor(point), displacements.knownMm(point))
                / (rank * variance.factor());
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
        return criticalOfRank(displacements.dimension());
    }

    /** The critical value for a point with so many known axes. */
    public double criticalOfRank(int rank) {
        return critical.get(rank - 1).get();
    }

    public double probability(int point) {
        return variance.probability(displacements.knownAxes(point), statistics[point]);
    }

    public boolean moved(int point) {
        return statistics[point] > criticalOfRank(displacements.knownAxes(point));
    }

    public int[] movedPoints() {
        return IntStream.range(0, statistics.length).filter(this::moved).toArray();
    }

    /** The smallest movement of this point alone that its test finds with 80 % power, in the least favourable direction. */
    public double detectableMm(int point) {
        if (Double.isNaN(statistics[point])) {
            return Double.NaN;
        }
        int rank = displacements.knownAxes(point);
        double[] axes = Blocks.eigenvalues(displacements.knownCofactor(point));
        return variance.deviation(nonCentrality.get(rank - 1).get() * axes[axes.length - 1])
                / (1 - frameShare.applyAsDouble(point));
    }
}
