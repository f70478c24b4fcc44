package org.stillpoint.estimators.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** How the points fall into pieces that nothing ties together. A floating part can shift as a whole. Immutable. */
public final class Parts {
    /** The part of a point that has no value. */
    public static final int ABSENT = -1;

    private final int[] partOf;
    private final boolean[] floating;
    private final int[] round;

    private Parts(int[] partOf, boolean[] floating, int[] round) {
        this.partOf = partOf;
        this.floating = floating;
        this.round = round;
    }

    /** The parts of a forest. Where lines are correlated, so may the parts be. */
    static Parts of(SpanningForest forest, Network network) {
        int[] partOf = new int[network.ids().size()];
        int anchored = 0;
        int last = 0;
        for (int point = 0; point < partOf.length; point++) {
            anchored |= forest.tree(point) == 0 ? 1 : 0;
            last = Math.max(last, forest.tree(point));
        }
        for (int point = 0; point < partOf.length; point++) {
            partOf[point] = forest.tree(point) == ABSENT ? ABSENT : forest.tree(point) - 1 + anchored;
        }
        int count = last + anchored;
        boolean[] floating = new boolean[count];
        Arrays.fill(floating, anchored, count, true);
        int[] round = new int[count];
        Arrays.setAll(round, part -> network.correlated() ? part : 0);
        return new Parts(partOf, floating, round);
    }

    /** The pieces that hang together in both epochs. */
    public static Parts common(Parts a, Parts b, IntPredicate comparable) {
        int[] partOf = new int[a.partOf.length];
        Map<Long, Integer> numbers = new HashMap<>();
        List<Integer> firstPoints = new ArrayList<>();
        for (int point = 0; point < partOf.length; point++) {
            partOf[point] = ABSENT;
            if (a.has(point) && b.has(point) && comparable.test(point)) {
                partOf[point] =
                        numbers.computeIfAbsent((long) a.of(point) * b.count() + b.of(point), key -> numbers.size());
                if (partOf[point] == firstPoints.size()) {
                    firstPoints.add(point);
                }
            }
        }
        boolean[] floating = new boolean[numbers.size()];
        int[] round = new int[numbers.size()];
        int[] freeInA = new int[a.count()];
        int[] freeInB = new int[b.count()];
        boolean independent = a.rounds() <= 1 && b.rounds() <= 1;
        for (int part = 0; part < round.length; part++) {
            int inA = a.of(firstPoints.get(part));
            int inB = b.of(firstPoints.get(part));
            floating[part] = a.floating[inA] || b.floating[inB];
            round[part] = independent ? Math.max(freeInA[inA], freeInB[inB]) : part;
            freeInA[inA] = round[part] + 1;
            freeInB[inB] = round[part] + 1;
        }
        return new Parts(partOf, floating, round);
    }

    /** The same parts, each now tied to a frame, with only the given points left in them. */
    public Parts anchored(IntPredicate kept) {
        int[] remaining = new int[partOf.length];
        Arrays.setAll(remaining, point -> has(point) && kept.test(point) ? partOf[point] : ABSENT);
        return new Parts(remaining, new boolean[count()], round);
    }

    public int count() {
        return floating.length;
    }

    public int of(int point) {
        return partOf[point];
    }

    public boolean has(int point) {
        return partOf[point] != ABSENT;
    }

    public boolean floating(int part) {
        return floating[part];
    }

    /** Parts of one round are uncorrelated, so one solution of the normal equations serves them all. */
    public int round(int part) {
        return round[part];
    }

    public int rounds() {
        return Arrays.stream(round).max().orElse(0) + 1;
    }

    /** The points that have a value. */
    public BitSet points() {
        BitSet points = new BitSet(partOf.length);
        for (int point = 0; point < partOf.length; point++) {
            points.set(point, has(point));
        }
        return points;
    }

    /** The points of each part, in ascending order. */
    public int[][] members() {
        int[] sizes = new int[count()];
        Arrays.stream(partOf).filter(part -> part != ABSENT).forEach(part -> sizes[part]++);
        int[][] members = new int[count()][];
        Arrays.setAll(members, part -> new int[sizes[part]]);
        for (int point = partOf.length - 1; point >= 0; point--) {
            if (has(point)) {
                members[partOf[point]][--sizes[partOf[point]]] = point;
            }
        }
        return members;
    }
}
