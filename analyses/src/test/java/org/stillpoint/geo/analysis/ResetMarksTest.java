package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.geo.analysis.MonthlySite.day;
import static org.stillpoint.geo.analysis.MonthlySite.history;
import static org.stillpoint.geo.analysis.MonthlySite.number;
import static org.stillpoint.geo.analysis.MonthlySite.terms;
import static org.stillpoint.geo.analysis.MonthlySite.wave;
import static org.stillpoint.geo.analysis.MonthlySite.years;
import static org.stillpoint.geo.analysis.Registers.cell;
import static org.stillpoint.geo.analysis.Registers.expect;
import static org.stillpoint.geo.analysis.Registers.verdict;
import static org.stillpoint.geo.analysis.Registers.warnings;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.geo.result.Result;

/** The expected values are those that the simulated sites were made with. */
class ResetMarksTest {
    private static MonthlySite reset(String id, int at, String offset) {
        MonthlySite site =
                new MonthlySite(1).moving(id, epoch -> epoch >= at ? 250 : 0).moving("P3", epoch -> -2 * years(epoch));
        site.noise = 0.001;
        site.events = site.events.withResets(id + "@" + day(at).minusDays(9) + offset);
        return site;
    }

    @ParameterizedTest
    @CsvSource({"1", "14", "29"})
    void aResetMarkContinuesItsHistory(int at) {
        MonthlySite site = reset("P3", at, "").moving("P3", epoch -> 2 * wave(epoch, 0, 1) - 2);
        site.limits = new SeriesOptions(20.0, 30.0, 5.0, 8.0, null);
        Result result = site.series();

        expect(result, "P3", "up_mm", -2 * years(29) + 2 * wave(29, 0, 1) - 2);
        expect(result, "P3", "rate_mmyr", -2);
        assertThat(cell(result, "P3", "level")).isEqualTo("ok");
        assertThat(cell(result, "P3", "step_mm")).isNull();
        assertThat(terms(result, "P3", "reset").column("size_mm").number(0)).isCloseTo(250, within(0.002));
        assertThat(history(result, "P3").column("event").text(at)).isEqualTo("reset");
        assertThat(warnings(result)).doesNotContain("speeding", "jumped");
        assertThat(verdict(result)).contains("P3 (by " + day(at) + ", 250.00 ±");
    }

    @Test
    void theOffsetsErrorIsInTheLaterDeviations() {
        double squares = 0;
        for (int run = 0; run < 100; run++) {
            int at = 1 + run % 29;
            MonthlySite site = new MonthlySite(run + 1).moving("P3", epoch -> epoch >= at ? -37 : 0);
            site.events = site.events.withResets("P3@" + day(at));
            Result result = site.series();
            squares += Math.pow(number(result, "P3", "up_mm") / number(result, "P3", "sd_u_mm"), 2);
            assertThat(cell(result, "P3", "verdict")).isNotEqualTo("moved");
            assertThat(number(result, "P3", "sd_u_mm")).isGreaterThan(1.05 * number(result, "P4", "sd_u_mm"));
        }
        assertThat(Math.sqrt(squares / 100)).isBetween(0.8, 1.2);
    }

    @Test
    void aPairsDeviationHoldsTheErrorOfTheJoin() {
        MonthlySite site = reset("P3", 14, "");
        MonthlySite known = reset("P3", 14, "=250");
        site.places = true;
        known.places = true;
        Result result = site.series();

        assertThat(pairSdMm(result))
                .isCloseTo(
                        Math.hypot(
                                pairSdMm(known.series()),
                                terms(result, "P3", "reset").column("sd_mm").number(0)),
                        within(1e-8));
    }

    private static double pairSdMm(Result result) {
        return MonthlySite.rowsOf(MonthlySite.rowsOf(result.layer("distortion"), "from_id", "P3"), "to_id", "P4")
                .column("sd_mm")
                .number(0);
    }

