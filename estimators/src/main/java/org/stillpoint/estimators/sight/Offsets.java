package org.stillpoint.estimators.sight;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import org.stillpoint.estimators.sparse.Groups;

/**
 * Values of nodes, such as heights or orientations, from differences of which a few may be grossly wrong. A node on which
 * several differences agree is settled before one that has a single difference, and that before a disputed one.
 */
final class Offsets {
    /** Each group's first node has the value 0. */
    final double[] values;

    /** For each node, the first of those that differences join it to. */
    final int[] groups;

    private final Votes votes;
    private final BitSet settled = new BitSet();
    private int[] ends = new int[32];
    private double[] numbers = new double[32];
    private int count;

    /** The period is 0 unless the values are angles. */
    Offsets(int nodes, double period) {
        values = new double[nodes];
        groups = new int[nodes];
        votes = new Votes(period);
    }

    /** The value of b less that of a. */
    void add(int a, int b, double difference, double tolerance) {
        if (a == b || !Double.isFinite(difference)) {
            return;
        }
        if (count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * count);
            numbers = Arrays.copyOf(numbers, 2 * count);
        }
        ends[count] = a;
        numbers[count++] = difference;
        ends[count] = b;
        numbers[count++] = tolerance;
    }

    /** May be called again after more differences were added. */
    Offsets solve() {
        Groups atNodes = new Groups(values.length, count, k -> ends[k]);
        settled.clear();
        BitSet queued = new BitSet();
        for (int root = 0; root < values.length; root = settled.nextClearBit(root)) {
            spread(root, atNodes, queued);
        }
        for (int node = 0; node < values.length; node++) {
            double winner = vote(node, atNodes);
            if (groups[node] != node && votes.support() < votes.count() && 2 * votes.support() > votes.count()) {
                values[node] = winner;
            }
        }
        return this;
    }

    private void spread(int root, Groups atNodes, BitSet queued) {
        Queue<Integer> fresh = new ArrayDeque<>();
        Queue<Integer> single = new ArrayDeque<>();
        Queue<Integer> disputed = new ArrayDeque<>();
        disputed.add(root);
        while (!fresh.isEmpty() || !single.isEmpty() || !disputed.isEmpty()) {
            int patience = !fresh.isEmpty() ? 0 : !single.isEmpty() ? 1 : 2;
            int node = (patience == 0 ? fresh : patience == 1 ? single : disputed).remove();
            queued.clear(node);
            if (settled.get(node)) {
                continue;
            }
            double winner = node == root ? 0 : vote(node, atNodes);
            int doubt = votes.count() == 1 ? 1 : 2 * votes.support() > votes.count() ? 0 : 2;
            if (doubt > patience) {
                (doubt == 1 ? single : disputed).add(node);
                continue;
            }
            values[node] = winner;
            groups[node] = root;
            settled.set(node);
            for (int k = atNodes.start[node]; k < atNodes.start[node + 1]; k++) {
                int other = ends[atNodes.items[k] ^ 1];
                if (!settled.get(other) && !queued.get(other)) {
                    queued.set(other);
                    fresh.add(other);
                }
            }
        }
    }

    private double vote(int node, Groups atNodes) {
        votes.clear();
        for (int k = atNodes.start[node]; k < atNodes.start[node + 1]; k++) {
            int end = atNodes.items[k];
            if (settled.get(ends[end ^ 1])) {
                votes.add(values[ends[end ^ 1]] + (end % 2 == 1 ? 1 : -1) * numbers[end & ~1], numbers[end | 1]);
            }
        }
        return votes.winner();
    }
}
