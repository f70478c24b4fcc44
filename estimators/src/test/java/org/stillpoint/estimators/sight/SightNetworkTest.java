package org.stillpoint.estimators.sight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.estimators.sight.Fieldwork.to;
import static org.stillpoint.estimators.sight.SightKind.AZIMUTH;
import static org.stillpoint.estimators.sight.SightKind.DIRECTION;
import static org.stillpoint.estimators.sight.SightKind.DISTANCE;
import static org.stillpoint.estimators.sight.SightKind.RISE;
import static org.stillpoint.estimators.sight.SightKind.SLOPE;
import static org.stillpoint.estimators.sight.SightKind.ZENITH;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.problem.Solution;

class SightNetworkTest {
    private static Fieldwork site(int dimension, long seed, SightKind... kinds) {
        Fieldwork site = new Fieldwork(dimension, seed).scatter(8, 80);
        site.noise = 1;
        IntStream.range(0, 8).forEach(k -> site.station(k, site.nearest(k, 6, 0, 8), kinds));
        return site;
    }

    private static int defect(Fieldwork site, int... fixed) {
        return site.network().solve(site.rough(0.01, fixed)).parts().defect(0).size();
    }

    @Test
    void findsTheDefectsOfTheTextbooks() {
        assertThat(defect(site(2, 1, DISTANCE))).isEqualTo(3);
        assertThat(defect(site(2, 1, DIRECTION))).isEqualTo(4);
        assertThat(defect(site(2, 1, DISTANCE, AZIMUTH))).isEqualTo(2);
        assertThat(defect(site(2, 1, DIRECTION, DISTANCE), 0)).isEqualTo(1);
        assertThat(defect(site(3, 1, DIRECTION, ZENITH, SLOPE))).isEqualTo(4);
        assertThat(defect(site(3, 1, DIRECTION, ZENITH))).isEqualTo(5);
        assertThat(defect(site(3, 1, DIRECTION, RISE))).isEqualTo(5);
        assertThat(defect(site(3, 1, DIRECTION, DISTANCE))).isEqualTo(3);
        assertThat(defect(site(3, 1, RISE))).isEqualTo(1);
        assertThat(defect(site(3, 1, SLOPE))).isEqualTo(6);
    }

    /** The pseudo-inverse of the normals is the minimum-trace cofactor matrix. */
    @Test
    void aFreeNetworkHasThePseudoInverseAsItsCofactors() {
        Fieldwork site = site(2, 2, DISTANCE);
        Solution solution = site.network().solve(site.rough(2));
        DMatrixRMaj design = new DMatrixRMaj(site.sights.size(), 16);
        for (int row = 0; row < site.sights.size(); row++) {
            Sight sight = site.sights.get(row);
            double[] along = solution.mutualMm(sight.from(), sight.to());
            for (int axis = 0; axis < 2; axis++) {
                design.set(row, 2 * sight.to() + axis, along[axis] / Blocks.length(along));
                design.set(row, 2 * sight.from() + axis, -along[axis] / Blocks.length(along));
            }
        }
        DMatrixRMaj half = new DMatrixRMaj(16, design.numRows);
        CommonOps_DDRM.pinv(design, half);
        DMatrixRMaj expected = CommonOps_DDRM.multTransB(half, half, null);
        for (int k = 0; k < 32; k++) {
            assertThat(solution.cofactor(k / 4)[k % 4]).isCloseTo(expected.get(k / 2, k / 4 * 2 + k % 2), within(1e-6));
        }
    }

    @Test
    void theTotalCorrectionOfTheDatumPointsNeitherShiftsNorTurnsThem() {
        for (int seed = 0; seed < 5; seed++) {
            Fieldwork site = site(2, seed, DIRECTION, DISTANCE);
            Anchors anchors = site.rough(3);
            anchors.givenMm()[0] += 150e3;
            anchors.datum().set(0, 8);
            double[] adjusted = site.network().solve(anchors).coordinatesMm();
            double[] sums = new double[3];
            for (int k = 0; k < 8; k += 2) {
                double east = adjusted[k] - anchors.givenMm()[k];
                double north = adjusted[k + 1] - anchors.givenMm()[k + 1];
                sums = Blocks.sum(sums, new double[] {
                    east, north, (east * (adjusted[k + 1] - adjusted[1]) - north * (adjusted[k] - adjusted[0])) / 1e5
                });
            }
            assertThat(sums).containsExactly(new double[3], within(1e-3));
        }
    }

