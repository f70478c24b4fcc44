package org.stillpoint.estimators.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.Dense;
import org.stillpoint.estimators.RandomNetworks;
import org.stillpoint.estimators.frame.Framed;

/** Networks with large fronts against other solvers, and ill-conditioned ones against closed formulas. */
class LargeNetworkTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void frontsOfSeveralPanelsMatchThePseudoInverse(int seed) {
        int dimension = seed % 2 == 0 ? 1 : 3;
        int points = (150 + 11 * seed) / dimension;
        Network network = RandomNetworks.connected(new Random(seed), dimension, points, 2 * points);
        Adjustment adjustment = Adjustment.free(network);
        Dense dense = new Dense(network);
        Dense.assertAgrees(Framed.on(adjustment, adjustment.parts().points()), dense.solution, dense.cofactor);
        DMatrixRMaj redundancy = dense.redundancy();
        for (int line = 0; line < network.lines(); line++) {
            assertThat(adjustment.reliability().redundancy(line))
                    .isCloseTo(Blocks.trace(Dense.block(redundancy, line, dimension)) / dimension, within(1e-8));
        }
    }

    @Test
    void aGridMatchesEjmlsSparseCholesky() {
        Random random = new Random(1);
        int size = 70 * 70;
        Network network = RandomNetworks.grid(random, 70, 1, point -> 0).reweighted(line -> 1 + line % 7);
        Adjustment adjustment = Adjustment.holding(network, RandomNetworks.set(0), new double[size]);
        double[] diagonal = new double[size];
        DMatrixSparseTriplet normal = new DMatrixSparseTriplet(size, size, 5 * size);
        for (int line = 0; line < network.lines(); line++) {
            double weight = 1 / network.covariance(line)[0];
            diagonal[network.from(line)] += weight;
            diagonal[network.to(line)] += weight;
            if (network.from(line) > 0) {
                normal.addItem(network.from(line), network.to(line), -weight);
                normal.addItem(network.to(line), network.from(line), -weight);
            }
        }
        IntStream.range(0, size).forEach(point -> normal.addItem(point, point, diagonal[point]));
        var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        solver.setA(DConvertMatrixStruct.convert(normal, (DMatrixSparseCSC) null));
        for (int point : random.ints(20, 1, size).toArray()) {
            DMatrixRMaj unit = new DMatrixRMaj(size, 1);
            unit.set(point, 1);
            DMatrixRMaj column = new DMatrixRMaj(size, 1);
            solver.solve(unit, column);
            assertThat(adjustment.cofactor(point)[0]).isCloseTo(column.get(point), within(1e-9));
            assertThat(adjustment.cofactorTimes(unit.data)).containsExactly(column.data, within(1e-9));
        }
    }

    /** In one loop, the misclosure is shared in proportion to the variances, and two ways of variances a and b give ab / (a + b). */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 1e-8", "3, 1e-8"})
    void aLoopOf100000SetUpsKeepsItsDigitsWhateverTheWeights(int dimension, double smallest) {
        int count = 100_000;
        IntToDoubleFunction variance = line -> line % 3 == 1 ? smallest : 0.25 + line % 5;
        double[] shape = dimension == 1 ? new double[] {1} : new double[] {1, 0.5, 0.25, 0.5, 2, -0.5, 0.25, -0.5, 3};
        Network.Builder builder = Network.builder(RandomNetworks.ids(count), dimension);
        for (int line = 0; line < count; line++) {
            double[] value = new double[dimension];
            Arrays.fill(value, (line < count / 2 ? 125 : -125) + (line == 0 ? 400 : 0));
            double scale = variance.applyAsDouble(line);
            builder.add(
                    line,
                    line,
                    (line + 1) % count,
                    value,
                    Arrays.stream(shape).map(entry -> entry * scale).toArray());
        }
        Adjustment adjustment =
                Adjustment.holding(builder.build(), RandomNetworks.set(0), new double[count * dimension]);
        double total = IntStream.range(0, count).mapToDouble(variance).sum();
        for (int point = 1; point < count; point += 4999) {
            double way = IntStream.range(0, point).mapToDouble(variance).sum();
            assertThat(adjustment.valueMm(point, 0))
                    .isCloseTo(125.0 * Math.min(point, count - point) + 400 * (1 - way / total), within(1e-6));
            assertThat(adjustment.cofactor(point)[0]).isCloseTo(way * (total - way) / total, withinPercentage(1e-7));
            assertThat(adjustment.reliability().redundancy(point))
                    .isCloseTo(variance.applyAsDouble(point) / total, within(1e-8));
        }
    }

    @Test
    void noLineOfAnOpenTraverseIsCheckedAndItsVariancesAddUp() {
        int count = 100_000;
        Network.Builder builder = Network.builder(RandomNetworks.ids(count + 1), 1);
        IntStream.range(0, count).forEach(line -> builder.add(line, line + 1, 10.1, line % 2 == 0 ? 1 : 1e-4));
        Adjustment adjustment = Adjustment.holding(builder.build(), RandomNetworks.set(0), new double[count + 1]);
        assertThat(adjustment.valueMm(count, 0)).isCloseTo(1_010_000, within(1e-4));
        assertThat(adjustment.cofactor(count)[0]).isCloseTo(50_000.0005, within(1e-6));
        assertThat(IntStream.range(0, count).filter(adjustment.reliability()::checked))
                .isEmpty();
    }
}
