package org.stillpoint.geo.survey;

import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;

/**
 * The variances of sights that have no deviation of their own.
 *
 * <p>The options are for one round: a pointing in both faces, or in one where the set has no other. More rounds reduce
 * that error, but neither the centring nor the part that grows with a distance, since all rounds share them.
 *
 * @param strict whether a reading that disagrees with its repeats gets no weight at all
 */
record SightWeights(double sigmaSec, double sigmaMm, double sigmaPpm, double centringMm, boolean strict) {
    SightWeights(SurveyOptions options, ExtraErrors errors) {
        this(
                errors.sigmaArcsec(),
                options.sigmaMm(),
                errors.distancePpm(),
                errors.centringMm(),
                errors.removeSuspects());
    }

    /** The variance of a single reading. The given deviation is NaN if there is none. */
    double ofReading(SightKind kind, double given, boolean twoFaces) {
        double sigma = kind.angular() ? sigmaSec * Sight.MICRORADIANS_PER_SECOND : sigmaMm;
        return Double.isNaN(given) ? sigma * sigma * (twoFaces ? 2 : 1) : given * given;
    }

    /** The variance that averaging does not reduce. The coordinates are rough ones, and may be empty if not needed. */
    double shared(Sight sight, double[] placesMm, int dimension, boolean planned) {
        if (!sight.kind().angular()) {
            double lengthMm = planned ? lengthMm(sight, sight.to(), placesMm, dimension) : sight.value();
            return centringMm * centringMm + Math.pow(sigmaPpm * 1e-6 * lengthMm, 2);
        } else if (centringMm == 0 || placesMm.length == 0) {
            return 0;
        }
        return aside(lengthMm(sight, sight.to(), placesMm, dimension))
                + (sight.kind() == SightKind.ANGLE ? aside(lengthMm(sight, sight.back(), placesMm, dimension)) : 0);
    }

    private double aside(double lengthMm) {
        return lengthMm > 0 ? Math.pow(1e6 * centringMm / lengthMm, 2) : 0;
    }

    private static double lengthMm(Sight sight, int target, double[] placesMm, int dimension) {
        double sum = 0;
        for (int axis = 0; axis < (sight.kind().vertical() ? 3 : 2); axis++) {
            double step = placesMm[target * dimension + axis] - placesMm[sight.from() * dimension + axis];
            sum += Double.isNaN(step) && axis == 2 ? 0 : step * step;
        }
        return Math.sqrt(sum);
    }
}
