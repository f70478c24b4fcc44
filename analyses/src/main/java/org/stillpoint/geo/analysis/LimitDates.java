package org.stillpoint.geo.analysis;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.series.Outlook;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/** When the forecast takes each point to the limits on its displacement that it has not reached yet. */
final class LimitDates {
    /** A history is continued for so many times its own length, and for so many years at most. */
    private static final double SPANS_AHEAD = 3;

    private static final double MOST_YEARS = 30;
    private static final int MOST_WORDED = 3;
    private static final int FEWEST_STEPS = 32;
    private static final int STEPS_A_YEAR = 73;
    private static final double FINEST_YEARS = 1e-5;

    /** The latest day is null if the band does not clear the limit by the horizon. */
    private record Reach(
            int point,
            Limit limit,
            LocalDate date,
            LocalDate earliest,
            @Nullable LocalDate latest,
            LocalDate horizon) {}

    private final SeriesFit fit;
    private final Survey survey;
    private final PointLimits limits;
    private final Map<Limit.Level, Map<Integer, Reach>> reaches = new EnumMap<>(Limit.Level.class);
    private final Map<Integer, Double> quantiles = new HashMap<>();

    LimitDates(SeriesFit fit, PointLimits limits, @Nullable Grade[] grades) {
        this.fit = fit;
        this.limits = limits;
        survey = fit.judged().movements().survey();
        for (Limit limit : limits.kinds()) {
            if (limit.measure().ofDisplacement() && fit.timeline().dated()) {
                reaches.putIfAbsent(limit.level(), new HashMap<>());
            }
        }
        for (int point = 0; point < grades.length && !reaches.isEmpty(); point++) {
            Supervision.checkpoint();
            Grade grade = grades[point];
            if (grade != null && grade.level() != Limit.Level.ALARM && moves(point, new double[] {1, 1, 1})) {
                new Search(point).run(grade.level());
            }
        }
    }

    /** Whether the rate or its change is significant on an axis on which the part is not zero. */
    private boolean moves(int point, double[] part) {
        return IntStream.range(0, survey.dimension())
                .filter(axis -> part[LocalMovement.place(survey, axis)] != 0)
                .mapToObj(axis -> fit.model().of(point, axis))
                .flatMap(Optional::stream)
                .anyMatch(movement -> movement.curved()
                        || Math.abs(movement.rate().value())
                                > quantile(movement.variance())
                                        * movement.rate().sd());
    }

    private double quantile(Variance variance) {
        return quantiles.computeIfAbsent(
                variance.estimated() ? variance.degreesOfFreedom() : -1,
                key -> Math.sqrt(variance.critical(1, fit.alpha())));
    }

    /** One point's future, in years since its last epoch. */
    private final class Search {
        private final int point;
        private final LocalDateTime last;
        private final double now;
        private final double horizon;
        private final @Nullable Prospect[] axes = new Prospect[survey.dimension()];
        private final double[] still;
        private final int steps;

        Search(int point) {
            this.point = point;
            Timeline timeline = fit.timeline();
            last = timeline.times().get(fit.histories().last(point));
            now = timeline.years(last);
            double span =
                    now - timeline.years(timeline.times().get(fit.histories().first(point)));
            horizon = Math.min(MOST_YEARS, SPANS_AHEAD * span);
            still = LocalMovement.of(survey, axis -> fit.judged().movements().mm(point, axis));
            for (int axis = 0; axis < axes.length && horizon > 0; axis++) {
                double[] direction = new double[axes.length];
                direction[axis] = 1;
                boolean slows = fit.model()
                        .of(point, axis)
                        .filter(own -> own.curved() && !own.speedingUp())
                        .isPresent();
                axes[axis] = fit.model()
                        .outlook(point, direction)
                        .map(outlook -> new Prospect(outlook, now, horizon, slows))
                        .orElse(null);
            }
            boolean seasonal = Arrays.stream(axes).anyMatch(axis -> axis != null && axis.seasonal());
            steps = FEWEST_STEPS + (seasonal ? (int) (STEPS_A_YEAR * horizon) : 0);
        }

        void run(Limit.Level reached) {
            for (Limit limit : limits.kinds()) {
                Map<Integer, Reach> found = reaches.get(limit.level());
                if (found != null
                        && horizon > 0
                        && limit.measure().ofDisplacement()
                        && limit.level().compareTo(reached) > 0) {
                    reach(limit)
                            .ifPresent(reach -> found.merge(point, reach, (a, b) -> b.date.isBefore(a.date) ? b : a));
                }
            }
        }

        private double[] part(Limit limit, double time) {
            return limits.part(point, limit, LocalMovement.of(survey, axis -> {
                Prospect prospect = axes[axis];
                return prospect == null ? still[LocalMovement.place(survey, axis)] : prospect.mm(time);
            }));
        }

