package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Arithmetic on the small symmetric matrices of one point or one line, stored row by row. */
public final class Blocks {
    private Blocks() {}

    /** The inverse, or nothing unless the matrix is positive definite. */
    public static Optional<double[]> inverse(double[] matrix) {
        if (matrix.length == 1) {
            double inverse = 1 / matrix[0];
            return inverse > 0 && Double.isFinite(inverse) ? Optional.of(new double[] {inverse}) : Optional.empty();
        }
        int size = side(matrix);
        DMatrixRMaj work = DMatrixRMaj.wrap(size, size, matrix.clone());
        if (!CommonOps_DDRM.invertSPD(work, work)) {
            return Optional.empty();
        }
        for (int k = 0; k < matrix.length; k += size + 1) {
            if (!(work.data[k] * matrix[k] < 1e12)) {
                return Optional.empty();
            }
        }
        return Optional.of(work.data);
    }

    /** vᵀM⁻¹v, or NaN where M has no inverse. */
    public static double inverseForm(double[] matrix, double[] vector) {
        if (matrix.length == 1) {
            return matrix[0] > 0 ? vector[0] * vector[0] / matrix[0] : Double.NaN;
        }
        return inverse(matrix).map(m -> dot(vector, times(m, vector))).orElse(Double.NaN);
    }

    public static double[] times(double[] matrix, double[] vector) {
        double[] product = new double[matrix.length / vector.length];
        for (int row = 0; row < product.length; row++) {
            for (int k = 0; k < vector.length; k++) {
                product[row] += matrix[row * vector.length + k] * vector[k];
            }
        }
        return product;
    }

    /** R M Rᵀ, where R has as many columns as M. */
    public static double[] rotated(double[] matrix, double[] rotation) {
        int size = rotation.length / side(matrix);
        double[] result = new double[size * size];
        for (int row = 0; row < size; row++) {
            double[] column = times(rotation, times(matrix, slice(rotation, row, side(matrix))));
            System.arraycopy(column, 0, result, row * size, size);
        }
        return result;
    }

    /** R M Rᵀ for a symmetric M, where R has these 3 × 3 blocks on its diagonal. */
    public static double[] rotatedByBlocks(double[] matrix, List<double[]> blocks) {
        int size = 3 * blocks.size();
        double[] result = new double[matrix.length];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double sum = 0;
                for (int k = 0; k < 9; k++) {
                    sum += blocks.get(row / 3)[row % 3 * 3 + k / 3]
                            * matrix[(row / 3 * 3 + k / 3) * size + column / 3 * 3 + k % 3]
                            * blocks.get(column / 3)[column % 3 * 3 + k % 3];
                }
                result[row * size + column] = sum;
                result[column * size + row] = sum;
            }
        }
        return result;
    }

    /** The first rows and columns of a matrix. */
    public static double[] leading(double[] matrix, int size) {
        if (matrix.length == size * size) {
            return matrix;
        }
        double[] corner = new double[size * size];
        Arrays.setAll(corner, k -> matrix[k / size * side(matrix) + k % size]);
        return corner;
    }

    public static double trace(double[] matrix) {
        double trace = 0;
        for (int k = 0; k < matrix.length; k += side(matrix) + 1) {
            trace += matrix[k];
        }
        return trace;
    }

    /** Changes the matrix itself, and returns it. */
    public static double[] addToDiagonal(double[] matrix, double amount) {
        for (int k = 0; amount != 0 && k < matrix.length; k += side(matrix) + 1) {
            matrix[k] += amount;
        }
        return matrix;
    }

    public static double[] sum(double[] a, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, k -> a[k] + b[k]);
        return sum;
    }

    public static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** The eigenvalues in ascending order. */
    public static double[] eigenvalues(double[] matrix) {
        if (matrix.length == 1) {
            return matrix.clone();
        }
        int size = side(matrix);
        var decomposition = DecompositionFactory_DDRM.eig(size, false, true);
        decomposition.decompose(DMatrixRMaj.wrap(size, size, matrix.clone()));
        double[] values = new double[size];
        Arrays.setAll(values, k -> decomposition.getEigenvalue(k).real);
        Arrays.sort(values);
        return values;
    }

    /** Item {@code index} of an array that holds items of {@code length} numbers each. */
    public static double[] slice(double[] items, int index, int length) {
        return Arrays.copyOfRange(items, index * length, (index + 1) * length);
    }

    private static int side(double[] matrix) {
        return (int) Math.round(Math.sqrt(matrix.length));
    }
}
