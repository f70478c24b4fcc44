package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.result.Result;

/** Simulated monthly levellings of a ring of eight bolts, P0 to P7, which is tied to four reference marks, P8 to P11. */
class SeriesVerdictsTest {
    private static final int POINTS = 12;
    private static final int RUNS = 40;

    private final Random random = new Random(5);
    private IntFunction<String> label =
            month -> LocalDate.of(2021, 1, 15).plusMonths(month).toString();

    private interface Motion {
        double upMm(int point, int month);
    }

    private Result survey(int months, Motion motion, String... options) {
        StringBuilder rows = new StringBuilder("from,to,epoch,dh_mm,sigma_mm");
        for (int month = 0; month < months; month++) {
            for (int line = 0; line < 16; line++) {
                int from = line < POINTS ? line : line - 4;
                int to = line < 8 ? (line + 1) % 8 : line < POINTS ? 2 * (line - 8) : 8 + (line + 1) % 4;
                double sigmaMm = line < 8 ? 0.15 : 0.35;
                double dhMm = motion.upMm(to, month) - motion.upMm(from, month) + sigmaMm * random.nextGaussian();
                rows.append("\nP" + from + ",P" + to + "," + label.apply(month) + "," + (float) dhMm + "," + sigmaMm);
            }
        }
        return Runs.onText(
                "Series",
                null,
                rows.toString(),
                Stream.concat(Stream.of("reference=P8,P9,P10,P11"), Stream.of(options))
                        .toArray(String[]::new));
    }

    /** Each mark keeps so much of its offset from month to month, and gains a new one. */
    private Motion wander(double kept, double stepMm) {
        double[][] offsets = new double[POINTS][36];
        for (double[] offset : offsets) {
            Arrays.setAll(
                    offset,
                    k -> k == 0 ? 0.2 * random.nextGaussian() : kept * offset[k - 1] + stepMm * random.nextGaussian());
        }
        return (point, month) -> offsets[point][month];
    }

    private static List<String> words(Result result, String field) {
        return Runs.texts(result, "displacements", field);
    }

    private static double number(Result result, String field, int point) {
        return Runs.number(result, "displacements", field, point);
    }

    /** Checks the answers on sites where nothing moves, and returns the share of rates whose interval holds zero. */
    private double coverage(Supplier<Motion> noise) {
        int wrong = 0;
        int faster = 0;
        int cleared = 0;
        int covered = 0;
        for (int run = 0; run < RUNS; run++) {
            Result result = survey(36, noise.get());
            wrong += Runs.texts(result, "series", "verdict").contains("moved") ? 1 : 0;
            faster += Runs.warnings(result).contains("speeding up") ? 1 : 0;
            cleared += Collections.frequency(words(result, "verdict"), "stable");
            for (int point = 0; point < POINTS; point++) {
                covered +=
                        Math.abs(number(result, "rate_mmyr", point)) < 1.96 * number(result, "sd_rate", point) ? 1 : 0;
            }
        }
        assertThat(wrong).as("runs with a point called moved in some epoch").isLessThanOrEqualTo(1);
        assertThat(faster).as("runs that speed up").isLessThanOrEqualTo(2);
        assertThat(cleared).as("points cleared").isGreaterThan(RUNS * POINTS * 95 / 100);
        return (double) covered / (RUNS * POINTS);
    }

    @Test
    void underWhiteNoiseIntervalsCoverWithoutBeingWide() {
        assertThat(coverage(() -> (point, month) -> 0)).isBetween(0.93, 0.99);
    }

    @Test
    void marksThatWanderAboutTheirPlacesAreNotMoved() {
        assertThat(coverage(() -> wander(0.8, 0.12))).isBetween(0.93, 1.0);
    }

    @Test
    void underARandomWalkMostIntervalsCover() {
        assertThat(coverage(() -> wander(1, 0.06))).isBetween(0.85, 0.99);
    }

