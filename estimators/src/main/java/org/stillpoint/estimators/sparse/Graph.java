package org.stillpoint.estimators.sparse;

import java.util.Arrays;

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
