package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.geo.analysis.Registers.cell;
import static org.stillpoint.geo.analysis.Registers.verdict;
import static org.stillpoint.geo.analysis.Registers.warnings;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** Series of a total station's epochs. The expected values are the simulations' own truth. */
class SightSeriesTest {
    private static final String SCALE = "changes from epoch to epoch";

    private static List<String> with(Result result, String field, String value) {
        Table layer = result.layer("displacements");
        return IntStream.range(0, layer.size())
                .filter(row -> layer.column(field).text(row).equals(value))
                .mapToObj(layer.column("id")::text)
                .toList();
    }

    private static double number(Result result, String id, String field) {
        return (Double) cell(result, id, field);
    }

    private static void expectRate(Result result, String id, String field, double mmPerYear) {
        assertThat(number(result, id, field)).isCloseTo(mmPerYear, within(3 * number(result, id, "sd_" + field)));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "FREE", "ELASTIC", "FIXED", "IWST", "STEPWISE"})
    void theLastEpochIsThatOfAComparisonInTheSameFrame(FrameKind kind) {
        WatchedSite site = WatchedSite.tunnel(1);
        site.mmPerYear.put("P10", new double[] {0, 10, -30});
        site.seen = (id, epoch) -> !(id.equals("R1") && epoch == 3) && !(id.equals("P4") && epoch == 1);
        Registers epochs = site.measured(4).frame(kind);
        Result series = epochs.series();
        Result pair = epochs.displacements();
        assertThat(series.summary().text("frame_points"))
                .isEqualTo(pair.summary().text("frame_points"));
        for (String id : List.of("R0", "P4", "P10", "P17")) {
            for (String field : List.of("east_mm", "north_mm", "up_mm")) {
                assertThat(number(series, id, field)).isCloseTo(number(pair, id, field), within(2e-3));
            }
        }
        assertThat(with(series, "verdict", "moved")).containsExactly("P10");
        Table rows = series.layer("series");
        assertThat(IntStream.range(0, rows.size()).mapToObj(rows.column("id")::text))
                .contains("P4")
                .noneMatch(id -> id.startsWith("F"));
        assertThat(warnings(series)).doesNotContain("F0");
    }

    @ParameterizedTest
    @EnumSource(names = {"ELASTIC", "FIXED"})
    void aRatesDeviationFollowsFromThatOfADisplacement(FrameKind kind) {
        WatchedSite site = WatchedSite.plane(2);
        site.days = 365;
        site.mmPerYear.put("P5", new double[] {3, -4, 0});
        Result result = site.measured(3).frame(kind).series();
        // Through three evenly spaced epochs, the slope is the last less the first, over the span.
        assertThat(number(result, "P5", "rate_e")).isCloseTo(number(result, "P5", "east_mm") / 2, within(0.01));
        assertThat(number(result, "P5", "sd_rate_e") / (number(result, "P5", "sd_e_mm") / 2))
                .isBetween(0.99, 1.3);
        assertThat(number(result, "P5", "speed_mmyr")).isCloseTo(5, within(0.6));
    }

    @Test
    void prismsThatAreLostOrAddedCountFromTheirOwnFirstEpoch() {
        WatchedSite site = WatchedSite.pillar(3, 8);
        site.mmPerYear.put("P0", new double[] {12, 0, 0});
        site.mmPerYear.put("P1", new double[] {0, 0, -20});
        site.seen = (id, epoch) -> !(id.equals("P0") && epoch > 7) && !(id.equals("P1") && epoch < 4);
        Result result = site.measured(12).series(new SeriesOptions(5.0, 100.0, null, null, null));
        assertThat(with(result, "verdict", "moved")).containsExactly("P0", "P1");
        assertThat(cell(result, "P1", "since")).isEqualTo("2020-04-30");
        assertThat(cell(result, "P0", "epoch")).isEqualTo("2020-07-29");
        assertThat(cell(result, "P1", "level")).isEqualTo("warning");
        expectRate(result, "P0", "rate_e", 12);
        assertThat(-20 * site.years(8)).isBetween(number(result, "P1", "fcast_lo"), number(result, "P1", "fcast_hi"));
    }

    @Test
    void aReferencePrismThatDriftsLeavesTheFrameAndTurnsNoFarPoint() {
        WatchedSite site = WatchedSite.pillar(4, 8);
        site.mmPerYear.put("R3", new double[] {3, -3, 0});
        Result result = site.measured(20).series();
        assertThat(with(result, "verdict", "moved")).containsExactly("R3");
        assertThat(result.summary().text("frame_points")).doesNotContain("R3");
        assertThat(warnings(result)).doesNotContain(SCALE);
        expectRate(result, "P7", "rate_n", 0);
    }

    @Test
    void theTurnOfAFrameThatWasNamedIsNotTheMovementOfFarPoints() {
        WatchedSite site = WatchedSite.pillar(5, 8);
        site.mmPerYear.put("R4", new double[] {2, 4, 0});
        Result result = site.measured(40).frame(FrameKind.ELASTIC).series();
        assertThat(Math.abs(number(result, "P7", "rate_n"))).isGreaterThan(6 * number(result, "P7", "sd_rate_n"));
        assertThat(with(result, "verdict", "moved")).isSubsetOf("R4");
        assertThat(cell(result, "P7", "verdict")).isEqualTo("undecided");
    }

    @Test
    void aCreepAlongAnObliqueSightIsFound() {
        WatchedSite site = WatchedSite.pillar(14, 8).oblique();
        site.days = 6;
        site.mmPerYear.put("P7", new double[] {1.5, 1.5, 0});
        Result result = site.measured(60).series();
        assertThat(with(result, "why", "history")).containsExactly("P7");
    }

    @Test
    void pointsWithTheRoleFixedAreHeldAsInAComparison() {
        WatchedSite site = WatchedSite.plane(15);
        site.marks = "fixed";
        site.mmPerYear.put("P5", new double[] {30, 0, 0});
        site.seen = (id, epoch) -> !(id.equals("R4") && epoch == 3);
        Registers epochs = site.measured(4).frame(FrameKind.FIXED);
        Result series = epochs.series();
        Registers.expect(series, "P5", "east_mm", number(epochs.displacements(), "P5", "east_mm"));
        expectRate(series, "P5", "rate_e", 30);
        assertThat(cell(series, "R0", "why")).isEqualTo("held");
    }

    @Test
    void pointsWithOnlyAHeightOrAPlanHaveRatesOnThoseAxes() {
        StringBuilder rows = new StringBuilder("from_id,to_id,epoch,hz_gon,zenith_gon,slope_m,dist_m,dh_m");
        for (int year = 0; year < 4; year++) {
            for (String row : List.of(
                    "S,A,#,0,100,50,,",
                    "S,B,#,100,100,60,,",
                    "S,C,#,200,100,70,,",
                    "S,W,#,300,,," + (40 + 0.02 * year) + ",",
                    "A,L,#,,,,," + (1 - 0.03 * year))) {
                rows.append('|').append(row.replace("#", (2020 + year) + "-01-01"));
            }
        }
        Result result = new Registers(rows.toString())
                .points("id,easting,northing,z|S,0,0,0|A,0,50,0|B,60,0,0|C,0,-70,0|W,-40,0,|L,5,50,1")
                .reference("A,B,C")
                .series();
        assertThat(with(result, "verdict", "moved")).containsExactly("W", "L");
        assertThat(number(result, "L", "rate_mmyr")).isCloseTo(-30, within(0.1));
        assertThat(number(result, "W", "rate_e")).isCloseTo(-20, within(0.1));
        assertThat(cell(result, "L", "rate_e")).isNull();
        assertThat(cell(result, "W", "rate_mmyr")).isNull();
        Table series = result.layer("series");
        for (int row = 0; row < series.size(); row++) {
            String id = series.column("id").text(row);
            assertThat(series.column("up_mm").value(row) == null).isEqualTo(id.equals("W"));
            assertThat(series.column("sd_e_mm").value(row) == null).isEqualTo(id.equals("L"));
        }
    }

    @Test
    void twoMarksThatPartAreAnUnsteadyFrame() {
        WatchedSite site = WatchedSite.plane(6);
        site.offsetMm = (id, epoch) -> new double[] {id.equals("R3") && epoch == 2 ? 8 : 0, 0, 0};
        assertThat(site.measured(5).reference("R0,R3").series().summary().text("ambiguous"))
                .isEqualTo("true");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ELASTIC", "FIXED"})
    void theWeathersScaleIsNoMovement(FrameKind kind) {
        WatchedSite site = WatchedSite.pillar(7, 8);
        site.ppm = epoch -> 8 * Math.sin(2 * Math.PI * site.years(epoch) - 1.5) + epoch % 2;
        site.days = 15;
        site.mmPerYear.put("P1", new double[] {20, 0, 0});
        Result result = site.measured(12).frame(kind).series();
        // From -8 ppm to 8.8 ppm, at about 500 m from the marks.
        assertThat(number(result, "P7", "east_mm")).isCloseTo(8.4, within(2.5));
        assertThat(warnings(result)).containsPattern(SCALE + ", over a range of 1[5-8]\\.");
        assertThat(with(result, "verdict", "moved")).containsExactly("P1");
        assertThat(cell(result, "P7", "verdict")).isEqualTo("stable");
        expectRate(result, "P7", "rate_e", 0);
        expectRate(result, "P1", "rate_e", 20);
        assertThat(cell(result, "R0", "why")).isEqualTo(kind == FrameKind.FIXED ? "held" : "within_errors");
    }

    @Test
    void withoutReferencePointsAScaleCouldBeTheStructuresOwn() {
        WatchedSite site = WatchedSite.plane(8);
        site.marks = "object";
        site.ppm = epoch -> 4 * epoch;
        Result result = site.measured(6).series();
        assertThat(with(result, "verdict", "moved")).isEmpty();
        assertThat(with(result, "why", "scale")).contains("R0", "R11");
    }

    @Test
    void aStrainBeyondTheWeatherIsNotTakenOut() {
        WatchedSite site = WatchedSite.plane(9);
        site.ppm = epoch -> 30 * epoch;
        Result result = site.measured(5).series();
        assertThat(warnings(result)).doesNotContain(SCALE);
        assertThat(with(result, "verdict", "stable")).doesNotContain("R0", "R11");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4})
    void anEpochWithoutDistancesTakesItsScaleFromTheFrame(int without) {
        WatchedSite site = WatchedSite.plane(10);
        site.distances = epoch -> epoch != without;
        site.mmPerYear.put("P6", new double[] {30, 0, 0});
        Result result = site.measured(5).series();
        assertThat(with(result, "verdict", "moved")).containsExactly("P6");
        expectRate(result, "P6", "rate_e", 30);
    }

    private static WatchedSite relayed(long seed, int sharedMarks) {
        WatchedSite site = WatchedSite.pillar(seed, 4);
        for (int k = 0; k < 4; k++) {
            site.prisms.put("RN" + k, new double[] {50 * k - 60, k % 2 == 0 ? -90 : 110, 8});
        }
        site.seen = (id, epoch) -> id.startsWith("RN")
                ? epoch > 2 || (epoch == 2 && id.charAt(2) - '0' < sharedMarks)
                : !id.startsWith("R") || epoch <= 2;
        return site;
    }

    @Test
    void replacedMarksHandOnTheFramesTurnToo() {
        WatchedSite site = relayed(11, 4);
        site.noise = 0;
        site.mmPerYear.put("P3", new double[] {0, 150, 0});
        site.mmPerYear.put("S", new double[] {20, 0, 0});
        Result result = site.measured(5).series();
        assertThat(verdict(result)).contains("{R0, R1, R2, R3, R4}", "{RN0, RN1, RN2, RN3}");
        assertThat(number(result, "P3", "north_mm")).isCloseTo(150 * site.years(4), within(0.01));
        assertThat(number(result, "P2", "north_mm")).isCloseTo(0, within(0.01));
        assertThat(number(result, "P2", "east_mm")).isCloseTo(0, within(0.01));
    }

    @Test
    void theDeviationAfterAHandOverIsThatOfTheErrors() {
        double squares = 0;
        int runs = 40;
        for (int run = 0; run < runs; run++) {
            Result result =
                    relayed(100 + run, 2).measured(4).frame(FrameKind.ELASTIC).series();
            squares += Math.pow(number(result, "P3", "north_mm") / number(result, "P3", "sd_n_mm"), 2);
        }
        assertThat(squares / runs).isBetween(0.55, 1.6);
    }

    @Test
    void oneSharedMarkCannotHandOnAFrameThatMayTurn() {
        assertThatThrownBy(() -> relayed(12, 1).measured(5).series()).hasMessageContainingAll("No chain", "turning");
    }

    @Test
    void aWallThatSpeedsUpSidewaysIsNamedAndMeetsTheLimitOnRates() {
        WatchedSite site = WatchedSite.pillar(13, 4);
        site.offsetMm = (id, epoch) -> new double[] {id.equals("P0") ? 30 * Math.pow(site.years(epoch), 2) : 0, 0, 0};
        // The line's slope is 27 mm a year, and the last rate 54.
        Result result = site.measured(12).series(new SeriesOptions(null, null, null, 45.0, null));
        assertThat(with(result, "level", "alarm")).containsExactly("P0");
        assertThat(verdict(result) + warnings(result)).contains("peeding up");
    }
}
