package org.stillpoint.estimators.statistics;

import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** How large an effect must be for a test to find it four times out of five. */
public final class Power {
    public static final double WANTED = 0.8;

    /** Beyond this, the numerator's own scatter no longer matters. */
    private static final double HUGE = 5000;

    private Power() {}

    /** The non-centrality λ at which the variance's test of that rank and level has the wanted power. */
    public static double nonCentrality(Variance variance, int rank, double alpha) {
        double bound = rank * variance.critical(rank, alpha);
        if (bound > HUGE) {
            int freedom = variance.degreesOfFreedom();
            return bound * ChiSquaredDistribution.of(freedom).inverseCumulativeProbability(WANTED) / freedom;
        }
        double low = 0;
        double high = 3 * bound + 20;
        while (high - low > 1e-7 * high) {
            double middle = (low + high) / 2;
            if (power(variance, rank, bound, middle) < WANTED) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** A non-central distribution is a Poisson mixture of central ones, whose rank grows in steps of two. */
    private static double power(Variance variance, int rank, double bound, double nonCentrality) {
        double mean = nonCentrality / 2;
        double reach = 7 * Math.sqrt(mean) + 10;
        double weight = 1;
        double total = 0;
        double power = 0;
        for (int j = (int) Math.max(0, mean - reach); j < mean + reach; j++) {
            power += weight * variance.probability(rank + 2 * j, bound / (rank + 2 * j));
            total += weight;
            weight *= mean / (j + 1);
        }
        return power / total;
    }
}
