package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** The expected values are worked out by hand. */
class TrianglesTest {
    private static final String CORNER = "A 0 0 0|B 10 0 0|C 0 10 0";

    /** Each point is its id, x, y and z, and is a reference mark if it starts with R. Each coordinate has 1 mm. */
    private static Result moved(String points, Function<double[], double[]> shiftMm, String... options) {
        StringBuilder marks = new StringBuilder("id,x,y,z,role");
        StringBuilder values = new StringBuilder("id,epoch,x_m,y_m,sx_mm,sy_mm");
        for (String point : points.split("\\|")) {
            String id = point.split(" ")[0];
            double[] at = Runs.parse(point.substring(id.length() + 1));
            double[] shift = shiftMm.apply(at);
            marks.append("\n" + point.replace(' ', ',') + (id.startsWith("R") ? ",reference" : ",object"));
            values.append("\n" + id + ",1," + at[0] + "," + at[1] + ",1,1");
            values.append("\n" + id + ",2," + (at[0] + shift[0] / 1000) + "," + (at[1] + shift[1] / 1000) + ",1,1");
        }
        return Runs.onText("Displacements", marks.toString(), values.toString(), options);
    }

    private static Result still(String points) {
        return moved(points, at -> new double[2], "frame=GIVEN");
    }

    private static String grid(int side) {
        return String.join(
                "|",
                IntStream.range(0, side * side)
                        .mapToObj(k -> "P" + k + " " + 10 * (k % side) + " " + 10 * (k / side) + " 0")
                        .toList());
    }

    private static double[] column(Result result, String field) {
        return Runs.numbers(result, "triangles", field);
    }

    private static List<String> corners(Result result) {
        List<String> ids = new ArrayList<>();
        List.of("a_id", "b_id", "c_id").forEach(field -> ids.addAll(Runs.texts(result, "triangles", field)));
        return ids;
    }

    private static String said(Result result) {
        return String.join(" ", result.summary().texts(Summary.VERDICT));
    }

    @Test
    void aStretchToTheEastHasItsFiguresDeviationsAndTest() {
        Result result = moved(CORNER, at -> new double[] {2 * at[0], 0}, "frame=GIVEN");
        // A displacement has 2 mm², so a gradient over 10 m has 200 ppm.
        double[] figures = Arrays.stream(
                        "e1_ppm e2_ppm e1_az_deg shear_ppm dilat_ppm rot_urad sd_e1 sd_dilat sd_rot".split(" "))
                .mapToDouble(field -> column(result, field)[0])
                .toArray();
        assertThat(figures)
                .containsExactly(new double[] {2000, 0, 90, 2000, 2000, 0, 200, 282.843, 141.421}, within(1e-3));
        // The sides AB, AC and BC give the covariance 1e4·[4 0 1; 0 4 1; 1 1 2], and χ²(3) at 95 % is 7.8147.
        assertThat(column(result, "t_value")[0]).isCloseTo(400 * 7 / 24.0 / 3, within(1e-6));
        assertThat(column(result, "t_crit")[0]).isCloseTo(7.8147 / 3, within(1e-4));
        assertThat(Runs.texts(result, "triangles", "verdict")).containsExactly("moved");
        assertThat(result.layer("triangles").shapes().at(0)).hasToString("POLYGON ((0 0, 10 0, 0 10, 0 0))");
        assertThat(said(result)).contains("A, B, C, which stretched by 2000 ± 200 ppm");
    }

    @Test
    void aRigidTurnIsNoStrainAndTheLevelIsShared() {
        Result result = moved(grid(3), at -> new double[] {-at[1], at[0]}, "frame=GIVEN");
        assertThat(column(result, "rot_urad")).hasSize(8).containsOnly(new double[] {1000}, within(1e-3));
        assertThat(Runs.texts(result, "triangles", "strained")).containsOnly("false");
        // χ²(3) at 1 − 0.95^(1/8) is 12.310.
        assertThat(column(result, "t_crit")[0]).isCloseTo(12.310 / 3, within(2e-3));
        assertThat(said(result)).contains("No triangle of the 8");
    }

    @Test
    void aStrainThatRestsOnAnUndecidedPointIsUndecided() {
        Result result = moved(CORNER, at -> new double[] {at[0] > 0 ? 4.6 : at[1] > 0 ? 0 : -1.5, 0}, "frame=GIVEN");
        assertThat(Runs.texts(result, "displacements", "verdict")).containsExactly("stable", "undecided", "stable");
        assertThat(Runs.texts(result, "triangles", "verdict")).containsExactly("undecided");
    }

