package org.stillpoint.geo.format.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.geo.format.station.Books.ENDS;
import static org.stillpoint.geo.format.station.Books.VALUES;
import static org.stillpoint.geo.format.station.Books.assertRefused;
import static org.stillpoint.geo.format.station.Books.began;
import static org.stillpoint.geo.format.station.Books.cells;
import static org.stillpoint.geo.format.station.Books.notes;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdrReaderTest {
    private static final String HEADER = "00NMSDR33 V04-04.02     05-Mar-24 18:00 113111|";
    private static final String STATION = record("02TP S 200 100 10 1.5") + record("03NM 1.3");
    private static final String A = record("09F1 S A 10 90 45.00");
    private static final String START = HEADER + STATION;

    /** A dash is an empty field. */
    private static String record(String words) {
        StringBuilder line = new StringBuilder(words.substring(0, 4));
        for (String word : words.substring(5).split(" ", -1)) {
            line.append("%-16s".formatted(word.equals("-") ? "" : word));
        }
        return line + "|";
    }

    private static String instrument(char vertical, String offsets) {
        return "01NM" + " ".repeat(45) + "3" + vertical
                + record("0000 " + offsets).substring(4);
    }

    @ParameterizedTest
    @CsvSource({
        "113111, 50 100 10 1.5 1.3",
        "213111, 45 90 10 1.5 1.3",
        "313111, 2.8125 5.625 10 1.5 1.3",
        "423111, 50 100 3.048 0.4572 0.39624",
        "133112, 350 100 3.048006 0.457201 0.396241"
    })
    void theHeaderGivesTheUnits(String options, String values) {
        assertThat(cells(START.replace("113111", options) + A, VALUES + " inst_h_m target_h_m"))
                .isEqualTo(values);
    }

    @Test
    void aNoteMayChangeTheUnit() {
        assertThat(cells(START + "13DU3:US Feet:|" + A, "slope_m")).isEqualTo("3.048006");
    }

    @Test
    void coordinatesComeInEitherOrder() {
        String point = record("08KI P 2 1 3");
        assertThat(cells(HEADER + point, "id easting northing z_m")).isEqualTo("P 1 2 3");
        assertThat(cells(HEADER.replace("113111", "113121") + point, "easting northing"))
                .isEqualTo("2 1");
    }

    @Test
    void theNarrowFormatIsReadWithItsFraming() {
        String file = "\u0002|00NMSDR20 V03-05    000005-Mar-24 18:00 213111|02TP0001" + " ".repeat(30)
                + "1.500     |09MD0001000210.000    300.0000  45.0000   |\u000312345|";
        assertThat(cells(file, ENDS + " " + VALUES + " inst_h_m")).isEqualTo("0001 0002 1 45 300 10 1.5");
    }

    @Test
    void collimationTurnsTheFacesTowardsEachOther() {
        String file = START + record("04CL 0.009 0.018") + A + record("09F2 S A 10 269.982 225.036");
        assertThat(cells(file, "hz_gon zenith_gon")).isEqualTo("50.02 100.01; 250.02 299.99");
    }

    @Test
    void verticalAnglesMayCountFromTheHorizon() {
        String file = START + instrument('2', "- - -30") + record("09F1 S A 10 9 45") + record("09F2 S A 10 171 225");
        assertThat(cells(file, "zenith_gon slope_m")).isEqualTo("90 10; 310 10");
        assertThat(notes(file)).contains("prism constant is taken to be in the distances already: -30.00 mm");
    }

    @Test
    void aBacksightRecordBeginsASetUnlessTheCircleStayed() {
        String b = record("09F1 S B 20 90 0");
        assertThat(cells(START + A + record("07TP S A 0 45") + b, "to_id set")).isEqualTo("A 1; B 1");
        assertThat(cells(START + A + record("07SC S A 0 90") + b, "to_id set")).isEqualTo("A 1; B 1");
        assertThat(cells(START + A + record("07TP S A 0 90") + b, "to_id set hz_gon"))
                .isEqualTo("A 1 50; A 2 100; B 2 0");
    }

    @Test
    void correctedShotsCountOnlyWhereThereIsNoRawOne() {
        String file = START + record("07TP S A 90 45") + record("09MC S A 10 90 90") + A + record("09MC S B 20 90 135");
        assertThat(cells(file, "to_id hz_gon inst_h_m target_h_m")).isEqualTo("A 50 1.5 1.3; B 100 0 0");
        assertRefused(file.replace(HEADER, HEADER + "10NMjob             121211|"), "line 8", "curvature");
        assertThat(cells(file.replace("SDR33 V", "SDR33V"), "to_id hz_gon inst_h_m"))
                .isEqualTo("A 50 1.5; B 150 1.5");
    }

    @Test
    void whatIsLeftOutIsNamed() {
        String bad = "12SC%-16s%-3d%-3d2|".formatted("S", 1, 1);
        String file = START + "DD" + A + bad + record("09F1 S B 20 90 0") + A + record("11TP S A 1 2 3")
                + record("05NM 1000 20") + record("06NM 0.9996") + record("09F1 S SPIRE - 80 10");
        assertThat(cells(file, "to_id")).isEqualTo("A");
        assertThat(notes(file))
                .contains(
                        "deleted, and are not used: line 4",
                        "bad, and are not used: B (line 6)",
                        "not used: 11",
                        "record 05",
                        "0.99960000",
                        "no distance, and are not used: SPIRE");
    }

    @ParameterizedTest
    @CsvSource({"05-Nov-24 08:30", "05-Ноя-24 08:30", "Time Date 11/05/2024 Time 08:30:10"})
    void aTimeStampGivesTheDateButTheDayOfTheDownloadDoesNot(String stamp) {
        assertThat(began(START + "13TS" + stamp + "|" + A)).isEqualTo("2024-11-05T08:30");
        assertThat(began(START + A)).isEmpty();
    }

    @Test
    void faultsNameTheirLine() {
        assertThat(cells(START + A + A.replace("|", "").strip(), "hz_gon")).isEqualTo("50; 50");
        assertRefused(START + A + A.substring(0, 69), "line 5", "ends in the middle");
        assertRefused(START + instrument('1', "0.15 - 0") + A, "line 4", "off the telescope's axis");
        assertRefused(START.replace("113111", "913111") + A, "line 1", "units");
        assertRefused(START + "13DU7|", "line 4", "no known unit");
        assertRefused(START + "hello|", "line 4", "no SDR record");
    }
}
