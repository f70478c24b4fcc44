package org.stillpoint.estimators.network;

import java.util.Arrays;

/**
 * A few linear functions F·x of an estimate, at the cost of one solution each.
 *
 * @param cofactor FQFᵀ, row by row
 * @param products Q times each row of F
 */
public record Combination(double[] values, double[] cofactor, double[][] products) {
    public static Combination of(Estimate estimate, double[]... rows) {
        int dimension = estimate.dimension();
        double[] values = new double[rows.length];
        double[][] products = estimate.cofactorTimesEach(rows);
        for (int row = 0; row < rows.length; row++) {
            for (int k = 0; k < rows[row].length; k++) {
                values[row] += rows[row][k] == 0 ? 0 : rows[row][k] * estimate.valueMm(k / dimension, k % dimension);
            }
        }
        double[] cofactor = new double[rows.length * rows.length];
        Arrays.setAll(cofactor, k -> Blocks.dot(rows[k / rows.length], products[k % rows.length]));
        return new Combination(values, cofactor, products);
    }

    /** The mean of the points {@code to} minus the mean of the points {@code from}. */
    public static Combination betweenMeans(Estimate estimate, int[] from, int[] to) {
        int dimension = estimate.dimension();
        double[][] rows = new double[dimension][estimate.size() * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            for (int point : from) {
                rows[axis][point * dimension + axis] -= 1.0 / from.length;
            }
            for (int point : to) {
                rows[axis][point * dimension + axis] += 1.0 / to.length;
            }
        }
        return of(estimate, rows);
    }
}
