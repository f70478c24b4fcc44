package org.stillpoint.geo.format.gama;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The tables that Gama's elements and attributes become. */
class GamaReaderTest {
    private static final String POINTS =
            "<point id='A' x='1' y='2' z='3' fix='xyz'/><point id='B' adj='xyz'/><point id='C' adj='xyz'/>";
    private static final String DISTANCE = "<obs><distance from='A' to='B' val='5' stdev='1'/></obs>";

    private static String file(String content) {
        return "<gama-local><network><points-observations direction-stdev='10' zenith-angle-stdev='20'>\n" + content
                + "</points-observations></network></gama-local>";
    }

    private static Intake whole(String text) {
        return GamaReader.read("n.gkf", text, Limits.LOCAL);
    }

    private static Intake read(String content) {
        return whole(file(content));
    }

    /** An empty cell is a dash. */
    private static String cells(Table table, String fields) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> Arrays.stream(fields.split(" "))
                        .map(field -> table.column(field).value(row))
                        .map(value -> Column.spell(value instanceof Double real ? Column.rounded(real) : value))
                        .map(text -> text.isEmpty() ? "-" : text)
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
    }

    private static String notes(Table table) {
        return String.join("\n", table.notes());
    }

    @Test
    void gonHaveDeviationsInCcAndDegreesInSecondsAlsoByDefault() {
        Table shots = read(POINTS
                        + "<obs from='A'><direction to='B' val=' -1e+001 '/><direction to='C' val=' 8-59-60 '/></obs>"
                        + "<obs from='A'><direction to='B' val='410' stdev='5'/><direction to='C' val='-0-54-0.0' stdev='5'/></obs>")
                .observations();
        assertThat(cells(shots, "set hz_gon sigma_sec as_given"))
                .isEqualTo("1 390 3.24 1; 1 10 10 1; 2 10 1.62 1; 2 399 5 1");
    }

    @Test
    void eachSectionHasItsOwnDefaultsAndThoseOfDistancesGrowWithThem() {
        String obs = "<obs from='A'><distance to='B' val='4000'/><s-distance to='B' val='250'/></obs>";
        String next = "</points-observations><points-observations distance-stdev=";
        assertThat(cells(
                        read(POINTS + next + "'3'>" + obs + next + "'3 2'>" + obs + next + "'3 2 0.5'>" + obs)
                                .observations(),
                        "sigma_mm"))
                .isEqualTo("3; 3; 11; 3.5; 7; 4");
    }

    @Test
    void theInstrumentsHeightIsItsClustersUnlessItIsGiven() {
        Table shots = read(POINTS
                        + "<obs from='A' from_dh='1.5'><z-angle to='B' val='99' to_dh='2'/><z-angle to='B' val='99' from_dh='0'/>"
                        + "<angle bs='B' fs='C' val='9' stdev='1' bs_dh='1' fs_dh='2'/><angle to='C' rs='B' val='9' stdev='1'/>"
                        + "<dh to='B' val='1' dist='0.25'/></obs>")
                .observations();
        assertThat(cells(shots, "back_id to_id inst_h_m target_h_m sigma_mm"))
                .isEqualTo("- B 1.5 2 -; - B 0 0 -; B C - - -; C B - - -; - B - - 5");
        assertThat(shots.notes()).isEmpty();
    }

    @Test
    void aLaterElementOverrulesAnEarlierOneAndFixOverrulesAdj() {
        Table points =
                read("<obs><s-distance from='A' to=' B  1' val='5' stdev='1'/><s-distance from='A' to='C' val='5' stdev='1'/></obs>"
                                + "<point id='A' x='1' y='2' fix='XY' adj='xyZ'/><point id='A' z='3'/>"
                                + "<point id='B 1' x='0' y='0' z='0' fix='xyz'/><point id='B 1' x='4' y='5' adj='XY'/>"
                                + "<point id='C' fix='z' adj='xy'/><point id='passive' x='1' y='1'/>")
                        .points();
        assertThat(cells(points, "easting northing z fix ref_axes role"))
                .isEqualTo("2 1 3 en u -; 5 4 0 u en -; - - - - - -");
        assertThat(notes(points)).contains("has no value, which is therefore adjusted: C.");
    }

    @Test
    void constrainedPointsAreReferencePointsUnlessTheyAreOnlyStoodOn() {
        assertThat(cells(
                        read("<point id='A' x='1' y='2' adj='XY'/><point id='B' x='1' y='7' adj='XY'/>" + DISTANCE)
                                .points(),
                        "id role ref_axes"))
                .isEqualTo("A - en; B reference en");
    }

    @Test
    void whatDependsOnAPassivePointIsLeftOutWithItsRowsOfTheMatrix() {
        Table shots = read(POINTS + "<point id='D' x='1' y='1'/><point id='E' adj='xy'/>\n"
                        + "<obs from='A'><distance to='B' val='5'/><distance to='D' val='5'/><s-distance to='E' val='5'/>"
                        + "<angle bs='F' fs='B' val='1'/><distance to='C' val='6'/>"
                        + "<cov-mat dim='5' band='4'>4 1 1 1 2  5 1 1 1  6 1 1  7 1  9</cov-mat></obs>\n"
                        + "<vectors><vec from='A' to='E' dx='1' dy='2' dz='3'/><cov-mat dim='3' band='0'>1 4 9</cov-mat></vectors>")
                .observations();
        assertThat(cells(shots, "to_id cov_block cov_rows dx_m dy_m dz_m sx_mm"))
                .isEqualTo("B 0 4.0 2.0 - - - -; C 0 2.0 9.0 - - - -; E - - 2 1 - 2");
        assertThat(notes(shots)).contains("nor adjusted: D, E (in z), F.", "4 observations, in line 3, 4.");
    }

    @Test
    void levellingToAnUnknownPointStaysLevelling() {
        Table lines = read(POINTS + "<height-differences><dh from='A' to='B' val='1' stdev='1'/>"
                        + "<dh from='A' to='X' val='1' stdev='1'/></height-differences>")
                .observations();
        assertThat(cells(lines, "to_id dh_m")).isEqualTo("B 1");
        assertThat(lines.find("as_given")).isEmpty();
        assertThat(notes(lines)).contains("nor adjusted: X.");
    }

    @Test
    void directionsToOneTargetAreLeftOut() {
        Table shots = read(POINTS + "<obs from='A'><direction to='B' val='1'/><direction to='B' val='1.1'/>"
                        + "<distance to='B' val='5' stdev='1'/></obs>")
                .observations();
        assertThat(cells(shots, "dist_m")).isEqualTo("5");
        assertThat(notes(shots)).contains("single target", "line 2");
    }

    @Test
    void whatHasNoEffectIsNamed() {
        String text = file(POINTS + "<obs from='A'><z-angle to='B' val='99' to_hd='1'/></obs>\n<vectors>"
                        + "<vec from='A' to='B' dx='1' dy='2' dz='3' to_dh='2'/><cov-mat dim='3' band='0'>1 1 1</cov-mat></vectors>")
                .replace("<network>", "<network><parameters latitude='50' tol-abs='1'/>");
        Table shots = whole(text).observations();
        assertThat(cells(shots, "zenith_gon dz_m")).isEqualTo("99 -; - 3");
        assertThat(notes(shots)).contains("to_hd (line 2)", "<vec> are not applied, in line 3", "latitude");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<obs from='A'><distance to='B' val='5'/></obs>|needs stdev, distance-stdev on",
                "<obs from='A'><distance to='B' val='5' stdev='0'/></obs>|deviation must be positive",
                "<obs from='A'><distance to='B' val='0' stdev='1'/></obs>|val of <distance> must be positive",
                "<obs from='A'><azimuth to='B' val='5-3' stdev='1'/></obs>|'5-3', not a number",
                "<obs from='A'><azimuth to='B' val='5,3' stdev='1'/></obs>|'5,3', not a number",
                "<obs><distance to='B' val='5' stdev='1'/></obs>|<distance> has no from",
                "<obs from='A'><angle fs='B' val='5' stdev='1'/></obs>|<angle> has no bs",
                "<obs from='A'><dh to='B' val='5' stdev='1' to_dh='1'/></obs>|takes no from_dh",
                "<obs from='A'><dh to='B' val='5' stdev='1'><dh/></dh></obs>|can't hold other elements",
                "<obs from='A'><point id='B' z='1'/></obs>|<point> is no element",
                "<obs from='A'><dh to='B' val='5'/><cov-mat dim='2' band='0'>1 1</cov-mat></obs>|does not fit",
                "<obs from='A'><dh to='B' val='5'/><cov-mat dim='1' band='0'>0</cov-mat></obs>|variance in <cov-mat>",
                "<coordinates><point id='B'/></coordinates>|none of x, y and z",
                "<coordinates><point id='B' x='1' y='1'/></coordinates>|needs a <cov-mat>",
                "<obs from='A'><distance to='X' val='5' stdev='1'/></obs>|No observation is left",
                "</points-observations><points-observations distance-stdev='1 2 3 4'>|at most three numbers",
                "</points-observations><obs/><points-observations>|must stand inside"
            })
    void aFaultIsNamedWithItsLine(String content, String message) {
        assertThatThrownBy(() -> read(POINTS + content))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("n.gkf", "line 2", message);
    }

    @Test
    void anUnknownSenseOfAnglesIsRefused() {
        assertThatThrownBy(() -> whole(file(POINTS + DISTANCE).replace("<network>", "<network angles='right'>")))
                .hasMessageContaining("neither left-handed nor right-handed");
    }

    @Test
    void aBlockHasALimit() {
        int size = Weights.LARGEST_BLOCK + 1;
        assertThatThrownBy(() -> read(POINTS + "<obs from='A'>" + "<distance to='B' val='5'/>".repeat(size)
                        + "<cov-mat band='1' dim='" + size + "'>" + "4 1 ".repeat(size - 1) + "4</cov-mat></obs>"))
                .hasMessageContaining("which is the limit");
    }

    @Test
    void decimalsAreRoundedAsJavaRoundsThem() {
        Random random = new Random(1);
        List<String> values = IntStream.range(0, 2000)
                .mapToObj(k -> (1 + random.nextInt(9_999_999)) + "." + random.nextLong(1L << (1 + k % 40)))
                .toList();
        Column read = read(POINTS
                        + values.stream()
                                .map(value -> DISTANCE.replace("'5'", "'" + value + "'"))
                                .collect(Collectors.joining()))
                .observations()
                .column("dist_m");
        assertThat(IntStream.range(0, values.size()).mapToObj(read::number))
                .containsExactlyElementsOf(values.stream().map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @CsvSource({"windows-1250, windows-1250, Říp", "iso-8859-2, iso-8859-2, Šárka", "cp-1251, windows-1251, Рп1"})
    void oldRootsAndEncodingsAreRead(String declared, String charset, String id) {
        String text = "<?xml version='1.0' encoding='" + declared + "'?><!DOCTYPE gama-xml SYSTEM 'gama-xml.dtd'>"
                + file(POINTS + DISTANCE).replace("'B'", "'" + id + "'").replace("gama-local", "gama-xml");
        Source source = Source.of("old", text.getBytes(Charset.forName(charset)));
        assertThat(cells(Intake.read(null, List.of(source), ReadOptions.DEFAULT).observations(), "to_id"))
                .isEqualTo(id);
    }

    private static Table merged(String... contents) {
        return Intake.read(
                        null,
                        IntStream.range(0, contents.length)
                                .mapToObj(k -> Source.of(
                                        "e" + (k + 1) + ".gkf",
                                        file(contents[k]).getBytes(UTF_8)))
                                .toList(),
                        ReadOptions.DEFAULT)
                .points();
    }

    @Test
    void filesShareTheirPointsEachAsFreeAsTheFreestFileHasIt() {
        String second = "<obs><distance from='A' to='C' val='5' stdev='1'/></obs>";
        Table points = merged(
                "<point id='A' x='1' y='2' fix='xy'/><point id='B' adj='xy'/><point id='C' x='8' y='9' fix='xy'/>"
                        + "<point id='D' adj='xy'/>" + DISTANCE + second,
                "<point id='A' x='1' y='2' fix='xy'/><point id='B' x='4' y='6' adj='xy'/><point id='C' x='8.1' y='9' adj='XY'/>"
                        + "<point id='D' x='7' y='7' fix='xy'/>" + DISTANCE + second + second.replace("'C'", "'D'"));
        assertThat(cells(points, "id northing role fix ref_axes"))
                .isEqualTo("A 1 fixed en -; B 4 - - -; C 8 - - en; D 7 fixed en -");
        assertThat(notes(points)).contains("fixed or constrained: C.");
    }

    @Test
    void aPointFixedAtTwoPlacesIsRefusedForShotsAndNamedForLevelling() {
        assertThatThrownBy(() -> merged(POINTS + DISTANCE, POINTS.replace("x='1'", "x='1.002'") + DISTANCE))
                .hasMessageContainingAll("e2.gkf, line 2: point A is fixed 2.000 mm from where e1.gkf, line 2");
        String line = "<obs><dh from='A' to='B' val='1' stdev='1'/></obs>";
        Table points = merged(POINTS + line, POINTS.replace("z='3'", "z='3.002'") + line);
        assertThat(cells(points, "z")).startsWith("3;");
        assertThat(notes(points)).contains("fixed points: A.");
    }
}
