package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Motion;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.problem.Solution;

/**
 * Two epochs of any kinds of observation, solved apart, brought onto one another and then subtracted.
 *
 * <p>Their datums may differ by any free motion, and so may their defects. The displacements are on the initial epoch's
 * axes, unless only the current one has its axes fixed. A point that is fixed in both epochs has none.
 */
public final class SolutionDifferences implements EpochPair {
    /** The largest turn between the epochs, in radians, that a frame is trusted to take out. */
    private static final double SMALL_TURN = 1e-3;

    private final Solution initial;
    private final Solution current;
    private final BitSet unknown;
    private final Estimate displacements;

    private SolutionDifferences(Solution initial, Solution current, IntPredicate comparable) {
        this.initial = initial;
        this.current = current;
        Parts parts = Parts.common(
                initial.parts(),
                current.parts(),
                point -> comparable.test(point) && !fixedInBoth(point) && shared(point));
        unknown = unknown(initial, current, parts);
        displacements = PartlyKnown.of(new Subtracted(initial, current, false, parts), unknown);
    }

    private boolean shared(int point) {
        return IntStream.range(0, initial.dimension())
                .anyMatch(axis -> initial.knows(point, axis) && current.knows(point, axis));
    }

    /** The coordinates that an epoch lacks, and the fixed ones of points that are otherwise free to move. */
    static BitSet unknown(Solution initial, Solution current, Parts parts) {
        int dimension = initial.dimension();
        BitSet unknown = new BitSet();
        for (int point : parts.points().stream().toArray()) {
            IntPredicate lacking = axis -> !initial.knows(point, axis) || !current.knows(point, axis);
            IntPredicate idle = lacking.or(axis -> initial.fixed(point, axis) && current.fixed(point, axis));
            IntStream.range(0, dimension)
                    .filter(IntStream.range(0, dimension).allMatch(idle) ? lacking : idle)
                    .forEach(axis -> unknown.set(point * dimension + axis));
        }
        return unknown;
    }

    /** Both epochs must have one list of ids. */
    public static SolutionDifferences of(Solution initial, Solution current) {
        return of(initial, current, point -> true);
    }

    /** Points that aren't {@code comparable}, such as free stations, are new unknowns in each epoch. */
    public static SolutionDifferences of(Solution initial, Solution current, IntPredicate comparable) {
        Solution aligned = current.alignedTo(initial, comparable);
        // That leaves something to do where the initial epoch is the freer one.
        SolutionDifferences pair = new SolutionDifferences(initial.alignedTo(aligned, comparable), aligned, comparable);
        pair.requireAligned();
        return pair;
    }

    private boolean fixedInBoth(int point) {
        int axes = 0;
        for (int axis = 0; axis < initial.dimension(); axis++) {
            if (initial.fixed(point, axis) && current.fixed(point, axis)) {
                if (initial.valueMm(point, axis) != current.valueMm(point, axis)) {
                    throw new BadInputException(
                            "points",
                            "Point " + initial.ids().get(point)
                                    + " is fixed at different coordinates in the two epochs. Give it the same ones, or don't fix it.");
                }
                axes++;
            }
        }
        return axes == initial.dimension();
    }

    private void requireAligned() {
        int dimension = displacements.dimension();
        for (int[] points : displacements.parts().members()) {
            Motion left = defect(points)
                    .fit(points, k -> unknown.get(k) ? 0 : 1, k -> displacements.valueMm(k / dimension, k % dimension));
            if (left.angle() > SMALL_TURN) {
                throw new BadInputException(
                        "points",
                        "The part of the network with point " + initial.ids().get(points[0])
                                + " is turned between the epochs, and can't be brought into line with the rest. Give both epochs the same start values.");
            }
        }
    }

    private Defect defect(int[] points) {
        return displacements.parts().defect(displacements.parts().of(points[0]));
    }

    @Override
    public List<Adjustment> adjustments() {
        return List.of();
    }

    @Override
    public List<Fit> fits() {
        return List.of(initial, current);
    }

    @Override
    public Estimate displacements() {
        return displacements;
    }

    /** Adjusts both epochs at once. A part that could still turn about the given points is not held, and gets no displacements. */
    @Override
    public HeldStill holdStill(BitSet points) {
        BitSet tied = new BitSet();
        BitSet framed = new BitSet();
        for (int[] part : displacements.parts().members()) {
            int[] held = Arrays.stream(part).filter(points::get).toArray();
            if (defect(part).fixedBy(held)) {
                Arrays.stream(held).forEach(tied::set);
                Arrays.stream(part).forEach(framed::set);
            }
        }
        Solution joint = initial.tiedTo(current, tied);
        return new HeldStill(
                PartlyKnown.of(
                        new JointDisplacements(
                                joint,
                                point -> tied.get(point) ? point : initial.size() + point,
                                displacements.parts().anchored(framed::get)),
                        unknown),
                joint.sumOfSquares() - initial.sumOfSquares() - current.sumOfSquares(),
                joint.degreesOfFreedom() - initial.degreesOfFreedom() - current.degreesOfFreedom(),
                null);
    }
}
