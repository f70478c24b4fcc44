package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Contours of a plane, which are straight lines at known places, and of bowls and rough ground. */
class ContoursTest {
    /** Three rows of points, 10 m apart, at the given eastings. Those at 0 stand still. */
    private static Table contours(double mmPerMetre, double sigmaMm, int... eastings) {
        StringBuilder points = new StringBuilder("id,x,y\n");
        StringBuilder lines = new StringBuilder("from,to,epoch,dh_mm\n");
        for (int x : eastings) {
            for (int y = 0; y <= 20; y += 10) {
                String id = "P" + x + "/" + y;
                points.append(id + "," + x + "," + y + "\n");
                if (x != 0 || y != 0) {
                    lines.append("P0/0," + id + ",1,0\nP0/0," + id + ",2," + mmPerMetre * x + "\n");
                }
            }
        }
        return Runs.onText(
                        "Displacements", points.toString(), lines.toString(), "reference=P0/0", "sigma_mm=" + sigmaMm)
                .layer("contours");
    }

    private static double[] levels(Table contours) {
        return IntStream.range(0, contours.size())
                .mapToDouble(contours.column("up_mm")::number)
                .toArray();
    }

    @Test
    void eachRoundLevelButZeroIsOneLineAcrossTheSite() {
        Table contours = contours(-0.65, 0.01, -10, 0, 10, 20);
        assertThat(levels(contours)).containsExactly(-12, -10, -8, -6, -4, -2, 2, 4, 6);
        for (int row = 0; row < contours.size(); row++) {
            Envelope extent = contours.shapes().at(row).getEnvelopeInternal();
            double x = levels(contours)[row] / -0.65;
            assertThat(new double[] {extent.getMinX(), extent.getMaxX(), extent.getMinY(), extent.getMaxY()})
                    .containsExactly(new double[] {x, x, 0, 20}, within(1e-6));
        }
    }

    /** Deviations of some 1.1 mm leave no room for an interval below 5 mm. */
    @Test
    void noisyDisplacementsGetAWiderInterval() {
        assertThat(levels(contours(-0.65, 0.9, 0, 10, 20))).containsExactly(-10, -5);
    }

    @Test
    void noContourCrossesAGapBetweenThePoints() {
        assertThat(levels(contours(-0.13, 0.01, 0, 10, 20, 80, 90, 100))).containsExactly(-12, -2);
    }

    @Test
    void thereAreNoneWhereNothingMovedSignificantly() {
        assertThat(contours(-0.19, 1, 0, 10, 20).size()).isZero();
    }

    /** Each place is x, y and its change of height. Those of the reference marks come first. */
    private static Table contours(int references, List<double[]> places) {
        StringBuilder points = new StringBuilder("id,x,y,role\n");
        StringBuilder lines = new StringBuilder("from,to,epoch,dh_mm\n");
        for (int k = 0; k < places.size(); k++) {
            double[] place = places.get(k);
            points.append("P" + k + "," + place[0] + "," + place[1] + (k < references ? ",reference\n" : ",object\n"));
            lines.append(k == 0 ? "" : "P0,P" + k + ",1,0\nP0,P" + k + ",2," + place[2] + "\n");
        }
        return Runs.onText("Displacements", points.toString(), lines.toString(), "frame=FIXED", "sigma_mm=0.01")
                .layer("contours");
    }

    private static List<double[]> site(DoubleBinaryOperator upMm, Random jitter) {
        List<double[]> places =
                new ArrayList<>(List.of(new double[] {-45, 0, 0}, new double[] {-45, 8, 0}, new double[] {0, 48, 0}));
        for (int k = 0; k < 25; k++) {
            double x = 10 * (k % 5 - 2) + 2 * jitter.nextDouble();
            double y = 10 * (k / 5 - 2) + 2 * jitter.nextDouble();
            places.add(new double[] {x, y, upMm.applyAsDouble(x, y)});
        }
        return places;
    }

    @Test
    void aBowlsRingsAreSmoothAndKeepAwayFromFarReferenceMarks() {
        Table contours = contours(3, site((x, y) -> -3 - 10 * Math.exp(-(x * x + y * y) / 300), new Random(1)));
        int rings = 0;
        for (int row = 0; row < contours.size(); row++) {
            LineString line = (LineString) contours.shapes().at(row);
            assertThat(new Envelope(-20, 22, -20, 22).contains(line.getEnvelopeInternal()))
                    .isTrue();
            if (line.isClosed() && line.getLength() > 40) {
                rings++;
                Coordinate[] at = DouglasPeuckerSimplifier.simplify(line, 0.01).getCoordinates();
                // Straight pieces through the triangles would turn by 60 degrees and more.
                assertThat(IntStream.range(2, at.length)
                                .mapToDouble(k -> 180 - Math.toDegrees(Angle.angleBetween(at[k - 2], at[k - 1], at[k])))
                                .max()
                                .orElseThrow())
                        .isLessThan(35);
            }
        }
        assertThat(rings).isGreaterThanOrEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"9,true", "0.1,false"})
    void anArchedCrestHasContoursAndAStraightOneNone(double bend, boolean drawn) {
        List<double[]> places = new ArrayList<>(List.of(new double[] {0, -400, 0}));
        IntStream.rangeClosed(-2, 2).forEach(k -> places.add(new double[] {85 * k, -bend * k * k, k * k - 6.5}));

        assertThat(contours(1, places).size() > 0).isEqualTo(drawn);
    }

    @Test
    void onRoughGroundNoLinesCrossAndEachRingHoldsAPoint() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            List<double[]> places = site((x, y) -> -1 - 11 * random.nextDouble(), random);
            Table contours = contours(3, places);
            double[] levels = levels(contours);
            assertThat(levels).hasSizeGreaterThan(10);
            for (int row = 0; row < levels.length; row++) {
                LineString line = (LineString) contours.shapes().at(row);
                for (int other = 0; other < row; other++) {
                    assertThat(line.intersects(contours.shapes().at(other))).isFalse();
                }
                assertThat(!line.isClosed()
                                || places.stream()
                                        .anyMatch(place -> PointLocation.isInRing(
                                                new Coordinate(place[0], place[1]), line.getCoordinates())))
                        .isTrue();
            }
            // Between two neighbours runs every level that lies between their values.
            for (int k = 9; k < 11; k++) {
                double[] a = places.get(k);
                double[] b = places.get(k + 1);
                Geometry way = Shapes.line(new Coordinate(a[0], a[1]), new Coordinate(b[0], b[1]));
                assertThat(IntStream.range(0, levels.length)
                                .filter(row -> contours.shapes().at(row).intersects(way))
                                .mapToObj(row -> levels[row]))
                        .containsAll(Arrays.stream(levels)
                                .filter(level -> (level - a[2]) * (level - b[2]) < 0)
                                .boxed()
                                .toList());
            }
        }
    }
}
