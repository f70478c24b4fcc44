package org.stillpoint.estimators.sight;

import java.util.function.DoubleBinaryOperator;

/**
 * How the coordinates differ from the space that the instrument measures in.
 *
 * @param curved whether plumb lines converge and sights bend; if not, the coordinates are Cartesian
 * @param refraction the coefficient k: the Earth's radius over that of a sight
 * @param gridScale the length on the map of a unit length at height zero, by east and north in millimetres
 * @param atSeaLevel whether the map's lengths are those at height zero, as in a projection, or those at the site
 */
public record Earth(boolean curved, double refraction, DoubleBinaryOperator gridScale, boolean atSeaLevel) {
    public static final double RADIUS_MM = 6_371e6;
    public static final Earth FLAT = new Earth(false, 0, (east, north) -> 1, false);

    /** What curvature and refraction add to a zenith angle, in radians for each millimetre of horizontal distance. */
    double bendPerMm() {
        return curved ? (1 - refraction) / (2 * RADIUS_MM) : 0;
    }
}
