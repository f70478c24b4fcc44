package org.stillpoint.geo.format.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.geo.format.station.Books.ENDS;
import static org.stillpoint.geo.format.station.Books.VALUES;
import static org.stillpoint.geo.format.station.Books.assertRefused;
import static org.stillpoint.geo.format.station.Books.began;
import static org.stillpoint.geo.format.station.Books.book;
import static org.stillpoint.geo.format.station.Books.cells;
import static org.stillpoint.geo.format.station.Books.notes;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GsiShotsTest {
    private static final String STATION =
            "110001+000000S1 84..10+00100000 85..10+00200000 86..10+00010000 88..10+00001500|";
    private static final String A = shot("A", 10) + "|";
    private static final String B = shot("B", 20) + "|";

    private static String shot(String name, int metres) {
        return "110002+0000000%s 21.322+05000000 22.322+10000000 31..00+%05d000".formatted(name, metres);
    }

    @ParameterizedTest
    @CsvSource({
        "2+05062500, 50.625",
        "3+04556250, 50.625",
        "4+04533450, 50.625",
        "5+08100000, 50.625",
        "4-04533450, 349.375"
    })
    void everyUnitOfAngleIsRead(String word, String gon) {
        assertThat(cells(A.replace("2+05000000", word), "hz_gon")).isEqualTo(gon);
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "6, 1", "8, 0.1", "1, 3.048", "7, 0.3048"})
    void everyUnitOfLengthIsRead(String unit, String metres) {
        assertThat(cells(A.replace("31..00", "31..0" + unit), "slope_m")).isEqualTo(metres);
    }

    @Test
    void bothWidthsAndAnyLineEndAreRead() {
        String wide = A.replace("+", "+00000000");
        assertThat(cells((A + "*" + wide + wide).replace('|', '\r'), VALUES))
                .isEqualTo("50 100 10; 50 100 10; 50 100 10");
    }

    @Test
    void heightsHoldUntilTheyChangeAndTheInstrumentsEndsWithItsSetup() {
        String file = STATION + shot("A", 10) + " 87..10+00001300|" + B + "110005+000000S2 84..10+00000000|" + A;
        assertThat(cells(file, ENDS + " inst_h_m target_h_m"))
                .isEqualTo("S1 A 1 1.5 1.3; S1 B 1 1.5 1.3; S2 A 2 0 1.3");
    }

    @Test
    void aDistanceOfZeroOrOfDashesIsNoneAndAHorizontalOneStandsIn() {
        String file = A + shot("A", 0) + "|" + A.replace("00010000", "0000----") + A.replace("31..", "32..");
        assertThat(cells(file, "slope_m dist_m")).isEqualTo("10 -; - -; - -; - 10");
    }

    @ParameterizedTest
    @CsvSource({"43....+00001545", "43....+0001.545", "43...6+00015450"})
    void aCodeLineMayBeTheSetup(String height) {
        String code = "410001+00000021 42....+000000S%d " + height + "|";
        String job = "410000+00000001 42....+00000JOB 43....+00240301|";
        String file = job + code.formatted(1) + A + "410003+0000TREE 42....+00000OAK|" + B + code.formatted(2) + A;
        assertThat(cells(file, ENDS + " inst_h_m")).isEqualTo("S1 A 1 1.545; S1 B 1 1.545; S2 A 2 1.545");
        assertThat(notes(file)).contains("code lines 21 are taken as set-ups", "not used: code 1, code TREE");
    }

    @Test
    void aCodeBeforeEveryShotIsNoSetup() {
        String code = "410001+00000007 42....+00000OAK 43....+00000300|";
        assertThat(cells(code + A + code + B + code + A, "from_id")).isEqualTo("Station 1; Station 1; Station 1");
    }

    @Test
    void shotsMayGiveTheirStationByItsCoordinatesOrItsHeight() {
        String at = " 84..10+0000%d000 85..10+00002000|";
        String file = "110001+000000P7 81..10+00005000 82..10+00002000|" + shot("A", 10) + at.formatted(1)
                + shot("B", 20) + at.formatted(1) + shot("A", 14) + at.formatted(5);
        assertThat(cells(file, ENDS)).isEqualTo("Station 1 A 1; Station 1 B 1; P7 A 2");
        assertThat(cells(shot("A", 10) + " 88..10+00001500|" + shot("A", 14) + " 88..10+00001600|", ENDS))
                .isEqualTo("Station 1 A 1; Station 2 A 2");
    }

    @Test
    void aFileWithNoSetupIsOneFreeStationUnlessItsShotsSayOtherwise() {
        assertThat(notes(A + B)).contains("free stations: Station 1 (line 1)");
        assertRefused(A + B + shot("A", 15) + "|" + shot("B", 12), "line 3", "A, B come again at other distances");
    }

    @Test
    void aFileOfCoordinatesGivesCoordinatesByPoint() {
        String point =
                "110001+0000000A 81..00+00001000 82..00-00002000 83..00+00003000 87..10+00001300 88..10+00001500|";
        assertThat(cells(STATION + point, "id easting northing z_m")).isEqualTo("A 1 -2 3");
        assertThat(cells(book(STATION + point).points(), "id easting")).isEqualTo("S1 100; A 1");
        assertRefused(point + point.replace("+00001000", "+00009000"), "line 2", "another place than in line 1");
        assertThat(notes(point + B)).contains("not used: stored coordinates");
    }

    @Test
    void theFirstShotGivesTheDate() {
        assertThat(began(shot("A", 10) + " 17....+05032024|")).isEqualTo("2024-03-05T00:00");
        String stamp = " 18....+24300000 19....+03%02d0830|";
        String file = shot("A", 10) + stamp.formatted(5) + shot("B", 20) + stamp.formatted(6);
        assertThat(began(file)).isEqualTo("2024-03-05T08:30");
        assertThat(notes(file)).contains("from 2024-03-05 to 2024-03-06 are taken as one epoch");
        assertThat(notes(shot("A", 10) + " 17....+31022024 71....+0000NOTE|"))
                .contains("a date can't be read", "word 71");
    }

    @Test
    void aLevelsFileIsNotTaken() {
        String level = "110001+0000000A 81..00+00001000\n110002+0000000A 32...8+02000000 331.08+00150000\n";
        assertThat(StationFiles.of(level, level)).isEmpty();
    }

    @Test
    void faultsNameTheirLine() {
        assertRefused(A + B.substring(0, 60), "line 2", "whole GSI-8 word");
        assertRefused(A.replace("21.322", "21.320"), "line 1", "no unit of angle");
        assertRefused(A.replace("2+05000000", "4+05075000"), "degrees, minutes and seconds");
        assertRefused(A.replace("2+10000000", "2+50000000"), "larger than the full circle");
        assertRefused(A.replace("31..00+", "31..00-"), "negative");
        assertRefused("410001+00000021 42....+000000S1 43....+00015450|" + A, "line 1", "15.450 m high");
        assertRefused(STATION, "neither shots nor coordinates");
        assertRefused(shot("A", 0), "places no point");
    }
}
