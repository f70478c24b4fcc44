package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The elimination tree of an ordered graph, renumbered so that every subtree is a run of places that ends with its root. */
final class EliminationTree {
    static final int NONE = -1;

    /** The node in each place. */
    final int[] order;
    /** The place of each node. */
    final int[] place;

    final int[] parent;
    /** The first place of each place's subtree. */
    final int[] first;
    /** How many nodes each place's column of the factor has, its own included. */
    final int[] count;

    EliminationTree(Graph graph, int[] given) {
        int size = given.length;
        place = new int[size];
        for (int k = 0; k < size; k++) {
            place[given[k]] = k;
        }
        int[] above = parents(graph, given, place);
        int[] weight = new int[size];
        for (int k = 0; k < size; k++) {
            weight[k]++;
            if (above[k] != NONE) {
                weight[above[k]] += weight[k];
            }
        }
        order = new int[size];
        parent = new int[size];
        first = new int[size];
        // Each subtree takes the top of what is left of its parent's run, so a node follows the child that was
        // eliminated last.
        int[] top = new int[size];
        int rootTop = size;
        for (int k = size - 1; k >= 0; k--) {
            int own = (above[k] == NONE ? rootTop : top[above[k]]) - 1;
            if (above[k] == NONE) {
                rootTop -= weight[k];
            } else {
                top[above[k]] -= weight[k];
            }
            top[k] = own;
            order[own] = given[k];
            place[given[k]] = own;
            parent[own] = above[k] == NONE ? NONE : place[given[above[k]]];
            first[own] = own + 1 - weight[k];
        }
        count = counts(graph);
    }

    private static int[] parents(Graph graph, int[] order, int[] place) {
        int[] parent = new int[order.length];
        int[] ancestor = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            parent[k] = NONE;
            ancestor[k] = NONE;
            for (int slot = graph.start[order[k]]; slot < graph.start[order[k] + 1]; slot++) {
                int at = place[graph.neighbours[slot]];
                while (at != NONE && at < k) {
                    int next = ancestor[at];
                    ancestor[at] = k;
                    if (next == NONE) {
                        parent[at] = k;
                    }
                    at = next;
                }
            }
        }
        return parent;
    }

    /**
     * A row of the factor covers the paths from its entries in the matrix up to itself. So it adds one at each such entry, and
     * takes one off where consecutive paths meet and above itself; the sum over a subtree is then the count of its root.
     */
    private int[] counts(Graph graph) {
        int[] counts = new int[order.length];
        int[] latest = new int[order.length];
        Arrays.fill(latest, NONE);
        int[] ancestor = IntStream.range(0, order.length).toArray();
        for (int k = 0; k < order.length; k++) {
            counts[k] += latest[k] == NONE ? 1 : 0;
            for (int slot = graph.start[order[k]]; slot < graph.start[order[k] + 1]; slot++) {
                int row = place[graph.neighbours[slot]];
                if (row > k) {
                    counts[k]++;
                    int meeting = latest[row];
                    while (meeting != NONE && ancestor[meeting] != meeting) {
                        ancestor[meeting] = ancestor[ancestor[meeting]];
                        meeting = ancestor[meeting];
                    }
                    if (meeting != NONE) {
                        counts[meeting]--;
                    }
                    latest[row] = k;
                }
            }
            if (parent[k] != NONE) {
                ancestor[k] = parent[k];
                counts[parent[k]] += counts[k] - 1;
            }
        }
        return counts;
    }
}
