package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** 3D values, some of which have no third coordinate. */
record WithoutHeights(PointValues source, IntPredicate heightless) implements PointValues {
    @Override
    public int size() {
        return source.size();
    }

    @Override
    public int dimension() {
        return source.dimension();
    }

    @Override
    public boolean has(int point) {
        return source.has(point);
    }

    @Override
    public boolean knows(int point, int axis) {
        return source.knows(point, axis) && !(axis == 2 && heightless.test(point));
    }

    @Override
    public double valueMm(int point, int axis) {
        return knows(point, axis) ? source.valueMm(point, axis) : Double.NaN;
    }

    @Override
    public double[] cofactor(int point) {
        double[] block = source.cofactor(point);
        if (dimension() == 3 && !knows(point, 2)) {
            Arrays.setAll(block, k -> k / 3 == 2 || k % 3 == 2 ? Double.NaN : block[k]);
        }
        return block;
    }
}
