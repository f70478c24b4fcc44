package org.stillpoint.estimators.sight;

/** Rough coordinates from which an adjustment can start. */
record StartValues(double[] coordinatesMm, boolean mirrored) {
    static StartValues of(SightNetwork network, Anchors anchors) {
        return new StartValues(anchors.givenMm().clone(), network.rows() == 0);
    }
}
