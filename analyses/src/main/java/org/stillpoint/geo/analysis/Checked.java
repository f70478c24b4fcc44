package org.stillpoint.geo.analysis;

import java.util.BitSet;
import java.util.List;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;

/** Epochs that were adjusted and checked, whatever was measured in them. */
interface Checked {
    /** The first and the last epoch, as they are used or without the observations that may hold a blunder. */
    EpochPair pair(boolean clean);

    /** Whether a blunder was found and left in. */
    boolean blundered();

    /** The moved points whose movement could be a blunder in an observation that nothing checks. */
    BitSet hanging(Movements movements);

    /** Whether that is so unusual in this survey that it leaves such points undecided. */
    default boolean doubtsHanging(Movements movements) {
        return true;
    }

    /** The moved points whose movement is just what a mistake at the target would make. */
    default BitSet mistakable(Movements movements) {
        return new BitSet();
    }

    /** States the findings, and returns the layers of the checks, with the residuals of any adjustments that are given. */
    List<Table> report(Summary summary, List<Adjustment> shown);
}
