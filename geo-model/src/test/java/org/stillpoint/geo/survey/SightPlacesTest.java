package org.stillpoint.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.result.Code;

class SightPlacesTest {
    private static final String SQUARE = "id,x,y,role|A,0,100,fixed|B,100,0,fixed|C,0,-100,fixed";
    private static final String FROM_CENTRE = "from,to,hz_gon,dist_m|S,A,0,100|S,B,100,100|S,C,200,100";

    /** Two epochs: S stands at 0, 0 and then at 0, 25, with its circle turned. Only the second sees D, at 0, 65. */
    private static final String MOVED = "from,to,epoch,hz_gon,dist_m|S,A,1,0,100|S,B,1,100,100|S,C,1,200,100"
            + "|S,A,2,10,75|S,B,2,125.595826,103.077641|S,C,2,210,125|S,D,2,10,40";

    @Test
    void pointsThatOnlyTheSightsNameArePlaced() {
        FieldBook book = new FieldBook(FROM_CENTRE + "|S,N,50,14.142136").points(SQUARE);
        Survey survey = book.survey();
        assertThat(survey.positions().at(survey.points().find("N")).distance(new Coordinate(10, 10)))
                .isLessThan(1e-4);
        assertThat(book.said(Code.POSITIONS_COMPUTED)).contains("S, N");
    }

    @Test
    void withoutPointsAllEpochsShareOneLocalSystem() {
        FieldBook book = new FieldBook(MOVED);
        Survey survey = book.survey();
        double[] first = survey.sights().startValuesMm(0);
        double[] second = survey.sights().startValuesMm(1);
        assertThat(Arrays.copyOfRange(second, 2, 8)).containsExactly(Arrays.copyOfRange(first, 2, 8), within(0.1));
        assertThat(Math.hypot(second[0] - first[0], second[1] - first[1])).isCloseTo(25000, within(0.1));
        assertThat(survey.positions().distanceM(1, 4)).isCloseTo(35, within(1e-4));
        assertThat(survey.crs()).isEqualTo(Crs.LOCAL);
        assertThat(survey.lines(row -> row).at(0).getLength()).isCloseTo(100, within(1e-4));
        assertThat(survey.lines(row -> row).at(3).getLength()).isCloseTo(75, within(1e-4));
        assertThat(book.said(Code.POSITIONS_COMPUTED)).contains("local system");
        assertThat(book.said(Code.FREE_STATIONS)).contains("each epoch: S.");
    }

    @ParameterizedTest
    @CsvSource({"station,false", "'',false", "object,true", "reference,true"})
    void aStationIsFreeUnlessItHasAnotherRole(String role, boolean lasting) {
        Survey survey = new FieldBook(MOVED).points(SQUARE + "|S,0,0," + role).survey();
        assertThat(survey.comparable(3)).isEqualTo(lasting);
        assertThat(Double.isFinite(survey.sights().anchors().givenMm()[6])).isEqualTo(lasting);
    }

    @Test
    void aFreeStationThatMovesWithinAnEpochIsTwoPoints() {
        FieldBook book = new FieldBook(MOVED.replace("epoch", "set")).points(SQUARE);
        assertThat(book.said(Code.STATIONS_RENAMED)).contains("S (2)");
        assertThat(book.solution().vectorMm(book.survey().points().find("S (2)")))
                .containsExactly(new double[] {0, 25000}, within(0.01));
    }

    @Test
    void idsThatOneEpochTellsApartStayApart() {
        assertThat(new FieldBook("from,back_id,to,angle_gon|S,a,B,10|S,B,A,20")
                        .points("id|A|B")
                        .survey()
                        .points()
                        .ids())
                .containsExactly("A", "B", "S", "a");
    }

    @Test
    void lettersOverruleTheRole() {
        String shots = "from,to,hz_gon,zenith_gon,slope_m|A,B,0,100,10|A,C,100,100,10";
        Anchors anchors = new FieldBook(shots)
                .points("id,x,y,z,role,fix,ref_axes|A,0,0,0,fixed,u,en|B,0,10,,fixed|C,,,0,reference")
                .survey()
                .sights()
                .anchors();
        assertThat(anchors.fixed().stream()).containsExactly(2, 3, 4);
        assertThat(anchors.datum().stream()).containsExactly(0, 1, 8);
        assertThatThrownBy(
                        () -> new FieldBook(shots).points("id,x,y,fix|A,0,0,u").survey())
                .hasMessageContaining("fixed in u, but has no such");
        assertThatThrownBy(() ->
                        new FieldBook(shots).points("id,x,y,fix|A,0,0,RTK").survey())
                .hasMessageContaining("letters e, n and u");
    }

