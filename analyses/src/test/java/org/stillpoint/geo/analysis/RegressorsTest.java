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
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** The expected values are those that the simulated dams were made with. */
class RegressorsTest {
    private static final IntToDoubleFunction LEVEL_M = epoch -> 410 + 6 * Math.sin(0.9 * epoch) + (epoch > 22 ? 5 : 0);
    private static final IntToDoubleFunction TEMP_C = epoch -> 9 + 8 * wave(epoch, 6, 1) + 3 * Math.cos(2.3 * epoch);

    private static MonthlySite dam() {
        MonthlySite site =
                new MonthlySite(1).moving("P3", epoch -> -0.4 * LEVEL_M.applyAsDouble(epoch) - 0.7 * years(epoch));
        site.noise = 0.001;
        site.regressors = "level_m";
        site.tables.add(site.table("level_m", LEVEL_M));
        return site;
    }

    @Test
    void theRateIsWhatRemainsAfterLevelTemperatureAndSeason() {
        MonthlySite site = dam().moving("P3", epoch -> 0.2 * TEMP_C.applyAsDouble(epoch) + wave(epoch, 1, 1));
        site.tables.add(site.table("Temp [C]", TEMP_C));
        site.regressors = "level_m, temp";
        Result result = site.series();

        expect(result, "P3", "rate_mmyr", -0.7);
        expect(result, "P3", "season_mm", 1);
        Table responses = terms(result, "P3", "response");
        assertThat(responses.column("per_unit").number(0)).isCloseTo(-0.4, within(1e-3));
        assertThat(responses.column("per_unit").number(1)).isCloseTo(0.2, within(1e-3));
        assertThat(history(result, "P3").column("net_u").number(29)).isCloseTo(-0.7 * years(29), within(0.003));
        assertThat(verdict(result)).contains("One point responds to level_m, point P3 the most", "mm down");
        assertThat(warnings(result)).doesNotContain("speeding", "jumped", "level_m");
        assertThat(cell(result, "P5", "verdict")).isEqualTo("stable");
    }

    @Test
    void aPowerFitsACurvedResponse() {
        MonthlySite site = dam().moving("P3", epoch -> -0.002 * Math.pow(LEVEL_M.applyAsDouble(epoch) - 400, 3));
        site.regressors = "level_m^3";

        expect(site.series(), "P3", "rate_mmyr", -0.7);
    }

    @Test
    void theColumnMayStandBesideTheMeasurements() {
        MonthlySite site = dam();
        site.tables.clear();
        List<String> rows = List.of(site.lines().split("\\|"));
        Result result = site.series(IntStream.range(1, rows.size())
                .mapToObj(row -> "|" + rows.get(row) + "," + LEVEL_M.applyAsDouble((row - 1) / 16))
                .collect(Collectors.joining("", rows.get(0) + ",level_m", "")));

        expect(result, "P3", "rate_mmyr", -0.7);
        assertThat(result.summary().text("reading")).doesNotContain("level_m");
    }

    @Test
    void inALoggersTableItIsNoSensor() {
        MonthlySite site = new MonthlySite(1);
        site.reference = null;
        site.regressors = "pool";
        Result result = site.series(IntStream.range(0, 30)
                .mapToObj(epoch -> String.format(
                        Locale.ROOT,
                        "|%s,%.7f,20.5,%.5f",
                        day(epoch),
                        21 + (LEVEL_M.applyAsDouble(epoch) - 3 * years(epoch)) / 1000,
                        LEVEL_M.applyAsDouble(epoch)))
                .collect(Collectors.joining("", "date,A height [m],B height [m],pool", "")));

        assertThat(result.layer("displacements").size()).isEqualTo(2);
        expect(result, "A", "rate_mmyr", -3);
    }

    @Test
    void aLaterTableCorrectsAnEarlierOneAndOtherColumnsAreNamed() {
        MonthlySite site = dam();
        site.tables.add(0, "date,level_m,rain_mm|2021-03-15,1,4|2020-12-01,-9999,0");
        Result result = site.series();

        expect(result, "P3", "rate_mmyr", -0.7);
        assertThat(warnings(result)).contains("not used: rain_mm");
    }

    @Test
    void theForecastUsesALevelThatIsKnownAndWidensWithoutIt() {
        MonthlySite site = dam();
        site.limits = new SeriesOptions(null, null, null, null, day(30).toString());
        Result open = site.series();
        site.tables.add("date,level_m|" + day(30) + ",400");
        Result known = site.series();

        double firstM = LEVEL_M.applyAsDouble(0);
        expect(known, "P3", "fcast_mm", -0.4 * (400 - firstM) - 0.7 * years(30));
        expect(open, "P3", "fcast_mm", -0.4 * (LEVEL_M.applyAsDouble(29) - firstM) - 0.7 * years(30));
        assertThat(number(known, "P3", "fcast_hi") - number(known, "P3", "fcast_mm"))
                .isLessThan(0.1);
        assertThat(number(open, "P3", "fcast_hi") - number(open, "P3", "fcast_mm"))
                .isBetween(2.0, 4.0);
    }

    @Test
    void aGapIsBridgedWithAWarning() {
        MonthlySite site = dam();
        site.tables.set(0, site.table("level_m", LEVEL_M).replaceAll("(\\|2022-0[2-6]-15),[\\d.]+", "$1,"));

        assertThat(warnings(site.series()))
                .contains("interpolated: 2022-02-15, 2022-03-15, 2022-04-15, 2022-05-15, 2022-06-15");
    }

    @ParameterizedTest
    @CsvSource({"0,explains nothing", "1,hard to tell from a lasting rate"})
    void aSteadyRegressorIsWarnedOf(double rise, String words) {
        MonthlySite site = dam();
        site.tables.set(0, site.table("level_m", epoch -> 400 + rise * epoch));

        assertThat(warnings(site.series())).contains(words);
    }

    @Test
    void tooFewEpochsAreSaidToHoldTheResponse() {
        MonthlySite site = dam();
        site.epochs = 5;

        assertThat(verdict(site.series())).contains("needs at least 6 epochs");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "level_m;date,level_m|2021-01-15,1|2023-05-15,2;miss these epochs: 2023-06-15",
                "pool;date,level_m|2021-01-15,1;has the column 'pool'",
                "level_m^9;date,level_m|2021-01-15,1;a power from 1 to 4",
                "level_m,level_m^2;date,level_m|2021-01-15,1;each once",
                "level_m;date,level_m|2021-01-15,high;level_m 'high'",
                "level_m;date,level_m|2021-01-15,;has no value of level_m",
                "level_m;date,level_m|2021-01-15,1|soon,2;'soon' is none"
            })
    void anUnclearRegressorIsRefused(String option, String table, String words) {
        MonthlySite site = dam();
        site.regressors = option;
        site.tables.set(0, table);

        assertThatThrownBy(site::series).isInstanceOf(BadInputException.class).hasMessageContaining(words);
    }
}
