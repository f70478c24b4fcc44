package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.series.Movement;
import org.stillpoint.estimators.series.Movement.Figure;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/** Each point's rate, acceleration and forecast. There is a rate for each axis. The rest is for the vertical or, in a plane, for the direction in which the point moves. */
final class Rates {
    private static final Figure HELD = new Figure(0, 0);
    private static final Figure UNKNOWN = new Figure(Double.NaN, Double.NaN);

    private final Survey survey;
    private final SeriesModel model;
    private final boolean dated;
    private final double alpha;
    private final int up;

    /** For coordinates and sights, each point's movement in the direction in which it heads. */
    private final @Nullable Movement[] onward;

    private final Map<List<Object>, Double> quantiles = new ConcurrentHashMap<>();

    /** Without dates, every figure is NaN. */
    Rates(Survey survey, SeriesModel model, boolean dated, double alpha) {
        this.survey = survey;
        this.model = model;
        this.dated = dated;
        this.alpha = alpha;
        up = survey.dimension() - 1;
        onward = new Movement[survey.points().count()];
        for (int point = 0; dated && hasSpeed() && point < onward.length; point++) {
            Supervision.checkpoint();
            onward[point] =
                    model.known(point, 0) ? model.along(point, heading(point)).orElse(null) : null;
        }
    }

    private boolean hasSpeed() {
        return horizontal(survey);
    }

    /** Whether a survey is as much about movements in the plane as about heights. */
    static boolean horizontal(Survey survey) {
        return survey.kind() == Survey.Kind.COORDINATES || survey.kind() == Survey.Kind.SIGHTS;
    }

    private boolean planar() {
        return up == 1;
    }

    private Figure rate(int point, int axis) {
        return rate(model.of(point, axis), point, axis);
    }

    private Figure speed(int point) {
        return rate(Optional.ofNullable(onward[point]), point, 0);
    }

    private Figure rate(Optional<Movement> movement, int point, int axis) {
        return dated
                ? movement.map(Movement::rate).orElseGet(() -> model.known(point, axis) ? HELD : UNKNOWN)
                : UNKNOWN;
    }

    /** The movement that the acceleration and the forecast are for. */
    private Optional<Movement> main(int point) {
        return !dated ? Optional.empty() : planar() ? Optional.ofNullable(onward[point]) : model.of(point, up);
    }

    private double figure(int point, ToDoubleFunction<Movement> figure) {
        return main(point).map(figure::applyAsDouble).orElse(Double.NaN);
    }

    /** A rate on each axis, with zero for one that is unknown. */
    private double[] velocity(int point, ToDoubleFunction<Movement> rate) {
        double[] rates = new double[up + 1];
        for (int axis = 0; dated && axis <= up; axis++) {
            rates[axis] = model.of(point, axis).map(rate::applyAsDouble).orElse(0.0);
        }
        return rates;
    }

    /** The unit vector along which a point moves; east if it stands still. */
    private double[] heading(int point) {
        double[] heading = velocity(point, movement -> movement.rate().value());
        double speed = Blocks.length(heading);
        Arrays.setAll(heading, axis -> speed > 0 ? heading[axis] / speed : axis == 0 ? 1 : 0);
        return heading;
    }

    private double reachMm(int point) {
        return figure(point, movement -> {
            Variance of = movement.variance();
            return movement.forecast().sd()
                    * quantiles.computeIfAbsent(
                            List.of(of.estimated(), of.degreesOfFreedom()), key -> Math.sqrt(of.critical(1, alpha)));
        });
    }

