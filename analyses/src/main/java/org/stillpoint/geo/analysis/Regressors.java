package org.stillpoint.geo.analysis;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.series.Regressor;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Conditions;
import org.stillpoint.geo.layout.Quantity;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** Brings the quantities that the user named to the epochs of a series, and says how well they cover them. */
final class Regressors {
    private static final String OPTION = "regressors";
    private static final double DAY = 1 / 365.25;

    /** Readings so many times further apart than usual, and more than a week, leave a gap. */
    private static final double GAP = 3;

    /** Beyond this correlation with time, a response and a rate are hard to tell apart. */
    private static final double ALIKE = 0.9;

    private Regressors() {}

    static List<Regressor> of(Survey survey, Timeline timeline, Summary summary) {
        Conditions conditions = survey.dataset().conditions();
        if (!conditions.quantities().isEmpty() && !timeline.dated()) {
            throw new BadInputException(
                    OPTION,
                    "Regressors need epochs that are dates, not labels such as '"
                            + timeline.labels().get(0) + "'.");
        }
        if (!conditions.unused().isEmpty()) {
            summary.add(Finding.of(Code.READING_NOTE)
                    .showing(
                            "note",
                            "These columns beside the regressors are not used: " + Wording.list(conditions.unused())
                                    + "."));
        }
        return conditions.quantities().stream()
                .map(quantity -> of(quantity, survey, timeline, summary))
                .toList();
    }

    private static Regressor of(Quantity quantity, Survey survey, Timeline timeline, Summary summary) {
        NavigableMap<LocalDateTime, Double> readings =
                quantity.readings(survey.options().dayOrder());
        double[] years = readings.keySet().stream().mapToDouble(timeline::years).toArray();
        double[] epochs = timeline.times().stream().mapToDouble(timeline::years).toArray();
        double usual = years.length < 2
                ? 0
                : IntStream.range(1, years.length)
                        .mapToDouble(k -> years[k] - years[k - 1])
                        .sorted()
                        .toArray()[(years.length - 1) / 2];
        double reach = Math.max(DAY, Math.min(usual / 2, 7 * DAY)) + 1e-9;
        int[] outside = IntStream.range(0, epochs.length)
                .filter(k -> epochs[k] < years[0] - reach || epochs[k] > years[years.length - 1] + reach)
                .toArray();
        if (outside.length > 0) {
            throw new BadInputException(
                    OPTION,
                    "The values of " + quantity.name() + " run from "
                            + readings.firstKey().toLocalDate() + " to "
                            + readings.lastKey().toLocalDate() + ", and so miss these epochs: "
                            + Wording.list(outside, timeline.labels()::get)
                            + ". Add the values, or choose the period with the options initial and current.");
        }
        int[] bridged = IntStream.range(0, epochs.length)
                .filter(k -> {
                    int next = -Arrays.binarySearch(years, epochs[k]) - 1;
                    return next > 0
                            && next < years.length
                            && years[next] - years[next - 1] > Math.max(GAP * usual, 7 * DAY)
                            && Math.min(years[next] - epochs[k], epochs[k] - years[next - 1]) > reach;
                })
                .toArray();
        if (bridged.length > 0) {
            summary.add(Finding.of(Code.REGRESSOR_GAPS)
                    .with("regressor", quantity.name())
                    .with("epochs", Finding.each(bridged, timeline.labels()::get)));
        }
        Regressor regressor = new Regressor(
                quantity.name(),
                quantity.degree(),
                years,
                readings.values().stream().mapToDouble(value -> value).toArray(),
                epochs);
        if (epochs.length > 5
                && !(Math.abs(correlation(
                                epochs, Arrays.stream(epochs).map(regressor::at).toArray()))
                        < ALIKE)) {
            summary.add(Finding.of(Code.REGRESSOR_STEADY)
                    .with("regressor", quantity.name())
                    .with("constant", regressor.range() == 0));
        }
        return regressor;
    }

    private static double correlation(double[] a, double[] b) {
        double[] x = centred(a);
        double[] y = centred(b);
        return Blocks.dot(x, y) / (Blocks.length(x) * Blocks.length(y));
    }

    private static double[] centred(double[] values) {
        double mean =
                Arrays.stream(values).map(value -> value - values[0]).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - values[0] - mean).toArray();
    }
}
