package org.stillpoint.geo.quality;

import java.util.BitSet;
import java.util.List;
import org.stillpoint.estimators.quality.SightFit;
import org.stillpoint.estimators.quality.SightScreening;
import org.stillpoint.estimators.sight.LoosePoint;
import org.stillpoint.estimators.sight.SightNetwork;

/**
 * One epoch of sights with all that its checks found.
 *
 * @param used what the results rest on
 * @param removed whether that is without the blunders
 * @param unchecked the points that an error could displace unseen
 * @param loose the points that the observations never determined, whose sights are not in the network
 */
record SightEpoch(
        int number,
        String label,
        SightScreening screening,
        SightFit used,
        boolean removed,
        BitSet unchecked,
        List<LoosePoint> loose) {
    SightNetwork network() {
        return used.whole();
    }

    /** The points that lost all their sights with the errors. */
    BitSet lost() {
        BitSet lost = network().reached();
        lost.andNot(used.network().reached());
        return lost;
    }
}
