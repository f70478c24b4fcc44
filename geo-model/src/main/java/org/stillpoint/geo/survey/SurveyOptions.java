package org.stillpoint.geo.survey;

import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Dates;

/**
 * How the input tables are understood.
 *
 * @param reference comma-separated ids that replace the role field, or null
 * @param sigmaMm the precision of a line without its own: per √km, per √set-up or as it stands
 * @param snapM how far from a point the end of a line without ids may lie
 */
public record SurveyOptions(
        @Nullable String reference,
        double sigmaMm,
        Weights weights,
        Dates.DayOrder dayOrder,
        double snapM,
        Sensors sensors,
        Axes.Choice axes) {

    /** Which hydrostatic quantities are independent. */
    public enum Layout {
        /** Each reading. */
        READINGS,
        /** The differences between consecutive sensors, in the order of the points. */
        CHAIN,
        /** The differences from the origin. */
        STAR
    }

    /**
     * How a hydrostatic system is built.
     *
     * @param origin the id of the reference sensor, or null
     * @param depthMm how far the connecting pipe lies below the zero of the readings
     */
    public record Sensors(Layout layout, @Nullable String origin, double depthMm) {
        public static final Sensors DEFAULT = new Sensors(Layout.READINGS, null, 0);
    }

    /** What a levelling line's precision follows from. */
    public enum Weights {
        /** Its own sigma, else its length, else its set-ups. */
        AUTO,
        LENGTH,
        SETUPS,
        EQUAL
    }

    public SurveyOptions {
        if (!(sigmaMm > 1e-9 && sigmaMm < 1e9)) {
            throw new BadInputException("sigma_mm", "sigma_mm must be positive, not " + sigmaMm + ".");
        }
        if (!(snapM >= 0 && snapM < 1e6)) {
            throw new BadInputException("snap_m", "snap_m must be a distance in metres, not " + snapM + ".");
        }
    }
}
