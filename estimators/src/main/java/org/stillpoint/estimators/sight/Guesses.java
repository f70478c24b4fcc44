package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The choices between two places that one attempt at start values has to make blindly. Another attempt makes them otherwise. */
final class Guesses {
    /** Those that take the second place, by their order. */
    final BitSet flipped;

    final List<Guess> made = new ArrayList<>();

    /** Whether a whole part was given one of its two mirror images by convention. */
    boolean mirrored;

    /** Whether a piece was given a turn at random, so that only an adjustment can tell how good the attempt is. */
    boolean wild;

    /** The points whose plan, and those whose height, a choice is about. */
    record Guess(int[] inPlan, int[] inHeight) {}

    Guesses(BitSet flipped) {
        this.flipped = flipped;
    }

    /** Whether to take the second place. */
    boolean other(int[] inPlan, int[] inHeight) {
        made.add(new Guess(inPlan, inHeight));
        return flipped.get(made.size() - 1);
    }

    boolean other(int... inPlan) {
        return other(inPlan, new int[0]);
    }
}
