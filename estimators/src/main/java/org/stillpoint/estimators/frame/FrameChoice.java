package org.stillpoint.estimators.frame;

import java.util.BitSet;
import java.util.Locale;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.network.Blocks;

/**
 * What the user knows and wants of the frame.
 *
 * @param reference the points marked as reference; empty if there are none
 * @param up the unit vector of the vertical on the axes of the network
 */
public record FrameChoice(FrameKind kind, BitSet reference, Expectation expect, double[] up) {
    /** The answer to an expectation that the survey can't use. */
    public static final Remedy EXPECT_NOTHING = Remedy.of("Expect no direction of movement", "expect", "any");

    /** Likewise, to a frame that it can't have. */
    public static final Remedy ANY_FRAME = Remedy.of("Let the survey choose the frame", "frame", "auto");

    /** Knowledge that decides between rival stable groups. */
    public enum Expectation {
        ANY,
        /** Nothing rises, so the highest group stood still. */
        SUBSIDENCE,
        /** Nothing sinks, so the lowest group stood still. */
        UPLIFT
    }

    /** A choice with no expectation, for a network whose last axis is the vertical. */
    public static FrameChoice of(FrameKind kind, BitSet reference) {
        return new FrameChoice(kind, reference, Expectation.ANY, new double[] {0, 0, 1});
    }

    /** The refusal of the frame given for differences. */
    public static BadInputException noDatum() {
        return new BadInputException(
                        "frame",
                        "The frame given is for tables of heights or coordinates, which have a datum of their own. Measured differences have none: use auto, free, elastic or fixed.")
                .offering(ANY_FRAME);
    }

    /** Zero for a vector in the plane. */
    public double upMm(double[] vectorMm) {
        return vectorMm.length == 1 ? vectorMm[0] : Blocks.dot(vectorMm, up);
    }

    /** Those of the given points that the frame may be made of. */
    public BitSet candidates(BitSet points) {
        if (reference.isEmpty() && (kind == FrameKind.ELASTIC || kind == FrameKind.FIXED)) {
            throw new BadInputException(
                            "frame",
                            "The " + kind.name().toLowerCase(Locale.ROOT)
                                    + " frame needs reference points: give them the role 'reference', or list them in the option reference.")
                    .offering(ANY_FRAME);
        }
        BitSet candidates = (BitSet) points.clone();
        if (kind != FrameKind.FREE && !reference.isEmpty()) {
            candidates.and(reference);
        }
        if (candidates.isEmpty()) {
            throw new BadInputException(
                    "reference", "None of the reference points was measured in every epoch that is compared.");
        }
        return candidates;
    }
}
