package org.stillpoint.estimators.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.estimators.Dense;
import org.stillpoint.estimators.RandomNetworks;
import org.stillpoint.estimators.frame.Framed;

class AdjustmentTest {
    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFreeNetworkInTwoPartsMatchesThePseudoInverse(int seed) {
        Random random = new Random(seed);
        int dimension = seed % 2 == 0 ? 1 : 3;
        int split = 2 + random.nextInt(25);
        int points = split + 2 + random.nextInt(10);
        Network.Builder builder = Network.builder(RandomNetworks.ids(points), dimension);
        RandomNetworks.addConnected(builder, random, dimension, 0, split, random.nextInt(40));
        Network network = RandomNetworks.addConnected(builder, random, dimension, split, points, random.nextInt(5))
                .build();

        Adjustment adjustment = Adjustment.free(network);

        Dense dense = new Dense(network);
        assertThat(adjustment.parts().count()).isEqualTo(2);
        assertThat(adjustment.degreesOfFreedom()).isEqualTo((network.lines() - points + 2) * dimension);
        Dense.assertAgrees(Framed.on(adjustment, adjustment.parts().points()), dense.solution, dense.cofactor);
        assertLinesAgree(adjustment, dense);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void heldPointsCorrelatedLinesAndObservedCoordinatesMatchTheDenseSolution(int seed) {
        Random random = new Random(seed);
        int dimension = seed % 2 == 0 ? 1 : 3;
        int points = 6 + random.nextInt(15);
        double[] joint = RandomNetworks.covariance(random, 3 * dimension);
        Network network = RandomNetworks.addConnected(
                        Network.builder(RandomNetworks.ids(points), dimension), random, dimension, 0, points, 8)
                .addCorrelated(
                        new int[3],
                        new int[] {Network.GROUND, 1, 5},
                        new int[] {2, 4, 3},
                        random.doubles(3L * dimension).toArray(),
                        joint)
                .build();
        BitSet held = seed % 4 < 2 ? RandomNetworks.set(0, 4) : new BitSet();

        Adjustment adjustment = Adjustment.holding(network, held, new double[points * dimension]);

        DMatrixRMaj covariance = Dense.blockDiagonal(network);
        int corner = covariance.numRows - 3 * dimension;
        CommonOps_DDRM.insert(DMatrixRMaj.wrap(3 * dimension, 3 * dimension, joint), covariance, corner, corner);
        Dense dense = new Dense(network, covariance, held);
        Dense.assertAgrees(adjustment, dense.solution, dense.cofactor);
        assertLinesAgree(adjustment, dense);
    }

    private static void assertLinesAgree(Adjustment adjustment, Dense dense) {
        int dimension = adjustment.dimension();
        DMatrixRMaj redundancy = dense.redundancy();
        DMatrixRMaj biasWeight = Dense.times(dense.weight, redundancy);
        assertThat(adjustment.sumOfSquares())
                .isCloseTo(dense.sumOfSquares(), within(1e-8 * (1 + dense.sumOfSquares())));
        for (int line = 0; line < adjustment.network().lines(); line++) {
            double trace = 0;
            for (int axis = 0; axis < dimension; axis++) {
                int row = line * dimension + axis;
                assertThat(adjustment.residualMm(line, axis)).isCloseTo(dense.residuals.get(row), within(1e-6));
                trace += redundancy.get(row, row);
            }
            assertThat(adjustment.reliability().redundancy(line)).isCloseTo(trace / dimension, within(1e-8));
            assertThat(adjustment.reliability().biasWeight(line))
                    .containsExactly(Dense.block(biasWeight, line, dimension), within(1e-8));
        }
    }

    @Test
    void theOrderingKeepsTheFactorOfAGridFarBelowItsBand() {
        Adjustment adjustment = Adjustment.free(RandomNetworks.grid(new Random(1), 100, 1, point -> 0));

        // Row by row, the band holds 100 entries for each of the 10,000 points.
        assertThat(adjustment.factorEntries()).isLessThan(330_000);
        double total = IntStream.range(0, adjustment.network().lines())
                .mapToDouble(adjustment.reliability()::redundancy)
                .sum();
        assertThat(total).isCloseTo(99.0 * 99, within(1e-6));
    }

    @Test
    void impossibleLinesAreRefusedByName() {
        Network.Builder builder = Network.builder(List.of("A", "B"), 1);

        assertThatThrownBy(() -> builder.add(1, 1, 0, 1)).hasMessageContaining("B to itself");
        assertThatThrownBy(() -> builder.add(0, 1, 0, -1)).hasMessageContaining("A → B");
    }
}
