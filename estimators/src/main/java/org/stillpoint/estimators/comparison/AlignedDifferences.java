package org.stillpoint.estimators.comparison;

import java.util.function.IntPredicate;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;

/** Subtracts epochs that are in line with one another already, which saves a series from aligning every pair anew. */
public final class AlignedDifferences {
    private AlignedDifferences() {}

    /** Current minus initial, with the free motions of either. The two must be independent. */
    public static Estimate of(Estimate initial, Estimate current, IntPredicate comparable) {
        return new Subtracted(initial, current, false, Parts.common(initial.parts(), current.parts(), comparable));
    }
}
