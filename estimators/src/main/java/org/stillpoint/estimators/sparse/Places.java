package org.stillpoint.estimators.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where on a map the unknowns of a matrix lie. Those of one place are eliminated together: alone, a set's orientation looks
 * cheap to take first, but it would join all the set's targets.
 *
 * @param owners each unknown's place
 */
public record Places(int[] owners, double[] east, double[] north) {
    /** With fewer multiplications than this for each place, a second ordering costs more than it can save. */
    private static final double CHEAP = 1000;

    /** By minimum degree or by nested dissection, whichever takes less work. */
    int[] order(Graph unknowns) {
        Groups members = new Groups(east.length, owners.length, unknown -> owners[unknown]);
        Graph graph = Graph.of(east.length, (place, neighbour) -> {
            for (int k = members.start[place]; k < members.start[place + 1]; k++) {
                for (int slot = unknowns.start[members.items[k]]; slot < unknowns.start[members.items[k] + 1]; slot++) {
                    neighbour.accept(owners[unknowns.neighbours[slot]]);
                }
            }
        });
        int[] order = MinimumDegree.order(graph);
        double work = work(graph, order);
        if (work > CHEAP * east.length) {
            int[] dissected = Dissection.order(graph, east, north);
            order = work(graph, dissected) < work ? dissected : order;
        }
        return IntStream.of(order)
                .flatMap(place -> Arrays.stream(members.items, members.start[place], members.start[place + 1]))
                .toArray();
    }

    private static double work(Graph graph, int[] order) {
        return Arrays.stream(new EliminationTree(graph, order).count)
                .mapToDouble(count -> (double) count * count)
                .sum();
    }
}
