package org.stillpoint.estimators.series;

import org.jspecify.annotations.Nullable;

/**
 * One thing that a history holds beside its line, on one axis.
 *
 * @param year when an event first shows, or a time at which a wave is highest
 * @param sizeMm the height of an event, the amplitude of a wave, or a response from the regressor's lowest value to its highest
 * @param significant whether it stands out from the noise
 */
public record Effect(
        Kind kind, double year, @Nullable Regressor regressor, Movement.Figure sizeMm, boolean significant) {
    /** What it is. */
    public enum Kind {
        ANNUAL,
        HALF_ANNUAL,
        /** A jump that was found. */
        STEP,
        DECLARED_STEP,
        /** One epoch that is off. */
        OUTLIER,
        RESPONSE
    }

    public boolean step() {
        return kind == Kind.STEP || kind == Kind.DECLARED_STEP;
    }
}
