package org.stillpoint.server.forms;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** A dense matrix whose operations chain, for working out expected values. */
record Matrix(DMatrixRMaj cells) {
    Matrix(int rows, int columns) {
        this(new DMatrixRMaj(rows, columns));
    }

    Matrix(double[][] rows) {
        this(new DMatrixRMaj(rows));
    }

    Matrix(double[] column) {
        this(new DMatrixRMaj(column));
    }

    static Matrix diag(double x, double y, double z) {
        return new Matrix(CommonOps_DDRM.diag(x, y, z));
    }

    int rows() {
        return cells.numRows;
    }

    double get(int entry) {
        return cells.get(entry);
    }

    double get(int row, int column) {
        return cells.get(row, column);
    }

    void set(int row, int column, double value) {
        cells.set(row, column, value);
    }

    Matrix mult(Matrix other) {
        return new Matrix(CommonOps_DDRM.mult(cells, other.cells, new DMatrixRMaj(1, 1)));
    }

    Matrix plus(Matrix other) {
        return new Matrix(CommonOps_DDRM.add(cells, other.cells, cells.createLike()));
    }

    double distance(Matrix other) {
        return NormOps_DDRM.normF(CommonOps_DDRM.subtract(cells, other.cells, cells.createLike()));
    }

    Matrix transpose() {
        return new Matrix(CommonOps_DDRM.transpose(cells, null));
    }

    Matrix invert() {
        DMatrixRMaj inverse = cells.createLike();
        CommonOps_DDRM.invert(cells, inverse);
        return new Matrix(inverse);
    }

    /** A 3 × 3 block on the diagonal. */
    Matrix block(int place) {
        return new Matrix(CommonOps_DDRM.extract(cells, 3 * place, 3 * place + 3, 3 * place, 3 * place + 3));
    }

    void insert(int row, int column, Matrix part) {
        CommonOps_DDRM.insert(part.cells, cells, row, column);
    }
}
