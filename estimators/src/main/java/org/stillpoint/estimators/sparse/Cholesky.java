package org.stillpoint.estimators.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The factorisation L·D·Lᵀ of a sparse positive definite matrix, in a fill-reducing order. Immutable. */
public final class Cholesky {
    private final Graph graph;
    private final int block;
    private final Supernodes supernodes;

    /** One factor of the whole blocks or, where the axes are apart, one for each set of axes that are alike. */
    private final List<Factor> factors = new ArrayList<>();

    private final BitSet dependent = new BitSet();

    /** A factor that serves the unknowns of each node from each of these axes on. */
    private record Factor(double[][] columns, int[] firstAxes) {}

    private Cholesky(BlockMatrix matrix, Supernodes supernodes, boolean rowSums) {
        graph = matrix.graph;
        block = matrix.block;
        this.supernodes = supernodes;
        if (supernodes.block == block) {
            factors.add(new Factor(
                    rowSums
                            ? Factorisation.ofRowSums(matrix, supernodes)
                            : Factorisation.of(matrix, supernodes, dependent),
                    new int[] {0}));
            return;
        }
        List<BlockMatrix> axes =
                IntStream.range(0, block).mapToObj(matrix::axis).toList();
        for (int axis = 0; axis < block; axis++) {
            BlockMatrix own = axes.get(axis);
            int[] alike = IntStream.range(0, block)
                    .filter(other -> axes.get(other).sameEntries(own))
                    .toArray();
            if (alike[0] == axis) {
                supernodes.checkRoom(factors.size() + 1);
                factors.add(new Factor(Factorisation.ofRowSums(own, supernodes), alike));
            }
        }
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
        return new Cholesky(
                matrix, new Supernodes(matrix.graph, matrix.block > 1 && matrix.axesApart() ? 1 : matrix.block), true);
    }

    public double[] solve(double[] rightHandSide) {
        return solveAt(IntStream.range(0, graph.size()).toArray(), new double[][] {rightHandSide})[0];
    }

    /** Solves for several vectors, in which node k has the block {@code slots[k]}. The solutions are zero elsewhere. */
    public double[][] solveAt(int[] slots, double[][] rightHandSides) {
        double[][] solutions = new double[rightHandSides.length][];
        Arrays.setAll(solutions, k -> new double[rightHandSides[k].length]);
        for (Factor factor : factors) {
            List<double[]> ordered = new ArrayList<>();
            List<int[]> origins = new ArrayList<>();
            for (int k = 0; k < rightHandSides.length; k++) {
                for (int axis : factor.firstAxes) {
                    double[] x = new double[graph.size() * supernodes.block];
                    // A load on one axis leaves the others at rest.
                    if (gather(rightHandSides[k], slots, axis, x)) {
                        ordered.add(x);
                        origins.add(new int[] {k, axis});
                    }
                }
            }
            Substitution.solve(supernodes, factor.columns, ordered.toArray(double[][]::new));
            for (int k = 0; k < ordered.size(); k++) {
                scatter(ordered.get(k), slots, origins.get(k)[1], solutions[origins.get(k)[0]]);
            }
        }
        return solutions;
    }

    /** False if all entries are zero. */
    private boolean gather(double[] vector, int[] slots, int firstAxis, double[] x) {
        boolean any = false;
        for (int axis = 0, width = supernodes.block; axis < width; axis++) {
            for (int node = 0; node < slots.length; node++) {
                double entry = vector[slots[node] * block + firstAxis + axis];
                x[supernodes.place[node] * width + axis] = entry;
                any |= entry != 0;
            }
        }
        return any;
    }

    private void scatter(double[] x, int[] slots, int firstAxis, double[] vector) {
        for (int axis = 0, width = supernodes.block; axis < width; axis++) {
            for (int node = 0; node < slots.length; node++) {
                vector[slots[node] * block + firstAxis + axis] = x[supernodes.place[node] * width + axis];
            }
        }
    }

    /** The inverse, at just those places where the matrix itself has entries. */
    public BlockMatrix selectedInverse() {
        if (supernodes.block == block) {
            return SelectedInversion.of(graph, block, supernodes, factors.get(0).columns);
        }
        BlockMatrix inverse = new BlockMatrix(graph, block);
        for (Factor factor : factors) {
            BlockMatrix single = SelectedInversion.of(graph, 1, supernodes, factor.columns);
            Arrays.stream(factor.firstAxes).forEach(axis -> inverse.setAxis(axis, single));
        }
        return inverse;
    }

    /** How many entries the factor stores. */
    public long entries() {
        return supernodes.entries * factors.size();
    }
}
