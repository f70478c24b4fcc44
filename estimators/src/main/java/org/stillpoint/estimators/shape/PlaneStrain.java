package org.stillpoint.estimators.shape;

import java.util.Arrays;
import org.stillpoint.estimators.network.Blocks;

/**
 * The uniform strain and the rotation of a triangle, in millionths. Stretching is positive.
 *
 * @param values the strains along east and along north, the tensor's shear, and the anticlockwise rotation
 * @param cofactor theirs, 4 by 4; NaN where it is not known
 */
public record PlaneStrain(double[] values, double[] cofactor) {
    private static final double ROUNDING = 1e-9;

    /** A figure with its cofactor, to first order. */
    public record Figure(double value, double cofactor) {}

    /** The quadratic form of the three strains, and its rank, which is less than 3 where corners are held. */
    public record Form(double value, int rank) {}

    /** The 4 by 6 matrix from the corners' east and north in millimetres to the values. The corners are in metres. */
    static double[] gauge(double[] a, double[] b, double[] c) {
        double[][] corners = {a, b, c};
        double twiceArea = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
        double[] gauge = new double[24];
        for (int k = 0; k < 3; k++) {
            double[] next = corners[(k + 1) % 3];
            double[] last = corners[(k + 2) % 3];
            double byEast = 1000 * (next[1] - last[1]) / twiceArea;
            double byNorth = 1000 * (last[0] - next[0]) / twiceArea;
            gauge[2 * k] = byEast;
            gauge[6 + 2 * k + 1] = byNorth;
            gauge[12 + 2 * k] = byNorth / 2;
            gauge[12 + 2 * k + 1] = byEast / 2;
            gauge[18 + 2 * k] = -byNorth / 2;
            gauge[18 + 2 * k + 1] = byEast / 2;
        }
        return gauge;
    }

    public boolean hasCofactor() {
        return !Double.isNaN(cofactor[0]);
    }

    /** Twice the azimuth of the greater principal strain, in radians. */
    private double doubled() {
        return Math.atan2(2 * values[2], values[1] - values[0]);
    }

    private Figure along(double... gradient) {
        return new Figure(Blocks.dot(gradient, values), Blocks.dot(gradient, Blocks.times(cofactor, gradient)));
    }

    private Figure principal(int sign) {
        double cosine = sign * Math.cos(doubled());
        return along((1 - cosine) / 2, (1 + cosine) / 2, sign * Math.sin(doubled()), 0);
    }

    public Figure greater() {
        return principal(1);
    }

    public Figure lesser() {
        return principal(-1);
    }

    /** The greatest shear: the difference of the principal strains. */
    public Figure shear() {
        return along(-Math.cos(doubled()), Math.cos(doubled()), 2 * Math.sin(doubled()), 0);
    }

    public Figure dilatation() {
        return along(1, 1, 0, 0);
    }

    public Figure rotation() {
        return along(0, 0, 0, 1);
    }

    /** The direction of the greater strain, clockwise from north, from 0 up to 180. Without shear its cofactor is infinite. */
    public Figure azimuthDeg() {
        Figure across = along(Math.sin(doubled()), -Math.sin(doubled()), 2 * Math.cos(doubled()), 0);
        return new Figure(
                (Math.toDegrees(doubled()) / 2 + 180) % 180,
                across.cofactor * Math.pow(Math.toDegrees(0.5) / shear().value, 2));
    }

    /** What the test for any change of size or shape needs. The rotation has no part in it. */
    public Form form() {
        double[] left = Arrays.copyOf(values, 3);
        double[] matrix = new double[9];
        Arrays.setAll(matrix, k -> cofactor[k / 3 * 4 + k % 3]);
        double least = ROUNDING * Blocks.trace(matrix);
        double sum = 0;
        int rank = 0;
        for (; rank < 3; rank++) {
            int first = matrix[4] > matrix[0] ? 1 : 0;
            int pivot = matrix[8] > matrix[4 * first] ? 2 : first;
            double[] row = Blocks.slice(matrix, pivot, 3);
            if (!(row[pivot] > Math.max(least, ROUNDING * ROUNDING))) {
                break;
            }
            double share = left[pivot] / row[pivot];
            sum += share * left[pivot];
            Arrays.setAll(left, k -> left[k] - share * row[k]);
            Arrays.setAll(matrix, k -> matrix[k] - row[k / 3] * row[k % 3] / row[pivot]);
        }
        return new Form(sum, rank);
    }
}
