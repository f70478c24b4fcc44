package org.stillpoint.estimators.sight;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.sparse.Groups;

/** Rough heights. Node 0 of its differences is the height zero, and point p is node p + 1. */
final class Heights {
    private final Legs legs;
    private final Known known;
    private final Offsets offsets;

    /** The legs whose zenith angles wait for a length from the plan. */
    private final BitSet waiting = new BitSet();

    /** Takes all that needs no plan. */
    Heights(Legs legs, Known known) {
        this.legs = legs;
        this.known = known;
        offsets = new Offsets(known.size + 1, 0);
        for (int point = 0; point < known.size; point++) {
            if (known.trustedHeight(point)) {
                hold(point, known.valueMm(point, 2));
            }
        }
        for (int leg = 0; leg < legs.count; leg++) {
            int distance = legs.first(leg, SightKind.DISTANCE);
            measure(leg, distance == Sight.NONE ? Double.NaN : legs.value(distance));
            waiting.set(
                    leg, distance == Sight.NONE && legs.has(leg, SightKind.ZENITH) && !legs.has(leg, SightKind.SLOPE));
        }
        offsets.solve();
    }

    private void measure(int leg, double levelMm) {
        legs.forEach(leg, entry -> {
            SightKind kind = legs.kind(entry);
            if (kind == SightKind.RISE || kind == SightKind.UP_STEP) {
                add(leg, entry, legs.value(entry), Tolerance.grossMm(0, legs.sigma(entry)));
            } else if (kind == SightKind.ZENITH) {
                double slantMm = legs.slantMm(leg, entry);
                if (Double.isNaN(slantMm) && !legs.plumb(leg)) {
                    slantMm = levelMm / Math.sin(legs.value(entry));
                }
                double zenith = legs.flatZenith(entry, slantMm * Math.sin(legs.value(entry)));
                add(leg, entry, slantMm * Math.cos(zenith), Tolerance.grossMm(slantMm, slantMm * legs.sigma(entry)));
            }
        });
    }

    private void add(int leg, int entry, double upMm, double toleranceMm) {
        offsets.add(legs.low[leg] + 1, legs.high[leg] + 1, legs.sign(entry) * (upMm - legs.liftMm(entry)), toleranceMm);
    }

    void hold(int point, double heightMm) {
        join(-1, point, heightMm);
    }

    void join(int a, int b, double riseMm) {
        offsets.add(a + 1, b + 1, riseMm, Tolerance.grossMm(0, 0));
    }

    void update() {
        offsets.solve();
    }

    /** Adds the zenith angles whose legs get their horizontal lengths from the plan. */
    void take(IntToDoubleFunction levelMm) {
        if (!waiting.isEmpty()) {
            waiting.stream().forEach(leg -> measure(leg, levelMm.applyAsDouble(leg)));
            waiting.clear();
            update();
        }
    }

    /** The same number for all points whose heights are known against each other. */
    int group(int point) {
        return offsets.groups[point + 1];
    }

    boolean joined(int a, int b) {
        return group(a) == group(b);
    }

    /** Within its group. */
    double relativeMm(int point) {
        return offsets.values[point + 1];
    }

    /** As observed, or else as given; NaN if neither. */
    double riseMm(int a, int b) {
        return joined(a, b) ? relativeMm(b) - relativeMm(a) : roughMm(b) - roughMm(a);
    }

    /** As it follows from the trusted heights, or else as given; NaN if neither. */
    double roughMm(int point) {
        return group(point) == 0 ? relativeMm(point) : known.valueMm(point, 2);
    }

    /**
     * Every point's height. A group that no trusted height holds hangs on a slope distance, or else lies at its given heights,
     * or else has 0 at the origin of a local system or at its first point.
     */
    double[] settled(IntToDoubleFunction levelMm, BitSet origins, Guesses guesses) {
        Groups members = new Groups(known.size + 1, known.size, this::group);
        Groups atPoints = legs.atPoints();
        double[] shiftsMm = new double[known.size + 1];
        BitSet done = new BitSet();
        BitSet queued = new BitSet();
        Queue<Integer> queue = new ArrayDeque<>();
        int[] roots = IntStream.concat(
                        IntStream.concat(
                                IntStream.range(0, known.size).filter(point -> group(point) == 0),
                                IntStream.range(0, known.size).filter(known::hasHeight)),
                        IntStream.concat(origins.stream(), IntStream.range(0, known.size)))
                .toArray();
        for (int root : roots) {
            if (!queued.get(group(root))) {
                queued.set(group(root));
                queue.add(root);
            }
            while (!queue.isEmpty()) {
                int first = queue.remove();
                int group = group(first);
                Votes slopes = new Votes(0);
                for (int m = members.start[group]; m < members.start[group + 1]; m++) {
                    int point = members.items[m];
                    for (int k = atPoints.start[point]; k < atPoints.start[point + 1]; k++) {
                        int other = legs.across(atPoints.items[k]);
                        int leg = atPoints.items[k] / 2;
                        if (done.get(group(other)) && legs.has(leg, SightKind.SLOPE)) {
                            double baseMm = shiftsMm[group(other)] + relativeMm(other) - relativeMm(point);
                            bothWays(slopes, atPoints.items[k], levelMm.applyAsDouble(leg), baseMm);
                        } else if (!queued.get(group(other)) && legs.has(leg, SightKind.SLOPE)) {
                            queued.set(group(other));
                            queue.add(other);
                        }
                    }
                }
                shiftsMm[group] = group == 0 ? 0 : shiftMm(first, slopes, givenShiftMm(members, group), guesses);
                done.set(group);
            }
        }
        return IntStream.range(0, known.size)
                .mapToDouble(point -> relativeMm(point) + shiftsMm[group(point)])
                .toArray();
    }

    /** A slope distance over a known horizontal one may lead up or down. */
    private void bothWays(Votes shifts, int item, double levelMm, double baseMm) {
        int slope = legs.first(item / 2, SightKind.SLOPE);
        double slopeMm = legs.value(slope);
        // Not quite level, where the slope distance would have no hold on the height.
        double upMm = Math.sqrt(Math.max(1e-6 * slopeMm * slopeMm, slopeMm * slopeMm - levelMm * levelMm));
        double middleMm = baseMm - (item % 2 == 1 ? 1 : -1) * legs.sign(slope) * legs.liftMm(slope);
        double toleranceMm = Math.min(upMm, Tolerance.grossMm(slopeMm, legs.sigma(slope)));
        shifts.add(middleMm + upMm, toleranceMm);
        shifts.add(middleMm - upMm, toleranceMm);
    }

    private double givenShiftMm(Groups members, int group) {
        Votes given = new Votes(0);
        for (int m = members.start[group]; m < members.start[group + 1]; m++) {
            int point = members.items[m];
            if (known.hasHeight(point)) {
                given.add(known.valueMm(point, 2) - relativeMm(point), Double.POSITIVE_INFINITY);
            }
        }
        return given.winner();
    }

    private double shiftMm(int first, Votes slopes, double givenMm, Guesses guesses) {
        if (slopes.count() == 0) {
            return Double.isNaN(givenMm) ? -relativeMm(first) : givenMm;
        }
        double best = slopes.winner();
        int support = slopes.support();
        slopes.remove(best);
        double rival = slopes.winner();
        if (slopes.support() < support) {
            return best;
        }
        boolean other = Double.isNaN(givenMm)
                ? guesses.other(new int[0], new int[] {first})
                : Math.abs(rival - givenMm) < Math.abs(best - givenMm);
        return other ? rival : best;
    }
}