    @Test
    void theDatumChangesNothingButARigidMotion() {
        Fieldwork site = site(3, 3, DIRECTION, SLOPE, ZENITH);
        Solution local = site.network().solve(site.fixed());
        Anchors someAxes = site.rough(0.5, 0);
        someAxes.fixed().set(3 * 5);
        Anchors twoPoints = site.rough(5);
        twoPoints.datum().set(6, 11);
        for (Anchors anchors :
                List.of(site.rough(5), site.fixed(2), site.fixed(2).released(), someAxes, twoPoints)) {
            Solution other = site.network().solve(anchors);
            assertThat(other.degreesOfFreedom()).isEqualTo(local.degreesOfFreedom());
            for (int row = 0; row < local.observations(); row++) {
                assertThat(other.residual(row)).containsExactly(local.residual(row), within(1e-3));
                assertThat(other.reliability().redundancy(row))
                        .isCloseTo(local.reliability().redundancy(row), within(1e-6));
            }
        }
        assertThat(site.network().solve(site.fixed(2).released()).vectorMm(2))
                .containsExactly(site.points.get(2), within(1e-3));
        assertThat(site.network().solve(someAxes).valueMm(5, 0)).isEqualTo(someAxes.givenMm()[15]);
    }

    @Test
    void datumPointsCountOnlyWhileADefectRemains() {
        Fieldwork site = site(2, 3, DIRECTION, DISTANCE);
        Anchors anchors = site.rough(3, 0, 1);
        anchors.datum().set(4, 10);
        assertThat(site.network().solve(anchors).coordinatesMm())
                .containsExactly(site.network().solve(site.fixed(0, 1)).coordinatesMm(), within(1e-3));
    }

    @Test
    void theOrderOfRowsHasNoSayEvenInALocalSystem() {
        for (int seed = 0; seed < 5; seed++) {
            Fieldwork site = site(3, seed, DIRECTION, SLOPE, ZENITH);
            Solution before = site.network().solve(site.fixed());
            Collections.shuffle(site.sights, site.random);
            Solution after = site.network().solve(site.fixed());
            assertThat(after.coordinatesMm()).containsExactly(before.coordinatesMm(), within(1e-6));
            assertThat(after.cofactor(3)).containsExactly(before.cofactor(3), within(1e-8));
        }
    }

    @Test
    void aTurnOfTheAxesTurnsTheResult() {
        Fieldwork site = site(2, 4, DIRECTION, DISTANCE);
        double[] turn = {Math.cos(2), Math.sin(2), -Math.sin(2), Math.cos(2)};
        for (Anchors anchors : List.of(site.rough(2), site.rough(2, 0, 1))) {
            double[] turned = IntStream.range(0, 8)
                    .boxed()
                    .flatMapToDouble(k -> Arrays.stream(Blocks.times(turn, Blocks.slice(anchors.givenMm(), k, 2))))
                    .toArray();
            Solution before = site.network().solve(anchors);
            Solution after = site.network().solve(new Anchors(turned, anchors.fixed(), anchors.datum()));
            for (int point = 0; point < 8; point++) {
                assertThat(after.vectorMm(point))
                        .containsExactly(Blocks.times(turn, before.vectorMm(point)), within(1e-3));
                assertThat(Blocks.eigenvalues(after.cofactor(point)))
                        .containsExactly(Blocks.eigenvalues(before.cofactor(point)), within(1e-6));
            }
        }
    }

