package org.stillpoint.estimators.sparse;

import org.stillpoint.estimators.BadInputException;

/** The factorisation of a sparse positive definite matrix. Safe to use from several threads. */
public interface Cholesky {
    /** A pivot below this share of its diagonal entry has lost all but three of its digits. */
    double SMALLEST_PIVOT = 1e-13;

    /** Orders and factors the matrix; throws {@link BadInputException} if it is numerically singular. */
    static Cholesky of(BlockMatrix matrix) {
        return new ColumnCholesky(matrix, MinimumDegree.order(matrix.graph));
    }

    double[] solve(double[] rightHandSide);

    /** The inverse, at just those places where the matrix itself has entries. */
    BlockMatrix selectedInverse();

    /** How many entries the factor stores. */
    long entries();
}
