package org.stillpoint.geo.format.baseline;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Earth-centred baselines or coordinates that share one covariance matrix.
 *
 * @param covarianceM2 row by row, with three rows for each vector
 * @param frame the reference frame; empty if the file names none
 * @param day that for which the vectors hold; null if the file names none
 * @param localScales the factors of the variances to the east, to the north and upwards
 */
record Cluster(
        List<Vector> vectors,
        double[] covarianceM2,
        String frame,
        @Nullable LocalDate day,
        double[] localScales) {
    /** A point's coordinates start nowhere, and have an empty {@code from}. */
    record Vector(At at, String from, String to, double[] metres) {}

    static Cluster unscaled(List<Vector> vectors, double[] covarianceM2, @Nullable LocalDate day) {
        return new Cluster(vectors, covarianceM2, "", day, new double[] {1, 1, 1});
    }

    /** The symmetric 3 × 3 matrix of xx, xy, xz, yy, yz and zz. */
    static double[] symmetric(double... upper) {
        return new double[] {upper[0], upper[1], upper[2], upper[1], upper[3], upper[4], upper[2], upper[4], upper[5]};
    }

    /** An entry of one vector's own covariance, in mm². */
    double own(int vector, int a, int b) {
        return 1e6 * covarianceM2[(3 * vector + a) * 3 * vectors.size() + 3 * vector + b];
    }
}
