package org.stillpoint.estimators.statistics;

import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;

/**
 * The levels of the tests.
 *
 * @param alpha the level of a global test, and the chance of any false alarm among the points
 * @param pointAlpha the level of each point's test, or null for Šidák's correction of alpha
 */
public record Significance(double alpha, @Nullable Double pointAlpha, Variance.Choice variance) {
    public static final Significance DEFAULT = new Significance(0.05, null, Variance.Choice.APOSTERIORI);

    public Significance {
        check("alpha", alpha);
        if (pointAlpha != null) {
            check("point_alpha", pointAlpha);
        }
    }

    private static void check(String name, double level) {
        if (!(level >= 1e-12 && level <= 0.5)) {
            throw new BadInputException(
                    name,
                    name + " is the chance of a false alarm, such as 0.05: above 0 and at most 0.5, not " + level
                            + ".");
        }
    }

    public double forEachOf(int points) {
        return pointAlpha != null ? pointAlpha : sidak(alpha, points);
    }

    /** The level for each of several tests that keeps the chance of any false alarm within alpha. */
    public static double sidak(double alpha, int tests) {
        return -Math.expm1(Math.log1p(-alpha) / Math.max(1, tests));
    }
}
