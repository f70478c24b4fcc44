package org.stillpoint.estimators.sparse;

import java.util.Arrays;

/**
 * The inverse Z at the matrix's own entries, by Takahashi's recurrence on one front after another from the root down.
 *
 * <p>Below the diagonal, column j of Z is −Z·l, where l is column j of L. Its diagonal entry is 1/d − lᵀz.
 */
final class SelectedInversion {
    private static final int PANEL = 16;
    /** So many columns of the front stay in the cache while they serve a whole panel. */
    private static final int CHUNK = 16;

    private final Supernodes supernodes;
    private final BlockMatrix selected;
    private final Front front;
    private final double[][] lower;
    private final int[] rows;

    private SelectedInversion(Graph graph, int block, Supernodes supernodes) {
        this.supernodes = supernodes;
        selected = new BlockMatrix(graph, block);
        front = new Front(supernodes);
        lower = new double[Math.min(PANEL, supernodes.widestFront)][supernodes.widestFront];
        rows = new int[supernodes.widestFront];
    }

    static BlockMatrix of(Graph graph, int block, Supernodes supernodes, double[][] factor) {
        SelectedInversion work = new SelectedInversion(graph, block, supernodes);
        double[][] inherited = new double[supernodes.count()][];
        double[] spent = {};
        for (int s = supernodes.count() - 1; s >= 0; s--) {
            work.front.enter(s);
            work.unpack(inherited[s]);
            inherited[s] = spent;
            for (int end = work.front.width; end > 0; end -= PANEL) {
                work.front.checkpoint(s);
                work.invertPanel(factor[s], Math.max(0, end - PANEL), end);
            }
            work.select(s);
            for (int child = supernodes.firstChild[s];
                    child != Supernodes.NONE;
                    child = supernodes.nextSibling[child]) {
                inherited[child] = work.excerpt(child);
            }
        }
        return work.selected;
    }

    private void unpack(double[] square) {
        int size = front.side - front.width;
        for (int k = 0; k < size; k++) {
            System.arraycopy(square, k * size, front.columns[front.width + k], front.width, size);
        }
    }

    private double[] excerpt(int child) {
        int size = supernodes.below[child].length;
        double[] square = new double[Math.multiplyExact(size, size)];
        front.locate(child, rows);
        for (int k = 0; k < size; k++) {
            double[] column = front.columns[rows[k]];
            for (int i = 0, at = k * size; i < size; i++) {
                square[at + i] = column[rows[i]];
            }
        }
        return square;
    }

    /** Extends the known square, from {@code end} on, by the columns and rows from {@code first}. */
    private void invertPanel(double[] factor, int first, int end) {
        double[][] z = front.columns;
        int side = front.side;
        for (int j = first; j < end; j++) {
            System.arraycopy(factor, (int) Supernodes.trapezoid(j, side), lower[j - first], j, side - j);
            Arrays.fill(z[j], end, side, 0);
        }
        front.inHalves(half -> {
            for (int chunk = end; chunk < side; chunk += CHUNK) {
                for (int j = first + half; j < end; j += 2) {
                    front.subtract(z[j], end, chunk, Math.min(side, chunk + CHUNK), lower[j - first]);
                }
            }
        });
        for (int j = end - 1; j >= first; j--) {
            double[] l = lower[j - first];
            front.subtract(z[j], end, j + 1, end, l);
            for (int i = j + 1; i < end; i++) {
                z[j][i] = -dot(z[i], l, j + 1, side);
                z[i][j] = z[j][i];
            }
            z[j][j] = 1 / l[j] - dot(z[j], l, j + 1, side);
        }
        for (int i = end; i < side; i++) {
            for (int j = first; j < end; j++) {
                z[i][j] = z[j][i];
            }
        }
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i + 1 < to; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < to ? a[i] * b[i] : 0);
    }

    private void select(int s) {
        Graph graph = selected.graph;
        int block = selected.block;
        for (int column = 0, own = supernodes.begin[s] / block; column < front.width; column += block, own++) {
            int node = supernodes.order[own];
            for (int c = 0; c < block; c++) {
                System.arraycopy(front.columns[column + c], column, selected.diagonal, selected.at(node, c, 0), block);
            }
            for (int slot = graph.start[node]; slot < graph.start[node + 1]; slot++) {
                int other = supernodes.place[graph.neighbours[slot]];
                int mirror = other > own ? graph.slot(graph.neighbours[slot], node) : -1;
                for (int c = 0; mirror >= 0 && c < block; c++) {
                    for (int r = 0; r < block; r++) {
                        double entry = front.columns[column + c][front.local[other * block] + r];
                        selected.offDiagonal[selected.at(slot, c, r)] = entry;
                        selected.offDiagonal[selected.at(mirror, r, c)] = entry;
                    }
                }
            }
        }
    }
}
