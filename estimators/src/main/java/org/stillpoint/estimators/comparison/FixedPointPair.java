package org.stillpoint.estimators.comparison;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.problem.Solution;

/**
 * Two epochs that were each adjusted on the same fixed coordinates. To hold those points still is to subtract the two.
 *
 * <p>The tests of shape come from another pair: the same epochs as free networks or, where they can't stand without their
 * fixed points, these again.
 */
public final class FixedPointPair implements EpochPair {
    private final EpochPair tested;
    private final Estimate held;
    private final BitSet fixed = new BitSet();

    public FixedPointPair(EpochPair tested, Solution initial, Solution current, IntPredicate comparable) {
        this.tested = tested;
        Parts parts = Parts.common(initial.parts(), current.parts(), comparable);
        held = PartlyKnown.of(
                new Subtracted(initial, current, false, parts), SolutionDifferences.unknown(initial, current, parts));
        parts.points().stream()
                .filter(point -> IntStream.range(0, initial.dimension()).anyMatch(axis -> initial.fixed(point, axis)))
                .forEach(fixed::set);
    }

    /** The points of both epochs that are fixed in some coordinate. */
    public BitSet fixed() {
        return (BitSet) fixed.clone();
    }

    @Override
    public List<Adjustment> adjustments() {
        return List.of();
    }

    @Override
    public List<Fit> fits() {
        return tested.fits();
    }

    @Override
    public Estimate displacements() {
        return tested.displacements();
    }

    @Override
    public HeldStill holdStill(BitSet points) {
        BitSet others = (BitSet) points.clone();
        others.andNot(fixed);
        if (!others.isEmpty()) {
            return tested.holdStill(points);
        }
        Parts free = displacements().parts();
        if (fixed.stream().noneMatch(point -> free.has(point) && free.floating(free.of(point)))) {
            return new HeldStill(held, 0, 0, null);
        }
        HeldStill test = tested.holdStill(points);
        return new HeldStill(held, test.growth(), test.rank(), null);
    }
}
