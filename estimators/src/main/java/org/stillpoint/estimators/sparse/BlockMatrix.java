package org.stillpoint.estimators.sparse;

import java.util.Arrays;

/** A symmetric matrix of square blocks, with entries only on the diagonal and along a graph's edges. */
public final class BlockMatrix {
    final Graph graph;
    final int block;
    final double[] diagonal;
    final double[] offDiagonal;

    public BlockMatrix(Graph graph, int block) {
        this.graph = graph;
        this.block = block;
        diagonal = new double[graph.size() * block * block];
        offDiagonal = new double[graph.neighbours.length * block * block];
    }

    public boolean holds(int a, int b) {
        return a == b || graph.slot(a, b) >= 0;
    }

    /** Adds to one entry of block (a, b). The caller adds to the mirrored entry too. */
    public void add(int a, int b, int row, int column, double value) {
        if (a == b) {
            diagonal[at(a, row, column)] += value;
        } else {
            offDiagonal[at(graph.slot(a, b), row, column)] += value;
        }
    }

    /** Moves a whole row of a matrix of single numbers out of a dense array, which it leaves as zeros. */
    public void takeRow(int a, double[] dense) {
        diagonal[a] = dense[a];
        dense[a] = 0;
        for (int slot = graph.start[a]; slot < graph.start[a + 1]; slot++) {
            offDiagonal[slot] = dense[graph.neighbours[slot]];
            dense[graph.neighbours[slot]] = 0;
        }
    }

    public double get(int a, int b, int row, int column) {
        if (a == b) {
            return diagonal[at(a, row, column)];
        }
        // The shorter of the two lists of neighbours is the quicker to search.
        return graph.degree(a) <= graph.degree(b)
                ? offDiagonal[at(graph.slot(a, b), row, column)]
                : offDiagonal[at(graph.slot(b, a), column, row)];
    }

    int at(int slot, int row, int column) {
        return (slot * block + row) * block + column;
    }

    /** Whether every block is diagonal, so that each axis is a matrix by itself. */
    boolean axesApart() {
        for (double[] entries : new double[][] {diagonal, offDiagonal}) {
            for (int k = 0; k < entries.length; k++) {
                if (entries[k] != 0 && k % (block * block) % (block + 1) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The matrix of single numbers of one axis. */
    BlockMatrix axis(int axis) {
        BlockMatrix single = new BlockMatrix(graph, 1);
        Arrays.setAll(single.diagonal, node -> diagonal[at(node, axis, axis)]);
        Arrays.setAll(single.offDiagonal, slot -> offDiagonal[at(slot, axis, axis)]);
        return single;
    }

    void setAxis(int axis, BlockMatrix single) {
        for (int node = 0; node < single.diagonal.length; node++) {
            diagonal[at(node, axis, axis)] = single.diagonal[node];
        }
        for (int slot = 0; slot < single.offDiagonal.length; slot++) {
            offDiagonal[at(slot, axis, axis)] = single.offDiagonal[slot];
        }
    }

    boolean sameEntries(BlockMatrix other) {
        return Arrays.equals(diagonal, other.diagonal) && Arrays.equals(offDiagonal, other.offDiagonal);
    }
}
