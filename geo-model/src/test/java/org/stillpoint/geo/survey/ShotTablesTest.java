package org.stillpoint.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.result.Code;

class ShotTablesTest {
    private static final Survey.Kind[] PLANS = {
        Survey.Kind.PLANNED_LEVELLING, Survey.Kind.PLANNED_BASELINES, Survey.Kind.PLANNED_SIGHTS
    };

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            hz_gon; 63.934691358
            Hz [gon]; 63.934691358
            hz_deg; 57.541222222
            Hz (°); 57.541222222
            Direction [rad]; 1.0042837834
            hz_dms; 57.32284
            hz_dms; 57-32-28.4
            Hz; 57°32'28.4"
            Richtung; 57 32 28.4
            hz_deg; 57° 32′ 28.4″
            """)
    void readsAnAngleInEverySpelling(String header, String cell) {
        assertThat(new FieldBook("from_id,to_id," + header + "|S,A," + cell).means(SightKind.DIRECTION))
                .containsExactly(new double[] {63.934691358}, within(1e-8));
    }

    @Test
    void packedAnglesKeepTheirTrailingZerosAndMayShareATableWithGon() {
        assertThat(new FieldBook("from,to,azimuth_dms,azimuth_gon|S,A,4.3|S,B,,7|S,C,-0.54").means(SightKind.AZIMUTH))
                .containsExactly(new double[] {5, 7, 399}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Station,Target,Hz [gon],V [gon],SD,hi,ht",
                "Standpunkt,Zielpunkt,Richtung [gon],Zenitwinkel [gon],Schrägdistanz [m],ih,Zielhöhe",
                "Stanowisko,Cel,Kierunek [g],Kąt zenitalny [g],Odległość skośna,Wysokość instrumentu,Wysokość celu",
                "Station,Point,HA gon,VA gon,Slope distance,Instrument height,Prism height"
            })
    void readsTheUsualHeaders(String header) {
        List<SetUp.Mean> means = new FieldBook(header + "|S,A,10,98,25.5,1.5,0.2")
                .survey()
                .sights()
                .setUps(0)
                .get(0)
                .means();
        assertThat(means)
                .extracting(mean -> mean.sight().kind())
                .containsExactly(SightKind.DIRECTION, SightKind.ZENITH, SightKind.SLOPE);
        assertThat(means.get(2).sight().value()).isEqualTo(25500);
        assertThat(means.get(2).sight().liftMm()).isCloseTo(-1300, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            from,to,Hz,dist_m|S,A,10.5,20; whether 'Hz' is in gon, in degrees or in DDD.MMSS
            from,to,Hz [grad],dist_m|S,A,10.5,20; is in gon, in degrees
            from,to,Hz,V,SD|S,A,10.5,99.2,20|S,B,30.5,101.2,20; is in gon, in degrees
            from,to,hz_gon,V [gon],SD|S,A,10,2.5,20; from the zenith or from the horizon
            from,to,hz_gon,zenith_gon,distance|S,A,10,99,20; a slope distance or a horizontal one
            from,to,hz_gon,SD|S,A,10,1.5; a slope distance or a standard deviation
            station,backsight,target,HA [deg]|S,B,A,10; the angle from the backsight
            from,to,hz_gon,sigma_hz|S,A,10,3; in which unit 'sigma_hz'
            from,to,hz_dms|S,A,10.7512; row 2: hz_dms '10.7512' has more than 59
            from,to,hz_gon|S,A,10-20-30; row 2: hz_gon '10-20-30' is not a number
            from,to,zenith_deg|S,A,-3; is no zenith angle in degrees
            from,to,angle_gon|S,A,10; needs its backsight
            from,to,back_id,angle_gon|S,A,A,10; also the angle's station or target
            from,to,slope_m|S,A,-10; must be positive
            from,to,hz_gon,face|S,A,10,3; neither 1 nor 2
            """)
    void asksWhatTheDataDoNotProve(String table, String question) {
        assertThatThrownBy(() -> new FieldBook(table).survey().findings()).hasMessageContaining(question);
    }

    @ParameterizedTest
    @CsvSource({
        "45.0001,90.9000,225.0001,269.1000,101",
        "50.0001,101.0000,250.0001,299.0000,101",
        "45.0000,90.5400,225.0000,269.0600,101"
    })
    void twoFacesProveTheUnit(String hz, String zenith, String hzTwo, String zenithTwo, double gon) {
        FieldBook book = new FieldBook(
                "station,target,Hz,V,SD|S,A," + hz + "," + zenith + ",20|S,A," + hzTwo + "," + zenithTwo + ",20");
        assertThat(book.means(SightKind.ZENITH)).containsExactly(new double[] {gon}, within(1e-9));
        assertThat(book.said(Code.READING_NOTE)).contains("Its angles show");
    }

    @Test
    void negativeValuesProveElevations() {
        assertThat(new FieldBook("from,to,V [deg],SD|S,A,-9,20|S,B,18,30").means(SightKind.ZENITH))
                .containsExactly(new double[] {110, 80}, within(1e-9));
    }

    @Test
    void theOptionFieldsAnswersEachQuestion() {
        FieldBook book = new FieldBook("a,b,R,V,D|S,A,90,9,100")
                .fields("from_id=a,to_id=b,hz_deg=R,elevation_angle_deg=V,slope_ft=D");
        assertThat(book.means(SightKind.DIRECTION)).containsExactly(new double[] {100}, within(1e-9));
        assertThat(book.means(SightKind.ZENITH)).containsExactly(new double[] {90}, within(1e-9));
        assertThat(book.means(SightKind.SLOPE)).containsExactly(new double[] {30.48}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,dh_m,distance|A,B,0.1,30|B,C,,40",
                "from,to,dh_m,dist_m,SD,direction|A,B,0.1,30,0.3,1|B,C,,40,0.3,2",
                "from,to,distance,dh_2023,dh_2024|A,B,30,0.1,0.1",
                "from,to,dh_m,azimuth_deg,set|A,B,0.1,30,1"
            })
    void levellingStaysLevelling(String table) {
        assertThat(new FieldBook(table).survey().kind()).isEqualTo(Survey.Kind.LEVELLING);
    }

    @Test
    void aListOfPrismsStaysCoordinates() {
        assertThat(new FieldBook("station,point,epoch,Hz,V,SD,easting,northing|S,A,1,10,99,20,5,6|S,A,2,10,99,20,5,6")
                        .survey()
                        .kind())
                .isEqualTo(Survey.Kind.COORDINATES);
    }

    @Test
    void distancesAloneAreANetworkButInAPlanTheyAreLengths() {
        FieldBook book = new FieldBook("from,to,distance,SD|A,B,30,2|B,C,40,2|A,C,50,2");
        assertThat(book.sigmas(SightKind.DISTANCE)).containsExactly(2, 2, 2);
        assertThat(book.survey().sights().freeStations().isEmpty()).isTrue();
        assertThat(book.survey(PLANS).kind()).isEqualTo(Survey.Kind.PLANNED_LEVELLING);
        assertThat(book.survey(PLANS).lengthM(1)).isEqualTo(40);
        assertThat(book.survey(PLANS).findings())
                .anyMatch(finding -> finding.sentence().contains("is read as planned levelling"));
        assertThat(new FieldBook("from,to,length_m|A,B,30").survey(PLANS).findings())
                .noneMatch(finding -> finding.sentence().contains("is read as planned levelling"));
    }

    @Test
    void coordinatesAndBaselinesOnAGridThatCountsWestAreWarnedOf() {
        String register = "id,epoch,x_m,y_m|A,1,50000,2900000|A,2,50000.03,2900000";
        assertThat(new FieldBook(register).crs("EPSG:2053").said(Code.GRID_TURNED))
                .contains("EPSG:2053", "changes of x and y");
        assertThat(new FieldBook(register).crs("EPSG:32633").said(Code.GRID_TURNED))
                .isEmpty();
        assertThat(new FieldBook("from,to,dx_m,dy_m,dz_m,sigma_mm|A,B,46.3,-88.6,0,3")
                        .points("id,x,y|A,0,2900000|B,,")
                        .crs("EPSG:2053")
                        .said(Code.GRID_TURNED))
                .contains("drawn as if they were");
    }

    @Test
    void anAnalysisWithoutSightsSaysWhichTakesThem() {
        assertThatThrownBy(() -> new FieldBook("from,to,hz_gon,dh_m|A,B,3|A,B,,1").survey(Survey.Kind.LEVELLING))
                .hasMessageContaining("use displacements, adjust, series or plan");
        assertThat(new FieldBook("from,to,hz_gon,dh_m|A,B,3,1")
                        .survey(Survey.Kind.LEVELLING)
                        .kind())
                .isEqualTo(Survey.Kind.LEVELLING);
    }

    @Test
    void levellingAndBaselinesJoinFromOtherFiles() {
        FieldBook book = new FieldBook(
                "from,to,hz_gon,dist_m|S,A,0,10|S,B,100,10",
                "from,to,dh_m,dist_m|A,B,0.5,4000",
                "from,to,dx_m,dy_m,dz_m,sigma_mm|S,A,0,10,1,3");
        assertThat(book.survey().epochs().count()).isOne();
        assertThat(book.sigmas(SightKind.RISE)).containsExactly(2);
        assertThat(book.sigmas(SightKind.UP_STEP)).containsExactly(3);
        Solution solution = book.solution();
        assertThat(solution.valueMm(2, 2) - solution.valueMm(0, 2)).isCloseTo(1500, within(0.02));
        assertThatThrownBy(() -> new FieldBook("from,to,epoch,hz_gon|S,A,1,0|S,A,2,0", "from,to,dh_m|A,S,1").survey())
                .hasMessageContaining("book2 doesn't say to which epoch");
    }

    @Test
    void lengthsThatTheInstrumentDerivedAreNotCountedTwice() {
        FieldBook book = new FieldBook("from,to,hz_gon,zenith_gon,SD,HD,dh_m|S,A,0,100,20,20,0|S,B");
        assertThat(book.survey().sights().of(0).rows()).isEqualTo(3);
        assertThat(book.said(Code.VALUES_DERIVED)).contains("row 2");
        assertThat(book.said(Code.SHOTS_EMPTY)).contains("row 3");
    }

    @Test
    void aStationIsNamedOnceForItsRows() {
        assertThat(new FieldBook("station,hi,target,zenith_gon|S,1.5,A,100|,,B,100|T,,A,100")
                        .survey()
                        .sights()
                        .setUps(0))
                .extracting(setUp -> setUp.means().stream()
                        .map(mean -> mean.sight().liftMm())
                        .toList())
                .containsExactly(List.of(-1500.0, -1500.0), List.of(0.0));
    }

    @Test
    void aBlockIsInSecondsAndMillimetres() {
        String table = "from,to,azimuth_gon,dist_m,cov_block,cov_rows|S,A,0,,1,4 3|S,A,,206.264806,1,3 9";
        // One second at this distance is a millimetre, so the point's covariance is the block itself.
        assertThat(new FieldBook(table)
                        .points("id,x,y,role|S,0,0,fixed")
                        .solution()
                        .cofactor(1))
                .containsExactly(new double[] {4, 3, 3, 9}, within(1e-5));
        assertThatThrownBy(() ->
                        new FieldBook(table.replace("0,,1", "0,5,1")).survey().findings())
                .hasMessageContaining("must hold one value");
    }

    @Test
    void aPlanIsMarkedByTicksOrValues() {
        FieldBook book =
                new FieldBook("from,to,hz,hd|S,A,x,12.5|S,B,yes,|A,B,,x").points("id,x,y|S,0,0|A,30,0|B,30,40");
        SightNetwork network = book.survey(PLANS).sights().of(0);
        assertThat(IntStream.range(0, network.rows())
                        .mapToObj(network::sight)
                        .filter(sight -> !sight.kind().angular())
                        .map(Sight::value))
                .containsExactly(30000.0, 40000.0);
        assertThat(network.rows()).isEqualTo(4);
        assertThat(new FieldBook("from,to,hz,hd|S,A,1,0|S,B,1,1")
                        .points("id,x,y|S,0,0|A,30,0|B,30,40")
                        .survey(PLANS)
                        .sights()
                        .of(0)
                        .rows())
                .isEqualTo(3);
        assertThatThrownBy(() -> book.points("id,x,y|S,0,0|A,30,0|B")
                        .survey(PLANS)
                        .sights()
                        .of(0))
                .hasMessageContaining("These lack them: B");
    }
}
