package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.series.Effect;
import org.stillpoint.estimators.series.Joins;
import org.stillpoint.estimators.series.Movement;
import org.stillpoint.estimators.series.Regressor;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** What the histories hold beside their lines: seasons, steps, resets, outliers and responses. */
final class ModelTerms {
    /** What a row is of. */
    enum Kind {
        ANNUAL,
        HALF_ANNUAL,
        STEP,
        DECLARED_STEP,
        OUTLIER,
        RESPONSE,
        RESET;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        boolean step() {
            return this == STEP || this == DECLARED_STEP;
        }
    }

    /**
     * One term of one point on one axis.
     *
     * @param epoch in which an event first shows; else −1
     * @param month in which a wave is highest; else 0
     */
    record Row(
            int point,
            String axis,
            Kind kind,
            int epoch,
            int month,
            @Nullable Regressor regressor,
            Movement.Figure sizeMm,
            boolean significant) {
        double size() {
            return Math.abs(sizeMm.value());
        }

        double perUnit() {
            return regressor == null ? Double.NaN : sizeMm.value() / regressor.range();
        }
    }

    private final Survey survey;
    private final Timeline timeline;
    private final List<String> axes;
    private final Map<Integer, List<Row>> rows = new LinkedHashMap<>();

    /** A season that doesn't stand out is left out. What the user declared is always listed. */
    ModelTerms(Survey survey, Timeline timeline, SeriesModel model, List<Joins.Join> joins) {
        this.survey = survey;
        this.timeline = timeline;
        axes = axes(survey);
        for (int point = 0; point < survey.points().count(); point++) {
            for (int axis = 0; axis < axes.size(); axis++) {
                for (Effect effect :
                        model.of(point, axis).map(Movement::effects).orElse(List.of())) {
                    add(point, axis, effect, model);
                }
            }
        }
        joins.stream()
                .filter(Joins.Join::made)
                .forEach(join -> IntStream.range(0, axes.size())
                        .filter(axis -> model.known(join.point(), axis))
                        .forEach(axis -> add(new Row(
                                join.point(),
                                axes.get(axis),
                                Kind.RESET,
                                join.epoch(),
                                0,
                                null,
                                join.local().get(axis),
                                true))));
    }

    static List<String> axes(Survey survey) {
        return survey.dimension() == 1
                ? List.of("up")
                : List.of("east", "north", "up").subList(0, survey.dimension());
    }

    private void add(int point, int axis, Effect effect, SeriesModel model) {
        Kind kind = Kind.valueOf(effect.kind().name());
        boolean wave = kind == Kind.ANNUAL || kind == Kind.HALF_ANNUAL;
        if (effect.significant() || !wave) {
            boolean timed = !Double.isNaN(effect.year());
            add(new Row(
                    point,
                    axes.get(axis),
                    kind,
                    timed && !wave ? model.epochAt(effect.year()) : -1,
                    timed && wave ? timeline.month(effect.year()) : 0,
                    effect.regressor(),
                    effect.sizeMm(),
                    effect.significant()));
        }
    }

    private void add(Row row) {
        rows.computeIfAbsent(row.point, point -> new ArrayList<>()).add(row);
    }

    Stream<Row> all() {
        return rows.keySet().stream().sorted().flatMap(this::of);
    }

    Stream<Row> of(int point) {
        return rows.getOrDefault(point, List.of()).stream();
    }

    private Optional<Row> wave(int point, Kind kind, String axis) {
        return of(point)
                .filter(row -> row.kind == kind && row.axis.equals(axis))
                .findFirst();
    }

    private Column amplitude(String name, Kind kind, String axis) {
        return Column.ofReal(
                name, point -> wave(point, kind, axis).map(Row::size).orElse(Double.NaN));
    }

    /** A step's size is signed for heights alone, and else its length. */
    record Jump(int epoch, double sizeMm) {}

    /** A point's steps that show, in the order of time. */
    List<Jump> jumps(int point, Predicate<Kind> kinds) {
        return of(point)
                .filter(row -> kinds.test(row.kind) && row.significant)
                .collect(Collectors.toMap(
                        Row::epoch,
                        row -> axes.size() == 1 ? row.sizeMm.value() : row.size(),
                        Math::hypot,
                        TreeMap::new))
                .entrySet()
                .stream()
                .map(step -> new Jump(step.getKey(), step.getValue()))
                .toList();
    }

    private Optional<Jump> largestStep(int point) {
        return rows.containsKey(point)
                ? jumps(point, Kind::step).stream().max(Comparator.comparingDouble(jump -> Math.abs(jump.sizeMm)))
                : Optional.empty();
    }

    /** For the layer displacements. */
    List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        if (axes.contains("up")) {
            columns.add(amplitude("season_mm", Kind.ANNUAL, "up"));
            columns.add(new Column(
                    "peak_month",
                    Column.Type.INTEGER,
                    point -> wave(point, Kind.ANNUAL, "up")
                            .filter(row -> row.month > 0)
                            .map(row -> (long) row.month)
                            .orElse(null)));
            columns.add(amplitude("half_mm", Kind.HALF_ANNUAL, "up"));
        }
        if (axes.size() > 1) {
            columns.add(amplitude("season_e", Kind.ANNUAL, "east"));
            columns.add(amplitude("season_n", Kind.ANNUAL, "north"));
        }
        columns.add(Column.ofReal(
                "step_mm", point -> largestStep(point).map(Jump::sizeMm).orElse(Double.NaN)));
        columns.add(Column.ofText(
                "step_date",
                point -> largestStep(point)
                        .map(jump -> timeline.labels().get(jump.epoch))
                        .orElse(null)));
        return columns;
    }

    /** Gives the event of a point in an epoch: reset, step, outlier or null. */
    BiFunction<Integer, Integer, @Nullable String> events() {
        Map<List<Integer>, Kind> events = new HashMap<>();
        List<Kind> weakestFirst = List.of(Kind.OUTLIER, Kind.STEP, Kind.RESET);
        all().filter(row -> row.epoch >= 0 && row.significant)
                .forEach(row -> events.merge(
                        List.of(row.point, row.epoch),
                        row.kind.step() ? Kind.STEP : row.kind,
                        (one, other) -> weakestFirst.indexOf(one) > weakestFirst.indexOf(other) ? one : other));
        return (point, epoch) -> {
            Kind kind = rows.containsKey(point) ? events.get(List.of(point, epoch)) : null;
            return kind == null ? null : kind.word();
        };
    }

    Table layer() {
        List<Row> all = all().toList();
        return Table.of(
                "terms",
                all.size(),
                List.of(
                        Column.ofText("id", k -> survey.points().id(all.get(k).point)),
                        Column.ofText("axis", k -> all.get(k).axis),
                        Column.ofText("term", k -> all.get(k).kind.word()),
                        Column.ofText("epoch", k -> timeline.labels().get(all.get(k).epoch))
                                .where(k -> all.get(k).epoch >= 0),
                        Column.ofText(
                                "regressor",
                                k -> Optional.ofNullable(all.get(k).regressor)
                                        .map(Regressor::name)
                                        .orElse(null)),
                        Column.ofReal("size_mm", k -> all.get(k).sizeMm.value()),
                        Column.ofReal("sd_mm", k -> all.get(k).sizeMm.sd()),
                        Column.ofReal("per_unit", k -> all.get(k).perUnit()),
                        Column.ofInteger("peak_month", k -> all.get(k).month).where(k -> all.get(k).month > 0),
                        Column.ofText("status", k -> all.get(k).significant ? "significant" : "noise")));
    }
}
