package org.stillpoint.geo.analysis;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.survey.Epochs;

/**
 * When the epochs of a series were measured.
 *
 * @param times empty unless every label holds a date or a year, and time passes from the first to the last
 */
record Timeline(List<String> labels, List<LocalDateTime> times) {
    private static final double YEAR_SECONDS = 365.25 * 86_400;
    private static final Pattern YEAR = Pattern.compile("(18|19|20|21)\\d\\d(\\.\\d{1,8})?");

    /** The epochs from the first to the last, both included. */
    static Timeline of(Epochs epochs, int first, int last) {
        List<String> labels =
                IntStream.rangeClosed(first, last).mapToObj(epochs::label).toList();
        List<LocalDateTime> times = epochs.times();
        boolean timed = !times.isEmpty() && !times.get(first).equals(times.get(last));
        return new Timeline(labels, timed ? times.subList(first, last + 1) : List.of());
    }

    boolean dated() {
        return !times.isEmpty();
    }

    double years(LocalDateTime time) {
        return Duration.between(times.get(0), time).toMillis() / 1000.0 / YEAR_SECONDS;
    }

    /** The times in years, with that of the forecast. Without dates, the epochs are taken as evenly spaced. */
    SeriesModel.Times forModel(@Nullable String forecast) {
        return dated()
                ? new SeriesModel.Times(
                        times.stream().mapToDouble(this::years).toArray(), true, years(forecast(forecast)))
                : new SeriesModel.Times(
                        IntStream.range(0, labels.size()).asDoubleStream().toArray(), false, Double.NaN);
    }

    /** When an epoch gives way to the next. After the last, that is one median interval later. */
    LocalDateTime until(int epoch) {
        if (epoch + 1 < times.size()) {
            return times.get(epoch + 1);
        }
        List<Duration> gaps = IntStream.range(1, times.size())
                .mapToObj(k -> Duration.between(times.get(k - 1), times.get(k)).abs())
                .sorted()
                .toList();
        return times.get(epoch).plus(gaps.get(gaps.size() / 2));
    }

    LocalDateTime forecast(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return until(times.size() - 1);
        }
        return day(text)
                .orElseThrow(() -> new BadInputException(
                        "forecast",
                        "Write the forecast's day as 2027-03-31, not as '" + Wording.shortened(text) + "'."));
    }

    /** The time that an option names; nothing if it is none, or its day and month could be swapped. */
    static Optional<LocalDateTime> day(String text) {
        return YEAR.matcher(text).matches()
                ? Optional.of(Dates.ofYear(Double.parseDouble(text)))
                : Dates.parse(text, true)
                        .filter(time -> text.contains(".")
                                || Dates.parse(text, false).orElse(time).equals(time));
    }

    /** The month, from 1 to 12, of a time in years. */
    int month(double year) {
        return times.get(0).plusSeconds(Math.round(year * YEAR_SECONDS)).getMonthValue();
    }
}
