package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;

/**
 * A fill-reducing ordering by nested dissection (George, 1973) of nodes that lie on a map. A region is cut along the meridian
 * or parallel near its middle that the fewest nodes reach across. Those go last, after the two halves.
 */
final class Dissection {
    private static final int SMALLEST = 4;

    /** Each half keeps at least this share of a region. */
    private static final double BALANCE = 0.35;

    private final Graph graph;

    /** The nodes from west to east, and from south to north. A region takes the same range of both. */
    private final int[][] sorted;

    private final int[] position;
    private final int[] reach;
    private final byte[] side;

    /** A cut before a position in one of the two orders. */
    private record Cut(int axis, int at, double cost) {}

    private Dissection(Graph graph, double[] east, double[] north) {
        this.graph = graph;
        sorted = new int[][] {sortedBy(east), sortedBy(north)};
        position = new int[graph.size()];
        reach = new int[graph.size()];
        side = new byte[graph.size()];
    }

    static int[] order(Graph graph, double[] east, double[] north) {
        Dissection dissection = new Dissection(graph, east, north);
        dissection.divide(0, graph.size());
        return dissection.sorted[0];
    }

    private static int[] sortedBy(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> values[node]))
                .mapToInt(node -> node)
                .toArray();
    }

    private void divide(int from, int to) {
        if (to - from <= SMALLEST) {
            return;
        }
        if (to - from > 4096) {
            Supervision.checkpoint();
        }
        Cut cut = cut(1, from, to);
        Cut other = cut(0, from, to);
        if (other.cost() <= cut.cost()) {
            cut = other;
        } else {
            measure(1, from, to);
        }
        int[] sizes = new int[3];
        for (int k = from; k < to; k++) {
            int node = sorted[cut.axis()][k];
            side[node] = (byte) (k >= cut.at() ? 1 : reach[node] >= cut.at() ? 2 : 0);
            sizes[side[node]]++;
        }
        for (int[] nodes : sorted) {
            int[] next = {from, from + sizes[0], to - sizes[2]};
            for (int node : Arrays.copyOfRange(nodes, from, to)) {
                nodes[next[side[node]]++] = node;
            }
        }
        for (int k = from; k < to; k++) {
            position[sorted[0][k]] = -1;
        }
        divide(from, from + sizes[0]);
        divide(from + sizes[0], to - sizes[2]);
    }

    /** Finds how far along an axis each node's neighbours in the region lie. */
    private void measure(int axis, int from, int to) {
        for (int k = from; k < to; k++) {
            position[sorted[axis][k]] = k;
        }
        for (int k = from; k < to; k++) {
            int node = sorted[axis][k];
            int furthest = k;
            for (int slot = graph.start[node]; slot < graph.start[node + 1]; slot++) {
                furthest = Math.max(furthest, position[graph.neighbours[slot]]);
            }
            reach[node] = furthest;
        }
    }

    private Cut cut(int axis, int from, int to) {
        measure(axis, from, to);
        int[] ending = new int[to - from];
        int margin = (int) Math.ceil(BALANCE * (to - from));
        Cut best = new Cut(axis, to - margin, Double.POSITIVE_INFINITY);
        for (int at = from + 1, crossing = 0; at <= to - margin; at++) {
            ending[reach[sorted[axis][at - 1]] - from]++;
            crossing += 1 - ending[at - 1 - from];
            double cost = crossing / Math.sqrt(Math.max(0.5, at - from - crossing) * (to - at));
            if (at >= from + margin && cost < best.cost()) {
                best = new Cut(axis, at, cost);
            }
        }
        return best;
    }
}
