package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.Optional;

/**
 * Coordinates or displacements of points in millimetres, with their cofactors Q in mm² at variance factor 1.
 *
 * <p>Q is never formed. Its diagonal blocks are at hand, and anything else costs one solution. Vectors over the points
 * hold {@code dimension()} entries for each. Values in a floating part mean something only as differences.
 */
public interface Estimate extends PointValues {
    Parts parts();

    double[] cofactorTimes(double[] vector);

    /** The same for several vectors, which together may cost little more than one. */
    default double[][] cofactorTimesEach(double[][] vectors) {
        return Arrays.stream(vectors).map(this::cofactorTimes).toArray(double[][]::new);
    }

    @Override
    default boolean has(int point) {
        return parts().has(point);
    }

    /** The vector of {@code b} minus that of {@code a}. */
    default double[] mutualMm(int a, int b) {
        double[] difference = vectorMm(b);
        Arrays.setAll(difference, axis -> difference[axis] - valueMm(a, axis));
        return difference;
    }

    /** The cofactor block of the difference between two points of one part. */
    default double[] mutualCofactor(int a, int b) {
        int dimension = dimension();
        double[] block = new double[dimension * dimension];
        for (int c = 0; c < dimension; c++) {
            double[] contrast = new double[size() * dimension];
            contrast[b * dimension + c] += 1;
            contrast[a * dimension + c] -= 1;
            double[] product = cofactorTimes(contrast);
            for (int r = 0; r < dimension; r++) {
                block[r * dimension + c] = product[b * dimension + r] - product[a * dimension + r];
            }
        }
        return block;
    }

    /** The block of Q between two different points of one part, with the rows of {@code a}, if it costs no solution. */
    default Optional<double[]> crossCofactor(int a, int b) {
        return Optional.empty();
    }
}
