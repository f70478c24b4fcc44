package org.stillpoint.geo.analysis;

import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;

/**
 * The limits and the forecast of a series. Any of them may be null.
 *
 * @param forecast the date to forecast for; by default one usual interval after the last epoch
 */
public record SeriesOptions(
        @Nullable Double warnMm,
        @Nullable Double alarmMm,
        @Nullable Double warnMmYr,
        @Nullable Double alarmMmYr,
        @Nullable String forecast) {
    public SeriesOptions {
        check("mm", warnMm, alarmMm);
        check("mmyr", warnMmYr, alarmMmYr);
    }

    private static void check(String unit, @Nullable Double warn, @Nullable Double alarm) {
        if ((warn != null && !(warn > 0))
                || (alarm != null && !(alarm > 0))
                || (warn != null && alarm != null && warn > alarm)) {
            throw new BadInputException(
                    "warn_" + unit,
                    "The limits warn_" + unit + " and alarm_" + unit
                            + " are sizes: positive, and the first at most the second.");
        }
    }
}
