package org.stillpoint.estimators.statistics;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * The two-sided test of a variance ratio: an estimate against the a-priori variance, or against another estimate.
 *
 * @param ratio of the variances; like its bounds, NaN if there is no redundancy
 */
public record VarianceTest(double ratio, double low, double high) {
    private static final VarianceTest NONE = new VarianceTest(Double.NaN, Double.NaN, Double.NaN);

    public static VarianceTest of(double sumOfSquares, double degreesOfFreedom, double alpha) {
        if (degreesOfFreedom < 0.5) {
            return NONE;
        }
        ChiSquaredDistribution law = ChiSquaredDistribution.of(degreesOfFreedom);
        return new VarianceTest(
                sumOfSquares / degreesOfFreedom,
                law.inverseCumulativeProbability(alpha / 2) / degreesOfFreedom,
                law.inverseSurvivalProbability(alpha / 2) / degreesOfFreedom);
    }

    public static VarianceTest between(double sumA, int freedomA, double sumB, int freedomB, double alpha) {
        if (freedomA < 1 || freedomB < 1 || sumA + sumB < 1e-9) {
            return NONE;
        }
        FDistribution law = FDistribution.of(freedomA, freedomB);
        return new VarianceTest(
                sumA / freedomA / (sumB / freedomB),
                law.inverseCumulativeProbability(alpha / 2),
                law.inverseSurvivalProbability(alpha / 2));
    }

    public boolean failed() {
        return ratio < low || ratio > high;
    }
}
