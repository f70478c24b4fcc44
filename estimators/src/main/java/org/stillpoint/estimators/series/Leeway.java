package org.stillpoint.estimators.series;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How far all displacements along an axis could shift if the frame were without a mark that drifts, or several.
 *
 * <p>A mark can drift too slowly to be put out of the frame, yet lend all other points a rate that a long series finds.
 *
 * @param lowMm zero or less
 * @param highMm zero or more
 */
record Leeway(double lowMm, double highMm) {
    /** Marks that differ from the frame by so many deviations may have moved together. */
    private static final double APART = 2.5;

    /** Two marks of three may have moved alike, but hardly three of four. */
    static final double MOST_ALIKE = 0.7;

    /** For a frame mark, {@code change} gives null if it has none, and {@code share} its weight in the frame. */
    static Leeway of(BitSet frame, IntFunction<Movement.@Nullable Figure> change, IntToDoubleFunction share) {
        Leeway leeway = new Leeway(0, 0);
        double[] pullsMm = new double[2];
        double[] shares = new double[2];
        for (int mark = frame.nextSetBit(0); mark >= 0; mark = frame.nextSetBit(mark + 1)) {
            Movement.Figure own = change.apply(mark);
            double weight = share.applyAsDouble(mark);
            if (own != null && weight < 1 && !Double.isNaN(own.value())) {
                leeway = leeway.with(own.value() * weight / (1 - weight));
                int way = own.value() < 0 ? 0 : 1;
                if (apart(own, way)) {
                    pullsMm[way] += own.value() * weight;
                    shares[way] += weight;
                }
            }
        }
        for (int way = 0; way < 2; way++) {
            leeway = shares[way] < MOST_ALIKE ? leeway.with(pullsMm[way] / (1 - shares[way])) : leeway;
        }
        return leeway;
    }

    /** Whether a mark differs from the frame, downwards for way 0 and upwards for way 1. */
    static boolean apart(Movement.@Nullable Figure change, int way) {
        return change != null && change.squaredRatio() > APART * APART && (change.value() < 0) == (way == 0);
    }

    Leeway with(double shiftMm) {
        return new Leeway(Math.min(lowMm, shiftMm), Math.max(highMm, shiftMm));
    }

    /** This and a multiple of another together. */
    Leeway plus(double factor, Leeway other) {
        return new Leeway(
                lowMm + Math.min(factor * other.lowMm, factor * other.highMm),
                highMm + Math.max(factor * other.lowMm, factor * other.highMm));
    }

    /** The least size that a displacement could have. */
    double leastMm(double valueMm) {
        return Math.max(0, Math.max(valueMm + lowMm, -(valueMm + highMm)));
    }

    /** The greatest that it could be, with its sign. */
    double farthestMm(double valueMm) {
        return valueMm + (2 * valueMm + lowMm + highMm < 0 ? lowMm : highMm);
    }
}
