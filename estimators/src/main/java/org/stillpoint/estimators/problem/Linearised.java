package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.OptionalInt;
import org.stillpoint.estimators.network.Blocks;

/**
 * The equations at certain values of the unknowns.
 *
 * @param partials the entries of the Jacobian A, in the order of the equations' unknowns
 */
record Linearised(Equations equations, double[] values, double[] misclosures, double[] partials) {
    /** A·x. */
    double[] times(double[] atUnknowns) {
        double[] product = new double[misclosures.length];
        for (int row = 0; row < product.length; row++) {
            for (int k = equations.rowStart[row]; k < equations.rowStart[row + 1]; k++) {
                product[row] += partials[k] * atUnknowns[equations.unknowns[k]];
            }
        }
        return product;
    }

    /** AᵀP·v. */
    double[] gathered(double[] atRows) {
        double[] weighted = equations.precision.weighted(atRows);
        double[] sums = new double[values.length];
        for (int row = 0; row < weighted.length; row++) {
            for (int k = equations.rowStart[row]; k < equations.rowStart[row + 1]; k++) {
                sums[equations.unknowns[k]] += partials[k] * weighted[row];
            }
        }
        return sums;
    }

    /** vᵀPv. */
    double squared(double[] atRows) {
        return Blocks.dot(atRows, equations.precision.weighted(atRows));
    }

    /** The first row whose misclosure or derivatives are no numbers. */
    OptionalInt undefinedRow() {
        for (int row = 0; row < misclosures.length; row++) {
            double sum = misclosures[row];
            for (int k = equations.rowStart[row]; k < equations.rowStart[row + 1]; k++) {
                sum += partials[k];
            }
            if (!Double.isFinite(sum)) {
                return OptionalInt.of(row);
            }
        }
        return OptionalInt.empty();
    }

    /** The most that a row's derivatives differ from those at other values, as a share of their size. */
    double changeFrom(Linearised other) {
        double most = 0;
        for (int row = 0; row < misclosures.length; row++) {
            double change = 0;
            double size = 0;
            for (int k = equations.rowStart[row]; k < equations.rowStart[row + 1]; k++) {
                change += Math.abs(partials[k] - other.partials[k]);
                size += Math.abs(partials[k]);
            }
            most = change > most * size ? change / size : most;
        }
        return most;
    }

    double[] positionsMm() {
        return Arrays.copyOf(values, equations.problem.coordinates());
    }
}
