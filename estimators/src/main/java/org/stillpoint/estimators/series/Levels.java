package org.stillpoint.estimators.series;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.stillpoint.estimators.statistics.Variance;

/** The bars that a squared ratio of an estimate to its deviation must pass in a series. Safe for any thread. */
final class Levels {
    /** A point is called moved at a level so many times stricter than its test, since it has two chances. */
    static final double STRICT = 40;

    /** The chance of a false step, season or epoch anywhere on a site is so many times less than alpha. */
    static final double SEARCH = 5;

    private final Variance variance;
    private final double each;
    private final Map<Key, Double> known = new ConcurrentHashMap<>();

    private record Key(int rank, double divisor) {}

    /** The level is that of one point's test. */
    Levels(Variance variance, double each) {
        this.variance = variance;
        this.each = each;
    }

    /** The critical F at that level divided by so much. */
    double critical(int rank, double divisor) {
        return known.computeIfAbsent(new Key(rank, divisor), key -> variance.critical(rank, each / divisor));
    }

    /** The level of one point's test. */
    double each() {
        return each;
    }

    double noticed() {
        return critical(1, 1);
    }

    /** For something that was looked for in every epoch. */
    double event(int epochs) {
        return critical(1, SEARCH * epochs);
    }

    /** The same for a step. Steps in neighbouring epochs are much alike, so they count as fewer chances. */
    double step(int epochs) {
        return critical(1, SEARCH * epochs / 2);
    }
}
