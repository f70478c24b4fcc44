package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.server.forms.PositionSamples.SITE;
import static org.stillpoint.server.forms.PositionSamples.START;
import static org.stillpoint.server.forms.PositionSamples.header;
import static org.stillpoint.server.forms.PositionSamples.line;
import static org.stillpoint.server.forms.PositionSamples.pos;
import static org.stillpoint.server.forms.PositionSamples.tenv3;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.geo.format.Inputs;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** Simulated files of RTKLIB and tenv3. */
class PositionFilesTest {
    /** Names and texts in turn. */
    private static Table read(String... files) {
        return Inputs.read(
                        null,
                        IntStream.range(0, files.length / 2)
                                .mapToObj(k -> Source.of(files[2 * k], files[2 * k + 1].getBytes(UTF_8)))
                                .toList(),
                        ReadOptions.DEFAULT,
                        Hints.NONE)
                .observations();
    }

    private static String day(String rover, int day, int quality, double east) {
        return header("deg", "GPST", rover, SITE) + line("deg", START.plusDays(day), quality, east, 0, 0);
    }

    private static String day(int day, double east) {
        return day("rover.obs", day, 1, east);
    }

    private static String notes(Table table) {
        return String.join("\n", table.notes());
    }

    private static double[] first(Table table, String fields) {
        return Arrays.stream(fields.split(" "))
                .mapToDouble(field -> table.column(field).number(0))
                .toArray();
    }

