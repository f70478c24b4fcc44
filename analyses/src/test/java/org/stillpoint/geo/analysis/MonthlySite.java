package org.stillpoint.geo.analysis;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Table;

/** Simulates monthly levelling of a ladder of twelve marks, with lines of 0.2 mm. The four at its ends are R1 to R4. */
final class MonthlySite {
    static final double SIGMA_MM = 0.2;
    static final List<String> IDS = List.of("R1", "R2", "P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "R3", "R4");

    final List<String> tables = new ArrayList<>();
    int epochs = 30;
    double noise = 1;
    boolean places;
    FrameKind frame = FrameKind.AUTO;

    @Nullable
    String reference = "R1,R2,R3,R4";

    @Nullable
    String regressors;

    HistoryOptions events = HistoryOptions.NONE;
    SeriesOptions limits = new SeriesOptions(null, null, null, null, null);
    BiPredicate<String, Integer> seen = (id, epoch) -> true;

    private final Random random;
    private final Map<String, IntToDoubleFunction> upMm = new HashMap<>();

    MonthlySite(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    static LocalDate day(int epoch) {
        return LocalDate.of(2021, 1, 15).plusMonths(epoch);
    }

    static double years(int epoch) {
        return ChronoUnit.DAYS.between(day(0), day(epoch)) / 365.25;
    }

    /** A wave that is highest in the given epoch. */
    static double wave(int epoch, int peak, int perYear) {
        return Math.cos(2 * Math.PI * perYear * (years(epoch) - years(peak)));
    }

    /** Adds a movement to a point. */
    MonthlySite moving(String id, IntToDoubleFunction mm) {
        upMm.merge(id, mm, (one, other) -> epoch -> one.applyAsDouble(epoch) + other.applyAsDouble(epoch));
        return this;
    }

    private double heightMm(String id, int epoch) {
        return 100 * IDS.indexOf(id) + upMm.getOrDefault(id, unused -> 0).applyAsDouble(epoch);
    }

    String lines() {
        StringBuilder rows = new StringBuilder("from_id,to_id,epoch,dh_m,sigma_mm");
        for (int epoch = 0; epoch < epochs; epoch++) {
            for (int a = 0; a < IDS.size(); a++) {
                for (int b : a % 2 == 0 ? new int[] {a + 1, a + 2} : new int[] {a + 2}) {
                    if (b < IDS.size() && seen.test(IDS.get(a), epoch) && seen.test(IDS.get(b), epoch)) {
                        double dhMm = heightMm(IDS.get(b), epoch)
                                - heightMm(IDS.get(a), epoch)
                                + noise * SIGMA_MM * random.nextGaussian();
                        rows.append('|')
                                .append(String.join(
                                        ",",
                                        IDS.get(a),
                                        IDS.get(b),
                                        day(epoch).toString(),
                                        Double.toString(dhMm / 1000),
                                        "0.2"));
                    }
                }
            }
        }
        return rows.toString();
    }

    /** A table of one quantity with a row for each epoch. */
    String table(String header, IntToDoubleFunction value) {
        return IntStream.range(0, epochs)
                .mapToObj(epoch -> String.format(Locale.ROOT, "|%s,%.6f", day(epoch), value.applyAsDouble(epoch)))
                .reduce("date," + header, String::concat);
    }

    Result series() {
        return series(lines());
    }

    Result series(String measured) {
        List<SourceTable> all = new ArrayList<>(List.of(SourceTable.of(Registers.table(measured), "CSV")));
        tables.forEach(text -> all.add(SourceTable.of(Registers.table(text), "CSV")));
        Survey survey = new Survey(
                Dataset.of(
                        places
                                ? SourceTable.of(
                                        Registers.table(IntStream.range(0, IDS.size())
                                                .mapToObj(
                                                        k -> "|" + IDS.get(k) + "," + 20 * (k / 2) + "," + 15 * (k % 2))
                                                .reduce("id,x,y", String::concat)),
                                        "CSV")
                                : null,
                        all,
                        Hints.NONE.withRegressors(regressors)),
                new SurveyOptions(
                        reference,
                        SIGMA_MM,
                        SurveyOptions.Weights.AUTO,
                        Dates.DayOrder.AUTO,
                        0.05,
                        SurveyOptions.Sensors.DEFAULT,
                        Axes.Choice.AUTO),
                Survey.Kind.LEVELLING,
                Survey.Kind.READINGS,
                Survey.Kind.HEIGHTS,
                Survey.Kind.COORDINATES);
        return SeriesAnalysis.run(
                survey,
                new CompareOptions(
                        null,
                        null,
                        frame,
                        FrameChoice.Expectation.ANY,
                        EpochPair.Method.COORDINATES,
                        Significance.DEFAULT,
                        new QualityOptions(QualityOptions.Blunders.REPORT, null, false),
                        null),
                SeriesLimits.of(limits),
                events);
    }

    static double number(Result result, String id, String field) {
        return (Double) Registers.cell(result, id, field);
    }

    /** The rows of the layer terms for a point and a kind of term. */
    static Table terms(Result result, String id, String term) {
        Table own = rowsOf(result.layer("terms"), "id", id);
        return rowsOf(own, "term", term);
    }

    static Table history(Result result, String id) {
        return rowsOf(result.layer("series"), "id", id);
    }

    static Table rowsOf(Table table, String field, String value) {
        return table.rows(IntStream.range(0, table.size())
                .filter(row -> table.column(field).text(row).equals(value))
                .toArray());
    }
}
