package org.stillpoint.geo.layer;

import java.util.List;
import java.util.function.IntFunction;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.table.Column;

/**
 * The fields that describe each row's horizontal error ellipse.
 *
 * @param cofactor a row's block, which starts with east and north
 */
public record EllipseColumns(IntFunction<double[]> cofactor, Variance variance) {

    /** The half axes of the ellipse with the confidence 1 − alpha, and the azimuth of the longer. */
    public List<Column> confidence(double alpha) {
        double size = 2 * variance.critical(2, alpha);
        return List.of(axis("ell_a_mm", 1, size), axis("ell_b_mm", 0, size), Column.ofReal("ell_az_deg", row -> {
            double[] q = Blocks.leading(cofactor.apply(row), 2);
            return (Math.toDegrees(Math.atan2(2 * q[1], q[3] - q[0])) / 2 + 180) % 180;
        }));
    }

    /** The greatest and the least standard deviation in any direction. */
    public List<Column> standard() {
        return List.of(axis("sd_a_mm", 1, 1), axis("sd_b_mm", 0, 1));
    }

    private Column axis(String name, int rank, double size) {
        return Column.ofReal(
                name,
                row -> variance.deviation(size * Blocks.eigenvalues(Blocks.leading(cofactor.apply(row), 2))[rank]));
    }
}
