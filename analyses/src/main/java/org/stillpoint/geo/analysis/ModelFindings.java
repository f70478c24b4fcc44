package org.stillpoint.geo.analysis;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.series.Influences;
import org.stillpoint.estimators.series.Joins;
import org.stillpoint.estimators.series.Regressor;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.analysis.ModelTerms.Kind;
import org.stillpoint.geo.analysis.ModelTerms.Row;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** Says what the models of a series hold: seasons, responses, steps, resets and wander. */
record ModelFindings(Survey survey, Timeline timeline, ModelTerms terms, Summary summary) {
    void state(SeriesModel model, Influences influences, List<Joins.Join> joins, Verdicts verdicts) {
        stateLargest(
                row -> row.kind() == Kind.ANNUAL,
                row -> Finding.of(Code.SEASONS)
                        .with("peak_month", row.month())
                        .showing(
                                "month",
                                row.month() == 0
                                        ? ""
                                        : Month.of(row.month()).getDisplayName(TextStyle.FULL, Locale.ENGLISH)));
        influences.regressors().forEach(regressor -> stateResponse(regressor, influences));
        stateJumps(Code.POINTS_JUMPED, Kind.STEP, point -> !verdicts.is(point, Answer.STABLE));
        if (!influences.steps().isEmpty()) {
            stateJumps(Code.STEPS_DECLARED, Kind.DECLARED_STEP, point -> true);
        }
        stateResets(joins);
        double wanderMm = IntStream.range(0, survey.dimension())
                .mapToDouble(model::wanderMm)
                .max()
                .orElseThrow();
        if (wanderMm > 0) {
            summary.add(Finding.of(Code.MARKS_WANDER).with("wander_mm", wanderMm));
        }
    }

    /** Names all points that show a term, and gives the figures of the largest. */
    private boolean stateLargest(Predicate<Row> wanted, Function<Row, Finding> finding) {
        List<Row> rows =
                terms.all().filter(row -> row.significant() && wanted.test(row)).toList();
        rows.stream()
                .max(Comparator.comparingDouble(Row::size))
                .ifPresent(largest -> summary.add(finding.apply(largest)
                        .at(survey.points()
                                .idsOf(rows.stream()
                                        .mapToInt(Row::point)
                                        .distinct()
                                        .toArray()))
                        .with("largest", survey.points().id(largest.point()))
                        .with("axis", largest.axis())
                        .with("size_mm", largest.sizeMm().value())
                        .with("sd_mm", largest.sizeMm().sd())));
        return !rows.isEmpty();
    }

    private void stateResponse(Regressor regressor, Influences influences) {
        Predicate<Row> own = row -> regressor.equals(row.regressor());
        if (!stateLargest(
                        own,
                        row -> Finding.of(Code.RESPONSES)
                                .with("regressor", regressor.name())
                                .with("range", regressor.range()))
                && regressor.range() > 0) {
            summary.add(Finding.of(Code.REGRESSOR_IDLE)
                    .with("regressor", regressor.name())
                    .with("fitted", terms.all().anyMatch(own))
                    .with("epochs_needed", influences.epochsForResponses()));
        }
    }

    private void stateJumps(Code code, Kind kind, IntPredicate shown) {
        int[] points = terms.all()
                .filter(row -> row.kind() == kind && row.significant())
                .mapToInt(Row::point)
                .distinct()
                .filter(shown)
                .toArray();
        if (points.length > 0 || kind == Kind.DECLARED_STEP) {
            summary.add(Finding.of(code, survey.points().idsOf(points))
                    .showing(
                            "jumps",
                            Finding.each(
                                    points,
                                    point -> Map.of(
                                            "id", survey.points().id(point),
                                            "steps",
                                                    terms.jumps(point, kind::equals).stream()
                                                            .map(jump -> Map.of(
                                                                    "epoch",
                                                                    timeline.labels()
                                                                            .get(jump.epoch()),
                                                                    "size_mm",
                                                                    jump.sizeMm()))
                                                            .toList()))));
        }
    }

    private void stateResets(List<Joins.Join> joins) {
        List<Joins.Join> made = joins.stream().filter(Joins.Join::made).toList();
        if (!made.isEmpty()) {
            summary.add(Finding.of(Code.MARKS_RESET, ids(made))
                    .with("resets", made.stream().map(this::figures).toList()));
        }
        List<Joins.Join> cut = joins.stream().filter(join -> !join.made()).toList();
        if (!cut.isEmpty()) {
            summary.add(Finding.of(Code.RESETS_UNJOINED, ids(cut)));
        }
    }

    private List<String> ids(List<Joins.Join> joins) {
        return survey.points()
                .idsOf(joins.stream().mapToInt(Joins.Join::point).distinct().toArray());
    }

    private Map<String, Object> figures(Joins.Join join) {
        boolean spatial = survey.dimension() > 1;
        double sdMm = Math.sqrt(join.local().stream()
                .mapToDouble(figure -> figure.sd() * figure.sd())
                .sum());
        return Map.of(
                "id",
                survey.points().id(join.point()),
                "epoch",
                timeline.labels().get(join.epoch()),
                "offset_mm",
                spatial ? Blocks.length(join.offsetMm()) : join.offsetMm()[0],
                "sd_mm",
                sdMm,
                "estimated",
                sdMm > 0);
    }
}
