package org.stillpoint.estimators.frame;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Parts;

/**
 * An estimate moved into a minimum-trace frame by an S-transformation.
 *
 * <p>With weights w that sum to 1 over each floating part, x′ = x − wᵀx and Q′ᵢᵢ = Qᵢᵢ − 2(Qw)ᵢ + wᵀQw. A floating part
 * with no weight has no frame, and its points are left out. Anchored parts stay as they are. Immutable.
 */
public final class Framed implements Estimate {
    private final Estimate source;
    private final int dimension;
    private final double[] weights;
    private final double[] shifts;
    private final Parts parts;
    private final Lazy<Coupling> coupling = new Lazy<>(this::couple);

    /** The blocks of Qw for each point and of wᵀQw for each part. */
    private record Coupling(double[] ofPoint, double[] ofPart) {}

    private Framed(Estimate source, double[] rawWeights, IntPredicate kept) {
        this.source = source;
        dimension = source.dimension();
        Parts sourceParts = source.parts();
        weights = new double[rawWeights.length];
        shifts = new double[sourceParts.count() * dimension];
        double[] totals = sumByPart(k -> rawWeights[k]);
        for (int k = 0; k < weights.length; k++) {
            int slot = slot(k);
            if (slot >= 0 && rawWeights[k] > 0) {
                weights[k] = rawWeights[k] / totals[slot];
                shifts[slot] += weights[k] * source.valueMm(k / dimension, k % dimension);
            }
        }
        parts = sourceParts.anchored(
                point -> kept.test(point) && (slot(point * dimension) < 0 || totals[slot(point * dimension)] > 0));
    }

    /** The frame in which the members' mean is zero in each part. */
    public static Framed on(Estimate source, BitSet members) {
        int dimension = source.dimension();
        double[] weights = new double[source.size() * dimension];
        members.stream().forEach(point -> Arrays.fill(weights, point * dimension, (point + 1) * dimension, 1));
        return weighted(source, weights);
    }

    /** The frame of a weighted mean, with a weight for each coordinate of each point. */
    public static Framed weighted(Estimate source, double[] weights) {
        return new Framed(source, weights, point -> true);
    }

    /** The same, with only the given points left in it. */
    public Framed only(IntPredicate kept) {
        return new Framed(source, weights, kept);
    }

    /** The place of entry k's part and axis in an array over the parts; negative unless that part floats. */
    private int slot(int k) {
        int part = source.parts().of(k / dimension);
        return part == Parts.ABSENT || !source.parts().floating(part) ? -1 : part * dimension + k % dimension;
    }

    private double[] sumByPart(IntToDoubleFunction entry) {
        double[] sums = new double[shifts.length];
        for (int k = 0; k < weights.length; k++) {
            int slot = slot(k);
            if (slot >= 0) {
                sums[slot] += entry.applyAsDouble(k);
            }
        }
        return sums;
    }

    private Coupling couple() {
        double[] ofPoint = new double[weights.length * dimension];
        double[] ofPart = new double[shifts.length * dimension];
        int rounds = source.parts().rounds();
        for (int pass = 0; pass < rounds * dimension; pass++) {
            int round = pass / dimension;
            int axis = pass % dimension;
            IntPredicate inRound = k -> slot(k) >= 0 && source.parts().round(slot(k) / dimension) == round;
            double[] column = new double[weights.length];
            for (int k = axis; k < column.length; k += dimension) {
                column[k] = inRound.test(k) ? weights[k] : 0;
            }
            double[] product = source.cofactorTimes(column);
            for (int k = 0; k < product.length; k++) {
                if (inRound.test(k)) {
                    ofPoint[k * dimension + axis] = product[k];
                    ofPart[slot(k) * dimension + axis] += weights[k] * product[k];
                }
            }
        }
        return new Coupling(ofPoint, ofPart);
    }

    /** The point's share of its part's frame on an axis, from 0 to 1. */
    public double weight(int point, int axis) {
        return weights[point * dimension + axis];
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Parts parts() {
        return parts;
    }

    @Override
    public double valueMm(int point, int axis) {
        int slot = slot(point * dimension + axis);
        return source.valueMm(point, axis) - (slot < 0 ? 0 : shifts[slot]);
    }

    @Override
    public double[] cofactor(int point) {
        double[] block = source.cofactor(point);
        int first = point * dimension;
        if (slot(first) < 0) {
            return block;
        }
        Coupling known = coupling.get();
        for (int r = 0; r < dimension; r++) {
            for (int c = 0; c < dimension; c++) {
                double change = known.ofPart()[slot(first + r) * dimension + c]
                        - known.ofPoint()[(first + r) * dimension + c]
                        - known.ofPoint()[(first + c) * dimension + r];
                // A point that is the whole frame has exactly no variance, not a rounding error's worth.
                block[r * dimension + c] = weights[first + r] >= 1 ? 0 : block[r * dimension + c] + change;
            }
        }
        return block;
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        return source.mutualCofactor(a, b);
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        double[] totals = sumByPart(k -> vector[k]);
        double[] balanced = new double[vector.length];
        Arrays.setAll(balanced, k -> slot(k) < 0 ? vector[k] : vector[k] - weights[k] * totals[slot(k)]);
        double[] product = source.cofactorTimes(balanced);
        double[] means = sumByPart(k -> weights[k] * product[k]);
        Arrays.setAll(balanced, k -> slot(k) < 0 ? product[k] : product[k] - means[slot(k)]);
        return balanced;
    }
}