    @Test
    void aWanderIsStatedAndRaisesTheSmallestDetectableMovement() {
        Result calm = survey(36, (point, month) -> 0);
        Result restless = survey(36, wander(0.8, 0.24));
        assertThat(Registers.verdict(calm)).doesNotContain("wanders");
        assertThat(Registers.verdict(restless)).contains("wanders by about 0.");
        assertThat(number(restless, "mdd_mm", 0) / number(calm, "mdd_mm", 0)).isBetween(1.5, 3.0);
    }

    @Test
    void aCreepThatTheEndsHideIsFoundWithOrWithoutDates() {
        Motion creep = (point, month) -> point == 3 ? -0.8 * month / 59 : 0;
        List<String> reasons = new ArrayList<>();
        for (int run = 0; run < 10; run++) {
            label = run < 5 ? label : month -> "E" + (100 + month);
            Result result = survey(60, creep);
            reasons.add(words(result, "why").get(3));
        }
        assertThat(reasons)
                .doesNotContain("within_errors")
                .filteredOn(List.of("history", "significant")::contains)
                .hasSizeGreaterThan(7)
                .contains("history");
    }

    @Test
    void aSeasonIsNoMovementAndLeavesTheRateSharp() {
        Result result = survey(
                30,
                (point, month) -> point > 3 ? 0 : 2 * Math.cos(month * Math.PI / 6) - (point == 0 ? month / 12.0 : 0));
        assertThat(words(result, "why").subList(0, 5))
                .containsExactly("significant", "season", "season", "season", "within_errors");
        assertThat(number(result, "rate_mmyr", 0)).isCloseTo(-1, within(0.2));
        assertThat(number(result, "sd_rate", 0)).isBetween(0.03, 0.1);
        assertThat(number(result, "fcast_mm", 1)).isCloseTo(-4, within(0.8));
    }

    @Test
    void aJumpIsDatedAndIsNotSpeedingUp() {
        for (int first : new int[] {4, 12, 20, 23}) {
            Result result = survey(24, (point, month) -> point == 2 && month >= first ? -4 : 0);
            assertThat(Runs.warnings(result))
                    .containsPattern("P2 \\(-[34]\\.\\d\\d mm by " + label.apply(first) + "\\)")
                    .doesNotContain("speeding");
            assertThat(words(result, "verdict").get(2)).isEqualTo("moved");
            assertThat(number(result, "rate_mmyr", 2)).isCloseTo(0, within(0.6));
            List<String> rows = Runs.texts(result, "series", "verdict");
            assertThat(rows.get((first - 1) * POINTS + 2)).isNotEqualTo("moved");
            assertThat(rows.get(first * POINTS + 2)).isEqualTo("moved");
        }
    }

    @Test
    void aJumpStillReachesALimitOnRates() {
        Result result = survey(24, (point, month) -> point == 2 && month >= 12 ? -8 : 0, "alarm_mmyr=3");
        assertThat(words(result, "level").subList(1, 3)).containsExactly("ok", "alarm");
    }

    @Test
    void anAccelerationIsFoundButASettlementThatComesToRestIsNone() {
        Result result = survey(24, (point, month) -> switch (point) {
            case 1 -> -0.01 * month * month;
            case 3 -> -Math.max(0, month - 18) * 2;
            case 5 -> 20 * Math.expm1(-month / 4.0);
            default -> 0;
        });
        assertThat(Runs.warnings(result)).contains("speeding up: P1, P3.");
        assertThat(words(result, "verdict").subList(1, 6))
                .containsExactly("moved", "stable", "moved", "stable", "moved");
    }

    @Test
    void aSmoothAccelerationIsSeldomTakenForAJump() {
        long jumped = IntStream.range(0, RUNS)
                .mapToObj(run -> survey(24, (point, month) -> point < 6 ? -0.002 * (1 + point) * month * month : 0))
                .filter(result -> Runs.warnings(result).contains(" (by "))
                .count();
        assertThat(jumped).isLessThanOrEqualTo(RUNS / 10);
    }

