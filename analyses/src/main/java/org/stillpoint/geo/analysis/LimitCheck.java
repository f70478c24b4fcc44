package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.geo.field.LimitHeaders;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Holds a series against its limits. What can't be checked is always said. */
final class LimitCheck {
    /** The results' own fields, which a layer that is used again as the points brings along. */
    private static final Pattern RESULT_FIELD =
            Pattern.compile("(?:in_)*+(limit_(name|val)|(warn|alarm)_(date|from|to))");

    private final SeriesLimits options;
    private final SeriesFit fit;
    private final Movements movements;
    private final Survey survey;
    private final PointLimits limits;
    private final List<Limit> ofPoints;
    private final @Nullable Grade[] grades;
    private final LimitDates dates;
    private final DistortionCheck distortion;

    LimitCheck(SeriesLimits options, SeriesFit fit) {
        this.options = options;
        this.fit = fit;
        movements = fit.judged().movements();
        survey = movements.survey();
        if (!fit.timeline().dated()
                && Limit.ALL.stream()
                        .anyMatch(limit -> limit.measure() == Limit.Measure.RATE && options.get(limit) > 0)) {
            throw new BadInputException(
                    "observations",
                    "Limits on rates need epochs that are dates, not labels such as '"
                            + fit.timeline().labels().get(0) + "'.");
        }
        limits = Survey.blaming(
                ownPoints() ? "observations" : "points",
                () -> new PointLimits(survey.points().layer(), options));
        ofPoints = limits.kinds().stream()
                .filter(limit -> !limit.measure().ofPairs())
                .toList();
        grades = new Grade[survey.points().count()];
        movements
                .points()
                .filter(point -> !ofPoints.isEmpty())
                .forEach(point -> grades[point] = Grade.of(readings(point), current(point) || gradedAsLastSeen(point)));
        dates = new LimitDates(fit, limits, grades);
        distortion = new DistortionCheck(fit, limits, options.pairs());
    }

    /** Whether the points came with the observations, and not as a layer. */
    private boolean ownPoints() {
        return survey.dataset().accounts().stream()
                .noneMatch(account -> account.input().equals("points"));
    }

    private boolean current(int point) {
        return fit.histories().last(point) == fit.histories().epochs() - 1;
    }

    /** Under the options of {@link SeriesOptions} alone, a released promise keeps a lost point's last level, ok included. */
    private boolean gradedAsLastSeen(int point) {
        return ofPoints.stream()
                .noneMatch(limit -> limits.owns(point, limit)
                        || (options.get(limit) > 0
                                && limit.measure() != Limit.Measure.SIZE
                                && limit.measure() != Limit.Measure.RATE));
    }

    private List<Limit.Reading> readings(int point) {
        return limits.readings(
                point,
                LocalMovement.of(survey, axis -> movements.mm(point, axis)),
                fit.timeline().dated() ? fit.rates().speedMmYr(point) : Double.NaN);
    }

    /** A point's level by its displacement in one epoch; null if it has no limit. */
    @Nullable
    String levelIn(int epoch, int point) {
        Grade grade = ofPoints.isEmpty()
                ? null
                : Grade.of(
                        limits.readings(
                                point,
                                LocalMovement.of(survey, fit.shown().apply(epoch), point),
                                fit.timeline().dated() ? 0 : Double.NaN),
                        true);
        return grade == null ? null : grade.level().word();
    }

    /** For the layer displacements. */
    List<Column> columns() {
        List<Column> graded = Grade.columns(grades);
        return ofPoints.isEmpty()
                ? graded.subList(0, 1)
                : Stream.concat(graded.stream(), dates.columns().stream()).toList();
    }

    /** The layers of the last displacements, the first of them with the levels drawn. */
    List<Table> styled(List<Table> layers, MapScale scale) {
        List<Table> latest = new ArrayList<>(layers);
        if (!ofPoints.isEmpty()) {
            String style = movements.spatial() ? "limits" + survey.dimension() + "d" : "limits";
            latest.set(0, latest.get(0).styled(scale.style(style)));
        }
        return latest;
    }

    /** Further layers, which come last. */
    List<Table> layers() {
        return List.of(distortion.layer());
    }

    void state(Summary summary) {
        stateNotUnderstood(summary);
        if (!ofPoints.isEmpty()) {
            stateLevel(summary, Limit.Level.ALARM, Code.ALARM_LEVEL);
            stateLevel(summary, Limit.Level.WARNING, Code.WARNING_LEVEL);
            stateUnchecked(summary);
        }
        distortion.state(summary);
        summary.add(limits.kinds().isEmpty() ? Finding.of(Code.LIMITS_NONE) : checked());
        int[] next = movements.points().filter(this::alarmsNext).toArray();
        if (next.length > 0) {
            summary.add(Finding.of(Code.ALARM_FORECAST, survey.points().idsOf(next)));
        }
        dates.state(summary);
    }

