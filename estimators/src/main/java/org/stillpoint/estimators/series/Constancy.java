package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.statistics.Variance;

/**
 * A point's scatter about its mean position.
 *
 * <p>Only the directions in which it has an error count. Two marks that make a frame which may turn have one along the
 * line between them only.
 *
 * @param statistic its F-statistic; NaN if it has none
 */
record Constancy(double statistic, int freedom) {
    /** An error of less than this share of the greatest, in variance, is rounding. */
    private static final double NONE = 1e-7;

    private record Weight(double[] matrix, int rank) {}

    static Constancy of(Histories histories, int point, Variance variance) {
        int dimension = histories.dimension;
        boolean plain = histories.series.defect().plain();
        double[] totalWeight = new double[dimension * dimension];
        double[] pull = new double[dimension];
        double form = 0;
        int ranks = 0;
        for (int epoch = 0; epoch < histories.epochs(); epoch++) {
            if (histories.has(epoch, point)) {
                Weight weight = inverse(histories.ownCofactor(epoch, point), plain);
                double[] value = histories.vectorMm(epoch, point);
                double[] weighted = Blocks.times(weight.matrix, value);
                Arrays.setAll(totalWeight, k -> totalWeight[k] + weight.matrix[k]);
                Arrays.setAll(pull, k -> pull[k] + weighted[k]);
                form += Blocks.dot(value, weighted);
                ranks += weight.rank;
            }
        }
        Weight mean = inverse(totalWeight, plain);
        int freedom = ranks - mean.rank;
        return new Constancy(
                freedom < 1
                        ? Double.NaN
                        : (form - Blocks.dot(pull, Blocks.times(mean.matrix, pull))) / variance.factor() / freedom,
                freedom);
    }

    /** Each point's statistic over its critical value at a level; zero if it has none. It serves one thread. */
    static IntToDoubleFunction excess(Histories histories, Variance variance, double level) {
        Map<Integer, Double> critical = new HashMap<>();
        return point -> {
            Constancy own = of(histories, point, variance);
            return Double.isNaN(own.statistic)
                    ? 0
                    : own.statistic / critical.computeIfAbsent(own.freedom, rank -> variance.critical(rank, level));
        };
    }

    private static Weight inverse(double[] block, boolean plain) {
        int size = (int) Math.round(Math.sqrt(block.length));
        double[] sum = new double[block.length];
        double trace = Blocks.trace(block);
        Optional<double[]> whole =
                Blocks.inverse(block).filter(inverse -> plain || NONE * trace * Blocks.trace(inverse) < 1);
        if (whole.isPresent() || !(trace > 0)) {
            return new Weight(whole.orElse(sum), whole.isPresent() ? size : 0);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        eigen.decompose(DMatrixRMaj.wrap(size, size, block.clone()));
        int rank = 0;
        for (int k = 0; k < size; k++) {
            double value = eigen.getEigenvalue(k).real;
            if (value > NONE * trace) {
                double[] axis = eigen.getEigenVector(k).data;
                Arrays.setAll(sum, entry -> sum[entry] + axis[entry / size] * axis[entry % size] / value);
                rank++;
            }
        }
        return new Weight(sum, rank);
    }
}
