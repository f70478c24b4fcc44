package org.stillpoint.estimators.comparison;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;

/** Subtracts epochs that are in line with one another already, which saves a series from aligning every pair anew. */
public final class AlignedDifferences {
    private AlignedDifferences() {}

    /** Current minus initial, with the free motions of either. The two must be independent. */
    public static Estimate of(Estimate initial, Estimate current, IntPredicate comparable) {
        int dimension = initial.dimension();
        BitSet unknown = new BitSet();
        for (int entry = 0; entry < initial.size() * dimension; entry++) {
            int point = entry / dimension;
            unknown.set(
                    entry,
                    initial.has(point)
                            && current.has(point)
                            && !(initial.knows(point, entry % dimension) && current.knows(point, entry % dimension)));
        }
        Parts parts = Parts.common(
                initial.parts(),
                current.parts(),
                point -> comparable.test(point) && unknown.nextClearBit(point * dimension) < (point + 1) * dimension);
        return PartlyKnown.of(new Subtracted(initial, current, false, parts), unknown);
    }
}
