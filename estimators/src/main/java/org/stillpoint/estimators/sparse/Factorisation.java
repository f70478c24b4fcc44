package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;

/**
 * Computes L and D by the multifrontal method.
 *
 * <p>A normal matrix of differences has rows that sum to their tie to the held points. Those sums are carried through the
 * elimination, and each pivot is taken from them instead of by subtraction (as Grassmann, Taksar and Heyman did for Markov
 * chains). In levelling nothing then cancels, however long the lines and however unequal the weights. Any other matrix gets
 * the usual pivots.
 */
final class Factorisation {
    private static final int PANEL = 32;
    /** A pivot below this share of its terms has lost all but three of its digits. */
    private static final double SMALLEST_PIVOT = 1e-13;

    private final BlockMatrix matrix;
    private final Supernodes supernodes;
    private final int block;
    private final Front front;
    private final double[][] rowSums;
    private final double[][] frontSums;
    private final double[] pivots;
    private final double[][] shares;
    private final int[] rows;

    /** Collects the unknowns without a pivot; null if the matrix is given by its row sums. */
    private final @Nullable BitSet dependent;

    private Factorisation(BlockMatrix matrix, Supernodes supernodes, @Nullable BitSet dependent) {
        this.dependent = dependent;
        this.matrix = matrix;
        this.supernodes = supernodes;
        block = matrix.block;
        front = new Front(supernodes);
        rowSums = new double[block][front.local.length];
        for (int axis = 0; axis < block; axis++) {
            for (int k = 0; k < front.local.length; k++) {
                rowSums[axis][k] = matrix.diagonal[matrix.at(supernodes.order[k / block], k % block, axis)];
            }
        }
        frontSums = new double[block][supernodes.widestFront];
        pivots = new double[supernodes.widestFront];
        shares = new double[2][supernodes.widestFront];
        rows = new int[supernodes.widestFront];
    }

    /** Each supernode's packed columns, with D in the place of L's diagonal of ones. */
    static double[][] ofRowSums(BlockMatrix matrix, Supernodes supernodes) {
        return factor(new Factorisation(matrix, supernodes, null), supernodes);
    }

    /** The same for a matrix of single numbers with its own diagonal. */
    static double[][] of(BlockMatrix matrix, Supernodes supernodes, BitSet dependent) {
        return factor(new Factorisation(matrix, supernodes, dependent), supernodes);
    }

    private static double[][] factor(Factorisation work, Supernodes supernodes) {
        double[][] factor = new double[supernodes.count()][];
        double[][] updates = new double[supernodes.count()][];
        double[] spent = {};
        for (int s = 0; s < factor.length; s++) {
            work.assemble(s);
            for (int child = supernodes.firstChild[s];
                    child != Supernodes.NONE;
                    child = supernodes.nextSibling[child]) {
                work.addUpdate(child, updates[child]);
                updates[child] = spent;
            }
            work.eliminate(s);
            factor[s] = work.front.packed(0, work.front.width);
            updates[s] = work.front.packed(work.front.width, work.front.side);
        }
        return factor;
    }

    private void assemble(int s) {
        front.enter(s);
        for (int column = 0; column < front.side; column++) {
            Arrays.fill(front.columns[column], column, front.side, 0);
        }
        Graph graph = matrix.graph;
        for (int column = 0, own = supernodes.begin[s] / block; column < front.width; column += block, own++) {
            int node = supernodes.order[own];
            for (int slot = graph.start[node]; slot < graph.start[node + 1]; slot++) {
                int other = supernodes.place[graph.neighbours[slot]];
                for (int c = 0; other > own && c < block; c++) {
                    for (int r = 0; r < block; r++) {
                        front.columns[column + c][front.local[other * block] + r] =
                                matrix.offDiagonal[matrix.at(slot, c, r)];
                    }
                }
            }
        }
    }

    private void addUpdate(int child, double[] update) {
        int size = supernodes.below[child].length;
        front.locate(child, rows);
        for (int k = 0, at = 0; k < size; at += size - ++k) {
            double[] column = front.columns[rows[k]];
            for (int i = k; i < size; i++) {
                column[rows[i]] += update[at + i];
            }
        }
    }

    private void eliminate(int s) {
        int[] below = supernodes.below[s];
        for (int axis = 0; axis < block; axis++) {
            System.arraycopy(rowSums[axis], supernodes.begin[s], frontSums[axis], 0, front.width);
            Arrays.fill(frontSums[axis], front.width, front.side, 0);
        }
        for (int first = 0; first < front.width; first += PANEL) {
            front.checkpoint(s);
            int end = Math.min(front.width, first + PANEL);
            for (int column = first; column < end; column++) {
                update(column, first, column, shares[0]);
                if (dependent == null) {
                    pivotFromSums(column);
                } else {
                    pivotFromDiagonal(column, supernodes.order[supernodes.begin[s] + column], dependent);
                }
            }
            int start = first;
            front.inHalves(half -> {
                for (int column = end + half; column < front.side; column += 2) {
                    update(column, start, end, shares[half]);
                }
            });
        }
        for (int axis = 0; axis < block; axis++) {
            for (int k = 0; k < below.length; k++) {
                rowSums[axis][below[k]] += frontSums[axis][front.width + k];
            }
        }
    }

    /** Takes from a column what the finished ones, from first up to end, leave in it. */
    private void update(int column, int first, int end, double[] own) {
        for (int k = first; k < end; k++) {
            own[k] = front.columns[k][column] * pivots[k];
        }
        front.subtract(front.columns[column], column, first, end, own);
    }

    private void pivotFromDiagonal(int j, int unknown, BitSet lost) {
        double[] column = front.columns[j];
        double diagonal = matrix.diagonal[unknown];
        column[j] += diagonal;
        if (!(column[j] > SMALLEST_PIVOT * diagonal)) {
            lost.set(unknown);
            column[j] = diagonal > 0 ? diagonal : 1;
        }
        divide(j);
    }

    private void divide(int j) {
        double[] column = front.columns[j];
        pivots[j] = column[j];
        double scale = 1 / column[j];
        for (int i = j + 1, side = front.side; i < side; i++) {
            column[i] *= scale;
        }
    }

    private void pivotFromSums(int j) {
        double[] column = front.columns[j];
        int side = front.side;
        int node = j - j % block;
        for (int own = j; own < node + block; own++) {
            double entry = frontSums[own - node][j];
            double terms = Math.abs(entry);
            for (int i = own + block; i < side; i += block) {
                entry -= column[i];
                terms += Math.abs(column[i]);
            }
            if (own == j && !(entry > SMALLEST_PIVOT * terms)) {
                throw new BadInputException(
                        "The lines' precisions differ too much for a reliable adjustment. Keep the greatest sigma within about 100,000 times the smallest.");
            }
            column[own] = entry;
        }
        divide(j);
        for (double[] sums : frontSums) {
            double share = sums[j];
            for (int i = j + 1; share != 0 && i < side; i++) {
                sums[i] -= column[i] * share;
            }
        }
    }
}