    @Test
    void aPointThatCameBackIsUndecided() {
        Result result = survey(24, (point, month) -> point == 2 && month == 9 ? 3 : 0);
        assertThat(words(result, "why").get(2)).isEqualTo("returned");
        assertThat(number(result, "maybe_mm", 2)).isCloseTo(3, within(0.9));
        assertThat(Runs.texts(result, "series", "verdict").get(9 * POINTS + 2)).isEqualTo("moved");
    }

    @Test
    void aReferenceMarkThatDriftsMovesNoOtherPoint() {
        Motion drift = (point, month) -> point == 9 ? -0.9 * month / 119 : 0;
        // The last epoch happens to hide the drift.
        Result automatic = survey(120, (point, month) -> month == 119 ? 0 : drift.upMm(point, month));
        assertThat(Runs.flagged(automatic, "in_frame")).isEqualTo("P8 P10 P11");
        assertThat(Runs.warnings(automatic)).contains("drift against the others, and are left out of the frame: P9.");
        Result kept = survey(120, (point, month) -> 3 * drift.upMm(point, month), "frame=ELASTIC");
        assertThat(words(kept, "why").subList(0, 8)).containsOnly("rival_frame");
        assertThat(words(kept, "verdict").get(9)).isEqualTo("moved");
    }

    /** The sensors are ten times better than assumed, so the first and the last reading alone leave the frame in doubt. */
    @Test
    void aLoggersHistorySettlesTheFrame() {
        StringBuilder rows = new StringBuilder("id,epoch,reading_mm");
        for (int day = 0; day < 600; day++) {
            for (int sensor = 0; sensor < 20; sensor++) {
                double levelMm = 50 + (sensor < 5 ? (2 + sensor) * day / 600.0 : 0) + 0.1 * random.nextGaussian();
                rows.append(
                        "\nS" + (10 + sensor) + "," + LocalDate.of(2021, 1, 1).plusDays(day) + "," + (float) levelMm);
            }
        }
        Result result = Runs.onText("Series", null, rows.toString());
        assertThat(words(result, "verdict").subList(0, 5)).containsOnly("moved");
        assertThat(words(result, "verdict").subList(5, 20)).containsOnly("stable");
        assertThat(number(result, "rate_mmyr", 0)).isCloseTo(-2 * 365.25 / 600, within(0.03));
    }

    @Test
    void threeEpochsShowThatARegisterIsWorseThanAssumed() {
        int wrong = 0;
        for (int run = 0; run < RUNS; run++) {
            StringBuilder rows = new StringBuilder("id,epoch,x_m,y_m");
            for (int row = 0; row < 27; row++) {
                double eastM = 10 * (row % 9) + 0.002 * random.nextGaussian();
                double northM = 5 + 0.002 * random.nextGaussian();
                rows.append("|P" + row % 9 + "," + (2020 + row / 9) + "," + eastM + "," + northM);
            }
            wrong += words(new Registers(rows.toString()).series(), "verdict").contains("moved") ? 1 : 0;
        }
        assertThat(wrong).isLessThanOrEqualTo(2);
    }

    @Test
    void twoMarksAgainstTwoLeaveTheAnswerOpen() {
        Result result = survey(12, (point, month) -> point > 9 ? -0.5 * month : 0);
        assertThat(words(result, "verdict")).containsOnly("undecided");
    }

    @Test
    void aLineThatNoLoopChecksIsCheckedByOtherEpochs() {
        StringBuilder rows = new StringBuilder("from,to,epoch,dh_mm");
        for (int year = 0; year < 4; year++) {
            rows.append("\nA,B," + (2020 + year) + "," + -5 * year + "\nA,C," + (2020 + year) + ","
                    + (year == 3 ? -15 : 0));
            rows.append("\nA,D," + (2020 + year) + ",0.5\nD,A," + (2020 + year) + ",0.5");
        }
        Result result = Runs.onText("Series", null, rows.toString(), "reference=A");
        assertThat(words(result, "why")).containsExactly("held", "significant", "unchecked", "within_errors");
    }
}
