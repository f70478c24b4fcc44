package org.stillpoint.estimators.sparse;

import java.util.BitSet;

/** The factorisation L·D·Lᵀ of a sparse positive definite matrix, in a fill-reducing order. Immutable. */
public final class Cholesky {
    private final Graph graph;
    private final int block;
    private final Supernodes supernodes;
    private final double[][] factor;

    private final BitSet dependent = new BitSet();

    private Cholesky(BlockMatrix matrix, Supernodes supernodes, boolean rowSums) {
        graph = matrix.graph;
        block = matrix.block;
        this.supernodes = supernodes;
        factor =
                rowSums ? Factorisation.ofRowSums(matrix, supernodes) : Factorisation.of(matrix, supernodes, dependent);
    }

    /**
     * Factors a positive semidefinite matrix of single numbers. See {@link #dependent} for a singular one.
     *
     * @throws BadInputException if it needs more memory than the supervisor allows
     */
    public static Cholesky of(BlockMatrix matrix) {
        return of(matrix, MinimumDegree.order(matrix.graph));
    }

    /** The same for unknowns that belong to places on a map, which helps to order them. */
    public static Cholesky of(BlockMatrix matrix, Places places) {
        return of(matrix, places.order(matrix.graph));
    }

    private static Cholesky of(BlockMatrix matrix, int[] order) {
        if (matrix.block != 1) {
            throw new IllegalArgumentException("The blocks must be single numbers");
        }
        return new Cholesky(matrix, new Supernodes(matrix.graph, 1, order), false);
    }

    /** Like {@link #of}, but it keeps this factor's order if the matrix has the very same graph. */
    public Cholesky next(BlockMatrix matrix) {
        return matrix.graph == graph && matrix.block == 1 && block == 1
                ? new Cholesky(matrix, supernodes, false)
                : of(matrix);
    }

    /**
     * The unknowns whose pivots vanished, and whose diagonal entries were raised to go on. A solution for a load on them is a
     * null vector of the matrix.
     */
    public int[] dependent() {
        return dependent.stream().toArray();
    }

    /**
     * Factors a matrix that is given by its blocks off the diagonal and, in the place of each diagonal block, the sum of all
     * blocks in that row.
     *
     * @throws BadInputException if it is numerically singular, or needs more memory than the supervisor allows
     */
    public static Cholesky ofRowSums(BlockMatrix matrix) {
        return new Cholesky(matrix, new Supernodes(matrix.graph, matrix.block), true);
    }

    public double[] solve(double[] rightHandSide) {
        double[] x = new double[rightHandSide.length];
        for (int node = 0; node < graph.size(); node++) {
            for (int axis = 0; axis < block; axis++) {
                x[supernodes.place[node] * block + axis] = rightHandSide[node * block + axis];
            }
        }
        double[] work = new double[supernodes.widestFront];
        for (int s = 0; s < factor.length; s++) {
            forward(s, x, work);
        }
        for (int s = factor.length - 1; s >= 0; s--) {
            backward(s, x, work);
        }
        double[] solution = new double[x.length];
        for (int node = 0; node < graph.size(); node++) {
            for (int axis = 0; axis < block; axis++) {
                solution[node * block + axis] = x[supernodes.place[node] * block + axis];
            }
        }
        return solution;
    }

    private void gather(int s, double[] x, double[] work) {
        int[] below = supernodes.below[s];
        int width = supernodes.width(s);
        System.arraycopy(x, supernodes.begin[s], work, 0, width);
        for (int k = 0; k < below.length; k++) {
            work[width + k] = x[below[k]];
        }
    }

    private void forward(int s, double[] x, double[] work) {
        int[] below = supernodes.below[s];
        double[] l = factor[s];
        int width = supernodes.width(s);
        int side = width + below.length;
        gather(s, x, work);
        for (int j = 0, at = 0; j < width; at += side - ++j) {
            double known = work[j];
            if (known != 0) {
                for (int i = j + 1; i < side; i++) {
                    work[i] -= l[at + i] * known;
                }
            }
            x[supernodes.begin[s] + j] = known / l[at + j];
        }
        for (int k = 0; k < below.length; k++) {
            x[below[k]] = work[width + k];
        }
    }

    private void backward(int s, double[] x, double[] work) {
        double[] l = factor[s];
        int width = supernodes.width(s);
        int side = width + supernodes.below[s].length;
        gather(s, x, work);
        for (int j = width - 1, at = l.length - side; j >= 0; at -= side - j--) {
            double even = work[j];
            double odd = 0;
            int i = j + 1;
            for (; i + 1 < side; i += 2) {
                even -= l[at + i] * work[i];
                odd -= l[at + i + 1] * work[i + 1];
            }
            work[j] = even + odd - (i < side ? l[at + i] * work[i] : 0);
        }
        System.arraycopy(work, 0, x, supernodes.begin[s], width);
    }

    /** The inverse, at just those places where the matrix itself has entries. */
    public BlockMatrix selectedInverse() {
        return SelectedInversion.of(graph, block, supernodes, factor);
    }

    /** How many entries the factor stores. */
    public long entries() {
        return supernodes.entries;
    }
}