    /** Says which of the points is the fastest, if any rate stands out from its deviation. */
    Optional<Finding> fastest(IntStream points, RateUnit unit) {
        boolean vertical = !hasSpeed();
        IntFunction<Figure> rate = point -> vertical ? rate(point, up) : speed(point);
        // A speed is the greatest rate of any direction, so noise alone makes it larger.
        double clear = vertical ? 3 : 4;
        return points.filter(point -> Math.abs(rate.apply(point).value())
                        > clear * rate.apply(point).sd())
                .boxed()
                .max(Comparator.comparingDouble(
                        point -> Math.abs(rate.apply(point).value())))
                .map(point -> Finding.of(Code.FASTEST, survey.points().idsOf(point))
                        .with("rate_mmyr", rate.apply(point).value())
                        .with("sd_mmyr", rate.apply(point).sd())
                        .with("vertical", vertical)
                        .showing("per", unit)
                        .showing("rate", unit.convert(Math.abs(rate.apply(point).value())))
                        .showing("sd", unit.convert(rate.apply(point).sd())));
    }

    /** Whether the rate changed significantly. */
    boolean curved(int point) {
        return main(point).filter(Movement::curved).isPresent();
    }

    /** A wall or a slope that a total station watches may fail sideways. */
    private Optional<Movement> watchedOnward(int point) {
        return survey.kind() == Survey.Kind.SIGHTS ? Optional.ofNullable(onward[point]) : Optional.empty();
    }

    boolean speedingUp(int point) {
        return main(point).filter(Movement::speedingUp).isPresent()
                || watchedOnward(point).filter(Movement::speedingUp).isPresent();
    }

    /** The size of the rate at the last epoch, which the limits apply to. A jump may be a failure's start, so it counts too. */
    double speedMmYr(int point) {
        double[] rates = velocity(point, movement -> movement.rate().value());
        if (curved(point)) {
            rates = planar() ? new double[1] : rates;
            rates[rates.length - 1] = figure(point, Movement::rateNowMmYr);
        }
        double withJumps = jumped(point) ? Blocks.length(velocity(point, Movement::overallRateMmYr)) : 0;
        double onwardNow = watchedOnward(point)
                .filter(Movement::speedingUp)
                .map(Movement::rateNowMmYr)
                .orElse(0.0);
        return Math.max(Blocks.length(rates), Math.max(withJumps, Math.abs(onwardNow)));
    }

    private boolean jumped(int point) {
        return IntStream.rangeClosed(0, up)
                .anyMatch(axis -> model.of(point, axis).filter(Movement::jumped).isPresent());
    }

    double forecastMm(int point) {
        return figure(point, movement -> movement.forecast().value());
    }

    private static List<Column> pair(String name, String deviation, IntFunction<Figure> figure) {
        return List.of(
                Column.ofReal(name, point -> figure.apply(point).value()),
                Column.ofReal(deviation, point -> figure.apply(point).sd()));
    }

    List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        if (!planar()) {
            columns.addAll(pair("rate_mmyr", "sd_rate", point -> rate(point, up)));
        }
        if (up > 0) {
            columns.addAll(pair("rate_e", "sd_rate_e", point -> rate(point, 0)));
            columns.addAll(pair("rate_n", "sd_rate_n", point -> rate(point, 1)));
        }
        if (hasSpeed()) {
            columns.addAll(pair("speed_mmyr", "sd_speed", this::speed));
        }
        columns.addAll(pair(
                "accel",
                "sd_accel",
                point -> main(point).map(Movement::acceleration).orElse(UNKNOWN)));
        IntToDoubleFunction probability = point -> figure(point, Movement::accelerationProbability);
        columns.addAll(List.of(
                Column.ofExact("p_accel", probability),
                Column.ofFlag("curved", this::curved).where(point -> !Double.isNaN(probability.applyAsDouble(point))),
                Column.ofReal("rate_now", point -> figure(point, Movement::rateNowMmYr)),
                Column.ofReal("fcast_mm", this::forecastMm),
                Column.ofReal("fcast_lo", point -> forecastMm(point) - reachMm(point)),
                Column.ofReal("fcast_hi", point -> forecastMm(point) + reachMm(point))));
        return columns;
    }
}
