package org.stillpoint.process;

import java.util.List;
import org.stillpoint.geo.analysis.SeriesLimits;
import org.stillpoint.geo.analysis.SeriesOptions;

/** The limits and the forecast of a series. */
final class LimitParameters {
    static final Parameter<Double> WARN_MM = Parameter.of(
                    Group.LIMITS,
                    "warn_mm",
                    Double.class,
                    "Warning limit",
                    "A displacement of this many millimetres or more raises a warning.")
            .in("mm");
    static final Parameter<Double> ALARM_MM = Parameter.of(
                    Group.LIMITS,
                    "alarm_mm",
                    Double.class,
                    "Alarm limit",
                    "A displacement of this many millimetres or more raises an alarm.")
            .in("mm");
    static final Parameter<Double> WARN_MMYR = Parameter.of(
                    Group.LIMITS,
                    "warn_mmyr",
                    Double.class,
                    "Warning limit",
                    "A latest rate of this many millimetres a year or more raises a warning.")
            .in("mm a year");
    static final Parameter<Double> ALARM_MMYR = Parameter.of(
                    Group.LIMITS,
                    "alarm_mmyr",
                    Double.class,
                    "Alarm limit",
                    "A latest rate of this many millimetres a year or more raises an alarm.")
            .in("mm a year");
    static final Parameter<String> FORECAST = Parameter.of(
            Group.LIMITS,
            "forecast",
            String.class,
            "Forecast for",
            "The forecast is for this day, such as 2027-03-31. Blank takes one usual interval after the last epoch.");

    static final List<Parameter<?>> ALL = List.of(WARN_MM, ALARM_MM, WARN_MMYR, ALARM_MMYR, FORECAST);

    private LimitParameters() {}

    static SeriesLimits of(Run run) {
        return SeriesLimits.of(new SeriesOptions(
                run.find(WARN_MM), run.find(ALARM_MM), run.find(WARN_MMYR), run.find(ALARM_MMYR), run.find(FORECAST)));
    }
}