    @Test
    void heldCornersLowerTheRankOfTheTest() {
        Result result = moved(
                "R1 0 0 0|R2 10 0 0|R3 0 10 0|D 11 11 0", at -> new double[] {at[0] > 10 ? 30 : 0, 0}, "frame=FIXED");
        assertThat(Runs.texts(result, "triangles", "status")).containsExactlyInAnyOrder("untested", "significant");
    }

    @Test
    void thinTrianglesAndTinyOnesAreLeftOutAndCounted() {
        assertThat(said(still("A 0 0 0|B 10 0 0|D 5 -0.8 0"))).contains("Too thin: 1.");
        assertThat(said(still("A 0 0 0|B 10 0 0|D 5 -1 0"))).doesNotContain("thin");
        Result cluster = still(grid(4) + "|X 10.2 10 0|Y 10 10.2 0");
        assertThat(IntStream.range(0, cluster.layer("triangles").size()))
                .allMatch(row -> cluster.layer("triangles").shapes().at(row).getArea() > 40);
    }

    @Test
    void noTriangleReachesAcrossEmptyGround() {
        assertThat(said(still(grid(3) + "|R 39 25 0"))).contains("Across empty ground");
        assertThat(said(still(grid(3) + "|X 39 25 0"))).doesNotContain("Across empty ground");
        assertThat(said(still(grid(3) + "|X 50 10 0"))).contains("8 triangles. Across empty ground: 2.");
        assertThat(said(still(grid(3) + "|X 62 5 0|Y 62 15 0|Z 72 10 0"))).contains("given for 9 triangles.");
    }

    @Test
    void ofPointsOnAWallsFaceOnlyTheHighestIsACorner() {
        Result result = moved("F 0 -0.4 -4|E 10 0 -0.01|" + CORNER, at -> new double[] {0, 5 * at[2]}, "frame=GIVEN");
        assertThat(corners(result)).containsExactly("A", "B", "C");
        assertThat(column(result, "shear_ppm")[0]).isZero();
        assertThat(said(result)).contains("no corner: F, E.");
        assertThat(said(still("A 0 0 0|B 10 0 0|C 0 10 21"))).contains("Too steep: 1.");
    }

    @Test
    void independentCoordinatesAreAllTestedHoweverMany() {
        assertThat(Runs.texts(still(grid(35)), "triangles", "status"))
                .hasSize(2 * 34 * 34)
                .containsOnly("noise");
    }

    @Test
    void earthCentredBaselinesGiveAzimuthsFromTrueNorthWhateverTheGrid() {
        // At 60° north and 3° from the central meridian, the grid's north is 2.6° off.
        Crs grid = Crs.parse("EPSG:32633");
        Coordinate[] degrees = {new Coordinate(18, 60), new Coordinate(18.002, 60), new Coordinate(18, 60.001)};
        double[] axes = Ellipsoid.eastNorthUp(degrees[0]);
        StringBuilder lines = new StringBuilder("from_id,to_id,epoch,dx_m,dy_m,dz_m");
        for (int k = 0; k < 6; k++) {
            double[] from = Ellipsoid.geocentric(degrees[k % 3]);
            double[] to = Ellipsoid.geocentric(degrees[(k + 1) % 3]);
            double north = IntStream.range(0, 3)
                    .mapToDouble(i -> axes[3 + i] * (to[i] - from[i]))
                    .sum();
            double east = IntStream.range(0, 3)
                    .mapToDouble(i -> axes[i] * (to[i] - from[i]))
                    .sum();
            lines.append("\n" + k % 3 + "," + (k + 1) % 3 + "," + k / 3);
            for (int i = 0; i < 3; i++) {
                lines.append("," + (to[i] - from[i] + k / 3 * 1e-4 * (3 * east * axes[i] - north * axes[3 + i])));
            }
        }
        Table points = Runs.table("points", "id\n0\n1\n2")
                .withShapes(
                        new Shapes(
                                Shapes.Kind.POINT,
                                row -> Crs.WGS84.conversionTo(grid).apply(Shapes.FACTORY.createPoint(degrees[row]))),
                        grid);
        Result result = Runs.on("Gnss", points, Runs.table("lines", lines.toString()), "frame=FREE");
        assertThat(new double[] {
                    column(result, "e1_ppm")[0], column(result, "e2_ppm")[0], column(result, "e1_az_deg")[0]
                })
                .containsExactly(new double[] {300, -100, 90}, within(0.01));
    }
}
