package org.stillpoint.estimators.network;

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
}
