package org.stillpoint.estimators.comparison;

import java.util.BitSet;
import java.util.Optional;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;

/**
 * Displacements of which some coordinates are not known, as where a point was only levelled.
 *
 * <p>Those are zero, with a variance so large that any test of several points takes no notice of them.
 */
record PartlyKnown(Estimate source, BitSet unknown) implements Estimate {
    private static final double IGNORANCE_MM2 = 1e6;

    /** The unknown entries are numbered point · dimension + axis. */
    static Estimate of(Estimate source, BitSet unknown) {
        return unknown.isEmpty() ? source : new PartlyKnown(source, unknown);
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public int dimension() {
        return source.dimension();
    }

    @Override
    public Parts parts() {
        return source.parts();
    }

    @Override
    public boolean knows(int point, int axis) {
        return !unknown.get(point * dimension() + axis);
    }

    @Override
    public double valueMm(int point, int axis) {
        return knows(point, axis) ? source.valueMm(point, axis) : 0;
    }

    @Override
    public double[] cofactor(int point) {
        return widened(source.cofactor(point), point);
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        return widened(widened(source.mutualCofactor(a, b), a), b);
    }

    private double[] widened(double[] block, int point) {
        for (int axis = 0; axis < dimension(); axis++) {
            block[axis * (dimension() + 1)] += knows(point, axis) ? 0 : IGNORANCE_MM2;
        }
        return block;
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        return source.crossCofactor(a, b);
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        double[] product = source.cofactorTimes(vector);
        unknown.stream().forEach(entry -> product[entry] += IGNORANCE_MM2 * vector[entry]);
        return product;
    }
}
