package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.result.Result;

/** Two epochs of a simulated total station, against the movements that were put in. */
class SightComparisonTest {
    private static SurveyedSite wall() {
        return SurveyedSite.wall(5, 2, 1).move("W4 W5", 3, -10, -5);
    }

    private static double number(Result result, String id, String field) {
        return Runs.numbers(result, field)[
                Runs.texts(result, "displacements", "id").indexOf(id)];
    }

    private static String text(Result result, String id, String field) {
        return Runs.texts(result, "displacements", field)
                .get(Runs.texts(result, "displacements", "id").indexOf(id));
    }

    private static void assertFindsTheBulge(Result result) {
        assertThat(new double[] {
                    number(result, "W4", "east_mm"), number(result, "W4", "north_mm"), number(result, "W4", "up_mm")
                })
                .containsExactly(new double[] {3, -10, -5}, within(2.0));
        assertThat(text(result, "W4", "verdict")).isEqualTo("moved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "elastic", "fixed", "iwst", "stepwise"})
    void everyFrameOnTheReferencePrismsFindsTheBulge(String frame) {
        Result result = wall().compare("frame=" + frame);
        assertFindsTheBulge(result);
        assertThat(Runs.flagged(result, "moved")).isEqualTo("W4 W5");
    }

    @Test
    void aFreeStationIsNoPointThatMovedOrWentMissing() {
        Result result = wall().compare();
        assertThat(text(result, "S0", "status")).isEqualTo("station");
        assertThat(number(result, "S0", "east_mm")).isNaN();
        assertThat(Runs.warnings(result)).doesNotContain("lack a usable");
    }

    @Test
    void fixedPointsAreHeldWhileTheyAgree() {
        Result result = wall().role("fixed", "R0", "R1", "R2", "R3", "R4").compare();
        assertFindsTheBulge(result);
        assertThat(result.summary().text("frame")).isEqualTo("fixed");
        assertThat(text(result, "R0", "why")).isEqualTo("held");
    }

    @Test
    void aFixedPointThatMovedIsLetGoUnlessTheUserInsists() {
        Result result = wall().role("fixed", "R0", "R1", "R2", "R3", "R4")
                .move("R2", 15, 0, 0)
                .compare();
        assertFindsTheBulge(result);
        assertThat(Runs.warnings(result)).contains("marked as reference, but moved: R2");
        assertThat(Runs.warnings(wall().role("fixed", "R0", "R1", "R2", "R3", "R4")
                        .move("R2", 15, 0, 0)
                        .compare("frame=fixed")))
                .contains("fixed points don't fit the observations", "may have stood still");
    }

    @Test
    void aNetworkThatNeedsItsFixedPointsSaysThatTheyAreUntested() {
        String points = "id,easting,northing,role\nA,0,0,fixed\nB,100,0,fixed\nC,0,100,fixed\nP,60,80,object\n";
        String shots = "from_id,to_id,epoch,dist_m\nA,P,1,100\nB,P,1,89.4427\nC,P,1,63.2456\n"
                + "A,P,2,100.0120\nB,P,2,89.4338\nC,P,2,63.2645\n";
        Result result = Runs.onText("Displacements", points, shots, "variance=apriori");
        assertThat(number(result, "P", "east_mm")).isCloseTo(20, within(0.2));
        assertThat(number(result, "P", "north_mm")).isCloseTo(0, within(0.2));
        assertThat(Runs.warnings(result)).contains("nothing tests whether these stood still: A, B, C");
    }

    @Test
    void ringsThatSinkAmidUnmarkedRingsAreNoRivalFrame() {
        SurveyedSite site = SurveyedSite.tunnel(10, 1).move("T12 T13 T14 T15 T16 T17", 0, 0, -8);
        for (int k = 0; k < 30; k++) {
            site.role("", "T" + k);
        }
        Result result = site.compare();
        assertThat(site.share(result, "moved", true)).isEqualTo(1);
        assertThat(site.share(result, "stable", false)).isGreaterThan(0.9);
    }

    @Test
    void aLoneMovementLikeAWrongTargetHeightIsNamed() {
        Result result = wall().move("W9", 0, 0, 100).compare();
        assertThat(Runs.flagged(result, "suspect")).isEqualTo("W9");
        assertThat(text(result, "W9", "verdict")).isEqualTo("moved");
        assertThat(Runs.warnings(result)).containsPattern("prism constant would do the same.*W9");
        assertThat(Runs.flagged(wall().move("W8 W9", 0, 0, 100).compare(), "suspect"))
                .isEmpty();
        assertThat(Runs.flagged(wall().move("W9", 60, 0, 80).compare(), "suspect"))
                .isEmpty();
    }

    @Test
    void aLoneMovementLikeAWrongPrismConstantIsNamed() {
        SurveyedSite site =
                SurveyedSite.wall(5, 1, 1).move("W2", -3.8, 34.2, 0.8).move("W8", 30, -20, 0);
        // Two rounds check the readings, but not the prism.
        String shots = site.shots().replace(",1,1,1", ",1,1,0").replaceAll("(?m)^S0.*\\R", "$0$0");
        assertThat(Runs.flagged(Runs.onText("Displacements", site.points(), shots), "suspect"))
                .isEqualTo("W2");
    }

    @Test
    void targetsThatAreSwappedBesideAStationAreNamedAndTheRestCompared() {
        for (double along : new double[] {37.5, 38.5, 40}) {
            SurveyedSite site =
                    SurveyedSite.tunnel(6, 1).add("A", "object", along, -2, 3.5).add("B", "object", along, 2.5, 1.5);
            String shots = site.shots()
                    .replace(",A,E1,", ",?,E1,")
                    .replace(",B,E1,", ",A,E1,")
                    .replace(",?,", ",B,");
            Result result = Runs.onText("Displacements", site.points(), shots);
            assertThat(Runs.warnings(result)).contains("at that of A", "at that of B");
            assertThat(text(result, "T7", "verdict")).isEqualTo("stable");
        }
    }

    @Test
    void oneReferencePointCannotStopATurn() {
        assertThatThrownBy(() -> wall().compare("reference=R0")).hasMessageContaining("could still turn");
    }

    @Test
    void aChangeOfScaleIsMeasuredAndMakesNoPointMoved() {
        SurveyedSite site = SurveyedSite.grid(5, 2);
        site.scalePpm = -12;
        Result result = site.compare();
        assertThat(site.share(result, "moved", false)).isZero();
        assertThat(Runs.texts(result, "displacements", "why")).contains("scale");
        assertThat(Runs.warnings(result))
                .containsPattern("shrank by 1[0-3]\\.\\d+ ± [\\d.]+ ppm")
                .contains("looks like the air");
        assertThat(Runs.warnings(SurveyedSite.grid(5, 2).move("P0", 9, 0, 0).compare()))
                .doesNotContain("ppm, but");
    }

    @Test
    void aFreeScaleIsTakenFromTheStablePoints() {
        SurveyedSite site = wall();
        site.scalePpm = 150;
        assertThat(Runs.warnings(site.compare())).contains("too much for the air");
        Result result = site.compare("free_scale=true");
        assertFindsTheBulge(result);
        assertThat(Runs.flagged(result, "moved")).isEqualTo("W4 W5");
    }

    @Test
    void aMarkThatWasOnlyLevelledHasOnlyAVerticalDisplacement() {
        SurveyedSite site = wall().add("B", "object", 900, 900, 3);
        for (String line :
                new String[] {"R0,B,E0,,,,,-2.0001", "B,R1,E0,,,,,9.0000", "R0,B,E1,,,,,-2.0080", "B,R1,E1,,,,,9.0081"
                }) {
            site.extraRows.add(line + ",0.3,,1");
        }
        Result result = site.compare();
        assertFindsTheBulge(result);
        assertThat(number(result, "B", "up_mm")).isCloseTo(-8, within(1.0));
        assertThat(number(result, "B", "sd_u_mm")).isBetween(0.2, 1.0);
        assertThat(number(result, "B", "east_mm")).isNaN();
        assertThat(number(result, "B", "ell_a_mm")).isNaN();
        assertThat(text(result, "B", "verdict")).isEqualTo("moved");
    }

    @Test
    void epochsMayDifferInTheirPointsAndTheirDefect() {
        SurveyedSite site = SurveyedSite.grid(4, 3).move("P5", 0, 8, 0);
        String shots = site.shots()
                .lines()
                .filter(row -> !(row.contains("P15") && row.contains(",E1,")))
                .map(row -> row.replaceFirst("(,E1,[\\d.]+,,,)[\\d.]+", "$1"))
                .collect(Collectors.joining("\n"));
        Result result = Runs.onText("Displacements", site.points(), shots);
        assertThat(Runs.flagged(result, "moved")).isEqualTo("P5");
        assertThat(number(result, "P5", "north_mm")).isCloseTo(8, within(1.5));
        assertThat(text(result, "P15", "status")).isEqualTo("none");
    }

    @Test
    void observedCoordinatesAreTakenAsGivenOrFramed() {
        StringBuilder rows = new StringBuilder("from_id,to_id,epoch,observes,dx_m,dy_m,sx_mm,sy_mm,dist_m\n");
        for (int k = 0; k < 10; k++) {
            rows.append(",P%d,%d,coordinate,%s,%d,1,1,\n"
                    .formatted(k % 5, 1 + k / 5, 50 * (k % 5) + k / 5 * (k == 9 ? 0.05 : 0.02), 30 * (k % 5 % 2)));
        }
        rows.append("P0,P2,1,,,,,,100\nP0,P2,2,,,,,,100\n");
        assertThat(Runs.numbers(Runs.onText("Displacements", null, rows.toString()), "east_mm"))
                .containsExactly(new double[] {20, 20, 20, 20, 50}, within(0.1));
        assertThat(Runs.numbers(Runs.onText("Displacements", null, rows.toString(), "frame=stepwise"), "east_mm"))
                .containsExactly(new double[] {0, 0, 0, 0, 30}, within(0.1));
    }

    @Test
    void aFreeScaleNeedsATotalStation() {
        assertThatThrownBy(() -> Runs.onSample("Displacements", "building", "free_scale=true"))
                .hasMessageContaining("free_scale is for a total station");
    }

    @Test
    void surveysOfTwoDaysStayApartThoughTheirFreeStationsHaveOtherNames() {
        SurveyedSite site = wall();
        String shots = site.shots()
                .replaceAll("(?m)^S(\\d,\\w+),E1,", "T$1,2026-03-03,")
                .replace(",E0,", ",2026-03-02,");
        assertFindsTheBulge(Runs.onText("Displacements", site.points(), shots));
    }

    @Test
    void aPointWithOnlyAZenithAngleIsLeftOutAndNamed() {
        SurveyedSite site = wall();
        site.extraRows.add("S0,Lost,E0,,99,,,,,1,1");
        Result result = site.compare();
        assertFindsTheBulge(result);
        assertThat(Runs.warnings(result)).contains("Lost");
    }

    @Test
    void theVerdictComesBeforeTheAccountOfWeightsAndReductions() {
        List<String> verdict = wall().compare().summary().texts("verdict");
        assertThat(verdict.get(0)).startsWith("2 of 17 points moved");
        assertThat(verdict.get(verdict.size() - 1)).contains("No reductions");
    }

    @Test
    void anglesAloneNeedCoordinatesForTheirSize() {
        SurveyedSite site = SurveyedSite.grid(4, 3).move("P5", 0, 12, 0);
        String angles = site.shots().replaceAll("(,E\\d,[\\d.]+,,,)[\\d.]+", "$1");
        assertThat(number(Runs.onText("Displacements", site.points(), angles), "P5", "north_mm"))
                .isCloseTo(12, within(2.0));
        assertThatThrownBy(() -> Runs.onText("Displacements", null, angles)).hasMessageContaining("no size");
        assertThat(Runs.warnings(Runs.onText("Adjust", null, angles))).contains("arbitrary unit");
    }

    @Test
    void distancesInOneEpochGiveBothTheirSize() {
        SurveyedSite site = SurveyedSite.grid(4, 3).move("P5", 0, 12, 0);
        for (String epoch : List.of("E0", "E1")) {
            String shots = site.shots().replaceAll("(," + epoch + ",[\\d.]+,,,)[\\d.]+", "$1");
            assertThat(number(Runs.onText("Displacements", null, shots), "P5", "horiz_mm"))
                    .isCloseTo(12, within(1.5));
        }
    }

    @Test
    void distancesAloneMayBeMirrored() {
        String distances = SurveyedSite.grid(4, 3).shots().replaceAll("(,E\\d,)[\\d.]+", "$1");
        assertThat(Runs.warnings(Runs.onText("Displacements", null, distances))).contains("mirror image");
    }
}