    @Test
    void aBacksightWithOnlyADirectionIsLeftOutUnlessItIsKnown() {
        FieldBook book = new FieldBook(FROM_CENTRE + "|S,Spire,300").points(SQUARE);
        assertThat(book.survey().sights().of(0).rows()).isEqualTo(6);
        assertThat(book.said(Code.POINTS_UNDETERMINED)).contains("Spire", "distance");
        assertThat(book.points(SQUARE + "|Spire,-900,0,reference")
                        .survey()
                        .sights()
                        .of(0)
                        .rows())
                .isEqualTo(7);
        assertThatThrownBy(() -> new FieldBook("from,to,hz_gon|S,A,0|S,B,9|S,C,30")
                        .points("id,x,y,role|S,0,0,fixed")
                        .solution())
                .hasMessageContaining("Nothing is left");
    }

    @Test
    void pointsWhoseXIsNorthAreAskedAbout() {
        FieldBook book = new FieldBook(FROM_CENTRE + "|S,D,300,100")
                .points("id,x,y,role|A,100,0,fixed|B,0,100,fixed|C,-100,0,fixed|D,0,-100,fixed");
        assertThatThrownBy(book::survey).hasMessageContaining("x=y,y=x");
        assertThat(book.fields("x=y,y=x").solution().vectorMm(4)).containsExactly(new double[] {0, 0}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.13,68.3", "1,0", "-1,157.0"})
    void aLevelSightOfOneKilometreEndsAboveItsStation(double refraction, double riseMm) {
        Solution solution = new FieldBook("from,to,azimuth_gon,zenith_gon,slope_m|S,A,0,100,1000")
                .points("id,x,y,z,role|S,0,0,0,fixed")
                .errors(new ExtraErrors(0, null, 1, refraction, false, false))
                .solution();
        assertThat(solution.valueMm(1, 2)).isCloseTo(riseMm, within(0.06));
    }

    @Test
    void aDistanceComesDownToTheEllipsoidAndOntoTheGrid() {
        // On the central meridian UTM shrinks by 400 ppm, and 637.1 m of height by 100 more.
        for (String shots : List.of("dist_m|S,A,0,100", "slope_m,zenith_gon|S,A,0,100,100")) {
            FieldBook book = new FieldBook("from,to,azimuth_gon," + shots)
                    .points("id,x,y,z,role|S,500000,5500000,637.1,fixed")
                    .crs("EPSG:32633");
            assertThat(book.solution().valueMm(1, 1) - 5.5e9).isCloseTo(1e5 * 0.9996 / 1.0001, within(0.002));
            assertThat(book.said(Code.REDUCTIONS)).contains("EPSG:32633 (-400.0 ppm", "637 m");
        }
    }

    @Test
    void pointsInDegreesAreAdjustedOnAPlaneAndMappedBack() {
        // At the equator, a degree of longitude is 111319.49 m.
        Survey survey = new FieldBook("from,to,azimuth_gon,dist_m|S,A,100,1113.1949")
                .points("id,longitude,latitude,role|S,10,0,fixed")
                .survey();
        assertThat(survey.positions().at(1).distance(new Coordinate(10.01, 0))).isLessThan(1e-9);
    }

    @Test
    void aGridThatCountsSouthAndWestKeepsItsAxes() {
        FieldBook book = new FieldBook("from,to,azimuth_gon,dist_m|S,A,100,100")
                .points("id,x,y,role|S,0,2900000,fixed")
                .crs("EPSG:2053");
        Survey survey = book.survey();
        assertThat(survey.sights().givenAxesM(book.solution().vectorMm(1)))
                .containsExactly(new double[] {-100, 2900000}, within(1e-5));
        assertThat(survey.positions().plane().offset(new Coordinate(0, 0), 1, 2).distance(new Coordinate(-1, -2)))
                .isLessThan(1e-6);
        assertThat(book.said(Code.GRID_TURNED)).contains("EPSG:2053");
    }

    @Test
    void anEarthCentredBaselineIsTurnedOntoThePlane() {
        // At longitude and latitude 0, X is up and Y is east. The tangent rises 0.78 mm above the ellipsoid in 100 m.
        Solution solution = new FieldBook("from,to,dist_m,dx_m,dy_m,dz_m,sx_mm,sy_mm,sz_mm|S,A,100|S,A,,0,100,0,5,2,3")
                .points("id,longitude,latitude,z,role|S,0,0,0,fixed|A,0.0009,0,0")
                .solution();
        assertThat(solution.valueMm(1, 0) - solution.valueMm(0, 0)).isCloseTo(1e5, within(0.01));
        assertThat(solution.valueMm(1, 2)).isCloseTo(0.784, within(0.01));
        assertThat(solution.cofactor(1)[8]).isCloseTo(25, within(0.01));
    }
}