    @Test
    void aKnownOffsetLeavesAJumpOfTheStructureToBeSeen() {
        Result result = reset("P5", 14, "=253").series();

        expect(result, "P5", "up_mm", -3);
        expect(result, "P5", "step_mm", -3);
        assertThat(verdict(result)).contains("253.00 mm as given");
    }

    @Test
    void aMarkMayBeResetTwiceAndMissSomeEpochs() {
        MonthlySite site = reset("P3", 8, "").moving("P3", epoch -> epoch >= 20 ? -40 : 0);
        site.seen = (id, epoch) -> !id.equals("P3") || epoch < 6 || epoch > 10;
        site.events = site.events.withResets("P3@" + day(20) + "=-40,P3@" + day(8));

        expect(site.series(), "P3", "up_mm", -2 * years(29));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "ELASTIC", "FIXED", "IWST", "STEPWISE"})
    void aResetReferenceMarkLeavesTheFrame(FrameKind frame) {
        MonthlySite site = reset("R1", 14, "");
        site.frame = frame;
        Result result = site.series();

        expect(result, "P3", "up_mm", -2 * years(29));
        expect(result, "R1", "up_mm", 0);
        assertThat(cell(result, "R1", "verdict")).isEqualTo("stable");
        assertThat(cell(result, "P3", "verdict")).isEqualTo("moved");
        assertThat(warnings(result)).doesNotContain("R1");
    }

    @ParameterizedTest
    @CsvSource({"AUTO,0", "FREE,11"})
    void withoutReferencePointsItStaysOutOfTheFrameToo(FrameKind frame, int sharing) {
        MonthlySite site = reset("P6", 14, "");
        site.reference = null;
        site.frame = frame;
        Result result = site.series();

        expect(result, "P3", "up_mm", -2 * years(29) * (sharing == 0 ? 1 : 1 - 1.0 / sharing));
        assertThat(number(result, "P6", "up_mm")).isCloseTo(number(result, "P5", "up_mm"), within(0.002));
    }

    @Test
    void theOnlyReferenceMarkCannotBeReset() {
        MonthlySite site = reset("R1", 14, "");
        site.reference = "R1";

        assertThatThrownBy(site::series).hasMessageContaining("can't do without these marks that were reset: R1");
    }

    @Test
    void twoEpochsJoinOnlyByAKnownOffset() {
        MonthlySite unknown = reset("P5", 1, "");
        MonthlySite known = reset("P5", 1, "=250");
        unknown.epochs = 2;
        known.epochs = 2;

        Result cut = unknown.series();
        assertThat(cell(cut, "P5", "up_mm")).isNull();
        assertThat(cell(cut, "P5", "verdict")).isNull();
        assertThat(warnings(cut)).contains("have no displacement since: P5");
        Result joined = known.series();
        expect(joined, "P5", "up_mm", 0);
        assertThat(cell(joined, "P5", "verdict")).isEqualTo("stable");
    }

    @Test
    void aPrismIsJoinedOnEveryAxis() {
        MonthlySite site = new MonthlySite(1);
        site.reference = null;
        site.events = site.events.withResets("A@" + day(5));
        Result result = site.series(IntStream.range(0, 12)
                .mapToObj(epoch -> String.format(
                        Locale.ROOT,
                        "|A,%s,%.7f,%.7f,%.7f|B,%1$s,150,260,30",
                        day(epoch),
                        100 + 0.004 * years(epoch) + (epoch < 5 ? 0 : 0.03),
                        200 - (epoch < 5 ? 0 : 0.04),
                        20 + (epoch < 5 ? 0 : 0.12)))
                .collect(Collectors.joining("", "id,epoch,x_m,y_m,z_m", "")));

        expect(result, "A", "east_mm", 4 * years(11));
        expect(result, "A", "north_mm", 0);
        expect(result, "A", "up_mm", 0);
        assertThat(verdict(result)).contains("130.00 ±");
    }
}
