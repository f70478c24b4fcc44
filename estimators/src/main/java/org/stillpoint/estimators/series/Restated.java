package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.List;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;

/**
 * An estimate with its values counted from other places, its cofactors multiplied by a factor, or more free motions.
 *
 * @param originsMm what is taken from each coordinate; empty for nothing
 */
record Restated(Estimate source, double[] originsMm, double factor, Parts parts) implements Estimate {
    static Estimate from(Estimate source, double[] originsMm) {
        return new Restated(source, originsMm, 1, source.parts());
    }

    static Estimate times(Estimate source, double factor) {
        return new Restated(source, new double[0], factor, source.parts());
    }

    /** The same with every part free to make these motions too. */
    static Estimate freed(Estimate source, Defect motions) {
        if (motions.plain()) {
            return source;
        }
        int dimension = source.dimension();
        double[] placesMm = new double[source.size() * dimension];
        Arrays.setAll(placesMm, k -> motions.position(k / dimension)[k % dimension]);
        Parts whole = Parts.of(new int[source.size()], List.of(motions), false, placesMm);
        return new Restated(source, new double[0], 1, Parts.common(source.parts(), whole, point -> true));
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
    public boolean knows(int point, int axis) {
        return source.knows(point, axis);
    }

    @Override
    public double valueMm(int point, int axis) {
        return !knows(point, axis)
                ? 0
                : source.valueMm(point, axis) - (originsMm.length == 0 ? 0 : originsMm[point * dimension() + axis]);
    }

    @Override
    public double[] cofactor(int point) {
        return scaled(source.cofactor(point));
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        return scaled(source.cofactorTimes(vector));
    }

    private double[] scaled(double[] values) {
        Arrays.setAll(values, k -> factor * values[k]);
        return values;
    }
}
