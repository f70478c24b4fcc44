package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/** Each point's test of dᵀQ⁻¹d / (u·s²) against F(u, f), where u is the dimension. Immutable. */
public final class PointTests {
    private final Estimate displacements;
    private final Variance variance;
    private final double[] statistics;
    private final double level;
    private final double critical;

    public PointTests(Estimate displacements, Variance variance, Significance significance) {
        this.displacements = displacements;
        this.variance = variance;
        statistics = new double[displacements.size()];
        Arrays.setAll(statistics, point -> statistic(displacements, variance, point));
        level = significance.forEachOf(
                (int) Arrays.stream(statistics).filter(t -> !Double.isNaN(t)).count());
        critical = variance.critical(displacements.dimension(), level);
    }

    /** NaN for a point with no displacement, or one that the frame holds still. */
    public static double statistic(Estimate displacements, Variance variance, int point) {
        return displacements.parts().has(point)
                ? Blocks.inverseForm(displacements.cofactor(point), displacements.vectorMm(point))
                        / (displacements.dimension() * variance.factor())
                : Double.NaN;
    }

    public double statistic(int point) {
        return statistics[point];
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
}
