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

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** The expected values are those that the simulated sites were made with. */
class SeasonsAndStepsTest {
    private static final int RUNS = 400;

    private static MonthlySite exact() {
        MonthlySite site = new MonthlySite(1);
        site.noise = 0.001;
        return site;
    }

    @Test
    void aSeasonHasItsAmplitudeAndItsMonthAndIsLeftOutOfTheRate() {
        Result result = exact().moving("P3", epoch -> 2 * wave(epoch, 7, 1) - 1.5 * years(epoch))
                .series();

        expect(result, "P3", "season_mm", 2);
        expect(result, "P3", "rate_mmyr", -1.5);
        assertThat(cell(result, "P3", "peak_month")).isEqualTo(8L);
        assertThat(cell(result, "P3", "half_mm")).isNull();
        assertThat(cell(result, "P4", "season_mm")).isNull();
        assertThat(verdict(result)).contains("Point P3 swings the most, by 2.00", "is highest in August");
        Table history = history(result, "P3");
        for (int epoch = 0; epoch < 30; epoch++) {
            assertThat(history.column("net_u").number(epoch)).isCloseTo(-1.5 * years(epoch), within(0.002));
            assertThat(history.column("model_u").number(epoch))
                    .isCloseTo(history.column("up_mm").number(epoch), within(0.002));
        }
    }

    @Test
    void aHalfAnnualWaveIsNeitherStepsNorNoise() {
        Result result = new MonthlySite(2)
                .moving("P3", epoch -> 2 * wave(epoch, 2, 1) + 0.8 * wave(epoch, 2, 2))
                .series();

        assertThat(number(result, "P3", "half_mm")).isCloseTo(0.8, within(0.15));
        assertThat(number(result, "P3", "season_mm")).isCloseTo(2, within(0.15));
        assertThat(number(result, "P3", "sd_rate")).isLessThan(0.1);
        assertThat(cell(result, "P3", "peak_month")).isEqualTo(3L);
        assertThat(cell(result, "P3", "step_mm")).isNull();
        assertThat(history(result, "P3").column("sd_model_u").number(5)).isBetween(0.1, 0.25);
    }

    @Test
    void oneYearShowsNoSeason() {
        MonthlySite site = exact().moving("P3", epoch -> 2 * wave(epoch, 7, 1));
        site.epochs = 13;

        assertThat(cell(site.series(), "P3", "season_mm")).isNull();
    }

    @Test
    void thirtyMonthsWithASeasonGiveRatesWithinATenthOfAMillimetre() {
        List<Result> runs = IntStream.range(0, 50)
                .mapToObj(seed -> {
                    MonthlySite site = new MonthlySite(seed + 1);
                    IntStream.rangeClosed(1, 8)
                            .forEach(k ->
                                    site.moving("P" + k, epoch -> 2 * wave(epoch, 6, 1) - 0.3 * k * years(epoch)));
                    return site.series();
                })
                .toList();

        assertThat(runs.stream()
                        .flatMapToInt(run -> IntStream.rangeClosed(1, 8)
                                .filter(k -> Math.abs(number(run, "P" + k, "rate_mmyr") + 0.3 * k) < 0.1
                                        && number(run, "P" + k, "sd_rate") < 0.1))
                        .count())
                .as("of 400; a tenth is about two deviations")
                .isGreaterThanOrEqualTo(370);
    }

    @Test
    void aStepOfFiveSigmaIsDatedInNineteenRunsOfTwenty() {
        long dated = IntStream.range(0, RUNS)
                .filter(run -> {
                    int at = 1 + run % 29;
                    Result result = new MonthlySite(run + 1)
                            .moving("P3", epoch -> epoch >= at ? -5 * MonthlySite.SIGMA_MM : 0)
                            .series();
                    return day(at).toString().equals(cell(result, "P3", "step_date"));
                })
                .count();

        assertThat(dated).isGreaterThanOrEqualTo(RUNS * 95 / 100);
    }

    @Test
    void aStillSiteSeldomGetsAStep() {
        long stepped = IntStream.range(0, RUNS)
                .filter(run ->
                        MonthlySite.rowsOf(new MonthlySite(run + 1).series().layer("terms"), "term", "step")
                                        .size()
                                > 0)
                .count();

        assertThat(stepped).isLessThanOrEqualTo(RUNS * 5 / 100);
    }

    @Test
    void aMovementThatSetsInLateSpeedsUpWithoutAStep() {
        for (int seed = 1; seed <= 10; seed++) {
            MonthlySite site =
                    new MonthlySite(seed).moving("P3", epoch -> -2.6 * Math.pow(Math.max(0, years(epoch) - 1), 2));
            site.epochs = 37;

            assertThat(warnings(site.series())).contains("speeding up: P3").doesNotContain("jumped");
        }
    }