    @Test
    void aPointMayHaveOnlyAPlanOrOnlyAHeight() {
        Fieldwork site = site(3, 5, DIRECTION, SLOPE, ZENITH);
        Anchors anchors = site.scatter(2, 50).rough(0.01);
        anchors.datum().set(0, 24);
        Solution without = site.network().solve(anchors);
        site.station(0, to(1, 8), DIRECTION).station(0, to(8), DISTANCE).station(0, to(9), RISE);
        anchors.givenMm()[27] = Double.NaN;
        // A coordinate that nothing observes holds nothing, even if it is fixed.
        anchors.fixed().set(26);
        Solution solution = site.network().solve(anchors);

        assertThat(IntStream.range(24, 30).mapToObj(k -> solution.knows(k / 3, k % 3)))
                .containsExactly(true, true, false, false, false, true);
        assertThat(solution.parts().defect(0).size()).isEqualTo(4);
        assertThat(solution.degreesOfFreedom()).isEqualTo(without.degreesOfFreedom());
        assertThat(solution.vectorMm(3)).containsExactly(without.vectorMm(3), within(1e-3));
        assertThat(solution.valueMm(9, 0)).isZero();
        assertThat(solution.cofactor(9)).startsWith(new double[8]);
        assertThat(solution.cofactor(9)[8]).isCloseTo(without.cofactor(0)[8] + 1, within(1e-6));
        Solution aligned = site.network().solve(site.fixed()).alignedTo(solution, point -> true);
        assertThat(aligned.vectorMm(3)).containsExactly(solution.vectorMm(3), within(1e-3));
    }

    @Test
    void aFreeScaleTakesUpAnErrorOfAllDistances() {
        Fieldwork site = new Fieldwork(3, 6).scatter(6, 50);
        site.station(0, to(1, 2, 3, 4, 5), DIRECTION, SLOPE, ZENITH)
                .station(1, to(0, 2, 3), DIRECTION, DISTANCE, ZENITH);
        site.sights.replaceAll(sight -> sight.kind().angular()
                ? sight
                : Sight.of(sight.kind(), sight.from(), sight.to(), sight.value() * (1 + 20e-6)));
        SightNetwork network = site.network().withFreeScale();
        Solution solution = network.solve(site.fixed(2, 3));
        assertThat(site.worstMm(solution.coordinatesMm())).isLessThan(1e-3);
        assertThat(solution.unknown(network.unknownOf(1))).isCloseTo(20, within(1e-2));

        site.liftMm = 1500;
        site.station(2, to(0, 1), DIRECTION, SLOPE, ZENITH);
        assertThat(site.network()
                        .withFreeScale()
                        .solve(site.fixed())
                        .parts()
                        .defect(0)
                        .size())
                .isEqualTo(5);
    }

    @Test
    void aSetWithOneTargetSaysNothing() {
        Fieldwork site = site(2, 7, DIRECTION, DISTANCE);
        Solution before = site.network().solve(site.rough(0));
        Solution after = site.station(0, to(1), DIRECTION).network().solve(site.rough(0));
        assertThat(after.coordinatesMm()).containsExactly(before.coordinatesMm(), within(1e-4));
        assertThat(after.degreesOfFreedom()).isEqualTo(before.degreesOfFreedom());
    }

    @Test
    void namesWhatALoosePointLacks() {
        Fieldwork site = site(3, 8, DIRECTION, SLOPE, ZENITH).scatter(3, 20);
        site.station(0, to(1, 8), DIRECTION)
                .station(0, to(8), RISE)
                .station(1, to(9), DISTANCE)
                .station(2, to(1, 10), DIRECTION, SLOPE);
        for (Anchors anchors : List.of(site.fixed(), site.fixed(0, 1))) {
            Determined rest = site.network().determined(anchors);
            assertThat(rest.dropped()).extracting(LoosePoint::point).containsExactlyInAnyOrder(8, 9, 10);
            assertThat(rest.droppedSights()).hasSize(4);
            assertThat(rest.solution().knows(8, 2)).isTrue();
            assertThat(rest.solution().knows(8, 0)).isFalse();
        }
        assertThatThrownBy(() -> site.network().solve(site.rough(1, 0, 1)))
                .hasMessageContainingAll(
                        "points P8, P9, P10.",
                        "P8 has only: direction P0 → P8, height difference P0 → P8. It lacks a distance",
                        "P9 has only: horizontal distance P1 → P9. It lacks a direction",
                        "It lacks a zenith angle or a height difference");
    }

