package org.stillpoint.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.result.Code;

class SetMeansTest {
    private static final String HZ = "from,to,hz_gon|";
    private static final String POLAR = "from,to,hz_gon,zenith_gon,slope_m,target_h_m|";

    private static void assertAngles(FieldBook book, double... gon) {
        assertThat(book.angles()).containsExactly(gon, within(1e-7));
    }

    @Test
    void facesAreAveragedAcrossTheWrapAndShowTheInstrumentsErrors() {
        FieldBook book = new FieldBook(POLAR
                + "S,A,0.0008,99.002,20.001|S,B,50.001,101.002,30|S,B,249.999,299.002,30|S,A,199.9988,301.002,20.003");
        assertThat(book.means(SightKind.DIRECTION)).containsExactly(new double[] {399.9998, 50}, within(1e-9));
        assertThat(book.means(SightKind.ZENITH)).containsExactly(new double[] {99, 101}, within(1e-9));
        assertThat(book.means(SightKind.SLOPE)).containsExactly(new double[] {20.002, 30}, within(1e-9));
        Sights sights = book.survey().sights();
        assertThat(sights.setUps(0).get(0).collimationSec()).isCloseTo(3.24, within(1e-6));
        assertThat(sights.setUps(0).get(0).indexSec()).isCloseTo(6.48, within(1e-6));
        assertThat(sights.readings(sights.of(0).sight(0))).isEqualTo(2);
    }

    @Test
    void aSingleFaceAmongDoubleOnesIsCorrectedAndWeighsHalf() {
        FieldBook book = new FieldBook(POLAR + "S,A,0.002,99.003,20|S,A,199.998,301.003,20|S,B,249.998,299.003,30");
        assertAngles(book, 50);
        assertThat(book.means(SightKind.ZENITH)).containsExactly(new double[] {99, 101}, within(1e-9));
        assertThat(book.sigmas(SightKind.ZENITH)).containsExactly(new double[] {1, Math.sqrt(2)}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S,A,0|S,B,50|S,C,120|S,A,390|S,B,40|S,C,110",
                "S,A,0|S,A,100|S,B,50|S,B,150|S,C,120|S,C,220",
                "S,A,0|S,B,50|S,C,120|S,A,100|S,C,220",
                "S,A,0|S,B,50|S,B,150|S,C,220|S,A,100|S,A,133|S,C,253",
                "S,A,0|S,B,50|S,C,120|S,A,0|S,A,67|S,B,117|S,C,187|S,A,67",
                "S,A,0|S,A,200|S,B,50|S,B,250|S,C,120",
                "S,A,0|S,B,50|S,C,120|S,B,150|S,C,220|S,A,200|S,B,250|S,C,320",
                "S,A,0|S,B,50|S,C,120|S,C,320|S,B,250|S,A,200|S,A,100|S,B,150|S,B,350|S,A,300",
                "S,A,0|S,B,50|S,C,120|S,B,150|S,C,220|S,A,233|S,B,283|S,C,353"
            })
    void roundsAreInferredAndReducedToOneZero(String rows) {
        FieldBook book = new FieldBook(HZ + rows);
        assertAngles(book, 50, 120);
        assertThat(book.survey().findings())
                .noneMatch(finding -> finding.code().id().startsWith("reading"));
    }

    @Test
    void incompleteRoundsGiveTheLeastSquaresMeans() {
        // The three angles miss by 9 cc, which they share equally.
        assertAngles(
                new FieldBook("from,to,round,hz_gon|S,A,1,0|S,B,1,50|S,B,2,100|S,C,2,170|S,A,3,200|S,C,3,320.0009"),
                50.0003,
                120.0006);
    }

    @Test
    void aRoundEndsOnTheBacksightThatBeginsTheNext() {
        // The circle drifts by 40 cc. B is 50.0002 and 50.0004 from A, and C is a side shot.
        double[] angles = new FieldBook(
                        HZ
                                + "S,A,0|S,B,50.0002|S,B,250.0002|S,A,200|S,A,0.0044|S,B,50.0044|S,B,250.0044|S,A,200.0036|S,C,9")
                .angles();
        assertThat(angles[0]).isCloseTo(50.0003, within(1e-8));
    }

    @Test
    void theScatterIsThatOfOneReading() {
        // One angle differs by 4 cc between two rounds: each of four readings is 1 cc off, with one degree of freedom.
        SetUp setUp = new FieldBook(HZ + "S,A,0|S,B,50|S,A,100|S,B,150.0004")
                .survey()
                .sights()
                .setUps(0)
                .get(0);
        assertThat(setUp.hzScatterSec()).isCloseTo(2 * 0.324, within(1e-6));
        assertThat(setUp.rounds()).isEqualTo(2);
    }

    @Test
    void roundsThatShareNoTargetKeepTheirOwnOrientations() {
        List<SetUp.Mean> means = new FieldBook("from,to,round,hz_gon|S,A,1,0|S,B,1,50|S,A,2,9|S,B,2,59|S,C,3,0|S,D,3,7")
                .survey()
                .sights()
                .setUps(0)
                .get(0)
                .means();
        assertThat(means).extracting(mean -> mean.sight().set()).containsExactly(0, 0, 1, 1);
        assertThat(new FieldBook("from,to,round,hz_gon|S,A,1,0|S,B,1,50|S,C,3,0|S,D,3,7")
                        .survey()
                        .sights()
                        .setUps(0)
                        .get(0)
                        .means())
                .extracting(mean -> mean.sight().set())
                .containsExactly(0, 0, 1, 1);
    }

