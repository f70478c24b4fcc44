package org.stillpoint.geo.analysis;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;

/** What a network's figure lacks where no given coordinates supply it. */
record LocalShape(SightNetwork network, Anchors anchors) {
    /** Whether it could be its own mirror image, as one of distances alone can. */
    boolean mayBeMirrored() {
        return !kinds().contains(SightKind.DIRECTION) && network.mayBeMirrored(anchors);
    }

    /** Whether its size is arbitrary, as that of angles alone is. */
    boolean unscaled() {
        Set<SightKind> kinds = kinds();
        boolean zeniths = kinds.contains(SightKind.ZENITH);
        return kinds.stream().anyMatch(SightKind::angular)
                && kinds.stream().noneMatch(kind -> !kind.angular() && (kind.horizontal() || zeniths))
                && network.reached().stream()
                                .filter(point -> Double.isFinite(anchors.givenMm()[point * network.dimension()]))
                                .count()
                        < 2;
    }

    private Set<SightKind> kinds() {
        Set<SightKind> kinds = EnumSet.noneOf(SightKind.class);
        IntStream.range(0, network.rows())
                .forEach(row -> kinds.add(network.sight(row).kind()));
        return kinds;
    }
}
