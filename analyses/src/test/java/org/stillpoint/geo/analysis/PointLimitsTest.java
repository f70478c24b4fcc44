package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stillpoint.geo.analysis.Contracts.cells;
import static org.stillpoint.geo.analysis.Contracts.only;
import static org.stillpoint.geo.analysis.Contracts.unchecked;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Result;

class PointLimitsTest {
    /** In four years A sinks by 12 mm, B rises by 6, and C sinks by 1. */
    private static final String HEIGHTS = "id,epoch,height_m|A,2020-01-01,5|B,2020-01-01,5|C,2020-01-01,5"
            + "|A,2024-01-01,4.988|B,2024-01-01,5.006|C,2024-01-01,4.999";

    /** A goes 10 mm sideways and 5 mm down, which is 11.18 mm in all. */
    private static final String SPATIAL = "id,epoch,x_m,y_m,z_m|A,2020-01-01,0,0,5|A,2024-01-01,0.006,0.008,4.995";

    private static Result run(String points, String options) {
        return Contracts.run(
                points.isEmpty() ? new Registers(HEIGHTS) : new Registers(HEIGHTS).points(points), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ''; warn_down=12; warning ok ok
            ''; warn_down=-12 alarm_down=-12.1; warning ok ok
            ''; alarm_up=6; ok alarm ok
            ''; alarm_mm=10 alarm_up=3; alarm alarm ok
            ''; alarm_mm=5 alarm_down=20; ok alarm ok
            id,alarm_mm|A,20|B,|C,0.5; alarm_mm=5; ok alarm alarm
            id,alarm_mm|A,20|B,|C,n/a; ''; ok - -
            id,alarm_mm|A,10|B,|C,; alarm_down=20; alarm ok ok
            id,alarm_mm|A,20|B,|C,; alarm_down=10; alarm ok ok
            id,alarm_down|A,-20|B,20|C,; alarm_mm=5; ok alarm ok
            id,warn_mmyr,alarm_mmyr|A,1,2.9|B,1,2.9|C,1,2.9; ''; alarm warning ok
            id,Alarm down [cm]|A,1.1|B,0.1|C,0.2; ''; alarm ok ok
            id,alarm_mm|A,11|B,|C,; warn_mm=15; alarm ok ok
            """)
    void aPointsOwnLimitWinsAndABlankOneFallsBack(String points, String options, String levels) {
        Result result = run(points, options);
        assertThat(cells(result, "displacements", "level")).isEqualTo(levels);
        assertThat(unchecked(result)).isEmpty();
        assertThat(Contracts.all(result, Code.LIMITS_NONE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "alarm_hor=10, alarm horizontal",
        "alarm_hor=10.1, ok horizontal",
        "alarm_mm=11 alarm_hor=10.5, alarm size",
        "alarm_mm=6 alarm_hor=10.5, ok horizontal",
        "alarm_mm=4 alarm_hor=10.5, alarm size",
        "warn_horiz=2 alarm_down=5, alarm down"
    })
    void onlyAWiderLimitTakesItsDirectionOutOfTheGeneralOne(String options, String expected) {
        Result result = Contracts.run(new Registers(SPATIAL), options);
        assertThat(cells(result, "displacements", "level") + " " + cells(result, "displacements", "reason"))
                .isEqualTo(expected);
    }

    @Test
    void theLayersAndTheFindingsSayWhy() {
        Result result = run("id,alarm_down,warn_up,warn_mm|A,-10,,|B,,4,|C,,,0.8", "");
        assertThat(cells(result, "displacements", "reason")).isEqualTo("down up size");
        assertThat(cells(result, "displacements", "limit_name")).isEqualTo("alarm_down warn_up warn_mm");
        assertThat(cells(result, "displacements", "limit_val")).isEqualTo("10 4 0.8");
        assertThat(cells(result, "displacements", "used_pct")).isEqualTo("120 150 125");
        assertThat(cells(result, "series", "level")).isEqualTo("ok ok ok alarm warning warning");
        assertThat(only(result, Code.ALARM_LEVEL).figures().get("levels"))
                .isEqualTo(List.of(Map.of(
                        "id", "A", "level", "alarm", "reason", "down", "value", 12.0, "limit", 10.0, "unit", "mm",
                        "verdict", "moved")));
        assertThat(only(result, Code.WARNING_LEVEL).sentence())
                .isEqualTo("At the warning level: B (6.00 mm) for its heave (limit 4 mm) though it is undecided"
                        + " whether it moved, C (-1.00 mm) for its"
                        + " displacement (limit 0.8 mm) though it has not moved significantly.");
        assertThat(only(result, Code.LIMITS_CHECKED).sentence()).contains("alarm for the settlement at 1 point");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            id,alarm_mm|A,|B,ten|C,; ''; point B: alarm_mm 'ten'
            id,warn_up|A,|B,0|C,; ''; point B: warn_up must be above zero
            id,warn_up|A,|B,-3|C,; ''; point B: warn_up must be positive
            id,warning_mm,alarm_mm|A,,|B,9,8|C,,; ''; point B: warning_mm (9) lies beyond alarm_mm (8)
            id,warn_down|A,|B,-9|C,; alarm_down=8; point B: warn_down (9) lies beyond the option alarm_down
            id,alarm_dist|A,|B,0.002|C,; ''; point B: alarm_dist must be a ratio
            id,alarm_down_mm,alarm_settlement|A,1,1|B,,|C,,; ''; both 'alarm_down_mm' and 'alarm_settlement'
            ''; alarm_up=0; The option alarm_up_mm must be above zero
            ''; alarm_hor=3 warn_horiz=4; The option warn_horiz_mm lies beyond alarm_horiz_mm
            ''; warn_dist=1:300 alarm_dist=1:500; The option warn_dist lies beyond alarm_dist
            ''; alarm_dist=2:500; The option alarm_dist must be a ratio
            ''; pairs=A:A; joins A with itself
            ''; pairs=A:Z; unknown point: Z
            """)
    void aLimitThatCannotBeMeantIsRefusedByName(String points, String options, String message) {
        assertThatThrownBy(() -> run(points, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "warning_mm, warn_mm",
        "Alarm limit (mm), alarm_mm",
        "ALARM_DOWN_MM, alarm_down",
        "warn_down_, warn_down",
        "settlement_alarm_mm, alarm_down",
        "AlarmHeave, alarm_up",
        "alarm_horiz_mm, alarm_hor",
        "alarm_hori, alarm_hor",
        "warning_ho, warn_horiz",
        "alarm [mm/yr], alarm_mmyr",
        "warn_rate_mm_per_year, warn_mmyr",
        "alarm_distortion, alarm_dist",
        "warn_diff_mm, warn_diff",
        "alarm_up_m, ",
        "alarm, ",
        "alarm_mmday, ",
        "alarm_rate [mm/day], ",
        "alarm_east_mm, ",
        "Grenzwert, ",
        "limit_mm, ",
        "alert_down, "
    })
    void aHeaderIsUnderstoodOrWarnedOf(String header, String field) {
        assertThat(Field.of(Header.of(header)).map(Field::header).orElse(null)).isEqualTo(field);
        assertThat(unchecked(run("id," + header + "|A,500|B,|C,", "")).contains("not_understood [" + header + "]"))
                .isEqualTo(field == null);
    }

    @Test
    void whatCannotBeCheckedIsSaid() {
        Result levelled = run("", "alarm_hor=5 alarm_down=10");
        assertThat(cells(levelled, "displacements", "level")).isEqualTo("alarm unchecked unchecked");
        assertThat(unchecked(levelled)).containsExactly("no_horizontal [A, B, C]");

        Result missed = Contracts.run(
                new Registers(HEIGHTS + "|B,2025-01-01,5.006").points("id,alarm_mm|A,10|B,10|C,10|D,10|E,"), "");
        assertThat(cells(missed, "displacements", "level")).isEqualTo("alarm ok unchecked - -");
        assertThat(unchecked(missed)).containsExactly("not_compared [D]", "not_current [A, C]");

        Registers lost = new Registers(HEIGHTS + "|B,2025-01-01,5.006");
        assertThat(cells(Contracts.run(lost, "alarm_down=10"), "displacements", "level"))
                .isEqualTo("alarm ok unchecked");
        Result released = Contracts.run(lost, "alarm_mm=10");
        assertThat(cells(released, "displacements", "level")).isEqualTo("alarm ok ok");
        assertThat(unchecked(released)).containsExactly("not_current [A, C]");

        Result undated = Contracts.run(
                new Registers(HEIGHTS.replace("2020-01-01", "1").replace("2024-01-01", "2"))
                        .points("id,alarm_mmyr|A,1|B,|C,"),
                "");
        assertThat(cells(undated, "displacements", "level")).isEqualTo("unchecked - -");
        assertThat(unchecked(undated)).containsExactly("no_dates [A]");
        assertThat(Contracts.all(undated, Code.LEVEL_CLEAR)).isEmpty();

        Result plane = Contracts.run(new Registers("id,epoch,x_m,y_m|A,2020,0,0|A,2021,0.01,0"), "alarm_down=5");
        assertThat(unchecked(plane)).containsExactly("no_vertical [A]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,alarm_down,warn_up,2020-01-01,2022-01-01,2024-01-01|A,10,,5.001,4.995,4.989|B,,5,5.001,5.004,5.007",
                "id,epoch,height_m,alarm_down,warn_up|A,2020,5,,|B,2020,5,,5.0|A,2024,4.988,10,|B,2024,5.006,,5"
            })
    void aRegisterBringsItsOwnLimits(String register) {
        Result result = Contracts.run(new Registers(register), "");
        assertThat(cells(result, "displacements", "level")).isEqualTo("alarm warning");
        assertThat(unchecked(result)).isEmpty();
    }

    @Test
    void aRegistersLimitsAreNeverPassedOver() {
        String register = "id,epoch,height_m,alarm_mm|A,2020,5,15|A,2024,4.988,10";
        assertThatThrownBy(() -> Contracts.run(new Registers(register), ""))
                .hasMessageContaining("point A: its rows disagree on alarm_mm: 15 | 10");
        assertThat(unchecked(Contracts.run(new Registers(register).points("id|A"), "")))
                .containsExactly("not_in_points [alarm_mm]");
    }

    @Test
    void theForecastAlarmsByAPointsOwnDirection() {
        // Four years on, A is 24 mm down and B 12 mm up.
        assertThat(only(run("id,alarm_down|A,20|B,10|C,", ""), Code.ALARM_FORECAST)
                        .points())
                .containsExactly("A");
    }
}
