package org.stillpoint.estimators.sight;

/** How well rough coordinates can be expected to fit an observation. */
final class Tolerance {
    /** In radians, or as a share of a length. A sight that misses by more is to another point, or misread. */
    static final double GROSS = 0.02;

    /** A place whose {@link #cost} is this much higher than another's is the wrong one. */
    static final double DECISIVE = 4;

    private Tolerance() {}

    /** The usual miss at the end of a sight of this length, whose own deviation there is given. */
    static double usualMm(double lengthMm, double sigmaMm) {
        return 2 + 1e-4 * lengthMm + 3 * sigmaMm;
    }

    static double grossMm(double lengthMm, double sigmaMm) {
        return 100 + GROSS * lengthMm + 10 * sigmaMm;
    }

    /** Cauchy's loss, which a few gross misses can't dominate. */
    static double cost(double miss, double usual) {
        return Math.log(1 + miss * miss / (usual * usual));
    }
}