    @Test
    void aGrossReadingIsNamedAndLeftOut() {
        FieldBook book =
                new FieldBook(HZ + "S,A,0|S,B,51|S,C,120|S,A,100|S,B,150|S,C,220|S,A,200.1|S,B,250.1|S,C,320.1");
        assertAngles(book, 50, 120);
        assertThat(book.said(Code.READING_LEFT_OUT)).contains("direction S → B (book1, row 3) by 3240.0″");
    }

    @Test
    void aSuspectReadingIsNamedAndStaysUnlessBlundersAreRemoved() {
        FieldBook book = new FieldBook("from,to,dist_m|S,A,20|S,A,20.012|S,A,20");
        assertThat(book.means(SightKind.DISTANCE)).containsExactly(new double[] {20.004}, within(1e-9));
        assertThat(book.said(Code.READING_SUSPECT)).contains("row 3) by 12.0 mm");
        assertThat(book.errors(new ExtraErrors(0, 0.0, 1, 0.13, true, false)).means(SightKind.DISTANCE))
                .containsExactly(20);
    }

    @Test
    void twoReadingsAtOddsAreNotAveraged() {
        FieldBook book = new FieldBook("from,to,dist_m|S,A,20|S,A,21");
        assertThat(book.means(SightKind.DISTANCE)).containsExactly(20, 21);
        assertThat(book.said(Code.READINGS_DISAGREE)).contains("row 2", "row 3");
    }

    @Test
    void aChangedTargetHeightPartsTheZenithsUnlessItOnlyCorrectsTheRecord() {
        FieldBook raised = new FieldBook(POLAR + "S,A,0,100,100,1|S,A,0,99.3634,100.005,2");
        assertThat(raised.means(SightKind.ZENITH)).hasSize(2);
        assertThat(raised.means(SightKind.DIRECTION)).hasSize(1);
        FieldBook corrected = new FieldBook(POLAR + "S,A,0,100,100,1|S,A,0,100,100,2");
        assertThat(corrected.survey().sights().setUps(0).get(0).means())
                .extracting(mean -> mean.sight().liftMm())
                .containsExactly(0.0, 2000.0, 2000.0);
        assertThat(corrected.said(Code.TARGET_HEIGHT_CORRECTED)).contains("row 2");
    }

    @Test
    void eachRunOfAStationIsASetUnlessTheRowsAreScattered() {
        assertThat(new FieldBook(HZ + "S,A,0|S,B,50|T,A,0|T,B,9|S,A,7|S,B,57")
                        .survey()
                        .sights()
                        .setUps(0))
                .hasSize(3);
        FieldBook sorted = new FieldBook(HZ + "S,A,0|T,A,0|S,B,50|T,B,9");
        assertThat(sorted.survey().sights().setUps(0)).hasSize(2);
        assertThat(sorted.said(Code.SETS_GATHERED)).contains("S, T");
    }

    @Test
    void valuesAsGivenAreNeitherAveragedNorReduced() {
        FieldBook book =
                new FieldBook("from,to,azimuth_gon,zenith_gon,slope_m,as_given|S,A,10,301,20,1|S,A,10,99,20,1");
        SightNetwork network = book.survey().sights().of(0);
        assertThat(network.rows()).isEqualTo(6);
        assertThat(network.sight(0).value() / Sight.MICRORADIANS_PER_GON).isCloseTo(10, within(1e-9));
        assertThat(network.sight(1).value() / Sight.MICRORADIANS_PER_GON).isCloseTo(99, within(1e-9));
        assertThat(network.earth().curved()).isFalse();
        assertThat(book.said(Code.REDUCTIONS)).startsWith("No reductions");
    }

    @Test
    void roundsReduceTheInstrumentsErrorButNotCentringOrScale() {
        FieldBook book = new FieldBook("from,to,hz_gon,dist_m" + "|S,A,0,206.264806|S,B,100,1000".repeat(4))
                .errors(new ExtraErrors(0.5, 2.0, 3, 0.13, false, false));
        assertThat(book.sigmas(SightKind.DIRECTION)[0]).isCloseTo(Math.sqrt(9 / 4.0 + 0.25), within(1e-6));
        assertThat(book.sigmas(SightKind.DISTANCE)[1]).isCloseTo(Math.sqrt(1 / 4.0 + 4 + 0.25), within(1e-9));
        assertThat(book.survey().centring().any()).isFalse();
        assertThat(book.said(Code.SIGHT_WEIGHTS)).contains("3″", "1 mm and 2 ppm", "0.5 mm of centring");
    }

    @Test
    void theOptionsAddNothingToAGivenDeviation() {
        FieldBook book = new FieldBook(
                        "from,to,hz_gon,dist_m,sigma_mm,sigma_sec,sigma_hz [cc]|S,A,0,20,3,2|S,B,9,20,3,2,10")
                .errors(new ExtraErrors(5, 50));
        assertThat(book.sigmas(SightKind.DIRECTION)).containsExactly(new double[] {2, 3.24}, within(1e-9));
        assertThat(book.sigmas(SightKind.DISTANCE)).containsExactly(3, 3);
    }

    @Test
    void impossibleOptionsAreRefused() {
        assertThatThrownBy(() -> new ExtraErrors(0, null, 0, 0.13, false, false))
                .hasMessageContaining("sigma_arcsec");
        assertThatThrownBy(() -> new ExtraErrors(0, null, 1, 130, false, false)).hasMessageContaining("refraction");
    }
}
