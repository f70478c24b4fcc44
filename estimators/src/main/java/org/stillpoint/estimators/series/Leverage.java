package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;

/**
 * What the errors of a frame's marks do to the other points.
 *
 * <p>A frame that only shifts hands the same error to all. One that may turn hands on more, the farther a point lies
 * from its marks. Immutable.
 */
final class Leverage {
    /** Of more marks, only so many that changed most are tried. */
    private static final int MOST_TRIED = 12;

    private final BitSet frame;
    private final int[] marks;
    private final int dimension;
    private final IntToDoubleFunction share;
    private final Defect defect;

    /** The marks' changes; null where there is none. */
    interface Changes {
        Movement.@Nullable Figure of(int mark, int axis);
    }

    /** The leeway of every point along any unit vector. */
    interface Leeways {
        Leeway along(int point, double[] direction);

        default Leeway at(int point, int axis) {
            double[] direction = new double[axis + 1];
            direction[axis] = 1;
            return along(point, direction);
        }
    }

    Leverage(Histories histories, BitSet frame, int dimension) {
        this.frame = frame;
        this.dimension = dimension;
        marks = frame.stream().toArray();
        share = histories::frameShare;
        Defect free = histories.series.defect();
        defect = free.plain() || frame.isEmpty() ? Defect.shifts(dimension) : free.over(marks, entry -> 1);
    }

    boolean turns() {
        return !defect.plain();
    }

    /** How many times the variance of one mark's wander is in a weighted sum of some points' values along a direction. */
    double exposure(int[] points, double[] weights, double[] direction) {
        if (!turns()) {
            double sum = Arrays.stream(weights).sum();
            double[] shares = Arrays.stream(points).mapToDouble(share).toArray();
            return 1 - 2 * sum * Blocks.dot(weights, shares) + (marks.length == 0 ? 0 : sum * sum / marks.length);
        }
        double[] ofAll = new double[defect.size()];
        double[] ofMarks = new double[defect.size()];
        for (int k = 0; k < points.length; k++) {
            for (int axis = 0; axis < dimension; axis++) {
                defect.gather(points[k], axis, weights[k] * direction[axis], ofAll, 0);
                defect.gather(points[k], axis, frame.get(points[k]) ? weights[k] * direction[axis] : 0, ofMarks, 0);
            }
        }
        return 1 + (Blocks.dot(ofAll, ofAll) - 2 * Blocks.dot(ofAll, ofMarks)) / marks.length;
    }

    /** For the frame without any one mark, without those that changed alike, or on the rivals instead. */
    Leeways leeways(Changes changes, int[] rivals) {
        if (!turns()) {
            Leeway[] alike = new Leeway[dimension];
            Arrays.setAll(
                    alike,
                    axis -> Leeway.of(frame, mark -> changes.of(mark, axis), share)
                            .with(-meanMm(changes, rivals, axis)));
            return (point, direction) -> {
                Leeway sum = new Leeway(0, 0);
                for (int axis = 0; axis < direction.length; axis++) {
                    sum = direction[axis] == 0 ? sum : sum.plus(direction[axis], alike[axis]);
                }
                return sum;
            };
        }
        IntToDoubleFunction changesMm = valuesMm(changes, IntStream.concat(frame.stream(), Arrays.stream(rivals)));
        int[] present = frame.stream()
                .filter(mark -> IntStream.range(0, dimension).anyMatch(axis -> changes.of(mark, axis) != null))
                .toArray();
        List<IntToDoubleFunction> shifts = Stream.concat(
                        suspects(changes, present, changesMm).map(gone -> without(present, gone)), Stream.of(rivals))
                .filter(others -> others.length > 0)
                .map(others -> reframing(present, others, changesMm))
                .toList();
        return (point, direction) -> {
            Leeway leeway = new Leeway(0, 0);
            for (IntToDoubleFunction shift : shifts) {
                double[] shiftMm = new double[direction.length];
                Arrays.setAll(shiftMm, axis -> shift.applyAsDouble(point * dimension + axis));
                leeway = leeway.with(Blocks.dot(direction, shiftMm));
            }
            return leeway;
        };
    }

