package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;

/**
 * The factor's columns in runs that are stored as dense blocks. A run takes in a few zeros where that makes it longer.
 *
 * <p>Supernodes are numbered so that children come before their parent. Columns and rows count unknowns, not nodes.
 */
final class Supernodes {
    static final int NONE = EliminationTree.NONE;

    /** A subtree of up to this many unknowns is one supernode. */
    private static final int SMALL = 6;

    final int[] order;
    final int[] place;
    /** Each supernode's first column, and then the number of columns. */
    final int[] begin;
    /** Each supernode's rows below its own columns, in ascending order. */
    final int[][] below;

    final int[] firstChild;
    final int[] nextSibling;
    final int widestFront;
    final long entries;

    final int block;

    Supernodes(Graph graph, int block) {
        this(graph, block, MinimumDegree.order(graph));
    }

    Supernodes(Graph graph, int block, int[] elimination) {
        this.block = block;
        EliminationTree tree = new EliminationTree(graph, elimination);
        order = tree.order;
        place = tree.place;
        int[] starts = partition(tree);
        int count = starts.length - 1;
        begin = Arrays.stream(starts).map(start -> start * block).toArray();
        int[] owner = new int[order.length];
        long stored = 0;
        int widest = 0;
        for (int s = 0; s < count; s++) {
            Arrays.fill(owner, starts[s], starts[s + 1], s);
            int front = width(s) + block * (tree.count[starts[s + 1] - 1] - 1);
            stored += trapezoid(width(s), front);
            widest = Math.max(widest, front);
        }
        entries = stored;
        widestFront = widest;
        checkRoom(1);
        firstChild = new int[count];
        nextSibling = new int[count];
        Arrays.fill(firstChild, NONE);
        below = new int[count][];
        int[] seen = new int[order.length];
        for (int s = 0; s < count; s++) {
            int last = starts[s + 1] - 1;
            below[s] = rowsBelow(graph, s, tree.count[last] - 1, seen);
            if (tree.parent[last] != NONE) {
                nextSibling[s] = firstChild[owner[tree.parent[last]]];
                firstChild[owner[tree.parent[last]]] = s;
            }
        }
    }

    /** The entries on and below the diagonal in the first columns of a square. */
    static long trapezoid(long columns, long side) {
        return columns * side - columns * (columns - 1) / 2;
    }

    int count() {
        return begin.length - 1;
    }

    int width(int supernode) {
        return begin[supernode + 1] - begin[supernode];
    }

    void checkRoom(int factors) {
        long bytes = Double.BYTES * (factors * entries + 3L * widestFront * widestFront);
        long limit = Supervision.current().factorLimitBytes();
        if (bytes > limit) {
            throw new BadInputException(
                    "observations",
                    "Factorising this network needs " + (bytes / 1_000_000 + 1) + " MB, and the limit is "
                            + limit / 1_000_000 + " MB (--max-factor-mb). Lines between distant points cost the most.");
        } else if (bytes > Runtime.getRuntime().maxMemory() || widestFront > Character.MAX_VALUE) {
            throw new OutOfMemoryError("Factorising this network needs " + bytes / 1_000_000 + " MB");
        }
    }

    private int[] partition(EliminationTree tree) {
        IntStream.Builder starts = IntStream.builder();
        int start = 0;
        while (start < order.length) {
            int last = start;
            while (tree.parent[last] != NONE
                    && tree.first[tree.parent[last]] == start
                    && (tree.parent[last] - start + 1) * block <= SMALL) {
                last = tree.parent[last];
            }
            // Leaves that hang on their common parent alone have the same row below.
            while (lone(tree, start)
                    && lone(tree, last)
                    && lone(tree, last + 1)
                    && tree.parent[last + 1] == tree.parent[start]
                    && (last + 2 - start) * block <= SMALL) {
                last++;
            }
            long filled = 0;
            for (int k = start; k <= last; k++) {
                filled += tree.count[k];
            }
            while (tree.parent[last] == last + 1
                    && worthMerging(last + 2 - start, tree.count[last + 1], filled + tree.count[last + 1])) {
                filled += tree.count[++last];
            }
            starts.add(start);
            start = last + 1;
        }
        return starts.add(order.length).build().toArray();
    }

    private static boolean lone(EliminationTree tree, int place) {
        return tree.first[place] == place && tree.count[place] == 2;
    }

    private boolean worthMerging(int width, int lastCount, long filled) {
        long stored = trapezoid(width, width + lastCount - 1L);
        return width * block <= 4 || stored - filled <= stored * (width * block <= 16 ? 0.3 : 0.05);
    }

    private int[] rowsBelow(Graph graph, int s, int size, int[] seen) {
        int[] nodes = new int[size];
        int found = 0;
        int end = begin[s + 1] / block;
        for (int k = begin[s] / block; k < end; k++) {
            for (int slot = graph.start[order[k]]; slot < graph.start[order[k] + 1]; slot++) {
                int row = place[graph.neighbours[slot]];
                if (row >= end && seen[row] != end) {
                    seen[row] = end;
                    nodes[found++] = row;
                }
            }
        }
        for (int child = firstChild[s]; child != NONE; child = nextSibling[child]) {
            for (int k = 0; k < below[child].length; k += block) {
                int row = block == 1 ? below[child][k] : below[child][k] / block;
                if (row >= end && seen[row] != end) {
                    seen[row] = end;
                    nodes[found++] = row;
                }
            }
        }
        Arrays.sort(nodes);
        return block == 1
                ? nodes
                : IntStream.range(0, size * block)
                        .map(k -> nodes[k / block] * block + k % block)
                        .toArray();
    }
}
