package org.stillpoint.estimators.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Incidence;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.SpanningForest;

/**
 * The misclosures of a network, before any adjustment: each repeat of a line against its first run, and a basis of short loops.
 *
 * <p>Loops use the mean of each line's runs. Every line outside a spanning tree closes the shortest loop over the tree
 * and the lines before it; where that search would take too long, over the tree alone.
 */
public final class Loops {
    private static final double EFFORT = 5e7;

    private final Network network;
    private final SpanningForest forest;
    private final Incidence incidence;
    private final int[] firstRun;
    private final int[] runs;
    private final double[] meanMm;
    private final BitSet usable = new BitSet();
    private final int[] depth;
    private final int[] seen;
    private final int[] cameBy;
    private final int[] queue;

    /**
     * One check.
     *
     * @param points the way round, without the return to its start; for a repeat, the two ends
     * @param lines the line from each point to the next
     */
    public record Loop(int[] points, int[] lines, double[] misclosureMm) {
        public boolean repeat() {
            return lines.length == 2;
        }
    }

    private Loops(Network network) {
        this.network = network;
        forest = new SpanningForest(network, new BitSet());
        incidence = forest.incidence();
        firstRun = new int[network.lines()];
        runs = new int[network.lines()];
        meanMm = new double[network.lines() * network.dimension()];
        depth = new int[incidence.ground() + 1];
        seen = new int[depth.length];
        cameBy = new int[depth.length];
        queue = new int[depth.length];
    }

    /** Hands over as many loops as the network has redundant lines. Directly observed coordinates take no part. */
    public static void visit(Network network, Consumer<Loop> visitor) {
        Loops loops = new Loops(network);
        loops.mergeRepeats(visitor);
        loops.closeLoops(visitor);
    }

    private void mergeRepeats(Consumer<Loop> visitor) {
        int dimension = network.dimension();
        for (int point = 0; point < incidence.ground(); point++) {
            for (int k = 0; k < incidence.degree(point); k++) {
                int line = incidence.line(point, k);
                int other = incidence.otherEnd(line, point);
                if (other > point) {
                    boolean repeat = seen[other] == -1 - point;
                    int first = repeat ? cameBy[other] : line;
                    seen[other] = -1 - point;
                    cameBy[other] = first;
                    firstRun[line] = first;
                    runs[first]++;
                    double[] difference = new double[dimension];
                    for (int axis = 0; axis < dimension; axis++) {
                        double value = (network.to(line) == network.to(first) ? 1 : -1) * network.valueMm(line, axis);
                        meanMm[first * dimension + axis] += (value - meanMm[first * dimension + axis]) / runs[first];
                        difference[axis] = network.valueMm(first, axis) - value;
                    }
                    if (repeat && other != incidence.ground()) {
                        visitor.accept(new Loop(
                                new int[] {network.from(first), network.to(first)},
                                new int[] {first, line},
                                difference));
                    }
                }
            }
        }
    }

    private void closeLoops(Consumer<Loop> visitor) {
        int[] order = forest.order();
        for (int point : order) {
            int line = forest.parentLine(point);
            if (line != SpanningForest.NO_LINE) {
                usable.set(firstRun[line]);
                depth[point] = depth[incidence.otherEnd(line, point)] + 1;
            }
        }
        int budget = (int) Math.max(300, EFFORT / Math.max(1, network.lines() - usable.cardinality()));
        BitSet passed = new BitSet();
        for (int point : order) {
            Supervision.checkpoint();
            passed.set(point);
            for (int k = 0; k < incidence.degree(point); k++) {
                int line = incidence.line(point, k);
                int other = incidence.otherEnd(line, point);
                if (firstRun[line] == line && !usable.get(line) && passed.get(other)) {
                    Loop loop = follow(
                            point,
                            search(line, point, other, budget) ? shortWay(point, other) : treeWay(point, other),
                            line);
                    usable.set(line);
                    if (Arrays.stream(loop.points).noneMatch(visited -> visited == incidence.ground())) {
                        visitor.accept(loop);
                    }
                }
            }
        }
    }

    /** Spreads out from the end until the start is reached, so that cameBy leads from the start to the end. */
    private boolean search(int closing, int start, int end, int budget) {
        int stamp = closing + 1;
        int size = 1;
        int steps = 0;
        queue[0] = end;
        seen[end] = stamp;
        for (int head = 0; head < size; head++) {
            for (int k = 0; k < incidence.degree(queue[head]); k++) {
                int line = incidence.line(queue[head], k);
                int next = incidence.otherEnd(line, queue[head]);
                if (++steps > budget) {
                    return false;
                } else if (usable.get(line) && seen[next] != stamp) {
                    seen[next] = stamp;
                    cameBy[next] = line;
                    queue[size++] = next;
                    if (next == start) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private List<Integer> shortWay(int start, int end) {
        List<Integer> lines = new ArrayList<>();
        for (int at = start; at != end; at = incidence.otherEnd(cameBy[at], at)) {
            lines.add(cameBy[at]);
        }
        return lines;
    }

    private List<Integer> treeWay(int start, int end) {
        List<Integer> up = new ArrayList<>();
        List<Integer> down = new ArrayList<>();
        int[] at = {start, end};
        while (at[0] != at[1]) {
            int side = depth[at[0]] >= depth[at[1]] ? 0 : 1;
            int line = forest.parentLine(at[side]);
            (side == 0 ? up : down).add(firstRun[line]);
            at[side] = incidence.otherEnd(line, at[side]);
        }
        Collections.reverse(down);
        up.addAll(down);
        return up;
    }

    private Loop follow(int start, List<Integer> way, int closing) {
        int[] lines = new int[way.size() + 1];
        int[] points = new int[lines.length];
        double[] misclosure = new double[network.dimension()];
        int at = start;
        for (int k = 0; k < lines.length; k++) {
            lines[k] = k < way.size() ? way.get(k) : closing;
            points[k] = at;
            at = incidence.otherEnd(lines[k], at);
            for (int axis = 0; axis < misclosure.length; axis++) {
                misclosure[axis] += (network.to(lines[k]) == at ? 1 : -1) * meanMm[lines[k] * misclosure.length + axis];
            }
        }
        return new Loop(points, lines, misclosure);
    }
}