    private static void assertMoved(String file, double[] place) {
        Table moved = Upload.run("displacements", null, file).layers().get(0);
        assertThat(first(moved, "east_mm north_mm up_mm")).containsExactly(new double[] {30, -60, 90}, within(0.13));
        Coordinate at = moved.shapes().at(0).getCoordinate();
        assertThat(new double[] {at.y, at.x}).containsExactly(Arrays.copyOf(place, 2), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecef", "deg", "dms", "enu"})
    void everyFormGivesTheSameMovementPlaceAndCovariance(String form) {
        String file = pos(form, "GPST");
        String bare = file.replaceAll("%.*\n", "");
        assertMoved(file, SITE);
        assertMoved(file.replaceAll("(?<=[\\d)Qs]) +(?![ :])", "; ").replace("\n", "\r\n"), SITE);
        assertMoved(file.replace("14.2\n", "14.2" + " 0.00100".repeat(9) + "\n"), SITE);
        assertMoved(bare, form.equals("enu") ? new double[2] : SITE);
        Table table = read("A.pos", file);
        assertThat(first(table, "sx_mm sy_mm sz_mm")).containsExactly(new double[] {30, 40, 50}, within(0.1));
        assertThat(first(table, "rxy rxz ryz")).containsExactly(new double[] {0.3, -0.3, 0.2}, within(0.005));
        assertThat(table.notes()).isEmpty();
        assertThat(notes(read("A.pos", bare))).contains("no header names the columns");
    }

    @Test
    void oneStationHasRatesAndAVerdict() {
        Result result = Upload.run(
                "series", null, pos("enu", "GPST").replaceAll("  11 .*", "  11 0.002 0.002 0.004 0 0 0 0 9"));
        Table points = result.layers().get(0);
        assertThat(first(points, "rate_e rate_n rate_mmyr"))
                .containsExactly(new double[] {36.525, -73.05, 109.575}, within(0.01));
        assertThat(Upload.cells(points, "id verdict")).isEqualTo("lines moved");
    }

    @Test
    void clocksAndWeeksComeToOneTime() {
        String week = day(0, 0).replace("2024/03/01 12:00:00.000", "2303 475200.500");
        assertThat(Upload.cells(read("A.pos", week), "epoch")).isEqualTo("2024-03-01T12:00:00.5");
        assertThat(Upload.cells(read("A.pos", day(0, 0).replace("GPST", "JST ")), "epoch"))
                .isEqualTo("2024-03-01T03:00:00");
        assertThat(Upload.cells(read("A.pos", day(0, 0), "B.pos", day(0, 9).replace("GPST", "UTC ")), "epoch"))
                .isEqualTo("2024-03-01T11:59:42; 2024-03-01T12:00:00");
    }

    @Test
    void solutionsThatAreNotFixedAreCountedAndLeftOutAlsoInFilesOfTheirOwn() {
        Table table = read(
                "A_2024-03-01.pos",
                day(0, 0) + line("deg", START.plusHours(1), 5, 3, 0, 0),
                "A_2024-03-02.pos",
                day("", 1, 2, 0.4),
                "A_2024-03-03.pos",
                day(2, 0));
        assertThat(Upload.cells(table, "id epoch")).isEqualTo("A 2024-03-01T12:00:00; A 2024-03-03T12:00:00");
        assertThat(notes(table)).isEqualTo("Station A: 2 of 4 solutions not fixed (1 float, 1 single), and left out.");
        Table precise = read("A.pos", day("", 0, 6, 0) + day("", 1, 5, 2) + day("", 2, 6, 0));
        assertThat(precise.size()).isEqualTo(2);
        assertThat(notes(precise)).contains("3 of 3 solutions not fixed. The 2 PPP are used, and 1 single left out.");
    }

    @Test
    void aFloatSolutionDoesNotContinueATable() {
        String earlier = "id,epoch,longitude,latitude,z_m,sx_mm,sy_mm\nA,2024-02-01,-78.5,-0.7,2800,1,1\n";
        assertThat(read("earlier.csv", earlier, "A.pos", day(0, 0)).size()).isEqualTo(2);
        Table table = read("earlier.csv", earlier, "A.pos", day("", 0, 2, 0.4));
        assertThat(table.size()).isEqualTo(1);
        assertThat(notes(table)).contains("1 of 1 solution not fixed, and left out");
    }

    @ParameterizedTest
    @CsvSource({
        "P1_20240301.pos, P1_20240302.pos, rover.obs, P1",
        "2024-03-01_P1.pos, 2024-03-02_P1.pos, rover.obs, P1",
        "dam10610.pos, dam10620.pos, rover.obs, dam1",
        "P1_2024_061.pos, P1_062.pos, rover.obs, P1",
        "WALL00DEU_R_20240610000_01D_30S_MO.pos, WALL_202403021200.LLH, rover.obs, WALL",
        "day061.pos, solution.pos, C:\\gnss\\PIER.24o.gz, PIER",
        "20240301.pos, 20240302.pos, rover.obs, rover",
        "a/1001.pos, b/1001.pos, rover.obs, 1001",
        "before.pos, after.pos, M7.ubx, M7",
        "P1_first.pos, P1_second.pos, rover.obs, P1"
    })
    void theDaysOfAStationGetItsName(String one, String other, String rover, String id) {
        assertThat(Upload.cells(read(one, day(rover, 0, 1, 0), other, day(rover, 1, 1, 0.01)), "id"))
                .isEqualTo(id + "; " + id);
    }

    @Test
    void stationsStayApartOrAreAskedAbout() {
        assertThat(Upload.cells(read("P_061.pos", day(0, 0), "P_062.pos", day(0, 0)), "id"))
                .isEqualTo("P_061; P_062");
        assertThat(Upload.cells(read("A.pos", day(0, 0), "B.pos", day(1, 5)), "id"))
                .isEqualTo("A; B");
        assertThat(Upload.cells(read("A/out.pos", day(0, 0), "B/out.pos", day(0, 5)), "id"))
                .isEqualTo("A; B");
        assertThat(Upload.cells(read("all.pos", day("A.obs", 0, 1, 0) + day("B.obs", 0, 1, 5)), "id"))
                .isEqualTo("A; B");
        assertThatThrownBy(() -> read("20240301.pos", day(0, 0), "20240302.pos", day(1, 50)))
                .hasMessageContaining("lie 50.0 m apart. Are they two stations?");
    }

    @Test
    void aChangeOfTheBaseIsToldAndUndoneForBaselinesThatGoOn() {
        double[] higher = {SITE[0], SITE[1], SITE[2] + 0.5};
        String first = header("enu", "GPST", "", SITE) + line("enu", START, 1, 0, 0, 1);
        String second = header("enu", "GPST", "", higher);
        Table restated = read("A.pos", first + second + line("enu", START.plusDays(1), 1, 0, 0, 1.01));
        assertThat(Upload.cells(restated, "z_m")).isEqualTo("2801; 2801.01");
        assertThat(notes(restated)).contains("changes by 500.0 mm in A.pos, but the baselines go on");
        Table replaced = read("A.pos", first + second + line("enu", START.plusDays(1), 1, 0, 0, 0.51));
        assertThat(Upload.cells(replaced, "z_m")).isEqualTo("2801; 2801.01");
        assertThat(notes(replaced)).contains("changes by 500.0 mm in A.pos. The positions are used as they are");
    }

    @Test
    void whatWouldPassForMovementIsRefusedOrNamed() {
        assertThatThrownBy(() -> read("A.pos", day(0, 0) + "% (lat/lon/height=WGS84/geodetic)\n" + day(1, 0)))
                .hasMessageContaining("ellipsoidal heights and the other geodetic");
        assertThatThrownBy(() -> read("A.pos", day(0, 0), "B.pos", line("enu", START, 1, 0, 0, 0)))
                .hasMessageContaining("B.pos: baselines from a base without a position");
        assertThatThrownBy(() -> Upload.run("series", null, pos("deg", "UTC"), "crs=EPSG:25833"))
                .hasMessageContaining("holds longitudes and latitudes");
        String settling = "% pos mode  : static\n" + day(0, 0) + line("deg", START.plusSeconds(30), 1, 0, 0, 0);
        assertThat(notes(read("A.pos", settling))).contains("processed as static");
    }

    @Test
    void damagedLinesAreNamed() {
        String file = pos("deg", "GPST");
        assertThatThrownBy(() -> read("A.pos", file.replace("2800.0300", "")))
                .hasMessage("A.pos, line 8: a solution needs 15 columns here, but this has 14.");
        assertThatThrownBy(() -> read("A.pos", file.replace("2800.0300", "28OO")))
                .hasMessage("A.pos, line 8: '28OO' is no height.");
        assertThatThrownBy(() -> read("A.pos", header("deg", "UTC", "", SITE))).hasMessage("A.pos holds no solutions.");
        assertThatThrownBy(() -> read("A.pos", line("enu", START, 1, 1, 2, 3).replace("1.0000", "1.00000")))
                .hasMessageContaining("whether these are degrees or a baseline");
        Table cut = read("A.pos", file.substring(0, file.length() - 30));
        assertThat(cut.size()).isEqualTo(3);
        assertThat(notes(cut)).contains("the last line, 10, is cut off");
    }

    @Test
    void roundedCovariancesStayUsable() {
        String file =
                pos("deg", "GPST").replaceAll("  11 .*", "  11 0.0001 0.0000 0.0002 0.0001 0.0001 -0.0002 0.0 9.9");
        assertThat(Upload.warnings(Upload.run("series", null, file))).contains("4 solutions are impossible as written");
    }

    @Test
    void tenv3GivesTheDifferencesOfItsColumnsAtThePlaceThatItsDescriptionGives() {
        String start = tenv3("COVE", 0, 0, 0, 0);
        String later = tenv3("COVE", 1, 0.03, -0.06, 0.09);
        double[] place = {38.6235432767, -112.8438158344};
        assertMoved("site YYMMMDD yyyy.yyyy\n" + start + later, place);
        assertMoved((start + later).replace("\n", " 38.6235432767 247.1561841656 1687.3\n"), place);
        assertMoved(start + later.replace("-3815 -0.608876", "-3816 0.391124").replace("1687 0.4", "1686 1.4"), place);
        // By the same example, 0.0438158344 degrees are 3815.638876 m.
        double eastM = -3815.608876 + 0.1 * 3815.638876 / 0.0438158344;
        Table moved = Upload.run(
                        "displacements",
                        null,
                        start + later.replace("-112.8 -3815 -0.608876", "-112.9 4892 " + (eastM - 4892)))
                .layers()
                .get(0);
        assertThat(first(moved, "east_mm")[0]).isCloseTo(30, within(0.15));
        assertThat(Upload.cells(read("C", start), "id epoch sx_mm sy_mm sz_mm rxy rxz ryz"))
                .isEqualTo("COVE 2024-03-01 0.9 1 4 0.1 -0.5 0.04");
        assertThat(notes(read("C", start + later.replace("0.1800", "0.0083"))))
                .contains("antenna height of COVE changes: to 0.0083 m on 2024-03-02");
        assertThatThrownBy(() -> read("C", start.replace("24MAR01", "24MAR02"))).hasMessageContaining("is 24MAR01");
        assertThatThrownBy(() -> read("C", start + "COVE 24MAR02\n" + later)).hasMessageContaining("line 2: tenv3 has");
    }

    @Test
    void permanentStationsKeepTheirDaysWhateverIsMissing() {
        // A lone day of each, side by side, would otherwise pass for one campaign.
        String file = IntStream.concat(IntStream.range(0, 20), IntStream.of(30, 50, 51))
                        .mapToObj(day -> tenv3("AAAA", day, 0, 0, 0.001 * day))
                        .collect(Collectors.joining())
                + IntStream.concat(IntStream.range(5, 22), IntStream.of(31, 50, 51))
                        .mapToObj(day -> tenv3("BBBB", day, 500, 0, -0.001 * day))
                        .collect(Collectors.joining());
        Table points = Upload.run("series", null, file).layers().get(0);
        assertThat(Upload.cells(points, "id rate_mmyr")).isEqualTo("AAAA 365.25; BBBB -365.25");
    }
}
