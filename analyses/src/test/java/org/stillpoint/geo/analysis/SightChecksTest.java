package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.geo.analysis.Runs.figures;
import static org.stillpoint.geo.analysis.Runs.flagged;
import static org.stillpoint.geo.analysis.Runs.number;
import static org.stillpoint.geo.analysis.Runs.numbers;
import static org.stillpoint.geo.analysis.Runs.onText;
import static org.stillpoint.geo.analysis.Runs.texts;
import static org.stillpoint.geo.analysis.Runs.warnings;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;

/** The verbs adjust and plan on a total station's networks. */
class SightChecksTest {
    /** P is seen at right angles, twice along AP and once along BP, so its cofactors along those lines are ½ and 1. */
    private static final String CORNER = "id,x,y,role\nA,0,0,fixed\nB,200,0,fixed\nP,100.3,99.8,object\n";

    private static final String CORNER_SIGHTS =
            "from_id,to_id,dist_m,sigma_mm\nA,P,141.422356,1\nP,A,141.420356,1\nB,P,141.421356,1\n";
    private static final double[][] YARD = {{0, 0, 0}, {60, 5, 2}, {120, 0, 1}, {5, 50, 4}, {65, 60, 0}, {115, 55, 3}};

    private static String yardPoints(String roles) {
        return "id,x,y,z,role\n"
                + IntStream.range(0, YARD.length)
                        .mapToObj(k -> "P" + k + "," + YARD[k][0] + "," + YARD[k][1] + "," + YARD[k][2] + ","
                                + (roles.charAt(k) == 'f' ? "fixed" : roles.charAt(k) == 'r' ? "reference" : "object")
                                + "\n")
                        .collect(Collectors.joining());
    }

    /** Simulated sights from the first points to all others. Each row's cells may be changed by its "P0,P1". */
    private static String yard(int stations, Map<String, UnaryOperator<double[]>> changes) {
        Random random = new Random(5);
        StringBuilder text =
                new StringBuilder("from_id,to_id,hz_gon,zenith_gon,slope_m,target_h_m,sigma_mm,sigma_sec\n");
        for (int pair = 0; pair < stations * YARD.length; pair++) {
            double[] from = YARD[pair / YARD.length];
            double[] to = YARD[pair % YARD.length];
            double level = Math.hypot(to[0] - from[0], to[1] - from[1]);
            if (level > 0) {
                double[] cells = changes.getOrDefault(
                                "P" + pair / YARD.length + ",P" + pair % YARD.length, same -> same)
                        .apply(new double[] {
                            pair % YARD.length,
                            (Math.atan2(to[0] - from[0], to[1] - from[1]) * 200 / Math.PI + 430) % 400
                                    + random.nextGaussian() / 3240,
                            Math.atan2(level, to[2] - from[2]) * 200 / Math.PI + random.nextGaussian() / 3240,
                            Math.hypot(level, to[2] - from[2]) + random.nextGaussian() / 1000,
                            0
                        });
                text.append(String.format(
                        Locale.ROOT,
                        "P%d,P%.0f,%.6f,%.6f,%.5f,%.3f,1,1%n",
                        pair / YARD.length,
                        cells[0],
                        cells[1],
                        cells[2],
                        cells[3],
                        cells[4]));
            }
        }
        return text.toString();
    }

    private static UnaryOperator<double[]> plus(int cell, double amount) {
        return cells -> {
            cells[cell] += amount;
            return cells;
        };
    }

    private static double[] row(Result result, String layer, int row, String fields) {
        return Arrays.stream(fields.split(" "))
                .mapToDouble(field -> number(result, layer, field, row))
                .toArray();
    }

