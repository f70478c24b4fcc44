package org.stillpoint.geo.crs;

import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.network.Blocks;

/** Positions and local axes on the WGS 84 ellipsoid. Other ellipsoids differ by too little to matter for a tilt. */
public final class Ellipsoid {
    private static final double AXIS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.694_379_990_14e-3;

    private Ellipsoid() {}

    private static double normalRadius(double latitude) {
        return normalRadius(latitude, AXIS, ECCENTRICITY_SQUARED);
    }

    private static double normalRadius(double latitude, double axisM, double eccentricitySquared) {
        return axisM / Math.sqrt(1 - eccentricitySquared * Math.pow(Math.sin(latitude), 2));
    }

    /** Earth-centred X, Y, Z of a longitude and latitude in degrees, at height 0 if there is none. */
    public static double[] geocentric(Coordinate degrees) {
        return geocentric(degrees, AXIS, ECCENTRICITY_SQUARED);
    }

    /** The same on GRS 80, the ellipsoid of the ITRF, which is a tenth of a millimetre flatter. */
    public static double[] geocentricOnGrs80(Coordinate degrees) {
        return geocentric(degrees, AXIS, 6.694_380_022_90e-3);
    }

    /** How X, Y and Z, row by row, follow the latitude and the longitude in radians and the height at a place. */
    public static double[] slopes(double[] xyz) {
        Coordinate place = geographic(xyz);
        double normal = normalRadius(Math.toRadians(place.y));
        double meridian = (1 - ECCENTRICITY_SQUARED) * Math.pow(normal, 3) / (AXIS * AXIS);
        double[] axes = eastNorthUp(place);
        double[] slopes = new double[9];
        for (int axis = 0; axis < 3; axis++) {
            slopes[3 * axis] = axes[3 + axis] * (meridian + place.getZ());
            slopes[3 * axis + 1] = axes[axis] * Math.hypot(xyz[0], xyz[1]);
            slopes[3 * axis + 2] = axes[6 + axis];
        }
        return slopes;
    }

    /** Earth-centred coordinates on any ellipsoid. */
    static double[] geocentric(Coordinate degrees, double axisM, double eccentricitySquared) {
        double longitude = Math.toRadians(degrees.x);
        double latitude = Math.toRadians(degrees.y);
        double height = Double.isNaN(degrees.getZ()) ? 0 : degrees.getZ();
        double radius = normalRadius(latitude, axisM, eccentricitySquared);
        double fromAxis = (radius + height) * Math.cos(latitude);
        return new double[] {
            fromAxis * Math.cos(longitude),
            fromAxis * Math.sin(longitude),
            (radius * (1 - eccentricitySquared) + height) * Math.sin(latitude)
        };
    }

    /** Longitude, latitude and height of Earth-centred coordinates. */
    public static Coordinate geographic(double[] xyz) {
        double fromAxis = Math.hypot(xyz[0], xyz[1]);
        double latitude = Math.atan2(xyz[2], fromAxis);
        for (int step = 0; step < 8; step++) {
            latitude =
                    Math.atan2(xyz[2] + ECCENTRICITY_SQUARED * normalRadius(latitude) * Math.sin(latitude), fromAxis);
        }
        double height =
                fromAxis * Math.cos(latitude) + xyz[2] * Math.sin(latitude) - AXIS * AXIS / normalRadius(latitude);
        return new Coordinate(Math.toDegrees(Math.atan2(xyz[1], xyz[0])), Math.toDegrees(latitude), height);
    }

    /** The rotation from Earth-centred axes to east, north and up, row by row. */
    public static double[] eastNorthUp(Coordinate degrees) {
        double sinLon = Math.sin(Math.toRadians(degrees.x));
        double cosLon = Math.cos(Math.toRadians(degrees.x));
        double sinLat = Math.sin(Math.toRadians(degrees.y));
        double cosLat = Math.cos(Math.toRadians(degrees.y));
        return new double[] {
            -sinLon, cosLon, 0, -sinLat * cosLon, -sinLat * sinLon, cosLat, cosLat * cosLon, cosLat * sinLon, sinLat
        };
    }

    /** Whether x, y and z lie on the Earth's surface, with a z that is no height. */
    public static boolean onSurface(double[] xyz) {
        return Math.abs(Blocks.length(xyz) - 6_368_000) < 25_000 && Math.abs(xyz[2]) > 10_000;
    }
}
