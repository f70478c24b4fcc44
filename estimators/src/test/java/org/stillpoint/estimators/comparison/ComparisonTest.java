package org.stillpoint.estimators.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.estimators.Dense;
import org.stillpoint.estimators.RandomNetworks;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Significance;

class ComparisonTest {
    static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    static Comparison compare(EpochPair pair, FrameKind kind, BitSet reference) {
        return Comparison.of(pair, FrameChoice.of(kind, reference), Significance.DEFAULT);
    }

    static EpochPair coordinates(Network initial, Network current) {
        return new CoordinateDifferences(Adjustment.free(initial), Adjustment.free(current), point -> true);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void epochsWithDifferentLinesAndPointsMatchTheDenseTests(int seed) {
        Random random = new Random(seed);
        int dimension = seed % 2 == 0 ? 1 : 3;
        int points = 8 + random.nextInt(12);
        List<String> ids = RandomNetworks.ids(points);
        Network initial = RandomNetworks.addConnected(
                        Network.builder(ids, dimension), random, dimension, 0, points - 1, 9)
                .build();
        Network current = RandomNetworks.addConnected(Network.builder(ids, dimension), random, dimension, 1, points, 7)
                .build();
        BitSet reference = RandomNetworks.set(1, 3, 4);

        Comparison comparison = compare(coordinates(initial, current), FrameKind.ELASTIC, reference);

        Dense a = new Dense(initial);
        Dense b = new Dense(current);
        DMatrixRMaj change = Dense.minus(b.solution, a.solution);
        DMatrixRMaj cofactor = Dense.plus(a.cofactor, b.cofactor);
        DMatrixRMaj s = Dense.centring(points, dimension, reference);
        Dense.assertAgrees(
                comparison.displacements(), Dense.times(s, change), Dense.times(s, cofactor, Dense.transposed(s)));
        assertThat(comparison.has(0) || comparison.has(points - 1)).isFalse();
        double variance = (a.sumOfSquares() + b.sumOfSquares()) / (16 * dimension);
        assertThat(comparison.variance().factor()).isCloseTo(variance, withinPercentage(1e-6));
        BitSet common = new BitSet();
        common.set(1, points - 1);
        assertThat(comparison.globalTest().statistic())
                .isCloseTo(congruence(change, cofactor, dimension, common) / variance, withinPercentage(1e-4));
        assertThat(comparison.frameTest().statistic())
                .isCloseTo(congruence(change, cofactor, dimension, reference) / variance, withinPercentage(1e-4));
    }

    /** dᵀQ⁺d over the members, divided by its rank. */
    private static double congruence(DMatrixRMaj change, DMatrixRMaj cofactor, int dimension, BitSet members) {
        DMatrixRMaj s = Dense.centring(change.numRows / dimension, dimension, members);
        for (int k = 0; k < s.data.length; k++) {
            s.data[k] *= members.get(k / s.numCols / dimension) ? 1 : 0;
        }
        DMatrixRMaj d = Dense.times(s, change);
        return Dense.times(Dense.transposed(d), Dense.pseudoInverse(Dense.times(s, cofactor, Dense.transposed(s))), d)
                        .get(0)
                / ((members.cardinality() - 1) * dimension);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void bothMethodsGiveTheDenseFixedFrameWhenTheGeometryIsTheSame(int seed) {
        Random random = new Random(seed);
        int dimension = seed % 2 == 0 ? 1 : 3;
        Network initial = RandomNetworks.connected(random, dimension, 12, 10);
        double[] values = new double[initial.lines() * dimension];
        Arrays.setAll(values, k -> initial.valueMm(k / dimension, k % dimension) + random.nextGaussian());
        Network current = initial.withValues(values);
        Network changes = MatchedLines.of(initial, current).changes();
        BitSet reference = RandomNetworks.set(0, 5, 7);

        Dense dense = new Dense(changes, Dense.blockDiagonal(changes), reference);
        for (EpochPair pair :
                List.of(coordinates(initial, current), new ObservationDifferences(Adjustment.free(changes)))) {
            Dense.assertAgrees(
                    compare(pair, FrameKind.FIXED, reference).displacements(), dense.solution, dense.cofactor);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aNetworkThatFellApartHasAFrameInEachPiece(int seed) {
        Random random = new Random(seed);
        Network initial = RandomNetworks.connected(random, 1, 12, 6);
        Network.Builder pieces = Network.builder(initial.ids(), 1);
        for (int first = 0; first < 12; first += 4) {
            RandomNetworks.addConnected(pieces, random, 1, first, first + 4, 2);
        }
        Network current = pieces.build();

        Comparison comparison =
                compare(coordinates(initial, current), FrameKind.ELASTIC, RandomNetworks.set(0, 1, 5, 6));

        DMatrixRMaj cofactor = Dense.plus(new Dense(initial).cofactor, new Dense(current).cofactor);
        for (int point = 0; point < 8; point++) {
            DMatrixRMaj s = Dense.centring(12, 1, point < 4 ? RandomNetworks.set(0, 1) : RandomNetworks.set(5, 6));
            assertThat(comparison.displacements().cofactor(point)[0])
                    .isCloseTo(Dense.times(s, cofactor, Dense.transposed(s)).get(point, point), within(1e-9));
        }
        assertThat(comparison.upMm(9)).isNaN();
    }

    @Test
    void repeatsOfUnequalNumberAreComparedByTheirWeightedMeans() {
        List<String> ids = List.of("A", "B", "C");
        Network initial = Network.builder(ids, 1)
                .add(0, 1, 10, 1)
                .add(1, 0, -15, 2)
                .add(1, 2, 3, 1)
                .build();
        Network current = Network.builder(ids, 1).add(1, 0, -14, 1).build();

        MatchedLines matched = MatchedLines.of(initial, current);

        // The initial mean is (10 + 15/4) / 1.25 = 11 with variance 0.8.
        assertThat(matched.changes().valueMm(0, 0)).isCloseTo(-3, within(1e-12));
        assertThat(matched.changes().covariance(0)[0]).isCloseTo(1.8, within(1e-12));
        assertThat(matched.unmatchedTags()).containsExactly(2);
    }
}