    /** What a point's change on each axis gains once the frame is without some of its marks. */
    IntFunction<IntToDoubleFunction> without(int[] gone, Changes changes) {
        if (!turns() || gone.length == 0) {
            double[] goneMm = new double[dimension];
            Arrays.setAll(
                    goneMm,
                    axis -> Arrays.stream(gone)
                            .mapToDouble(mark -> valueMm(changes.of(mark, axis)))
                            .sum());
            return point -> axis -> goneMm[axis] / Math.max(1, marks.length - gone.length);
        }
        IntToDoubleFunction shift = reframing(marks, without(marks, gone), valuesMm(changes, frame.stream()));
        return point -> axis -> shift.applyAsDouble(point * dimension + axis);
    }

    static double meanMm(Changes changes, int[] points, int axis) {
        return Arrays.stream(points)
                .filter(point -> changes.of(point, axis) != null)
                .mapToDouble(point -> valueMm(changes.of(point, axis)))
                .average()
                .orElse(0);
    }

    private Stream<int[]> suspects(Changes changes, int[] present, IntToDoubleFunction changesMm) {
        Stream<int[]> single = Arrays.stream(present)
                .boxed()
                .sorted(Comparator.comparingDouble(mark -> -IntStream.range(mark * dimension, (mark + 1) * dimension)
                        .mapToDouble(entry -> Math.pow(changesMm.applyAsDouble(entry), 2))
                        .filter(Double::isFinite)
                        .sum()))
                .limit(MOST_TRIED)
                .map(mark -> new int[] {mark});
        Stream<int[]> together = IntStream.range(0, 2 * dimension)
                .mapToObj(way -> Arrays.stream(present)
                        .filter(mark -> Leeway.apart(changes.of(mark, way / 2), way % 2))
                        .toArray())
                .filter(group -> group.length > 1 && group.length < Leeway.MOST_ALIKE * present.length);
        return Stream.concat(single, together);
    }

    /** What each entry gains when the frame passes from some marks to others. */
    private IntToDoubleFunction reframing(int[] from, int[] to, IntToDoubleFunction changesMm) {
        IntToDoubleFunction weight = entry -> Double.isNaN(changesMm.applyAsDouble(entry)) ? 0 : 1;
        if (defect.total(from, weight) == 0 || defect.total(to, weight) == 0) {
            return entry -> 0;
        }
        IntToDoubleFunction knownMm = entry -> weight.applyAsDouble(entry) == 0 ? 0 : changesMm.applyAsDouble(entry);
        Motion before = defect.fit(from, weight, knownMm);
        Motion after = defect.fit(to, weight, knownMm);
        return entry -> defect.movedMm(before, entry) - defect.movedMm(after, entry);
    }

    /** NaN for an entry that has no change. */
    private IntToDoubleFunction valuesMm(Changes changes, IntStream points) {
        int[] wanted = points.toArray();
        double[] valuesMm = new double[(Arrays.stream(wanted).max().orElse(0) + 1) * dimension];
        for (int entry : defect.entries(wanted)) {
            Movement.Figure change = changes.of(entry / dimension, entry % dimension);
            valuesMm[entry] = change == null ? Double.NaN : change.value();
        }
        return entry -> valuesMm[entry];
    }

    private static double valueMm(Movement.@Nullable Figure change) {
        return change == null || Double.isNaN(change.value()) ? 0 : change.value();
    }

    private static int[] without(int[] points, int[] gone) {
        BitSet left = new BitSet();
        Arrays.stream(points).forEach(left::set);
        Arrays.stream(gone).forEach(left::clear);
        return left.stream().toArray();
    }
}
