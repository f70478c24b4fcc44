package org.stillpoint.estimators.network;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A vector in millimetres for each point that has one, with its cofactor block in mm² at variance factor 1. */
public interface PointValues {
    int size();

    int dimension();

    boolean has(int point);

    /** A coordinate of a point; meaningless for one that has no value. */
    double valueMm(int point, int axis);

    double[] cofactor(int point);

    default double[] vectorMm(int point) {
        double[] vector = new double[dimension()];
        for (int axis = 0; axis < vector.length; axis++) {
            vector[axis] = valueMm(point, axis);
        }
        return vector;
    }

    /** Whether a point that has a value has it on this axis. If not, its entries mean nothing. */
    default boolean knows(int point, int axis) {
        return true;
    }

    /** How many of a point's axes have a value. */
    default int knownAxes(int point) {
        int count = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            count += knows(point, axis) ? 1 : 0;
        }
        return count;
    }

    /** A point's vector, cut to its known axes. */
    default double[] knownMm(int point) {
        return onKnownAxes(point, vectorMm(point));
    }

    /** The entries of any vector on the axes that are known at a point. */
    default double[] onKnownAxes(int point, double[] vector) {
        return knownAxes(point) == vector.length
                ? vector
                : IntStream.range(0, vector.length)
                        .filter(axis -> knows(point, axis))
                        .mapToDouble(axis -> vector[axis])
                        .toArray();
    }

    /** A point's cofactor block, cut to its known axes. */
    default double[] knownCofactor(int point) {
        double[] block = cofactor(point);
        return knownAxes(point) == dimension()
                ? block
                : IntStream.range(0, block.length)
                        .filter(k -> knows(point, k / dimension()) && knows(point, k % dimension()))
                        .mapToDouble(k -> block[k])
                        .toArray();
    }

    /** The same 3D values, but with only the first two axes known at the given points. */
    default PointValues withoutHeights(IntPredicate heightless) {
        return new WithoutHeights(this, heightless);
    }
}
