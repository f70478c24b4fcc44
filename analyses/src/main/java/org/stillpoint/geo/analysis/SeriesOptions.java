package org.stillpoint.geo.analysis;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Column;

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

    boolean limited() {
        return Stream.of(warnMm, alarmMm, warnMmYr, alarmMmYr).anyMatch(Objects::nonNull);
    }

    boolean has(Level level) {
        return level == Level.ALARM ? alarmMm != null || alarmMmYr != null : warnMm != null || warnMmYr != null;
    }

    /** Says which limits there are, and which level has none. */
    Finding checked() {
        return Finding.of(Code.LIMITS_CHECKED)
                .with("warn_mm", Objects.requireNonNullElse(warnMm, Double.NaN))
                .with("warn_mmyr", Objects.requireNonNullElse(warnMmYr, Double.NaN))
                .with("alarm_mm", Objects.requireNonNullElse(alarmMm, Double.NaN))
                .with("alarm_mmyr", Objects.requireNonNullElse(alarmMmYr, Double.NaN));
    }

    boolean limitsRate() {
        return warnMmYr != null || alarmMmYr != null;
    }

    /** How far a point has gone towards the limits. */
    enum Level {
        OK,
        WARNING,
        ALARM;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The level for the sizes of a displacement and a rate. */
    Level level(double sizeMm, double speedMmYr) {
        return reached(alarmMm, sizeMm) || reached(alarmMmYr, speedMmYr)
                ? Level.ALARM
                : reached(warnMm, sizeMm) || reached(warnMmYr, speedMmYr) ? Level.WARNING : Level.OK;
    }

    private static boolean reached(@Nullable Double limit, double size) {
        return limit != null && Column.rounded(size) >= limit;
    }
}
