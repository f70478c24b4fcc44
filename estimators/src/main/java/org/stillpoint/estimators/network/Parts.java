package org.stillpoint.estimators.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** How the points fall into pieces that nothing ties together. A floating part can move as a whole, as its {@link Defect} tells. Immutable. */
public final class Parts {
    /** The part of a point that has no value. */
    public static final int ABSENT = -1;

    private static final double[] NO_POSITIONS = {};

    private final int[] partOf;
    private final Defect[] defects;
    private final int[] round;
    private final double[] positionsMm;
    private final int dimension;

    private final BitSet unobserved;

    private Parts(int[] partOf, Defect[] defects, int[] round, double[] positionsMm, int dimension, BitSet unobserved) {
        this.unobserved = unobserved;
        this.partOf = partOf;
        this.defects = defects;
        this.round = round;
        this.positionsMm = positionsMm;
        this.dimension = dimension;
    }

    /** Parts whose points lie at known positions. The arrays are not copied. */
    public static Parts of(int[] partOf, List<Defect> defects, boolean correlated, double[] positionsMm) {
        return new Parts(
                partOf,
                defects.toArray(Defect[]::new),
                rounds(defects.size(), correlated),
                positionsMm,
                positionsMm.length / partOf.length,
                new BitSet());
    }

    /** The same parts, whose points lack these entries: point · dimension + axis. The set is not copied. */
    public Parts lacking(BitSet entries) {
        return new Parts(partOf, defects, round, positionsMm, dimension, entries);
    }

    private static int[] rounds(int count, boolean correlated) {
        int[] round = new int[count];
        Arrays.setAll(round, part -> correlated ? part : 0);
        return round;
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
        Defect[] defects = new Defect[count];
        Arrays.fill(defects, 0, anchored, Defect.none(network.dimension()));
        Arrays.fill(defects, anchored, count, Defect.shifts(network.dimension()));
        return new Parts(
                partOf, defects, rounds(count, network.correlated()), NO_POSITIONS, network.dimension(), new BitSet());
    }

    /** The pieces that hang together in both epochs. Each has the free motions of either epoch. */
    public static Parts common(Parts a, Parts b, IntPredicate comparable) {
        int[] partOf = new int[a.partOf.length];
        Map<Long, Integer> numbers = new HashMap<>();
        List<Integer> firstPoints = new ArrayList<>();
        for (int point = 0; point < partOf.length; point++) {
            partOf[point] = ABSENT;
            if (a.sharesAxis(b, point) && comparable.test(point)) {
                partOf[point] =
                        numbers.computeIfAbsent((long) a.of(point) * b.count() + b.of(point), key -> numbers.size());
                if (partOf[point] == firstPoints.size()) {
                    firstPoints.add(point);
                }
            }
        }
        Defect[] defects = new Defect[numbers.size()];
        int[] round = new int[numbers.size()];
        BitSet lacking = (BitSet) a.unobserved.clone();
        lacking.or(b.unobserved);
        Parts common = new Parts(partOf, defects, round, halfway(a.positionsMm, b.positionsMm), a.dimension, lacking);
        Lazy<int[][]> members = new Lazy<>(common::members);
        int[] freeInA = new int[a.count()];
        int[] freeInB = new int[b.count()];
        boolean independent = a.rounds() <= 1 && b.rounds() <= 1;
        for (int part = 0; part < round.length; part++) {
            int inA = a.of(firstPoints.get(part));
            int inB = b.of(firstPoints.get(part));
            if (a.defects[inA].plain() && b.defects[inB].plain() && lacking.isEmpty()) {
                defects[part] = a.floating(inA) ? a.defects[inA] : b.defects[inB];
            } else {
                defects[part] = a.defects[inA].with(b.defects[inB], common.positionsMm, members.get()[part], lacking);
            }
            round[part] = independent ? Math.max(freeInA[inA], freeInB[inB]) : part;
            freeInA[inA] = round[part] + 1;
            freeInB[inB] = round[part] + 1;
        }
        return common;
    }

    private boolean sharesAxis(Parts other, int point) {
        for (int axis = 0; axis < dimension; axis++) {
            if (knows(point, axis) && other.knows(point, axis)) {
                return true;
            }
        }
        return false;
    }

    /** At the mean of a point's positions before and after a turn, its displacement is exactly linear in G. */
    private static double[] halfway(double[] a, double[] b) {
        if (a.length == 0 || b.length == 0) {
            return a.length == 0 ? b : a;
        }
        double[] mean = new double[a.length];
        Arrays.setAll(mean, k -> (a[k] + b[k]) / 2);
        return mean;
    }

    /** The same parts, each now tied to a frame, with only the given points left in them. */
    public Parts anchored(IntPredicate kept) {
        int[] remaining = new int[partOf.length];
        Arrays.setAll(remaining, point -> has(point) && kept.test(point) ? partOf[point] : ABSENT);
        Defect[] none = new Defect[count()];
        Arrays.fill(none, Defect.none(dimension));
        return new Parts(remaining, none, round, positionsMm, dimension, unobserved);
    }

    public int count() {
        return defects.length;
    }

    public int of(int point) {
        return partOf[point];
    }

    public boolean has(int point) {
        return partOf[point] != ABSENT;
    }

    /** Whether a point has this coordinate. In a network in space, it may have only its plan or only its height. */
    public boolean knows(int point, int axis) {
        return has(point) && !unobserved.get(point * dimension + axis);
    }

    public boolean floating(int part) {
        return defects[part].size() > 0;
    }

    public Defect defect(int part) {
        return defects[part];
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
