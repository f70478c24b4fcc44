package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Centring;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.stability.Congruence;
import org.stillpoint.estimators.stability.GroupSearch;
import org.stillpoint.estimators.stability.Iwst;
import org.stillpoint.estimators.stability.StableGroups;
import org.stillpoint.estimators.stability.Stepwise;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.TestResult;
import org.stillpoint.estimators.statistics.Variance;

/**
 * Which points moved between two epochs, in millimetres, relative to a frame.
 *
 * <p>The global test asks whether the network changed shape at all, and the frame test whether the frame's own points
 * did. Neither depends on the datum. Points of a part that holds no frame point get no displacement.
 *
 * @param kind the kind of frame that was used
 * @param frame the points that define it
 * @param groups the points that moved as one; they are searched for only under {@link FrameKind#AUTO}
 * @param adjustments those whose residuals stand behind {@code variance}, where differences were observed; see {@link #fits}
 */
public record Comparison(
        EpochPair pair,
        FrameKind kind,
        BitSet frame,
        StableGroups groups,
        Estimate displacements,
        List<Adjustment> adjustments,
        Variance variance,
        TestResult globalTest,
        TestResult frameTest,
        PointTests tests) {

    /** Compares two epochs by their coordinates, with the default options. Points match by id, and are numbered as in the initial epoch. */
    public static Comparison of(Network initial, Network current, BitSet reference) {
        return of(
                CoordinateDifferences.of(initial, current),
                FrameChoice.of(FrameKind.AUTO, reference),
                Significance.DEFAULT);
    }

    public static Comparison of(EpochPair epochs, FrameChoice choice, Significance significance) {
        Variance free = Variance.ofFits(epochs.fits(), significance.variance());
        EpochPair pair = epochs.underVariance(free.factor());
        Estimate floating = pair.displacements();
        BitSet common = floating.parts().points();
        if (choice.kind() == FrameKind.GIVEN) {
            return asGiven(pair, significance);
        } else if (pair instanceof FixedPointPair fixed && choice.kind() == FrameKind.FIXED) {
            return onFixedPoints(fixed, free, significance);
        } else if (common.cardinality() < 2) {
            throw new BadInputException(
                    "observations", "The two epochs have fewer than two points in common, so nothing can be compared.");
        }
        BitSet candidates = choice.candidates(common);
        requireFrame(floating.parts(), candidates);

        Congruence congruence = new Congruence(pair, free, significance);
        TestResult global = congruence.test(common);
        StableGroups groups = choice.kind() == FrameKind.AUTO
                ? GroupSearch.run(congruence, candidates, choice)
                : StableGroups.NOT_SEARCHED;
        BitSet frame =
                switch (choice.kind()) {
                    case AUTO -> groups.frame();
                    case IWST -> Iwst.stablePoints(congruence, candidates);
                    case STEPWISE -> Stepwise.stablePoints(congruence, candidates);
                    case FREE, ELASTIC, FIXED, GIVEN -> candidates;
                };
        TestResult frameTest = frame.equals(common) ? global : congruence.test(frame);
        if (choice.kind() != FrameKind.FIXED) {
            return elastic(pair, choice.kind(), frame, groups, global, frameTest, significance);
        }
        EpochPair.HeldStill held = congruence.hold(frame);
        List<Adjustment> adjustments = pair.adjustments();
        Variance variance = free;
        if (pair instanceof ObservationDifferences lines) {
            Adjustment changes = lines.changes();
            if (changes.network().centring().any()) {
                // The residuals stay as they are without it. It explains their misfit at the held marks, so the loops
                // alone give the variance.
                EpochPair bare = new ObservationDifferences(changes.withCentring(Centring.NONE));
                adjustments =
                        List.of(Objects.requireNonNull(bare.holdStill(frame).adjustment()));
            } else {
                adjustments = List.of(Objects.requireNonNull(held.adjustment()));
                variance = Variance.pooled(adjustments, significance.variance());
            }
        }
        return new Comparison(
                pair,
                FrameKind.FIXED,
                frame,
                groups,
                held.displacements(),
                adjustments,
                variance,
                global,
                frameTest,
                new PointTests(held.displacements(), point -> 0, variance, significance));
    }

    private static Comparison onFixedPoints(FixedPointPair pair, Variance variance, Significance significance) {
        Congruence congruence = new Congruence(pair, variance, significance);
        TestResult global = congruence.test(pair.displacements().parts().points());
        TestResult frameTest = congruence.test(pair.fixed());
        Estimate held = congruence.hold(pair.fixed()).displacements();
        return new Comparison(
                pair,
                FrameKind.FIXED,
                pair.fixed(),
                StableGroups.NOT_SEARCHED,
                held,
                List.of(),
                variance,
                global,
                frameTest,
                new PointTests(held, point -> 0, variance, significance));
    }

    /** One point stops a shift, but not a turn. */
    private static void requireFrame(Parts parts, BitSet frame) {
        if (IntStream.range(0, parts.count())
                .allMatch(part -> parts.defect(part).plain())) {
            return;
        }
        int[][] members = parts.members();
        if (IntStream.range(0, members.length)
                .noneMatch(part -> parts.defect(part)
                        .fixedBy(Arrays.stream(members[part]).filter(frame::get).toArray()))) {
            throw new BadInputException(
                    "reference",
                    "The network could still turn about the points of its frame. Mark more reference points, well apart and not all in one line.");
        }
    }

    private static List<Fit> fits(EpochPair pair, List<Adjustment> adjustments) {
        return adjustments.isEmpty() ? pair.fits() : List.copyOf(adjustments);
    }

    /** The fits whose residuals stand behind the variance. */
    public List<Fit> fits() {
        return fits(pair, adjustments);
    }

    /** With a datum of their own the displacements need no frame, and the global test asks whether all are zero. */
    private static Comparison asGiven(EpochPair pair, Significance significance) {
        Parts parts = pair.displacements().parts();
        if (IntStream.range(0, parts.count()).anyMatch(parts::floating)) {
            throw FrameChoice.noDatum();
        } else if (parts.count() == 0) {
            throw new BadInputException(
                    "observations", "The two epochs have no point in common, so nothing can be compared.");
        }
        Variance variance = Variance.ofFits(pair.fits(), significance.variance());
        TestResult global = new Congruence(pair, variance, significance).test(parts.points());
        return elastic(
                pair, FrameKind.GIVEN, new BitSet(), StableGroups.NOT_SEARCHED, global, TestResult.NONE, significance);
    }

    private static Comparison elastic(
            EpochPair pair,
            FrameKind kind,
            BitSet frame,
            StableGroups groups,
            TestResult global,
            TestResult frameTest,
            Significance significance) {
        Framed displacements = Framed.on(pair.displacements(), frame);
        Variance variance = Variance.ofFits(pair.fits(), significance.variance());
        return new Comparison(
                pair,
                kind,
                frame,
                groups,
                displacements,
                pair.adjustments(),
                variance,
                global,
                frameTest,
                new PointTests(displacements, displacements::share, variance, significance));
    }

    /** The same comparison with one point as its frame. */
    public Comparison from(int origin, Significance significance) {
        BitSet only = new BitSet();
        only.set(origin);
        requireFrame(pair.displacements().parts(), only);
        return elastic(pair, FrameKind.ELASTIC, only, groups, globalTest, TestResult.NONE, significance);
    }

    /** The same comparison, with other points as the group that stood still. */
    public Comparison reframed(BitSet still, Significance significance) {
        TestResult test = new Congruence(pair, variance, significance).test(still);
        return elastic(pair, kind, still, groups.framedOn(still), globalTest, test, significance);
    }

    public boolean has(int point) {
        return displacements.has(point);
    }

    /** The displacement along the last axis, which is the vertical in levelling. Subsidence is negative. NaN where there is none, as in a plane. */
    public double upMm(int point) {
        return has(point) && displacements.dimension() != 2
                ? displacements.valueMm(point, displacements.dimension() - 1)
                : Double.NaN;
    }

    public double sdUpMm(int point) {
        int dimension = displacements.dimension();
        return has(point) && dimension != 2
                ? variance.deviation(displacements.cofactor(point)[dimension * dimension - 1])
                : Double.NaN;
    }
}
