package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;

/** EJML's sparse Cholesky on the reordered matrix, with Takahashi's recurrence for the selected inverse. */
final class ColumnCholesky implements Cholesky {
    private final BlockMatrix matrix;
    private final int[] place;
    private final DMatrixSparseCSC lower;

    ColumnCholesky(BlockMatrix matrix, int[] order) {
        this.matrix = matrix;
        place = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            place[order[k]] = k * matrix.block;
        }
        if (order.length == 0) {
            lower = new DMatrixSparseCSC(0, 0);
            return;
        }
        CholeskyUpLooking_DSCC decomposition = new CholeskyUpLooking_DSCC();
        if (!decomposition.decompose(upperTriangle(order))) {
            throw singular();
        }
        lower = decomposition.getL();
        for (int node = 0; node < order.length; node++) {
            for (int c = 0; c < matrix.block; c++) {
                double root = lower.nz_values[lower.col_idx[place[node] + c]];
                if (!(root * root > SMALLEST_PIVOT * matrix.get(node, node, c, c))) {
                    throw singular();
                }
            }
        }
    }

    static BadInputException singular() {
        return new BadInputException("The lines' precisions differ too much for a reliable adjustment. "
                + "Keep the greatest sigma within about 100,000 times the smallest.");
    }

    private DMatrixSparseCSC upperTriangle(int[] order) {
        int block = matrix.block;
        Graph graph = matrix.graph;
        int size = order.length * block;
        DMatrixSparseCSC upper =
                new DMatrixSparseCSC(size, size, matrix.diagonal.length + matrix.offDiagonal.length / 2);
        int count = 0;
        for (int node : order) {
            for (int c = 0; c < block; c++) {
                for (int slot = graph.start[node]; slot < graph.start[node + 1]; slot++) {
                    int other = place[graph.neighbours[slot]];
                    for (int r = 0; other < place[node] && r < block; r++) {
                        upper.nz_rows[count] = other + r;
                        upper.nz_values[count++] = matrix.offDiagonal[matrix.at(slot, c, r)];
                    }
                }
                for (int r = 0; r <= c; r++) {
                    upper.nz_rows[count] = place[node] + r;
                    upper.nz_values[count++] = matrix.get(node, node, r, c);
                }
                upper.col_idx[place[node] + c + 1] = count;
            }
        }
        upper.nz_length = count;
        return upper;
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        int block = matrix.block;
        double[] work = new double[rightHandSide.length];
        for (int k = 0; k < work.length; k++) {
            work[place[k / block] + k % block] = rightHandSide[k];
        }
        TriangularSolver_DSCC.solveL(lower, work);
        TriangularSolver_DSCC.solveTranL(lower, work);
        double[] solution = new double[work.length];
        Arrays.setAll(solution, k -> work[place[k / block] + k % block]);
        return solution;
    }

    @Override
    public BlockMatrix selectedInverse() {
        double[] inverse = inverseOnFactorPattern();
        Graph graph = matrix.graph;
        BlockMatrix selected = new BlockMatrix(graph, matrix.block);
        for (int node = 0; node < graph.size(); node++) {
            for (int r = 0; r < matrix.block; r++) {
                for (int c = 0; c < matrix.block; c++) {
                    selected.diagonal[selected.at(node, r, c)] = inverse[find(place[node] + r, place[node] + c)];
                    for (int slot = graph.start[node]; slot < graph.start[node + 1]; slot++) {
                        selected.offDiagonal[selected.at(slot, r, c)] =
                                inverse[find(place[node] + r, place[graph.neighbours[slot]] + c)];
                    }
                }
            }
        }
        return selected;
    }

    private int find(int a, int b) {
        int column = Math.min(a, b);
        return Arrays.binarySearch(lower.nz_rows, lower.col_idx[column], lower.col_idx[column + 1], Math.max(a, b));
    }

    /** Column j of the inverse Z follows from the later ones: Z(i, j) = −Σ Z(i, k) L(k, j) / L(j, j). */
    private double[] inverseOnFactorPattern() {
        int[] begin = lower.col_idx;
        int[] rows = lower.nz_rows;
        double[] l = lower.nz_values;
        double[] z = new double[begin[lower.numCols]];
        for (int j = lower.numCols - 1; j >= 0; j--) {
            Supervision.checkpoint();
            int end = begin[j + 1];
            for (int k = begin[j] + 1; k < end; k++) {
                int at = begin[rows[k]];
                z[k] -= z[at] * l[k];
                for (int i = k + 1; i < end; i++) {
                    while (rows[at] != rows[i]) {
                        at++;
                    }
                    z[i] -= z[at] * l[k];
                    z[k] -= z[at] * l[i];
                }
            }
            double root = l[begin[j]];
            double sum = 1 / root;
            for (int k = begin[j] + 1; k < end; k++) {
                z[k] /= root;
                sum -= z[k] * l[k];
            }
            z[begin[j]] = sum / root;
        }
        return z;
    }

    @Override
    public long entries() {
        return lower.col_idx[lower.numCols];
    }
}