    @Test
    void dropsASetUpThatSwingsAboutOnePoint() {
        Fieldwork site = site(2, 9, DIRECTION, DISTANCE).scatter(3, 1).station(8, to(0, 9, 10), DIRECTION, DISTANCE);
        assertThat(site.network().determined(site.fixed()).dropped())
                .extracting(LoosePoint::point)
                .containsExactlyInAnyOrder(8, 9, 10);
        Fieldwork hopeless = new Fieldwork(2, 1).scatter(4, 1).station(0, to(1, 2, 3), DIRECTION);
        assertThatThrownBy(() -> hopeless.network().determined(hopeless.fixed()))
                .isInstanceOf(UndeterminedException.class);
    }

    @Test
    void namesTheWorstObservationsOfANetworkThatDoesNotConverge() {
        Fieldwork site = new Fieldwork(2, 1).point(0, 0, 0).point(100, 0, 0).point(50, 10, 0);
        site.sights.add(new Sight(DISTANCE, 0, 2, Sight.NONE, 51e3, 0, 11));
        site.sights.add(new Sight(DISTANCE, 1, 2, Sight.NONE, 20e3, 0, 12));
        UnsettledException refusal = catchThrowableOfType(
                UnsettledException.class, () -> site.network().solve(site.fixed(0, 1), site.truth()));
        assertThat(refusal).hasMessageContaining("worst: horizontal distance P1 → P2 (by 30990 sigmas)");
        assertThat(refusal.naming(miss -> "row " + miss.sight().tag())).hasMessageContaining("worst: row 12 (by");
    }

    @Test
    void refusesRowsThatMeanNothing() {
        SightNetwork.Builder builder = SightNetwork.builder(List.of("A", "B"), 2, Earth.FLAT);
        assertThatThrownBy(() -> builder.add(Sight.of(DISTANCE, 0, 0, 1), 1))
                .hasMessageContaining("A → A starts and ends");
        assertThatThrownBy(() -> builder.add(Sight.of(SLOPE, 0, 1, 1), 1)).hasMessageContaining("with heights");
        assertThatThrownBy(() -> builder.add(Sight.of(DISTANCE, 0, 1, Double.NaN), 1))
                .hasMessageContaining("no value");
        assertThatThrownBy(() -> builder.add(Sight.of(DISTANCE, 0, 1, 1), 0)).hasMessageContaining("sigma above 0");
    }

    @Test
    void keepsCorrelationsWhenRowsAreDroppedOrReweighted() {
        Sight sight = Sight.of(DISTANCE, 0, 1, 1);
        SightNetwork network = SightNetwork.builder(List.of("A", "B"), 2, Earth.FLAT)
                .addCorrelated(List.of(sight, sight, sight), new double[] {2, 0, 1, 0, 5, 0, 1, 0, 1})
                .add(sight, 3)
                .build()
                .without(row -> row == 1)
                .reweighted(row -> row == 0 ? 1 : 4);
        assertThat(network.sigmas()).containsExactly(Math.sqrt(2), 2, 6);
        // The inverse of (2 2; 2 4).
        assertThat(network.precision().weight(0, 0, 1)).isCloseTo(-0.5, within(1e-12));
    }

    /** Large enough to be ordered by dissection. Redundancy numbers sum to the degrees of freedom only if the inverse is right. */
    @Test
    void theRedundancyOfALargeGridAddsUp() {
        int side = 50;
        Fieldwork site = new Fieldwork(2, 1).grid(side);
        site.noise = 1;
        IntStream.range(0, side * side)
                .forEach(k -> site.station(k, Fieldwork.neighbours(side, k), DIRECTION, DISTANCE));
        Solution solution = site.network().solve(site.rough(0.02));
        assertThat(solution.degreesOfFreedom()).isEqualTo(site.sights.size() - 3 * side * side + 3);
        assertThat(IntStream.range(0, site.sights.size())
                        .mapToDouble(solution.reliability()::redundancy)
                        .sum())
                .isCloseTo(solution.degreesOfFreedom(), within(1e-5));
        assertThat(site.worstMm(solution.coordinatesMm())).isLessThan(10);
    }
}