    private void stateLevel(Summary summary, Limit.Level level, Code code) {
        int[] points = Grade.at(grades, level);
        summary.put("points_" + level.word(), points.length);
        if (points.length > 0) {
            summary.add(Finding.of(code, survey.points().idsOf(points))
                    .with("levels", Finding.each(points, this::figures))
                    .showing("displacements", Finding.each(points, point -> {
                        Map<String, Object> all = new HashMap<>(movements.figures(point));
                        all.putAll(figures(point));
                        return all;
                    })));
        } else if (ofPoints.stream().anyMatch(limit -> limit.level() == level)
                && Arrays.stream(grades).anyMatch(grade -> grade != null && grade.governing() != null)) {
            summary.add(Finding.of(Code.LEVEL_CLEAR).with("level", level).with("of", "points"));
        }
    }

    private Map<String, Object> figures(int point) {
        Answer answer =
                Objects.requireNonNull(fit.judged().verdicts().why(point)).answer();
        return Objects.requireNonNull(grades[point])
                .figures(Map.of("id", survey.points().id(point)), answer.name().toLowerCase(Locale.ROOT));
    }

    private boolean alarmsNext(int point) {
        Grade grade = grades[point];
        if (grade == null
                || grade.level() == Limit.Level.ALARM
                || !fit.timeline().dated()) {
            return false;
        }
        double[] then = LocalMovement.of(
                survey,
                axis -> fit.model()
                        .of(point, axis)
                        .map(movement -> movement.forecast().value())
                        .orElse(Double.NaN));
        return limits.readings(point, then, 0).stream().anyMatch(reading -> reading.level() == Limit.Level.ALARM);
    }

    private void stateUnchecked(Summary summary) {
        Map<String, IntStream.Builder> byCause = new TreeMap<>();
        for (int point = 0; point < grades.length; point++) {
            for (String why : causes(point)) {
                byCause.computeIfAbsent(why, key -> IntStream.builder()).add(point);
            }
        }
        byCause.forEach((why, points) ->
                unchecked(summary, why, survey.points().idsOf(points.build().toArray())));
    }

    /** Why some of a point's limits can't be checked. */
    private List<String> causes(int point) {
        if (!movements.has(point)) {
            boolean limited =
                    survey.comparable(point) && ofPoints.stream().anyMatch(limit -> limits.of(point, limit) > 0);
            return limited ? List.of("not_compared") : List.of();
        }
        Stream<String> unknown = readings(point).stream()
                .filter(reading -> Double.isNaN(reading.value()))
                .map(reading -> switch (reading.limit().measure()) {
                    case RATE -> "no_dates";
                    case HORIZONTAL -> "no_horizontal";
                    default -> "no_vertical";
                });
        return Stream.concat(unknown, Stream.of("not_current").filter(why -> grades[point] != null && !current(point)))
                .distinct()
                .toList();
    }

    static void unchecked(Summary summary, String why, List<String> points) {
        if (!points.isEmpty()) {
            summary.add(Finding.of(Code.LIMITS_UNCHECKED, points).with("why", why));
        }
    }

    private void stateNotUnderstood(Summary summary) {
        Predicate<String> read = limits.headers()::containsValue;
        stateFields(
                summary,
                "not_understood",
                survey.points().attributes().stream().map(Column::name).filter(read.negate()));
        boolean own = ownPoints();
        List<String> left = survey.dataset().unused().stream()
                .filter(header -> !own || !read.test(header))
                .toList();
        stateFields(summary, "not_understood", left.stream().filter(header -> !LimitHeaders.names(header)));
        stateFields(summary, "not_in_points", left.stream().filter(LimitHeaders::names));
    }

    private static void stateFields(Summary summary, String why, Stream<String> headers) {
        List<String> fields = headers.filter(header -> LimitHeaders.resembles(header)
                        && !RESULT_FIELD.matcher(header).matches())
                .toList();
        if (!fields.isEmpty()) {
            summary.add(Finding.of(Code.LIMITS_UNCHECKED).with("why", why).with("fields", fields));
        }
    }

    /** Says which limits there are, and which level has none. */
    private Finding checked() {
        Finding finding = Finding.of(Code.LIMITS_CHECKED);
        for (Limit limit : Limit.ALL) {
            finding = finding.with(limit.option(), options.get(limit));
        }
        List<Map<String, Object>> attributes = new ArrayList<>();
        for (Limit limit : limits.kinds()) {
            int count = (int) IntStream.range(0, grades.length)
                    .filter(point -> limits.owns(point, limit))
                    .count();
            if (count > 0) {
                attributes.add(new TreeMap<>(Map.of(
                        "field", Objects.requireNonNull(limits.headers().get(limit)),
                        "level", limit.level().word(),
                        "reason", limit.measure().word(),
                        "count", count)));
            }
        }
        int[] unwarned = IntStream.range(0, grades.length)
                .filter(point -> limits.kinds().stream()
                        .anyMatch(limit ->
                                limit.measure().share(limits.of(point, limit), limits.of(point, limit.alarm())) > 1))
                .toArray();
        return finding.with("attributes", attributes)
                .with("alarm_first", survey.points().idsOf(unwarned))
                .showing("warnings", optionsAt(Limit.Level.WARNING))
                .showing("alarms", optionsAt(Limit.Level.ALARM));
    }

    private List<Map<String, Object>> optionsAt(Limit.Level level) {
        return Limit.ALL.stream()
                .filter(limit -> limit.level() == level && options.get(limit) > 0)
                .map(limit -> Map.<String, Object>of("reason", limit.measure().word(), "limit", options.get(limit)))
                .toList();
    }
}
