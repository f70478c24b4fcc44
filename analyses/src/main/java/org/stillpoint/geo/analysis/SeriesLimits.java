package org.stillpoint.geo.analysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;

/** All limits that the options set for a series. Immutable. */
public final class SeriesLimits {
    private final double[] values;
    private final @Nullable String forecast;
    private final String pairs;

    private SeriesLimits(double[] values, @Nullable String forecast, String pairs) {
        this.values = values;
        this.forecast = forecast;
        this.pairs = pairs;
    }

    public static SeriesLimits of(SeriesOptions sizes) {
        double[] none = new double[Limit.ALL.size()];
        Arrays.fill(none, Double.NaN);
        return new SeriesLimits(none, sizes.forecast(), "")
                .with(Field.WARN_MM, sizes.warnMm())
                .with(Field.ALARM_MM, sizes.alarmMm())
                .with(Field.WARN_RATE, sizes.warnMmYr())
                .with(Field.ALARM_RATE, sizes.alarmMmYr());
    }

    /** The limits that a result's summary records. */
    static SeriesLimits of(Summary summary) {
        return new SeriesLimits(
                Limit.ALL.stream()
                        .mapToDouble(limit ->
                                limit.measure().ofPairs() ? Double.NaN : Math.abs(summary.number(limit.option())))
                        .toArray(),
                null,
                "");
    }

    /** The same with one of {@link Field#LIMITS} for all points; null changes nothing. A distortion is the n of 1:n. */
    public SeriesLimits with(Field field, @Nullable Double value) {
        if (value == null) {
            return this;
        }
        Limit limit = Limit.of(field);
        limit.objection(value).ifPresent(objection -> {
            throw refusal(limit, objection + ", not " + Column.spell(value));
        });
        double[] more = values.clone();
        more[limit.index()] = Math.abs(value);
        Limit warning = new Limit(Limit.Level.WARNING, limit.measure());
        if (limit.measure().share(more[warning.index()], more[limit.alarm().index()]) > 1) {
            throw refusal(warning, "lies beyond " + limit.alarm().option() + ", so the alarm would come first");
        }
        return new SeriesLimits(more, forecast, pairs);
    }

    /** The same for a limit on distortion that is written as 500, 1:500 or 1/500. */
    public SeriesLimits withRatio(Field field, @Nullable String text) {
        if (text == null || text.isBlank()) {
            return this;
        }
        try {
            return with(field, Numerals.parse(Limit.withoutOneIn(text.strip()), () -> Numerals.Mark.POINT));
        } catch (NumberFormatException e) {
            throw refusal(Limit.of(field), "must be a ratio such as 1:500, not '" + Wording.shortened(text) + "'");
        }
    }

    /** The same with the pairs, written as A:B,C:D, that take the place of the neighbours. */
    public SeriesLimits between(@Nullable String named) {
        return new SeriesLimits(values, forecast, named == null ? "" : named);
    }

    /** The name of the option for one of {@link Field#LIMITS}. */
    public static String option(Field field) {
        return Limit.of(field).option();
    }

    private static BadInputException refusal(Limit limit, String problem) {
        return new BadInputException(limit.option(), "The option " + limit.option() + " " + problem + ".");
    }

    /** NaN for none. */
    double get(Limit limit) {
        return values[limit.index()];
    }

    String pairs() {
        return pairs;
    }

    @Nullable
    String forecast() {
        return forecast;
    }
}
