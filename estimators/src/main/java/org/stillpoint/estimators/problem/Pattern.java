package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.sparse.BlockMatrix;
import org.stillpoint.estimators.sparse.Graph;
import org.stillpoint.estimators.sparse.Groups;
import org.stillpoint.estimators.sparse.Places;

/** Where the normal matrix of some unknowns has entries, and which rows feed each of its own. Immutable. */
final class Pattern {
    static final int HELD = -1;

    /** The unknowns that are not held. */
    final int[] free;

    /** Each unknown's place among those. */
    final int[] placeOf;

    private final Equations equations;
    private final Problem problem;
    private final Precision precision;

    /** For each place, the entries of the Jacobian in its column. */
    private final Groups columns;

    private final Graph graph;

    Pattern(Equations equations, BitSet unknowns) {
        this.equations = equations;
        problem = equations.problem;
        precision = equations.precision;
        free = unknowns.stream().toArray();
        placeOf = new int[problem.start.length];
        Arrays.fill(placeOf, HELD);
        for (int place = 0; place < free.length; place++) {
            placeOf[free[place]] = place;
        }
        columns = new Groups(free.length, equations.unknowns.length, entry -> placeOf[equations.unknowns[entry]]);
        Groups links = new Groups(problem.ids.size(), problem.links.length, end -> problem.links[end]);
        graph = Graph.of(free.length, (place, neighbour) -> neighbours(place, links, neighbour));
    }

    private void neighbours(int place, Groups links, IntConsumer neighbour) {
        int last = HELD;
        for (int k = columns.start[place]; k < columns.start[place + 1]; k++) {
            int cluster = equations.clusterOf[equations.rowOf[columns.items[k]]];
            int end = cluster == last ? 0 : equations.rowStart[precision.firstRow(cluster + 1)];
            for (int entry = equations.rowStart[precision.firstRow(cluster)]; entry < end; entry++) {
                tell(equations.unknowns[entry], neighbour);
            }
            last = cluster;
        }
        // The inverse is known only where the pattern has entries, so it gets the blocks that will be asked for.
        int point = problem.owner(free[place]);
        for (int axis = 0; point < problem.ids.size() && axis < problem.dimension; axis++) {
            tell(point * problem.dimension + axis, neighbour);
            for (int k = links.start[point]; k < links.start[point + 1]; k++) {
                tell(problem.links[links.items[k] ^ 1] * problem.dimension + axis, neighbour);
            }
        }
    }

    private void tell(int unknown, IntConsumer neighbour) {
        if (placeOf[unknown] != HELD) {
            neighbour.accept(placeOf[unknown]);
        }
    }

    /** AᵀPA. */
    BlockMatrix assemble(Linearised linearised) {
        BlockMatrix normal = new BlockMatrix(graph, 1);
        double[] partials = linearised.partials();
        double[] dense = new double[free.length];
        for (int place = 0; place < free.length; place++) {
            for (int k = columns.start[place]; k < columns.start[place + 1]; k++) {
                int row = equations.rowOf[columns.items[k]];
                int cluster = equations.clusterOf[row];
                int first = precision.firstRow(cluster);
                for (int other = first, end = precision.firstRow(cluster + 1); other < end; other++) {
                    double factor = partials[columns.items[k]] * precision.weight(cluster, row - first, other - first);
                    for (int entry = equations.rowStart[other]; entry < equations.rowStart[other + 1]; entry++) {
                        int column = placeOf[equations.unknowns[entry]];
                        if (column != HELD) {
                            dense[column] += factor * partials[entry];
                        }
                    }
                }
            }
            normal.takeRow(place, dense);
        }
        return normal;
    }

    /** A coordinate lies at its point. So does another unknown whose rows all name one point, as an orientation's do. */
    Places places(double[] values) {
        int[] owners = new int[free.length];
        Arrays.setAll(owners, place -> free[place] < problem.coordinates() ? problem.owner(free[place]) : host(place));
        double[] east = new double[problem.owner(placeOf.length)];
        double[] north = new double[east.length];
        for (int point = 0; point < problem.ids.size(); point++) {
            east[point] = values[point * problem.dimension];
            north[point] = values[point * problem.dimension + Math.min(1, problem.dimension - 1)];
        }
        return new Places(owners, east, north);
    }

    private int host(int place) {
        int first = equations.rowOf[columns.items[columns.start[place]]];
        for (int entry = equations.rowStart[first + 1] - 1; entry >= equations.rowStart[first]; entry--) {
            int unknown = equations.unknowns[entry];
            if (unknown < problem.coordinates() && inAllRows(place, unknown)) {
                return problem.owner(unknown);
            }
        }
        return problem.owner(free[place]);
    }

    private boolean inAllRows(int place, int unknown) {
        for (int k = columns.start[place]; k < columns.start[place + 1]; k++) {
            int row = equations.rowOf[columns.items[k]];
            int entry = equations.rowStart[row];
            while (entry < equations.rowStart[row + 1] && equations.unknowns[entry] != unknown) {
                entry++;
            }
            if (entry == equations.rowStart[row + 1]) {
                return false;
            }
        }
        return true;
    }
}
