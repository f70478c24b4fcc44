package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.server.forms.GamaFilesTest.network;
import static org.stillpoint.server.forms.Upload.cells;
import static org.stillpoint.server.forms.Upload.run;

import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Order;

/** Simulated Gama networks of angles and distances, from the file to the result. */
class GamaShotsTest {
    /** East, north and up of P and Q, and their deviations in mm, from a dense solution in NumPy. */
    private static final double[][] EXPECTED = {
        {1060.00047097, 2080.00119236, 109.99981379, 0.806385, 1.127548, 0.787642},
        {1010.0001481, 2070.00035047, 94.9993365, 1.066066, 1.499823, 0.762115}
    };

    /** A is fixed, B fixed in plan, and the true P and Q are at 1060, 2080, 110 and 1010, 2070, 95. */
    static String simulated(String axes, boolean anticlockwise) {
        double sense = anticlockwise ? -1 : 1;
        // Gama reverses the correlations of y where axes and angles differ in handedness.
        double mirror = "ne sw es wn".contains(axes) == anticlockwise ? -1 : 1;
        double[] x = unit(axes.charAt(0));
        double[] y = unit(axes.charAt(1));
        String content = format("<point id='A' %s z='100' fix='xyz'/>\n", plan(axes, "", 1000, 2000))
                + format("<point id='B' %s fix='xy' adj='z'/>\n", plan(axes, "", 1100, 2000))
                + "<point id='P' adj='xyz'/><point id='Q' adj='xyz'/>\n<obs from='A' from_dh='1.5' orientation='3'>\n"
                + format("<direction to='B' val='%s'/>\n", sense * 90.0004)
                + format("<direction to='P' val='%s27-52-10.5'/>\n", anticlockwise ? "-" : "")
                + "<s-distance to='P' val='100.4812' to_dh='1.3'/><z-angle to='P' val='93.7815' to_dh='1.3'/>\n"
                + "<z-angle to='Q' val='294.1636' extern='7'/>\n"
                + format(
                        "<cov-mat dim='5' band='2'>25 %s %s 4 %s %s 4 3 -2 36 12 49</cov-mat></obs>\n",
                        3, sense * 2, sense, sense * -4)
                + format("<obs from='B'><angle bs='A' fs='P' val='%s'/>\n", sense * 70.4839)
                + format("<azimuth to='Q' val='%s'/>\n", sense * 342.0827)
                + "<distance to='Q' val='114.0190'/><distance from='P' to='Q' val='50.9893'/><dh to='P' val='8.001' dist='0.04'/></obs>\n"
                + "<height-differences><dh from='A' to='B' val='2.0007' stdev='1'/></height-differences>\n"
                + format("<vectors><vec from='Q' to='P' %s dz='14.998'/>\n", plan(axes, "d", 50.002, 9.999))
                + format(
                        "<cov-mat dim='3' band='2'>%s %s %s %s %s 16</cov-mat></vectors>\n",
                        form(x, x),
                        mirror * form(x, y),
                        2 * x[0] - 3 * x[1],
                        form(y, y),
                        mirror * (2 * y[0] - 3 * y[1]))
                + format(
                        "<coordinates><point id='Q' %s/><point id='P' z='110.003'/>\n",
                        plan(axes, "", 1010.003, 2069.998))
                + format(
                        "<cov-mat dim='3' band='2'>%s %s %s %s %s 9</cov-mat></coordinates>\n",
                        form(x, x), mirror * form(x, y), x[0], form(y, y), mirror * y[0]);
        return network(
                        "axes-xy='" + axes + "' angles='" + (anticlockwise ? "right" : "left") + "-handed'",
                        "sigma-act='apriori' angular='360'",
                        content)
                .replace(
                        "<points-observations>",
                        "<points-observations distance-stdev=' 1 4 0.5 ' angle-stdev='8' azimuth-stdev='12'>");
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static double[] unit(char letter) {
        return new double[] {letter == 'e' ? 1 : letter == 'w' ? -1 : 0, letter == 'n' ? 1 : letter == 's' ? -1 : 0};
    }

    private static double along(char letter, double east, double north) {
        return unit(letter)[0] * east + unit(letter)[1] * north;
    }

    /** The covariance of two directions, where east and north have the matrix [4 2; 2 9]. */
    private static double form(double[] a, double[] b) {
        return 4 * a[0] * b[0] + 2 * (a[0] * b[1] + a[1] * b[0]) + 9 * a[1] * b[1];
    }

    private static String plan(String axes, String prefix, double east, double north) {
        return format(
                "%sx='%s' %sy='%s'",
                prefix, along(axes.charAt(0), east, north), prefix, along(axes.charAt(1), east, north));
    }

    static Stream<Arguments> conventions() {
        return Stream.of("ne", "sw", "es", "wn", "en", "nw", "se", "ws")
                .flatMap(axes -> Stream.of(Arguments.of(axes, false), Arguments.of(axes, true)));
    }

    @ParameterizedTest
    @MethodSource("conventions")
    void allSixteenPairsOfAxesAndAnglesGiveOneResult(String axes, boolean anticlockwise) {
        Table adjusted = run("adjust", null, simulated(axes, anticlockwise)).layer("adjusted");
        assertThat(cells(adjusted, "id")).isEqualTo("A; B; P; Q");
        for (int point = 0; point < 2; point++) {
            double[] own = EXPECTED[point];
            for (int axis = 0; axis < 3; axis++) {
                char name = "xyz".charAt(axis);
                assertThat(adjusted.column(name + "_m").number(2 + point))
                        .isCloseTo(axis == 2 ? own[2] : along(axes.charAt(axis), own[0], own[1]), within(1e-6));
                assertThat(adjusted.column("sd_" + name + "_mm").number(2 + point))
                        .isCloseTo(
                                axis == 2 ? own[5] : Math.abs(along(axes.charAt(axis), own[3], own[4])), within(1e-4));
            }
        }
    }

    private static Table adjusted(String content) {
        return run("adjust", null, network("", "sigma-act='apriori'", content)).layer("adjusted");
    }

    /** 50 gon over 100 m rise by 100 m, and 10 cc there are 200 m × 15.708 µrad. */
    @Test
    void zenithAnglesGiveHeightsOfPointsWhosePlanIsMerelyGiven() {
        assertThat(cells(
                        adjusted("<point id='A' x='0' y='0' z='10' fix='z'/><point id='B' x='60' y='80' adj='z'/>"
                                + "<obs from='A'><z-angle to='B' val='50' stdev='10'/></obs>"),
                        "id z_m sd_z_mm"))
                .isEqualTo("A 10 0; B 110 3.141593");
    }

    @Test
    void levellingAndVectorsAreOneNetworkWithPointsFixedInSomeCoordinates() {
        assertThat(cells(
                        adjusted(
                                GamaFilesTest.VECTOR
                                                .replace("z='5' fix='xyz'", "fix='xy' adj='z'")
                                                .replace("z='6' adj='xyz'", "adj='xyz'")
                                        + "<point id='H' z='4' fix='z'/><height-differences><dh from='H' to='A' val='1' stdev='4'/></height-differences>"),
                        "id z_m sd_z_mm"))
                .isEqualTo("A 5 4; B 6 5; H 4 0");
    }

    /** The slope distance is 3 mm longer than the vector and has half its weight, in the direction 0.6, 0.8, 0. */
    @Test
    void earthCentredCoordinatesStayOnTheFilesAxes() {
        assertThat(cells(
                        adjusted(
                                "<point id='A' x='4000000' y='1000000' z='4850000' fix='xyz'/><point id='B' adj='xyz'/>"
                                        + "<vectors><vec from='A' to='B' dx='30' dy='40' dz='0'/><cov-mat dim='3' band='0'>2 2 2</cov-mat></vectors>"
                                        + "<obs><s-distance from='A' to='B' val='50.003' stdev='2'/></obs>"),
                        "x_m y_m z_m"))
                .endsWith("4000030.0006 1000040.0008 4850000");
    }

    @Test
    void anXMayBeObservedWithoutItsY() {
        assertThat(cells(
                        adjusted(
                                "<point id='A' x='0' y='0' fix='xy'/><obs><azimuth from='A' to='B' val='50' stdev='1'/></obs>"
                                        + "<coordinates><point id='B' x='30' adj='xy'/><cov-mat dim='1' band='0'>4</cov-mat></coordinates>"),
                        "x_m y_m sd_x_mm"))
                .endsWith("30 30 2");
    }

    @Test
    void anUndeterminedPointIsLeftOutAndNamed() {
        String content = "<point id='A' x='0' y='0' fix='xy'/><point id='B' x='100' y='0' fix='xy'/>"
                + "<point id='P' adj='xy'/><point id='Spire' adj='xy'/><obs from='A'><direction to='B' val='0' stdev='5'/>"
                + "<direction to='P' val='100' stdev='5'/><distance to='P' val='50' stdev='1'/>"
                + "<direction to='Spire' val='50' stdev='5'/></obs>";
        Result result = run("adjust", null, network("", "", content));
        assertThat(cells(result.layer("adjusted"), "id x_m y_m")).isEqualTo("A 0 0; B 100 0; P 0 50");
        assertThat(Upload.warnings(result)).contains("Spire");
    }

    private static Source epoch(String name, String points, double fromA) {
        String content = "<point id='A' x='0' y='0' fix='xy'/><point id='B' x='100' y='100' fix='xy'/>" + points
                + "<obs><distance from='A' to='P' val='" + fromA
                + "' stdev='1'/><distance from='B' to='P' val='100' stdev='1'/>"
                + "<distance from='A' to='Q' val='100' stdev='1'/><distance from='B' to='Q' val='100' stdev='1'/></obs>";
        return Source.of(name, network("", "sigma-act='apriori'", content).getBytes(UTF_8));
    }

    /** P lies due north of A and due west of B. */
    @Test
    void filesAreEpochsInTheOrderOfTheirNamesWhateverTheirStartValuesAndPoints() {
        Order order = new Order(Catalogue.find("displacements").orElseThrow());
        order.addFile(
                "observations",
                () -> epoch(
                        "wall-2024-09.gkf",
                        "<point id='Q' x='0' y='100' adj='xy'/><point id='P' x='100.3' y='0.2' adj='xy'/>",
                        100.02));
        order.addFile("observations", () -> epoch("wall-2024-03.gkf", "<point id='P' x='99.8' y='0' adj='xy'/>", 100));
        Result result = order.run(Limits.LOCAL);
        Table moved = result.layer("displacements");
        int row = Stream.of(cells(moved, "id").split("; ")).toList().indexOf("P");
        assertThat(moved.column("north_mm").number(row)).isCloseTo(20, within(0.005));
        assertThat(moved.column("east_mm").number(row)).isCloseTo(0, within(0.005));
        assertThat(Upload.warnings(result))
                .contains("wall-2024-03.gkf: these points are neither fixed nor adjusted: Q.");
    }
}
