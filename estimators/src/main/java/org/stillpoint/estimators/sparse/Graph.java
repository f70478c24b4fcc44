package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** An undirected graph without loops or repeated edges. Each node's neighbours are in ascending order. */
public final class Graph {
    final int[] start;
    final int[] neighbours;

    private Graph(int[] start, int[] neighbours) {
        this.start = start;
        this.neighbours = neighbours;
    }

    /** The graph of the edges {@code ends[2k]}–{@code ends[2k + 1]}. Loops and edges with a negative end are left out. */
    public static Graph of(int size, int[] ends) {
        int[] start = new int[size + 1];
        for (int k = 0; k < ends.length; k++) {
            if (joins(ends[k], ends[k ^ 1])) {
                start[ends[k] + 1]++;
            }
        }
        for (int node = 0; node < size; node++) {
            start[node + 1] += start[node];
        }
        int[] next = start.clone();
        int[] neighbours = new int[start[size]];
        for (int k = 0; k < ends.length; k++) {
            if (joins(ends[k], ends[k ^ 1])) {
                neighbours[next[ends[k]]++] = ends[k ^ 1];
            }
        }
        int kept = 0;
        for (int node = 0; node < size; node++) {
            int first = start[node];
            start[node] = kept;
            Arrays.sort(neighbours, first, next[node]);
            for (int k = first; k < next[node]; k++) {
                if (kept == start[node] || neighbours[kept - 1] != neighbours[k]) {
                    neighbours[kept++] = neighbours[k];
                }
            }
        }
        start[size] = kept;
        return new Graph(start, kept == neighbours.length ? neighbours : Arrays.copyOf(neighbours, kept));
    }

    /** Tells each node's neighbours. */
    public interface Adjacency {
        /** It may name a neighbour more than once, and the node itself. Each edge must be named from both its ends. */
        void visit(int node, IntConsumer neighbour);
    }

    /** Unlike a list of edges, this takes no memory for repeats. */
    public static Graph of(int size, Adjacency adjacency) {
        int[] start = new int[size + 1];
        int[] seenFrom = new int[size];
        int[] own = new int[size];
        int[] neighbours = new int[size];
        for (int next = 0; next < size; next++) {
            int node = next;
            int[] count = {0};
            adjacency.visit(node, other -> {
                if (other != node && seenFrom[other] <= node) {
                    seenFrom[other] = node + 1;
                    own[count[0]++] = other;
                }
            });
            Arrays.sort(own, 0, count[0]);
            start[node + 1] = start[node] + count[0];
            if (start[node + 1] > neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, 2 * start[node + 1]);
            }
            System.arraycopy(own, 0, neighbours, start[node], count[0]);
        }
        return new Graph(start, Arrays.copyOf(neighbours, start[size]));
    }

    private static boolean joins(int a, int b) {
        return a >= 0 && b >= 0 && a != b;
    }

    public int size() {
        return start.length - 1;
    }

    int degree(int node) {
        return start[node + 1] - start[node];
    }

    /** Where {@code b} stands among the neighbours of {@code a}; negative if they aren't joined. */
    int slot(int a, int b) {
        return Arrays.binarySearch(neighbours, start[a], start[a + 1], b);
    }
}