    @Test
    void aPointHasItsCoordinatesEllipseAndPlace() {
        Result result = onText("Adjust", CORNER, CORNER_SIGHTS);

        assertThat(figures(result, "dof sigma0 defect"))
                .containsExactly(new double[] {1, Math.sqrt(2), 0}, within(1e-6));
        // F(2, 1) at 5 % is 199.5.
        assertThat(row(result, "adjusted", 2, "x_m y_m sd_x_mm sd_a_mm sd_b_mm ell_b_mm ell_az_deg"))
                .containsExactly(
                        new double[] {100, 100, Math.sqrt(1.5), Math.sqrt(2), 1, Math.sqrt(399), 135}, within(1e-5));
        assertThat(result.layer("adjusted").shapes().at(2).getCoordinate().x).isCloseTo(100, within(1e-6));
        assertThat(flagged(result, "in_frame")).isEqualTo("A B");
        assertThat(numbers(result, "observations", "resid_mm")).containsExactly(new double[] {-1, 1, 0}, within(1e-5));
        assertThat(texts(result, "observations", "insep_no")).containsExactly("1", "1", "0");
        assertThat(texts(result, "observations", "status")).containsExactly("good", "good", "unchecked");
        assertThat(warnings(result))
                .contains("Nothing checks some observations of these points", "another station: P.");
    }

    @Test
    void aPointThatIsNotDeterminedIsNamedAndLeftOut() {
        Result result = onText("Adjust", CORNER + "Q,50,-70,object\n", CORNER_SIGHTS + "A,Q,86.02,1\n");

        assertThat(texts(result, "adjusted", "id")).containsExactly("A", "B", "P");
        assertThat(warnings(result)).contains("don't determine these points", "Q");
    }

    @Test
    void distancesAloneMayGiveAMirrorImage() {
        assertThat(warnings(onText("Adjust", null, CORNER_SIGHTS + "A,B,200,1\n")))
                .contains("mirror image");
        assertThat(warnings(onText("Adjust", CORNER, CORNER_SIGHTS))).doesNotContain("mirror image");
    }

    @Test
    void theFramesKeepTheirPointsOrTheirMean() {
        String sights = yard(6, Map.of());
        Result fixed = onText("Adjust", yardPoints("fofooo"), sights);
        Result elastic = onText("Adjust", yardPoints("fofooo"), sights, "frame=ELASTIC");
        Result listed = onText("Adjust", yardPoints("fofooo"), sights, "reference=P3,P5");
        Result free = onText("Adjust", yardPoints("fofooo"), sights, "frame=FREE");

        // 90 observations, 6 orientations, and 18 coordinates less 6 fixed ones or a defect of 4.
        assertThat(figures(fixed, "dof defect")).containsExactly(72, 0);
        assertThat(figures(elastic, "dof defect")).containsExactly(70, 4);
        assertThat(elastic.summary().text("free_motions")).isEqualTo("3 shifts and 1 turn");
        assertThat(numbers(fixed, "x_m")[2]).isEqualTo(120);
        assertThat(numbers(elastic, "x_m")[0] + numbers(elastic, "x_m")[2]).isCloseTo(120, within(1e-7));
        assertThat(numbers(listed, "y_m")[3] + numbers(listed, "y_m")[5]).isCloseTo(105, within(1e-7));
        assertThat(Arrays.stream(numbers(free, "z_m")).sum()).isCloseTo(10, within(1e-7));
        assertThat(flagged(listed, "in_frame")).isEqualTo("P3 P5");
        assertThatThrownBy(() -> onText("Adjust", yardPoints("oooooo"), sights, "frame=FIXED"))
                .hasMessageContaining("needs reference points");
    }

    @Test
    void referencePointsWithoutCoordinatesAreHeldOnlyIfThereIsOne() {
        String sights = yard(6, Map.of());
        Result held = onText("Adjust", null, sights, "frame=FIXED", "reference=P4");

        assertThat(row(held, "adjusted", 4, "x_m y_m z_m")).containsExactly(0, 0, 0);
        assertThat(held.summary().text("free_motions")).isEqualTo("1 turn");
        assertThat(flagged(onText("Adjust", null, sights, "reference=P3,P4"), "in_frame"))
                .isEqualTo("P3 P4");
        assertThatThrownBy(() -> onText("Adjust", null, sights, "frame=FIXED", "reference=P3,P4"))
                .hasMessageContaining("have none: P3, P4");
    }

