package org.stillpoint.estimators.comparison;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Network;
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
 * @param adjustments those whose residuals stand behind {@code variance}
 */
public record Comparison(
        EpochPair pair,
        FrameKind kind,
        BitSet frame,
        Estimate displacements,
        List<Adjustment> adjustments,
        Variance variance,
        TestResult globalTest,
        TestResult frameTest,
        PointTests tests) {

    /** Compares two epochs by their coordinates, with the default options. */
    public static Comparison of(Network initial, Network current, BitSet reference) {
        Adjustment first = Adjustment.free(initial);
        return of(
                new CoordinateDifferences(first, first.next(current), point -> true),
                FrameKind.AUTO,
                reference,
                Significance.DEFAULT);
    }

    public static Comparison of(EpochPair pair, FrameKind requested, BitSet reference, Significance significance) {
        BitSet common = pair.displacements().parts().points();
        FrameKind fallback = reference.isEmpty() ? FrameKind.FREE : FrameKind.ELASTIC;
        FrameKind kind = requested == FrameKind.AUTO ? fallback : requested;
        BitSet frame = candidates(common, kind, reference);
        List<Adjustment> adjustments = pair.adjustments();
        Variance free = Variance.pooled(adjustments, significance.variance());
        EpochPair.HeldStill whole = pair.holdStill(common);
        EpochPair.HeldStill held = frame.equals(common) ? whole : pair.holdStill(frame);
        Estimate displacements =
                kind == FrameKind.FIXED ? held.displacements() : Framed.on(pair.displacements(), frame);
        if (kind == FrameKind.FIXED && pair instanceof ObservationDifferences) {
            adjustments = List.of(held.adjustment());
        }
        Variance variance = Variance.pooled(adjustments, significance.variance());
        return new Comparison(
                pair,
                kind,
                frame,
                displacements,
                adjustments,
                variance,
                free.test(whole.growth(), whole.rank(), significance.alpha()),
                free.test(held.growth(), held.rank(), significance.alpha()),
                new PointTests(displacements, variance, significance));
    }

    private static BitSet candidates(BitSet common, FrameKind kind, BitSet reference) {
        if (common.cardinality() < 2) {
            throw new BadInputException(
                    "observations", "The two epochs have fewer than two points in common, so nothing can be compared.");
        }
        if (reference.isEmpty() && (kind == FrameKind.ELASTIC || kind == FrameKind.FIXED)) {
            throw new BadInputException(
                    "frame",
                    "The " + kind.name().toLowerCase(Locale.ROOT)
                            + " frame needs reference points: give them the role 'reference', or list them in the option reference.");
        }
        BitSet candidates = (BitSet) common.clone();
        if (kind != FrameKind.FREE && !reference.isEmpty()) {
            candidates.and(reference);
        }
        if (candidates.isEmpty()) {
            throw new BadInputException("reference", "None of the reference points was measured in both epochs.");
        }
        return candidates;
    }

    public boolean has(int point) {
        return displacements.parts().has(point);
    }

    /** The vertical displacement, which is the last axis. Subsidence is negative. NaN where there is none. */
    public double upMm(int point) {
        return has(point) ? displacements.valueMm(point, displacements.dimension() - 1) : Double.NaN;
    }

    public double sdUpMm(int point) {
        int dimension = displacements.dimension();
        return has(point) ? variance.deviation(displacements.cofactor(point)[dimension * dimension - 1]) : Double.NaN;
    }
}
