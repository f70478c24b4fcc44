package org.stillpoint.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Network;

/** The textbook adjustment with full matrices and a pseudo-inverse, which the sparse code is held to. */
public final class Dense {
    public final DMatrixRMaj design;
    public final DMatrixRMaj weight;
    public final DMatrixRMaj cofactor;
    public final DMatrixRMaj solution;
    public final DMatrixRMaj residuals;

    public Dense(Network network) {
        this(network, blockDiagonal(network), new BitSet());
    }

    /** Holds the given points at zero. */
    public Dense(Network network, DMatrixRMaj covariance, BitSet held) {
        int dimension = network.dimension();
        design = new DMatrixRMaj(network.lines() * dimension, network.ids().size() * dimension);
        DMatrixRMaj observed = new DMatrixRMaj(design.numRows, 1);
        for (int row = 0; row < design.numRows; row++) {
            int line = row / dimension;
            int axis = row % dimension;
            design.set(row, network.to(line) * dimension + axis, held.get(network.to(line)) ? 0 : 1);
            if (network.from(line) != Network.GROUND && !held.get(network.from(line))) {
                design.set(row, network.from(line) * dimension + axis, -1);
            }
            observed.set(row, network.valueMm(line, axis));
        }
        weight = covariance.copy();
        CommonOps_DDRM.invert(weight);
        cofactor = pseudoInverse(times(transposed(design), weight, design));
        solution = times(cofactor, transposed(design), weight, observed);
        residuals = minus(times(design, solution), observed);
    }

    public static DMatrixRMaj blockDiagonal(Network network) {
        int dimension = network.dimension();
        DMatrixRMaj covariance = new DMatrixRMaj(network.lines() * dimension, network.lines() * dimension);
        for (int line = 0; line < network.lines(); line++) {
            CommonOps_DDRM.insert(
                    DMatrixRMaj.wrap(dimension, dimension, network.covariance(line)),
                    covariance,
                    line * dimension,
                    line * dimension);
        }
        return covariance;
    }

    public double sumOfSquares() {
        return times(transposed(residuals), weight, residuals).get(0);
    }

    /** I − AQAᵀP. */
    public DMatrixRMaj redundancy() {
        return minus(CommonOps_DDRM.identity(design.numRows), times(design, cofactor, transposed(design), weight));
    }

    /** The matrix that takes the members' mean away from every point. */
    public static DMatrixRMaj centring(int points, int dimension, BitSet members) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(points * dimension);
        for (int row = 0; row < matrix.numRows; row++) {
            for (int member : members.stream().toArray()) {
                matrix.add(row, member * dimension + row % dimension, -1.0 / members.cardinality());
            }
        }
        return matrix;
    }

    public static DMatrixRMaj pseudoInverse(DMatrixRMaj symmetric) {
        var eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
        eigen.decompose(symmetric.copy());
        DMatrixRMaj inverse = symmetric.createLike();
        for (int k = 0; k < symmetric.numRows; k++) {
            double value = eigen.getEigenvalue(k).real;
            if (value > 1e-9) {
                CommonOps_DDRM.multAddTransB(1 / value, eigen.getEigenVector(k), eigen.getEigenVector(k), inverse);
            }
        }
        return inverse;
    }

    public static DMatrixRMaj times(DMatrixRMaj... factors) {
        return Arrays.stream(factors)
                .reduce((a, b) -> CommonOps_DDRM.mult(a, b, null))
                .orElseThrow();
    }

    public static DMatrixRMaj transposed(DMatrixRMaj matrix) {
        return CommonOps_DDRM.transpose(matrix, null);
    }

    public static DMatrixRMaj plus(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.add(a, b, null);
    }

    public static DMatrixRMaj minus(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.subtract(a, b, null);
    }

    public static double[] block(DMatrixRMaj matrix, int index, int side) {
        return CommonOps_DDRM.extract(matrix, index * side, (index + 1) * side, index * side, (index + 1) * side).data;
    }

    /** Holds an estimate's values, diagonal blocks and products to the full vector and matrix. */
    public static void assertAgrees(Estimate estimate, DMatrixRMaj values, DMatrixRMaj cofactor) {
        int dimension = estimate.dimension();
        DMatrixRMaj probe = new DMatrixRMaj(values.numRows, 1);
        Arrays.setAll(probe.data, k -> estimate.parts().has(k / dimension) ? Math.sin(k + 1) : 0);
        double[] product = estimate.cofactorTimes(probe.data);
        double[] expected = times(cofactor, probe).data;
        assertThat(estimate.parts().points().isEmpty()).isFalse();
        for (int point : estimate.parts().points().stream().toArray()) {
            assertThat(estimate.vectorMm(point))
                    .containsExactly(Blocks.slice(values.data, point, dimension), within(1e-6));
            assertThat(estimate.cofactor(point)).containsExactly(block(cofactor, point, dimension), within(1e-8));
            assertThat(Blocks.slice(product, point, dimension))
                    .containsExactly(Blocks.slice(expected, point, dimension), within(1e-8));
        }
    }
}
