package org.stillpoint.geo.format.gama;

import org.jspecify.annotations.Nullable;

/** The kinds of observation, each with its element, its column, and the coordinates that its points must have. */
enum Kind {
    DIRECTION("direction", "hz_gon", "direction-stdev", GamaPoint.PLAN),
    ANGLE("angle", "angle_gon", "angle-stdev", GamaPoint.PLAN),
    AZIMUTH("azimuth", "azimuth_gon", "azimuth-stdev", GamaPoint.PLAN),
    ZENITH("z-angle", "zenith_gon", "zenith-angle-stdev", GamaPoint.SPACE),
    DISTANCE("distance", "dist_m", "distance-stdev", GamaPoint.PLAN),
    SLOPE("s-distance", "slope_m", "distance-stdev", GamaPoint.SPACE),
    HEIGHT("dh", "dh_m", "dist", GamaPoint.HEIGHT),
    VECTOR("vec", "", "", GamaPoint.SPACE),
    COORDINATE("point", "", "", GamaPoint.SPACE);

    private static final Kind[] ALL = values();

    final String element;
    final String column;

    /** The attribute that gives the deviation where the element has no stdev. */
    final String fallback;

    final int axes;

    Kind(String element, String column, String fallback, int axes) {
        this.element = element;
        this.column = column;
        this.fallback = fallback;
        this.axes = axes;
    }

    static @Nullable Kind of(String element) {
        for (Kind kind : ALL) {
            if (kind.element.equals(element)) {
                return kind;
            }
        }
        return null;
    }

    /** Whether it is counted clockwise or anticlockwise, as the network says. */
    boolean horizontal() {
        return this == DIRECTION || this == ANGLE || this == AZIMUTH;
    }

    boolean angular() {
        return horizontal() || this == ZENITH;
    }

    /** Whether it has a value for each of its axes, and not just one. */
    boolean byAxis() {
        return this == VECTOR || this == COORDINATE;
    }

    /** Whether the heights of instrument and target count. */
    boolean sloping() {
        return this == ZENITH || this == SLOPE;
    }
}
