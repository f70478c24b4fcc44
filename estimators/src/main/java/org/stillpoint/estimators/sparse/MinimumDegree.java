package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;

/**
 * A fill-reducing ordering by approximate minimum degree (Amestoy, Davis and Duff, 1996).
 *
 * <p>Eliminating a node joins all its neighbours. Such a clique is kept as a list of members instead of as edges, so
 * memory stays linear. Nodes with equal neighbourhoods are merged and leave together. Hubs go last.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    private final int size;
    private final int[] start;
    /** For each node, the cliques that it belongs to, followed by its remaining plain neighbours. */
    private final int[] lists;

    private final int[] listLength;
    private final int[] cliqueCount;
    /** How many original nodes a node stands for; 0 once it is merged or eliminated. */
    private final int[] weight;

    private final int[] degree;
    private final int[] @Nullable [] members;
    private final int[] cliqueWeight;
    private final int[] weightOutsideFront;
    private final int[] visited;
    private final int[] bucket;
    private final int[] next;
    private final int[] previous;
    private final int[] hashHead;
    private final int[] follower;
    private final int[] lastFollower;
    private final int[] front;
    private final int[] order;
    private int frontSize;
    private int frontWeight;
    private int ordered;
    private int lowest;
    private int stamp;

    private MinimumDegree(Graph graph) {
        size = graph.size();
        start = graph.start;
        lists = graph.neighbours.clone();
        listLength = new int[size];
        cliqueCount = new int[size];
        weight = new int[size];
        degree = new int[size];
        members = new int[size][];
        cliqueWeight = new int[size];
        weightOutsideFront = new int[size];
        visited = new int[size];
        bucket = filled(size + 1);
        next = new int[size];
        previous = new int[size];
        hashHead = filled(size);
        follower = filled(size);
        lastFollower = new int[size];
        front = new int[size];
        order = new int[size];
    }

    /** The nodes in the order of their elimination. */
    static int[] order(Graph graph) {
        return new MinimumDegree(graph).run(graph);
    }

    private static int[] filled(int length) {
        int[] array = new int[length];
        Arrays.fill(array, NONE);
        return array;
    }

    private int[] run(Graph graph) {
        int hubDegree = Math.max(32, (int) (8 * Math.sqrt(size)));
        int ordinary = size;
        for (int node = 0; node < size; node++) {
            if (graph.degree(node) > hubDegree) {
                order[--ordinary] = node;
            } else {
                weight[node] = 1;
                listLength[node] = graph.degree(node);
                degree[node] = graph.degree(node);
                lastFollower[node] = node;
                enqueue(node);
            }
        }
        for (int step = 0; ordered < ordinary; step++) {
            if (step % 4096 == 0) {
                Supervision.checkpoint();
            }
            while (bucket[lowest] == NONE) {
                lowest++;
            }
            int pivot = bucket[lowest];
            dequeue(pivot);
            emit(pivot);
            gatherFront(pivot);
            measureCliques();
            pruneLists(pivot);
            mergeTwins();
            closeFront(pivot);
        }
        return order;
    }

    private void gatherFront(int pivot) {
        stamp++;
        frontSize = 0;
        frontWeight = 0;
        for (int k = 0; k < listLength[pivot]; k++) {
            int entry = lists[start[pivot] + k];
            if (k >= cliqueCount[pivot]) {
                addToFront(entry);
                continue;
            }
            int[] clique = members[entry];
            if (clique != null) {
                for (int node : clique) {
                    addToFront(node);
                }
                members[entry] = null;
            }
        }
    }

    private void addToFront(int node) {
        if (weight[node] > 0 && visited[node] != stamp) {
            visited[node] = stamp;
            front[frontSize++] = node;
            frontWeight += weight[node];
            dequeue(node);
        }
    }

    private void measureCliques() {
        for (int f = 0; f < frontSize; f++) {
            int node = front[f];
            for (int k = start[node]; k < start[node] + cliqueCount[node]; k++) {
                int clique = lists[k];
                if (visited[clique] != stamp) {
                    visited[clique] = stamp;
                    weightOutsideFront[clique] = members[clique] == null ? 0 : cliqueWeight[clique];
                }
                weightOutsideFront[clique] -= weight[node];
            }
        }
    }

    /** Drops what the new clique covers. While a node is out of its bucket, next and previous hold its hash chain. */
    private void pruneLists(int pivot) {
        for (int f = 0; f < frontSize; f++) {
            int node = front[f];
            int first = start[node];
            int kept = first;
            long outside = 0;
            int hash = 0;
            for (int k = first; k < first + cliqueCount[node]; k++) {
                int clique = lists[k];
                if (weightOutsideFront[clique] > 0) {
                    outside += weightOutsideFront[clique];
                    hash += clique;
                    lists[kept++] = clique;
                } else {
                    members[clique] = null;
                }
            }
            int cliqueEnd = kept;
            for (int k = first + cliqueCount[node]; k < first + listLength[node]; k++) {
                int other = lists[k];
                if (weight[other] > 0 && visited[other] != stamp) {
                    outside += weight[other];
                    hash += other;
                    lists[kept++] = other;
                }
            }
            if (outside == 0) {
                frontWeight -= weight[node];
                emit(node);
                continue;
            }
            // There is room: the node has lost the pivot as a neighbour, or a clique that held it.
            lists[kept] = lists[cliqueEnd];
            lists[cliqueEnd] = pivot;
            cliqueCount[node] = cliqueEnd - first + 1;
            listLength[node] = kept - first + 1;
            degree[node] = (int) Math.min(degree[node], outside);
            previous[node] = (hash & Integer.MAX_VALUE) % size;
            next[node] = hashHead[previous[node]];
            hashHead[previous[node]] = node;
        }
    }

    private void mergeTwins() {
        for (int f = 0; f < frontSize; f++) {
            if (weight[front[f]] == 0) {
                continue;
            }
            int hash = previous[front[f]];
            for (int node = hashHead[hash]; node != NONE && next[node] != NONE; node = next[node]) {
                if (weight[node] > 0) {
                    absorbTwinsOf(node);
                }
            }
            hashHead[hash] = NONE;
        }
    }

    private void absorbTwinsOf(int node) {
        stamp++;
        for (int k = start[node]; k < start[node] + listLength[node]; k++) {
            visited[lists[k]] = stamp;
        }
        for (int other = next[node]; other != NONE; other = next[other]) {
            boolean twin = weight[other] > 0 && listLength[other] == listLength[node];
            for (int k = start[other]; twin && k < start[other] + listLength[other]; k++) {
                twin = visited[lists[k]] == stamp;
            }
            if (twin) {
                weight[node] += weight[other];
                weight[other] = 0;
                follower[lastFollower[node]] = other;
                lastFollower[node] = lastFollower[other];
            }
        }
    }

    private void closeFront(int pivot) {
        int kept = 0;
        for (int f = 0; f < frontSize; f++) {
            int node = front[f];
            if (weight[node] > 0) {
                degree[node] = Math.min(degree[node] + frontWeight, size - ordered) - weight[node];
                enqueue(node);
                front[kept++] = node;
            }
        }
        members[pivot] = Arrays.copyOf(front, kept);
        cliqueWeight[pivot] = frontWeight;
    }

    private void emit(int node) {
        weight[node] = 0;
        for (int merged = node; merged != NONE; merged = follower[merged]) {
            order[ordered++] = merged;
        }
    }

    private void enqueue(int node) {
        int head = bucket[degree[node]];
        next[node] = head;
        previous[node] = NONE;
        if (head != NONE) {
            previous[head] = node;
        }
        bucket[degree[node]] = node;
        lowest = Math.min(lowest, degree[node]);
    }

    private void dequeue(int node) {
        if (next[node] != NONE) {
            previous[next[node]] = previous[node];
        }
        if (previous[node] == NONE) {
            bucket[degree[node]] = next[node];
        } else {
            next[previous[node]] = next[node];
        }
    }
}