    @Test
    void aBlunderIsNamedInItsOwnUnitAndRemovedOnRequest() {
        String sights = yard(6, Map.of("P0,P1", plus(1, 20.0 / 3240)));
        Result kept = onText("Adjust", yardPoints("oooooo"), sights);
        Result removed = onText("Adjust", yardPoints("oooooo"), sights, "blunders=REMOVE", "tolerance_mm=1");

        assertThat(warnings(kept))
                .contains("the direction P0 → P1 (lines.csv, row 2) holds a blunder", "seconds of arc");
        int row = texts(kept, "observations", "status").indexOf("blunder");
        assertThat(texts(removed, "observations", "status").get(row)).isEqualTo("removed");
        assertThat(number(removed, "observations", "resid_sec", row)).isCloseTo(-20, within(4.0));
        assertThat(texts(removed, "observations", "resid_mm").get(row)).isEmpty();
        assertThat(figures(removed, "dof blunders_found")).containsExactly(69, 1);
        assertThat(removed.summary().text(Summary.ADVICE)).contains("tolerance_mm");
        assertThat(texts(kept, "variances", "kind")).containsExactly("", "direction", "zenith angle", "slope distance");
    }

    @Test
    void aWrongIdAndAWrongHeightAreNamedWithWhatWouldFit() {
        Result result = onText(
                "Adjust", null, yard(6, Map.of("P0,P1", plus(0, 3), "P0,P4", plus(0, -3), "P3,P2", plus(4, 0.25))));

        assertThat(warnings(result))
                .contains("P0 → P4 (lines.csv, row 2)", "P1 would fit", "P4 would fit", "P3 → P2 (lines.csv, row 19)")
                .containsPattern("one 0.2(49|50|51) m lower would fit");
        assertThat(figures(result, "dof blunders_found")).containsExactly(62, 3);
        assertThat(figures(result, "sigma0")[0]).isLessThan(1.3);
    }

    @Test
    void swappedTargetsOfALoneStationLieAtEachOthersPlaces() {
        Result result =
                onText("Adjust", yardPoints("ffoooo"), yard(1, Map.of("P0,P3", plus(0, 1), "P0,P4", plus(0, -1))));

        assertThat(warnings(result))
                .contains("point P3 lies 60.96 m from its own place, at that of P4", "P0 → P3 (lines.csv, row 5)");
    }

    @Test
    void aFixedPointThatIsOffIsNamed() {
        Result result = onText("Adjust", yardPoints("foffof").replace("P5,115.0", "P5,115.03"), yard(6, Map.of()));

        assertThat(warnings(result))
                .containsPattern("fixed point P5 is about (29|30)")
                .doesNotContain("holds a blunder");
    }

    @Test
    void aPlanGivesEllipsesAndDetectableErrors() {
        Result result = onText(
                "Plan",
                CORNER.replace("100.3,99.8", "100,100"),
                "from_id,to_id,horizontal_distance_m,sigma_mm\nA,P,x,1\nP,A,x,1\nB,P,x,1\n",
                "point_alpha=0.05");

        // χ²(2) at 5 % is 5.9915, and its test has 80 % power at λ = 9.6347. A displacement has twice an epoch's
        // variance.
        assertThat(row(result, "displacements", 2, "sd_e_mm ell_a_mm ell_b_mm ell_az_deg mdd_mm"))
                .containsExactly(new double[] {1.2247, 3.4616, 2.4477, 135, 4.3897}, within(1e-3));
        // Šidák's level for six tests is 0.008512, so the detectable error is (2.6310 + 0.8416) / √0.5.
        assertThat(row(result, "observations", 0, "redund mdb_mm"))
                .containsExactly(new double[] {0.5, 4.911}, within(1e-3));
        assertThat(warnings(result)).contains("Nothing would check");
        assertThat(result.summary().text(Summary.VERDICT)).contains("weakest sights are the horizontal distance A → P");
    }

    @Test
    void aPlannedFreeStationIsNoPointOfTheFrame() {
        String sights = "from_id,to_id,hz_gon,zenith_gon,slope_m\n"
                + IntStream.range(0, 12)
                        .mapToObj(k -> "S" + k / 6 + ",P" + k % 6 + ",x,x,x\n")
                        .collect(Collectors.joining());
        Result result = onText("Plan", yardPoints("rorror") + "S0,30,25,1,station\nS1,90,30,1,station\n", sights);

        // 36 observations, 2 orientations, and 24 coordinates less a defect of 4.
        assertThat(figures(result, "dof defect")).containsExactly(14, 4);
        assertThat(flagged(result, "in_frame")).isEqualTo("P0 P2 P3 P5");
        assertThat(warnings(result)).doesNotContain("No planned line");
    }
}
