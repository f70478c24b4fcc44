package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The layer distortion of a series: pairs of points, each held against the stricter limits of its two ends. */
final class DistortionCheck {
    private final SeriesFit fit;
    private final Survey survey;
    private final PointLimits limits;
    private final List<Limit> kinds;
    private final boolean named;
    private final Differentials pairs;
    private final @Nullable Grade[] grades;

    DistortionCheck(SeriesFit fit, PointLimits limits, String chosen) {
        this.fit = fit;
        this.limits = limits;
        survey = fit.judged().movements().survey();
        kinds = limits.kinds().stream()
                .filter(limit -> limit.measure().ofPairs())
                .toList();
        named = !chosen.isBlank();
        pairs = new Differentials(fit, Neighbours.of(fit, chosen));
        grades = new Grade[pairs.count];
        for (int pair = 0; pair < grades.length && !kinds.isEmpty(); pair++) {
            grades[pair] = Grade.of(readings(pair), current(pair));
        }
    }

    private boolean current(int pair) {
        return pairs.last[pair] == fit.histories().epochs() - 1;
    }

    private List<Limit.Reading> readings(int pair) {
        List<Limit.Reading> readings = new ArrayList<>();
        for (Limit limit : kinds) {
            double value = limit.measure() == Limit.Measure.DISTORTION
                    ? pairs.oneIn(pair)
                    : Math.abs(pairs.differenceMm[pair]);
            for (double bound : new double[] {limits.of(pairs.from(pair), limit), limits.of(pairs.to(pair), limit)}) {
                if (!Double.isNaN(bound)) {
                    readings.add(new Limit.Reading(limit, value, bound));
                }
            }
        }
        return readings;
    }

    private boolean significant(int pair) {
        return Distortion.significant(pairs.differenceMm[pair], pairs.sdMm[pair]);
    }

    private String verdict(int pair) {
        if (!significant(pair)) {
            return "stable";
        }
        double deviations = Math.abs(pairs.differenceMm[pair]) / pairs.sdMm[pair];
        return Answers.doubt(fit.judged().verdicts(), false, deviations, pairs.from(pair), pairs.to(pair))
                ? "undecided"
                : "moved";
    }

    Table layer() {
        IntPredicate compared = pair -> pairs.first[pair] >= 0;
        List<String> labels = fit.timeline().labels();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("from_id", pair -> survey.points().id(pairs.from(pair))),
                Column.ofText("to_id", pair -> survey.points().id(pairs.to(pair))),
                Column.ofText("since", pair -> labels.get(pairs.first[pair])).where(compared),
                Column.ofText("epoch", pair -> labels.get(pairs.last[pair])).where(compared),
                Column.ofReal("length_m", pair -> pairs.lengthM[pair]),
                Column.ofReal("diff_mm", pair -> pairs.differenceMm[pair]),
                Column.ofReal("sd_mm", pair -> pairs.sdMm[pair]),
                Column.ofFlag("sd_exact", pairs.exact::get).where(compared),
                Column.ofReal("one_in", pairs::oneIn),
                Column.ofText(
                        "status", pair -> !compared.test(pair) ? "none" : significant(pair) ? "significant" : "noise"),
                Column.ofText("verdict", this::verdict).where(compared)));
        columns.addAll(Grade.columns(grades).subList(0, kinds.isEmpty() ? 1 : 5));
        return Table.of("distortion", pairs.count, columns)
                .withShapes(survey.positions().lines(pairs::from, pairs::to), survey.crs())
                .styled(Style.named(kinds.isEmpty() ? "distortion" : "distortion_limits"));
    }

    void state(Summary summary) {
        for (Limit.Level level :
                kinds.isEmpty() ? List.<Limit.Level>of() : List.of(Limit.Level.ALARM, Limit.Level.WARNING)) {
            int[] worst = Ranking.descending(
                    Grade.at(grades, level),
                    pair -> Objects.requireNonNull(grade(pair).governing()).share());
            summary.put("pairs_" + level.word(), worst.length);
            if (worst.length > 0) {
                summary.add(Finding.of(
                                level == Limit.Level.ALARM ? Code.DISTORTION_ALARM : Code.DISTORTION_WARNING,
                                endsOf(worst))
                        .with("levels", Finding.each(worst, this::figures))
                        .showing("pairs", Finding.each(worst, this::worded)));
            } else if (Arrays.stream(grades).anyMatch(grade -> grade != null && grade.governing() != null)
                    && kinds.stream().anyMatch(limit -> limit.level() == level)) {
                summary.add(Finding.of(Code.LEVEL_CLEAR).with("level", level).with("of", "pairs"));
            }
        }
        stateUnchecked(summary, "pair_not_current", pair -> !current(pair) && (named || grades[pair] != null));
        stateUnchecked(
                summary,
                "no_length",
                pair -> current(pair) && readings(pair).stream().anyMatch(reading -> Double.isNaN(reading.value())));
        BitSet settled = (BitSet) survey.reference().clone();
        IntStream.range(0, pairs.count).forEach(pair -> {
            settled.set(pairs.from(pair));
            settled.set(pairs.to(pair));
        });
        // Named pairs say where the options hold, but a point's own limit still asks for a partner.
        LimitCheck.unchecked(
                summary,
                "no_neighbour",
                survey.points()
                        .idsOf(IntStream.range(0, survey.points().count())
                                .filter(point -> !settled.get(point)
                                        && survey.comparable(point)
                                        && kinds.stream()
                                                .anyMatch(limit -> named
                                                        ? limits.owns(point, limit)
                                                        : !Double.isNaN(limits.of(point, limit))))
                                .toArray()));
    }

    private void stateUnchecked(Summary summary, String why, IntPredicate concerned) {
        LimitCheck.unchecked(
                summary,
                why,
                endsOf(IntStream.range(0, pairs.count).filter(concerned).toArray()));
    }

    private Grade grade(int pair) {
        return Objects.requireNonNull(grades[pair]);
    }

    private Map<String, Object> figures(int pair) {
        return grade(pair)
                .figures(
                        Map.of(
                                "from",
                                survey.points().id(pairs.from(pair)),
                                "to",
                                survey.points().id(pairs.to(pair))),
                        verdict(pair));
    }

    /** The n of 1:n is rounded up, so that it never seems to be at a limit that it has not reached. */
    private Map<String, Object> worded(int pair) {
        Map<String, Object> figures = figures(pair);
        figures.put("whole", Math.ceil(Column.rounded(pairs.oneIn(pair))));
        return figures;
    }

    private List<String> endsOf(int[] some) {
        return survey.points()
                .idsOf(Arrays.stream(some)
                        .flatMap(pair -> IntStream.of(pairs.from(pair), pairs.to(pair)))
                        .distinct()
                        .toArray());
    }
}