        private Optional<Reach> reach(Limit limit) {
            double bound = limits.of(point, limit);
            DoubleUnaryOperator excess = time -> Blocks.length(part(limit, time)) - bound;
            double when = Double.isNaN(bound) ? Double.NaN : first(excess, 0, horizon);
            if (Double.isNaN(when) || !moves(point, part(limit, when))) {
                return Optional.empty();
            }
            DoubleUnaryOperator band = band(part(limit, when));
            double earliest = first(time -> excess.applyAsDouble(time) + band.applyAsDouble(time), 0, when);
            double latest = first(time -> excess.applyAsDouble(time) - band.applyAsDouble(time), when, horizon);
            return Optional.of(new Reach(
                    point,
                    limit,
                    day(when),
                    day(Double.isNaN(earliest) ? when : earliest),
                    Double.isNaN(latest) ? null : day(latest),
                    day(horizon)));
        }

        /** How far the band reaches along a part. Between the axes, their errors' correlation counts. */
        private DoubleUnaryOperator band(double[] part) {
            double length = Blocks.length(part);
            double[] direction = new double[axes.length];
            Arrays.setAll(direction, axis -> part[LocalMovement.place(survey, axis)] / length);
            int main = Ranking.descending(
                    IntStream.range(0, axes.length)
                            .filter(axis -> axes[axis] != null)
                            .toArray(),
                    axis -> Math.abs(direction[axis]))[0];
            Optional<Outlook> slanted =
                    Math.abs(direction[main]) < 1 ? fit.model().outlook(point, direction) : Optional.empty();
            Prospect prospect = slanted.map(outlook -> new Prospect(outlook, now, horizon, false))
                    .orElse(Objects.requireNonNull(axes[main]));
            double quantile = quantile(slanted.map(Outlook::variance)
                    .orElseGet(() -> fit.model().of(point, main).orElseThrow().variance()));
            return time -> quantile * prospect.sdMm(time);
        }

        /** The first time at which the excess is not negative, or NaN. */
        private double first(DoubleUnaryOperator excess, double from, double to) {
            double before = from;
            for (int step = 0; step <= steps; step++) {
                double time = from + (to - from) * step / steps;
                if (excess.applyAsDouble(time) >= 0) {
                    while (time - before > FINEST_YEARS) {
                        double middle = (before + time) / 2;
                        if (excess.applyAsDouble(middle) >= 0) {
                            time = middle;
                        } else {
                            before = middle;
                        }
                    }
                    return time;
                }
                before = time;
            }
            return Double.NaN;
        }

        private LocalDate day(double time) {
            return last.plusSeconds(Math.round(time
                            / fit.timeline().years(fit.timeline().times().get(0).plusSeconds(1))))
                    .toLocalDate();
        }
    }

    /** For each level that has a limit on displacements: the date, the earliest and the latest. */
    List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        reaches.forEach((level, found) -> {
            String prefix = level == Limit.Level.ALARM ? "alarm" : "warn";
            columns.add(column(prefix + "_date", found, Reach::date));
            columns.add(column(prefix + "_from", found, Reach::earliest));
            columns.add(column(prefix + "_to", found, Reach::latest));
        });
        return columns;
    }

    private static Column column(String name, Map<Integer, Reach> found, Function<Reach, @Nullable LocalDate> day) {
        return new Column(name, Column.Type.DATE, point -> {
            Reach reach = found.get(point);
            return reach == null ? null : day.apply(reach);
        });
    }

    void state(Summary summary) {
        List<Reach> soonest = reaches.values().stream()
                .flatMap(found -> found.values().stream())
                .sorted(Comparator.comparing(Reach::date).thenComparingInt(Reach::point))
                .toList();
        if (!soonest.isEmpty()) {
            List<Map<String, Object>> dates =
                    Finding.each(IntStream.range(0, soonest.size()).toArray(), k -> figures(soonest.get(k)));
            int worded = Math.min(MOST_WORDED, dates.size());
            summary.add(Finding.of(
                            Code.LIMIT_REACHED_BY,
                            survey.points()
                                    .idsOf(soonest.stream()
                                            .mapToInt(Reach::point)
                                            .distinct()
                                            .toArray()))
                    .with("dates", dates)
                    .showing("soonest", dates.subList(0, worded))
                    .showing("more", dates.size() - worded));
        }
    }

    private Map<String, Object> figures(Reach reach) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("id", survey.points().id(reach.point));
        figures.put("level", reach.limit.level().word());
        figures.put("reason", reach.limit.measure().word());
        figures.put("limit", limits.of(reach.point, reach.limit));
        figures.put("date", reach.date.toString());
        figures.put("earliest", reach.earliest.toString());
        figures.put("latest", reach.latest == null ? Double.NaN : reach.latest.toString());
        figures.put("horizon", reach.horizon.toString());
        return figures;
    }
}
