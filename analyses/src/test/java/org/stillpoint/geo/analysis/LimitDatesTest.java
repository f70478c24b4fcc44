package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Result;

class LimitDatesTest {
    private static final LocalDate START = LocalDate.of(2020, 1, 1);
    private static final double YEAR = 365.25;

    /** An epoch every 30 days, with heights in mm by point and year. */
    private static Registers heights(int points, int epochs, double sigmaMm, DoubleBinaryOperator mm) {
        StringBuilder rows = new StringBuilder("id,epoch,height_m,sigma_mm");
        for (int k = 0; k < points * epochs; k++) {
            int day = 30 * (k / points);
            rows.append("|P" + k % points + "," + START.plusDays(day) + ","
                    + (10 + mm.applyAsDouble(k % points, day / YEAR) / 1000) + "," + sigmaMm);
        }
        return new Registers(rows.toString());
    }

    /** In years since the start; NaN for no date. */
    private static double year(Result result, int point, String field) {
        return result.layer("displacements").column(field).value(point) instanceof LocalDate day
                ? (ChronoUnit.DAYS.between(START, day) + 0.5) / YEAR
                : Double.NaN;
    }

    @Test
    void aLineReachesItsLimitsWhereThePredictionIntervalSays() {
        Result result = Contracts.run(heights(1, 12, 0.5, (point, year) -> -10 * year), "warn_down=12 alarm_down=20");
        assertThat(year(result, 0, "warn_date")).isCloseTo(1.2, within(1 / YEAR));
        assertThat(year(result, 0, "alarm_date")).isCloseTo(2, within(1 / YEAR));
        // The roots of (10 t − 20)² = z² σ² (1 + 1/n + (t − mean)² / Stt), in u = t − mean.
        double step = 30 / YEAR;
        double mean = 5.5 * step;
        double band = Math.pow(1.959964 * 0.5, 2);
        double a = 100 - band / (143 * step * step);
        double b = 10 * (10 * mean - 20);
        double root = Math.sqrt(b * b - a * (Math.pow(10 * mean - 20, 2) - band * (1 + 1 / 12.0)));
        assertThat(year(result, 0, "alarm_from")).isBetween(1.7, mean + (-b - root) / a);
        assertThat(year(result, 0, "alarm_to")).isBetween(mean + (-b + root) / a, 2.4);
        // The forecast's own band also allows for a little wander. On those two days its edges are at the limit.
        Map.of("alarm_from", "fcast_lo", "alarm_to", "fcast_hi").forEach((day, edge) -> {
            String then = result.layer("displacements").column(day).text(0);
            Result forecast = heights(1, 12, 0.5, (point, year) -> -10 * year)
                    .series(new SeriesOptions(null, null, null, null, then));
            assertThat(Runs.number(forecast, "displacements", edge, 0)).isCloseTo(-20, within(0.04));
        });
        assertThat(Contracts.only(result, Code.LIMIT_REACHED_BY).sentence())
                .contains("P0 its warning limit of 12 mm down on 2021-03-14 (between");
    }

    @Test
    void thereIsNoDateWithoutARateOrBeyondTheHorizonOrTheOtherWay() {
        // The span is 0.9 years, so the horizon is at 3.61.
        double[] rates = {-0.6, -10, -10, 10, -10};
        Result result = Contracts.run(
                heights(5, 12, 0.5, (point, year) -> rates[(int) point] * year)
                        .points("id,alarm_down|P0,1|P1,37|P2,35|P3,20|P4,5"),
                "");
        assertThat(Contracts.only(result, Code.LIMIT_REACHED_BY).points()).containsExactly("P2");
        assertThat(year(result, 2, "alarm_to")).isNaN();
        assertThat(Contracts.only(result, Code.LIMIT_REACHED_BY).sentence()).contains("perhaps not by 2023-08-13");
    }

    @Test
    void aSeasonCrossesBeforeItsTrend() {
        DoubleUnaryOperator mm = year -> -2 * year - 3 * Math.sin(2 * Math.PI * year);
        Result result = Contracts.run(heights(1, 37, 0.1, (point, year) -> mm.applyAsDouble(year)), "alarm_down=11");
        double crossing = DoubleStream.iterate(3, year -> year + 1e-4)
                .filter(year -> mm.applyAsDouble(year) <= -11)
                .findFirst()
                .orElseThrow();
        assertThat(crossing).isLessThan(4.25);
        assertThat(year(result, 0, "alarm_date")).isCloseTo(crossing, within(1 / YEAR));
    }

    @Test
    void aSettlementThatComesToRestDoesNotTurnIntoHeave() {
        // It rests at 20 mm after two years, and passes 18 mm at 2 − √0.4.
        Registers slowing = heights(1, 16, 0.05, (point, year) -> -20 * year + 5 * year * year);
        Result result = Contracts.run(slowing, "warn_down=18 alarm_down=21 alarm_up=2");
        assertThat(year(result, 0, "warn_date")).isCloseTo(2 - Math.sqrt(0.4), within(1 / YEAR));
        assertThat(year(result, 0, "alarm_date")).isNaN();
        Result faster = Contracts.run(heights(1, 16, 0.05, (point, year) -> -5 * year * year), "alarm_mm=45");
        assertThat(year(faster, 0, "alarm_date")).isCloseTo(3, within(1 / YEAR));
    }

    @Test
    void aSlantedMovementReachesAHorizontalLimitByItsLength() {
        StringBuilder rows = new StringBuilder("id,epoch,x_m,y_m,z_m");
        for (int day = 0; day < 360; day += 30) {
            rows.append("|A," + START.plusDays(day) + "," + (1 + 0.006 * day / YEAR) + "," + (1 - 0.008 * day / YEAR)
                    + "," + (1 - 0.02 * day / YEAR));
        }
        Result result = Contracts.run(new Registers(rows.toString()), "alarm_hor=15");
        assertThat(year(result, 0, "alarm_date")).isCloseTo(1.5, within(1 / YEAR));
        assertThat(year(result, 0, "alarm_from")).isBetween(1.0, 1.4);
    }

    @Test
    void theRangeHoldsTheTrueDate() {
        Random random = new Random(3);
        int points = 400;
        double[] firstMm = new double[points];
        Arrays.setAll(firstMm, point -> 0.5 * random.nextGaussian());
        Result result = Contracts.run(
                heights(
                        points,
                        12,
                        0.5,
                        (point, year) -> year == 0 ? firstMm[(int) point] : -8 * year + 0.5 * random.nextGaussian()),
                "alarm_down=16");
        // A displacement counts from the first epoch as it was measured.
        IntToDoubleFunction truth = point -> (16 - firstMm[point]) / 8;
        long held = IntStream.range(0, points)
                .filter(point -> year(result, point, "alarm_from") <= truth.applyAsDouble(point)
                        && year(result, point, "alarm_to") >= truth.applyAsDouble(point))
                .count();
        double width = IntStream.range(0, points)
                .mapToDouble(point -> year(result, point, "alarm_to") - year(result, point, "alarm_from"))
                .average()
                .orElseThrow();
        assertThat(held).isGreaterThanOrEqualTo(380);
        assertThat(width).isLessThan(0.9);
    }
}
