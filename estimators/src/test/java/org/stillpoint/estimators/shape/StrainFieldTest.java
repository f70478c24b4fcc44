package org.stillpoint.estimators.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;

/** Nine points on a bent grid. The expected values come from dense matrices and from simulation. */
class StrainFieldTest {
    private static final int POINTS = 9;
    private static final double[][] AXES = {{1, 0}, {0, 1}};
    private static final IntFunction<double[]> PLAN =
            point -> new double[] {20 * (point % 3) + 3 * Math.sin(point), 15 * (point / 3) + 2 * Math.cos(3 * point)};
    private static final List<int[]> TRIANGLES = IntStream.of(0, 1, 3, 4)
            .boxed()
            .flatMap(k -> List.of(new int[] {k, k + 1, k + 4}, new int[] {k, k + 3, k + 4}).stream())
            .toList();

    /** Each point is observed directly. Vectors between them, each with its own ellipse, then correlate them. */
    private static List<int[]> lines(boolean correlated) {
        List<int[]> lines = new ArrayList<>();
        IntStream.range(0, POINTS).forEach(point -> lines.add(new int[] {Network.GROUND, point}));
        for (int[] triangle : correlated ? TRIANGLES : List.<int[]>of()) {
            lines.add(new int[] {triangle[1], triangle[2]});
        }
        return lines;
    }

    private static double[] root(int line) {
        return new double[] {0.3 + 0.2 * (line % 3), 0, 0.6 * Math.sin(2 * line), 0.2};
    }

    private static double[] covariance(int line) {
        return Blocks.rotated(new double[] {1, 0, 0, 1}, root(line));
    }

    private static double[] inverse(double[] matrix, int side) {
        DMatrixRMaj work = new DMatrixRMaj(side, side, true, matrix);
        CommonOps_DDRM.invert(work);
        return work.data;
    }

    private static double[] trueMm(int point) {
        double[] at = point < 0 ? new double[2] : PLAN.apply(point);
        return new double[] {0.9 * at[0] + 0.5 * at[1], -0.1 * at[0] - 0.4 * at[1]};
    }

    private static List<PlaneStrain> strains(boolean correlated, Function<Integer, double[]> noise, int mostCorners) {
        Network.Builder network = Network.builder(
                IntStream.range(0, POINTS).mapToObj(String::valueOf).toList(), 2);
        List<int[]> lines = lines(correlated);
        for (int k = 0; k < lines.size(); k++) {
            int[] ends = lines.get(k);
            double[] value = Blocks.times(root(k), noise.apply(k));
            Arrays.setAll(value, axis -> value[axis] + trueMm(ends[1])[axis] - trueMm(ends[0])[axis]);
            network.add(k, ends[0], ends[1], value, covariance(k));
        }
        return StrainField.of(Adjustment.free(network.build()), AXES, PLAN, TRIANGLES, mostCorners);
    }

    @Test
    void aUniformFieldGivesItsPrincipalStrainsInEveryTriangle() {
        // The tensor is [900 200; 200 -400], and its eigenvector for 930.07 is (200, 30.07).
        double radius = Math.hypot(650, 200);
        assertThat(strains(true, line -> new double[2], POINTS)).hasSize(8).allSatisfy(strain -> {
            assertThat(strain.greater().value()).isCloseTo(250 + radius, within(1e-6));
            assertThat(strain.lesser().value()).isCloseTo(250 - radius, within(1e-6));
            assertThat(strain.shear().value()).isCloseTo(2 * radius, within(1e-6));
            assertThat(strain.dilatation().value()).isCloseTo(500, within(1e-6));
            assertThat(strain.rotation().value()).isCloseTo(-300, within(1e-6));
            assertThat(strain.azimuthDeg().value())
                    .isCloseTo(Math.toDegrees(Math.atan2(200, radius - 650)), within(1e-6));
        });
    }

    /** Independent points are allowed no corners, as they need none. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void cofactorsAndTheTestEqualThoseOfTheDenseInverse(boolean correlated) {
        int side = 2 * POINTS;
        double[] normal = new double[side * side];
        List<int[]> lines = lines(correlated);
        for (int line = 0; line < lines.size(); line++) {
            double[] weight = inverse(covariance(line), 2);
            for (int from : lines.get(line)) {
                for (int to : lines.get(line)) {
                    for (int k = 0; from >= 0 && to >= 0 && k < 4; k++) {
                        normal[(2 * from + k / 2) * side + 2 * to + k % 2] += from == to ? weight[k] : -weight[k];
                    }
                }
            }
        }
        List<PlaneStrain> strains = strains(correlated, line -> new double[2], correlated ? POINTS : 0);
        for (int t = 0; t < TRIANGLES.size(); t++) {
            int[] corners = TRIANGLES.get(t);
            double[] fit = inverse(
                    Arrays.stream(corners)
                            .mapToObj(PLAN)
                            .flatMapToDouble(at -> Arrays.stream(
                                    new double[] {at[0], 0, at[1], -at[1], 1, 0, 0, at[1], at[0], at[0], 0, 1}))
                            .toArray(),
                    6);
            double[] gauge = new double[4 * side];
            for (int k = 0; k < 24; k++) {
                gauge[k / 6 * side + 2 * corners[k % 6 / 2] + k % 2] = 1000 * fit[k];
            }
            double[] expected = Blocks.rotated(inverse(normal, side), gauge);
            assertThat(strains.get(t).cofactor()).containsExactly(expected, within(1e-6));
            assertThat(strains.get(t).form().value())
                    .isCloseTo(
                            Blocks.inverseForm(Blocks.leading(expected, 3), new double[] {900, -400, 200}),
                            within(1e-5));
            assertThat(strains.get(t).form().rank()).isEqualTo(3);
        }
    }

    @Test
    void deviationsEqualTheScatterOfSimulatedSurveys() {
        Random random = new Random(5);
        List<PlaneStrain> trials = IntStream.range(0, 2000)
                .mapToObj(trial -> strains(
                                true, line -> new double[] {random.nextGaussian(), random.nextGaussian()}, POINTS)
                        .get(2))
                .toList();
        PlaneStrain exact = strains(true, line -> new double[2], POINTS).get(2);
        List<Function<PlaneStrain, PlaneStrain.Figure>> figures = List.of(
                PlaneStrain::greater,
                PlaneStrain::lesser,
                PlaneStrain::azimuthDeg,
                PlaneStrain::shear,
                PlaneStrain::dilatation,
                PlaneStrain::rotation);
        for (Function<PlaneStrain, PlaneStrain.Figure> figure : figures) {
            double squares = trials.stream()
                    .mapToDouble(trial -> Math.pow(
                            figure.apply(trial).value() - figure.apply(exact).value(), 2))
                    .sum();
            assertThat(Math.sqrt(squares / trials.size()))
                    .isCloseTo(Math.sqrt(figure.apply(exact).cofactor()), withinPercentage(5));
        }
    }

    @Test
    void beyondTheAllowedCornersOnlyTheTriangleThatChangedMostHasCofactors() {
        Function<Integer, double[]> kicked = line -> new double[] {line == 2 ? 3000 : 0, 0};
        List<PlaneStrain> all = strains(true, kicked, POINTS);
        List<PlaneStrain> few = strains(true, kicked, 3);
        assertThat(IntStream.range(0, 8).filter(t -> few.get(t).hasCofactor())).containsExactly(2);
        assertThat(few.get(2).cofactor()).containsExactly(all.get(2).cofactor(), within(1e-9));
        assertThat(few.get(7).values()).containsExactly(all.get(7).values());
        assertThat(few.get(7).form().rank()).isZero();
    }
}
