package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.BitSet;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sparse.BlockMatrix;
import org.stillpoint.estimators.sparse.Cholesky;
import org.stillpoint.estimators.sparse.Graph;

/** All of an adjustment that depends only on the lines and their precision. Epochs of equal geometry share it. */
final class NormalEquations implements Differences.AtPoints, Reliability.Propagation {
    private static final int KNOWN = -1;

    final Network network;
    final BitSet held;
    final SpanningForest forest;
    final Parts parts;
    final int degreesOfFreedom;
    final Lazy<Reliability> reliability;
    private final Differences lines;
    private final int dimension;
    private final int[] unknownOf;
    private final int[] pointOf;
    private final Cholesky factor;
    private final Lazy<BlockMatrix> inverse;

    NormalEquations(Network network, BitSet held) {
        this.network = network;
        this.held = held;
        dimension = network.dimension();
        lines = new Differences(network);
        forest = new SpanningForest(network, held);
        parts = Parts.of(forest, network);
        BitSet unknown = parts.points();
        unknown.andNot(held);
        for (int point : firmestPoints()) {
            if (parts.floating(parts.of(point))) {
                unknown.clear(point);
            }
        }
        pointOf = unknown.stream().toArray();
        unknownOf = new int[network.ids().size()];
        Arrays.fill(unknownOf, KNOWN);
        for (int k = 0; k < pointOf.length; k++) {
            unknownOf[pointOf[k]] = k;
        }
        degreesOfFreedom = (network.lines() - pointOf.length) * dimension - network.idleAxes();
        factor = Cholesky.ofRowSums(assemble());
        inverse = new Lazy<>(factor::selectedInverse);
        reliability = new Lazy<>(() -> Reliability.of(network.precision(), this));
    }

    /** Each part's point of greatest weight. Holding that one keeps the rounding errors smallest. */
    private int[] firmestPoints() {
        double[] weight = new double[network.ids().size()];
        for (int line = 0; line < network.lines(); line++) {
            double own = network.weights[network.matrixStart[network.clusterOf(line)]];
            weight[network.to[line]] += own;
            if (network.from[line] != Network.GROUND) {
                weight[network.from[line]] += own;
            }
        }
        int[] firmest = new int[parts.count()];
        Arrays.fill(firmest, KNOWN);
        for (int point = 0; point < weight.length; point++) {
            int part = parts.of(point);
            if (part != Parts.ABSENT && (firmest[part] == KNOWN || weight[point] > weight[firmest[part]])) {
                firmest[part] = point;
            }
        }
        return firmest;
    }

    private int unknown(int point) {
        return point == Network.GROUND ? KNOWN : unknownOf[point];
    }

    private int unknownAtEnd(int end) {
        return unknown(lines.point(end));
    }

    private Graph pattern() {
        long size = network.links.length;
        for (int cluster = 0; cluster < network.clusters(); cluster++) {
            long ends = 2L * (network.clusterStart[cluster + 1] - network.clusterStart[cluster]);
            size += ends * (ends - 1);
        }
        int[] edges = new int[Math.toIntExact(size)];
        int at = 0;
        for (int cluster = 0; cluster < network.clusters(); cluster++) {
            int last = 2 * network.clusterStart[cluster + 1];
            for (int a = 2 * network.clusterStart[cluster]; a < last; a++) {
                for (int b = a + 1; b < last; b++) {
                    edges[at++] = unknownAtEnd(a);
                    edges[at++] = unknownAtEnd(b);
                }
            }
        }
        for (int point : network.links) {
            edges[at++] = unknown(point);
        }
        return Graph.of(pointOf.length, edges);
    }

    private BlockMatrix assemble() {
        BlockMatrix normal = new BlockMatrix(pattern(), dimension);
        for (int cluster = 0; cluster < network.clusters(); cluster++) {
            int first = 2 * network.clusterStart[cluster];
            int ends = 2 * network.clusterStart[cluster + 1] - first;
            int side = network.side(cluster);
            for (int a = 0; a < ends; a++) {
                int row = unknownAtEnd(first + a);
                for (int b = 0; row != KNOWN && b < ends; b++) {
                    int column = unknownAtEnd(first + b);
                    int at = network.matrixStart[cluster] + (a / 2 * side + b / 2) * dimension;
                    double sign = Differences.sign(a) * Differences.sign(b);
                    for (int r = 0; column != row && r < dimension; r++) {
                        for (int c = 0; c < dimension; c++) {
                            // All of a row would sum to zero, so what is left sums to minus the held points' columns.
                            double entry = sign * network.weights[at + r * side + c];
                            normal.add(row, column == KNOWN ? row : column, r, c, column == KNOWN ? -entry : entry);
                        }
                    }
                }
            }
        }
        return normal;
    }

    /** Q·vector, where Q is zero at the held points. */
    double[] solve(double[] atPoints) {
        return solveAll(new double[][] {atPoints})[0];
    }

    double[][] solveAll(double[][] atPoints) {
        Supervision.checkpoint();
        return factor.solveAt(pointOf, atPoints);
    }

    boolean knowsCofactor(int a, int b) {
        return unknown(a) == KNOWN || unknown(b) == KNOWN || inverse.get().holds(unknown(a), unknown(b));
    }

    /** An entry of Q. */
    @Override
    public double get(int a, int b, int row, int column) {
        return unknown(a) == KNOWN || unknown(b) == KNOWN ? 0 : inverse.get().get(unknown(a), unknown(b), row, column);
    }

    @Override
    public double adjustedCofactor(int a, int b, int row, int column) {
        return Differences.cofactor(this, network.from[a], network.to[a], network.from[b], network.to[b], row, column);
    }

    @Override
    public double largestTerm(int line, int axis) {
        return get(network.to[line], network.to[line], axis, axis);
    }

    long factorEntries() {
        return factor.entries();
    }
}
