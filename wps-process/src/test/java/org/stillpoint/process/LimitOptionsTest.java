package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.result.Result;

/** Each option on limits reaches the series. */
class LimitOptionsTest {
    /** A sinks by 8 mm, B rises by 4, and C goes 6 mm to the east. They stand 6 m apart. */
    private static final String COORDINATES = """
            id,epoch,x_m,y_m,z_m
            A,2020,0,0,5
            B,2020,6,0,5
            C,2020,12,0,5
            A,2021,0,0,4.992
            B,2021,6,0,5.004
            C,2021,12.006,0,5""";

    @ParameterizedTest
    @CsvSource({
        "warn_down_mm=-7, displacements, warning ok ok",
        "alarm_down_mm=7, displacements, alarm ok ok",
        "warn_up_mm=3, displacements, ok warning ok",
        "alarm_up_mm=3, displacements, ok alarm ok",
        "warn_horiz_mm=3, displacements, ok ok warning",
        "alarm_horiz_mm=3, displacements, ok ok alarm",
        "warn_diff_mm=10, distortion, warning ok",
        "alarm_diff_mm=10, distortion, alarm ok",
        "warn_dist=1/600, distortion, warning ok",
        "alarm_dist=1:600, distortion, alarm ok",
        "alarm_dist=1600 pairs=A:C, distortion, alarm"
    })
    void anOptionSetsItsLimitForAllPoints(String options, String layer, String levels) {
        Result result = Runs.onText("Series", null, COORDINATES, options.split(" "));
        assertThat(Runs.texts(result, layer, "level")).containsExactly(levels.split(" "));
    }

    @Test
    void theOptionFieldsNamesALimitOrSetsItAside() {
        String points = "id,Grenzwert\nA,7\nB,7\nC,";
        Result named = Runs.onText("Series", points, COORDINATES, "fields=alarm_down=Grenzwert");
        assertThat(Runs.texts(named, "displacements", "level")).containsExactly("alarm", "ok", "");
        assertThat(Runs.warnings(Runs.onText("Series", points, COORDINATES))).contains("look like limits");
        assertThat(Runs.warnings(Runs.onText("Series", points, COORDINATES, "fields=unused=Grenzwert")))
                .doesNotContain("look like limits");
    }
}
