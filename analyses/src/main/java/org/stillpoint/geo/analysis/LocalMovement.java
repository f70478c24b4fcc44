package org.stillpoint.geo.analysis;

import java.util.function.IntToDoubleFunction;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.geo.survey.Survey;

/** A displacement as the limits see it: always east, north and up, with NaN on an axis that isn't known. */
final class LocalMovement {
    private LocalMovement() {}

    static double[] of(Survey survey, PointValues values, int point) {
        if (!values.has(point)) {
            return of(survey, axis -> Double.NaN);
        }
        double[] local = survey.axes().local(point, values.vectorMm(point));
        return of(survey, axis -> values.knows(point, axis) ? local[axis] : Double.NaN);
    }

    /** From a value on each of the survey's own axes. */
    static double[] of(Survey survey, IntToDoubleFunction onAxis) {
        double[] mm = {Double.NaN, Double.NaN, Double.NaN};
        for (int axis = 0; axis < survey.dimension(); axis++) {
            mm[place(survey, axis)] = onAxis.applyAsDouble(axis);
        }
        return mm;
    }

    /** Where one of the survey's axes stands among the three. */
    static int place(Survey survey, int axis) {
        return survey.dimension() == 1 ? 2 : axis;
    }
}
