package org.stillpoint.estimators.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.statistics.Significance;

/** The search by downdating against the one that adjusts the remaining lines anew at each step. */
class DowndatedTest {
    /** A grid that lacks some lines, so that others can't be told apart. Every so-manyth line is 20 mm off. */
    private static Adjustment grid(int side, int dimension, double correlation, int every, Random random) {
        Network.Builder lines = Network.builder(
                IntStream.range(0, side * side).mapToObj(String::valueOf).toList(), dimension);
        int tag = 0;
        for (int point = 0; point < side * side; point++) {
            for (int other : new int[] {point % side < side - 1 ? point + 1 : side * side, point + side}) {
                if (other < side * side && random.nextInt(8) > 0) {
                    double sigma = 0.3 + 0.5 * random.nextDouble();
                    double[] valueMm = IntStream.range(0, dimension)
                            .mapToDouble(axis -> sigma * random.nextGaussian())
                            .toArray();
                    valueMm[tag % dimension] += tag % every == 3 ? 20 : 0;
                    lines.add(
                            tag++,
                            point,
                            other,
                            valueMm,
                            IntStream.range(0, dimension * dimension)
                                    .mapToDouble(
                                            k -> sigma * sigma * (k % (dimension + 1) == 0 ? 1 + k / 8 : correlation))
                                    .toArray());
                }
            }
        }
        return Adjustment.free(lines.build());
    }

    @ParameterizedTest
    @CsvSource({"1,0", "3,0", "3,0.4"})
    void bothFindTheSameBlundersWithTheSameTwins(int dimension, double correlation) {
        int twins = 0;
        for (int seed = 0; seed < 8; seed++) {
            Adjustment grid = grid(10, dimension, correlation, 17, new Random(seed));
            List<Blunder> expected = new Screening(grid, Significance.DEFAULT, false).blunders();
            List<Blunder> found = new Screening(grid, Significance.DEFAULT, true).blunders();

            assertThat(found).hasSameSizeAs(expected).hasSizeGreaterThan(4);
            for (int k = 0; k < found.size(); k++) {
                assertThat(found.get(k).lines()).containsExactly(expected.get(k).lines());
                assertThat(found.get(k).errorMm())
                        .containsExactly(expected.get(k).errorMm(), within(1e-7));
                assertThat(found.get(k).form()).isCloseTo(expected.get(k).form(), withinPercentage(1e-6));
                assertThat(found.get(k).rest()).isCloseTo(expected.get(k).rest(), within(1e-6));
                assertThat(found.get(k).restFreedom()).isEqualTo(expected.get(k).restFreedom());
                twins += k > 0 && found.get(k).lines().length > 1 ? 1 : 0;
            }
        }
        assertThat(twins).isPositive();
    }

    @Test
    void aLargeNetworkIsSearchedFurtherThanNewAdjustmentsWouldAllow() {
        Screening screening = new Screening(grid(260, 1, 0, 3500, new Random(1)), Significance.DEFAULT);

        assertThat(screening.blunders().size())
                .isGreaterThan(Snooping.mostSteps(screening.adjustment().observations()));
        assertThat(screening.unfinished()).isFalse();
    }
}
