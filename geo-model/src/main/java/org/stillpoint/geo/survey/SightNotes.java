package org.stillpoint.geo.survey;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.sight.Sight;

/** What averaging one epoch's sets showed. */
final class SightNotes {
    final List<SetMeans.Odd> odd;
    final BitSet corrected;

    /** Whether the options gave the deviation of some angle, and of some distance. */
    boolean anglesAssumed;

    boolean lengthsAssumed;
    boolean twoFaces;
    int rounds = 1;

    /** The largest in size; 0 without two faces. */
    double collimationSec;

    double indexSec;

    /** Only for means of several readings. */
    private final Map<Long, Integer> readings = new HashMap<>();

    SightNotes(SetMeans means) {
        odd = means.odd;
        corrected = means.corrected;
    }

    void add(SetUp setUp) {
        rounds = Math.max(rounds, setUp.rounds());
        collimationSec =
                Math.abs(setUp.collimationSec()) > Math.abs(collimationSec) ? setUp.collimationSec() : collimationSec;
        indexSec = Math.abs(setUp.indexSec()) > Math.abs(indexSec) ? setUp.indexSec() : indexSec;
    }

    void add(SetUp.Mean mean) {
        anglesAssumed |= mean.assumed() && mean.sight().kind().angular();
        lengthsAssumed |= mean.assumed() && !mean.sight().kind().angular();
        twoFaces |= mean.faceOne() > 0 && mean.faceTwo() > 0;
        if (mean.faceOne() + mean.faceTwo() > 1) {
            readings.put(key(mean.sight()), mean.faceOne() + mean.faceTwo());
        }
    }

    int readings(Sight sight) {
        return readings.getOrDefault(key(sight), 1);
    }

    private static long key(Sight sight) {
        return 16L * sight.tag() + Shots.KINDS.indexOf(sight.kind()) + 1;
    }
}
