package org.stillpoint.process;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stillpoint.geo.analysis.SeriesLimits;
import org.stillpoint.geo.analysis.SeriesOptions;
import org.stillpoint.geo.field.Field;

/** The limits and the forecast of a series. */
final class LimitParameters {
    static final Parameter<Double> WARN_MM = Parameter.of(
                    Group.LIMITS, "warn_mm", Double.class, "Warning limit on movement", Help.WARN_MM)
            .in("mm");
    static final Parameter<Double> ALARM_MM = Parameter.of(
                    Group.LIMITS, "alarm_mm", Double.class, "Alarm limit on movement", Help.ALARM_MM)
            .in("mm");
    static final Parameter<Double> WARN_MMYR = Parameter.of(
                    Group.LIMITS, "warn_mmyr", Double.class, "Warning limit on the rate", Help.WARN_MMYR)
            .in("mm a year")
            .asAdvanced();
    static final Parameter<Double> ALARM_MMYR = Parameter.of(
                    Group.LIMITS, "alarm_mmyr", Double.class, "Alarm limit on the rate", Help.ALARM_MMYR)
            .in("mm a year")
            .asAdvanced();
    static final Parameter<String> FORECAST = Parameter.of(
                    Group.LIMITS, "forecast", String.class, "Day of the forecast", Help.FORECAST)
            .asAdvanced();

    private static final Map<Field, Parameter<Double>> LENGTHS = new EnumMap<>(Map.of(
            Field.WARN_DOWN, length(Field.WARN_DOWN, "on settlement", "A settlement"),
            Field.ALARM_DOWN, length(Field.ALARM_DOWN, "on settlement", "A settlement"),
            Field.WARN_UP, length(Field.WARN_UP, "on heave", "A heave"),
            Field.ALARM_UP, length(Field.ALARM_UP, "on heave", "A heave"),
            Field.WARN_HORIZONTAL, length(Field.WARN_HORIZONTAL, "on movement sideways", "A horizontal displacement"),
            Field.ALARM_HORIZONTAL, length(Field.ALARM_HORIZONTAL, "on movement sideways", "A horizontal displacement"),
            Field.WARN_DIFFERENTIAL,
                    length(Field.WARN_DIFFERENTIAL, "between neighbours", "A difference of settlement"),
            Field.ALARM_DIFFERENTIAL,
                    length(Field.ALARM_DIFFERENTIAL, "between neighbours", "A difference of settlement")));

    private static final Map<Field, Parameter<String>> RATIOS = new EnumMap<>(Map.of(
            Field.WARN_DISTORTION,
            ratio(Field.WARN_DISTORTION),
            Field.ALARM_DISTORTION,
            ratio(Field.ALARM_DISTORTION)));

    private static final Parameter<String> PAIRS = Parameter.of(
                    Group.LIMITS,
                    "pairs",
                    String.class,
                    "Pairs to hold against the limits",
                    "These pairs of points get their difference of settlement, in place of the neighbours on the map. Write them as A:B,C:D.")
            .asAdvanced();

    static final List<Parameter<?>> ALL = Stream.<Collection<? extends Parameter<?>>>of(
                    List.of(WARN_MM, ALARM_MM, WARN_MMYR, ALARM_MMYR, FORECAST),
                    LENGTHS.values(),
                    RATIOS.values(),
                    List.of(PAIRS))
            .<Parameter<?>>flatMap(Collection::stream)
            .toList();

    private LimitParameters() {}

    private static Parameter<Double> length(Field field, String direction, String what) {
        return limit(field, Double.class, direction, what + " of this many millimetres or more")
                .in("mm");
    }

    private static Parameter<String> ratio(Field field) {
        return limit(
                field,
                String.class,
                "on distortion",
                "An angular distortion between neighbours as steep as this, such as 1:500,");
    }

    private static <T> Parameter<T> limit(Field field, Class<T> type, String subject, String cause) {
        boolean alarm = field.header().startsWith("alarm");
        return Parameter.of(
                        Group.LIMITS,
                        SeriesLimits.option(field),
                        type,
                        (alarm ? "Alarm limit " : "Warning limit ") + subject,
                        cause + " raises " + (alarm ? "an alarm" : "a warning") + ". A point's own attribute "
                                + field.header() + " wins.")
                .asAdvanced();
    }

    static SeriesLimits of(Run run) {
        SeriesLimits limits = SeriesLimits.of(new SeriesOptions(
                run.find(WARN_MM), run.find(ALARM_MM), run.find(WARN_MMYR), run.find(ALARM_MMYR), run.find(FORECAST)));
        for (Map.Entry<Field, Parameter<Double>> length : LENGTHS.entrySet()) {
            limits = limits.with(length.getKey(), run.find(length.getValue()));
        }
        for (Map.Entry<Field, Parameter<String>> ratio : RATIOS.entrySet()) {
            limits = limits.withRatio(ratio.getKey(), run.find(ratio.getValue()));
        }
        return limits.between(run.find(PAIRS));
    }
}