    @Test
    void theCornerAtWhichAShortHistoryBeginsToSinkIsNoOutlier() {
        MonthlySite site = exact().moving("P3", epoch -> -5 * (1 - Math.exp(-Math.max(0, epoch - 2) / 3.2)))
                .moving("P6", epoch -> epoch == 2 ? 3 : 0);
        site.epochs = 8;
        Result result = site.series();

        assertThat(terms(result, "P3", "outlier").size()).isZero();
        assertThat(terms(result, "P6", "outlier").size()).isOne();
    }

    @Test
    void aFewEpochsInWhichEverythingHeavesClearNoPoint() {
        MonthlySite site = new MonthlySite(1);
        site.reference = null;
        site.epochs = 4;
        for (int k = 0; k < MonthlySite.IDS.size(); k++) {
            int own = k;
            site.moving(
                    MonthlySite.IDS.get(k),
                    epoch -> epoch > 0 && (own * own + own * epoch + epoch) % 3 == 0 ? -1.2 : 0);
        }
        Table points = site.series().layer("displacements");

        assertThat(IntStream.range(0, points.size())
                        .filter(row -> points.column("moved").text(row).equals("true"))
                        .mapToObj(points.column("verdict")::text))
                .isNotEmpty()
                .doesNotContain("stable");
    }

    @Test
    void aRoughMovementIsNotSmallerThanWhatCanBeDetected() {
        MonthlySite site = exact().moving("P3", epoch -> -26 * (1 - Math.exp(-Math.max(0, epoch - 2) / 3.2)));
        site.epochs = 8;
        Result result = site.series();

        assertThat(cell(result, "P3", "verdict")).isEqualTo("moved");
        assertThat(number(result, "P3", "mdd_mm")).isCloseTo(number(result, "P4", "mdd_mm"), within(0.1));
    }

    @Test
    void aStepAndAnOutlierAreMarkedInTheirEpochs() {
        Result result = exact().moving("P3", epoch -> epoch >= 12 ? -4 : epoch == 5 ? 3 : 0)
                .series();

        expect(result, "P3", "step_mm", -4);
        expect(result, "P3", "rate_mmyr", 0);
        assertThat(warnings(result)).contains("P3 (-4.00 mm by 2022-01-15)").doesNotContain("speeding");
        Table history = history(result, "P3");
        assertThat(IntStream.range(0, 30)
                        .mapToObj(history.column("event")::text)
                        .collect(Collectors.joining(",")))
                .isEqualTo(",,,,,outlier,,,,,,,step" + ",".repeat(17));
        assertThat(history.column("model_u").number(5)).isCloseTo(0, within(0.002));
    }

    @ParameterizedTest
    @CsvSource({"2021-03-20,true", "P3@2021-04-15,false"})
    void aDeclaredStepIsFittedWhereNoSearchCouldFindIt(String steps, boolean everywhere) {
        MonthlySite site = exact().moving("P3", epoch -> (epoch >= 3 ? -4 : 0) - years(epoch));
        site.epochs = 6;
        site.events = site.events.withSteps(steps);
        site.limits = new SeriesOptions(null, null, null, 3.0, null);
        Result result = site.series();

        assertThat(number(result, "P3", "rate_mmyr")).isCloseTo(-1, within(0.01));
        assertThat(number(result, "P3", "up_mm")).isCloseTo(-4 - years(5), within(0.01));
        assertThat(cell(result, "P3", "step_date")).isEqualTo("2021-04-15");
        assertThat(cell(result, "P3", "verdict")).isEqualTo("moved");
        assertThat(cell(result, "P3", "level")).isEqualTo("ok");
        assertThat(terms(result, "P5", "declared_step").size()).isEqualTo(everywhere ? 1 : 0);
        assertThat(verdict(result)).contains("jumped at a declared step", "P3 (-4.00 mm by 2021-04-15)");
    }

    @Test
    void anEventOutsideTheSeriesIsNamed() {
        MonthlySite site = exact();
        site.events = site.events.withSteps("2020-01-01").withResets("P1@2030-01-01");

        assertThat(warnings(site.series())).contains("change nothing: 2020-01-01, P1@2030-01-01");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "P9@2022-01-01;;unknown point: P9",
                "03/04/2022;;write the day of '03/04/2022'",
                ";P1;Write a reset as",
                ";P1@2022-01-01=low;must be a number of millimetres",
                ";P1@2022-01-01,P1@2022-01-02;names a mark twice"
            })
    void anUnclearEventIsRefused(String steps, String resets, String words) {
        MonthlySite site = exact();
        site.events = site.events.withSteps(steps).withResets(resets);

        assertThatThrownBy(site::series).isInstanceOf(BadInputException.class).hasMessageContaining(words);
    }
}
