package org.stillpoint.estimators.stability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.TestResult;
import org.stillpoint.estimators.statistics.Variance;

/** The tests of whether points kept their places among themselves. It serves one thread. */
public final class Congruence {
    final Estimate displacements;
    final Variance variance;
    final double pointCritical;
    private final EpochPair pair;
    private final double alpha;
    private final Defect shifts;
    private final Map<Integer, Double> criticalByRank = new HashMap<>();
    private BitSet lastPoints = new BitSet();
    private EpochPair.@Nullable HeldStill last;

    public Congruence(EpochPair pair, Variance variance, Significance significance) {
        this.pair = pair;
        this.variance = variance;
        displacements = pair.displacements();
        shifts = Defect.shifts(displacements.dimension());
        alpha = significance.alpha();
        pointCritical = variance.critical(
                displacements.dimension(),
                significance.forEachOf(displacements.parts().points().cardinality()));
    }

    /** The adjustment with the points held still. The latest one is kept, as a frame is tested and then used. */
    public EpochPair.HeldStill hold(BitSet points) {
        if (last == null || !points.equals(lastPoints)) {
            last = pair.holdStill(points);
            lastPoints = (BitSet) points.clone();
        }
        return last;
    }

    /** Points that moved by metres may keep a joint adjustment from settling. The statistic is then a lower bound. */
    public TestResult test(BitSet points) {
        try {
            EpochPair.HeldStill held = hold(points);
            return variance.test(held.growth(), held.rank(), alpha);
        } catch (BadInputException unsettled) {
            List<int[]> parts = byPart(points);
            if (parts.stream().allMatch(part -> defect(part[0]).plain())) {
                throw unsettled;
            }
            TestResult least = byWorstPoint(points, parts);
            if (!least.significant()) {
                throw unsettled;
            }
            return least;
        }
    }

    /** A group's quadratic form is at least that of any one of its points, in the group's own frame. */
    private TestResult byWorstPoint(BitSet points, List<int[]> parts) {
        PointValues framed = Framed.on(displacements, points);
        int rank = parts.stream()
                .mapToInt(part -> part.length * displacements.dimension()
                        - defect(part[0]).size())
                .sum();
        double form = points.stream()
                .filter(framed::has)
                .mapToDouble(point -> Blocks.inverseForm(framed.cofactor(point), framed.vectorMm(point)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return variance.test(form, rank, alpha);
    }

    /** Whether a group's quadratic form passes the congruence test. */
    boolean passes(double quadraticForm, int rank) {
        double statistic = quadraticForm / (rank * variance.factor());
        return statistic < 0.4
                || statistic <= criticalByRank.computeIfAbsent(rank, unused -> variance.critical(rank, alpha));
    }

    /** A point's test statistic over its critical value: above 1, it moved. 0 for a point that can't be tested. */
    double excess(PointValues framed, int point) {
        double statistic = PointTests.statistic(framed, variance, point);
        return Double.isNaN(statistic) ? 0 : statistic / pointCritical;
    }

    /** The motions that a group in this point's part may make as one. In a part that is tied down, it may still shift. */
    Defect defect(int point) {
        Defect defect = displacements.parts().defect(displacements.parts().of(point));
        return defect.size() == 0 ? shifts : defect;
    }

    /** The given points, split by part. */
    List<int[]> byPart(BitSet points) {
        return Arrays.stream(displacements.parts().members())
                .map(members -> Arrays.stream(members).filter(points::get).toArray())
                .filter(members -> members.length > 0)
                .toList();
    }
}
