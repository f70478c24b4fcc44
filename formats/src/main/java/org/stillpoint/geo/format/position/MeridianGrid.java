package org.stillpoint.geo.format.position;

import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Ellipsoid;

/**
 * The grid of tenv3 around one station. A northing runs along the meridian from the equator, and an easting along the
 * parallel from a reference meridian. Near the station a metre of either is a metre on the ground, so that movements
 * equal the differences of the file's columns.
 *
 * @param originM the easting, northing and height at which the longitude and latitude hold
 */
record MeridianGrid(double meridian, double[] originM, double longitude, double latitude) {
    private static final int PIECES = 64;

    static MeridianGrid at(double meridian, double[] originM) {
        double latitude = 0;
        for (int step = 0; step < 6; step++) {
            latitude += (originM[1] - northingM(latitude)) / metresPerDegree(latitude, 0)[1];
        }
        return new MeridianGrid(meridian, originM, meridian + originM[0] / metresPerDegree(latitude, 0)[0], latitude);
    }

    /** The same, unless the file's own longitude and latitude are elsewhere. */
    MeridianGrid near(double statedLongitude, double statedLatitude) {
        return Math.abs(Math.IEEEremainder(statedLongitude - longitude, 360)) + Math.abs(statedLatitude - latitude)
                        < 2e-4
                ? this
                : new MeridianGrid(meridian, originM, statedLongitude, statedLatitude);
    }

    /** By Simpson's rule. */
    private static double northingM(double latitude) {
        double sum = 0;
        for (int k = 0; k <= PIECES; k++) {
            sum += (k == 0 || k == PIECES ? 1 : 2 + 2 * (k % 2)) * metresPerDegree(latitude * k / PIECES, 0)[1];
        }
        return sum * latitude / (3 * PIECES);
    }

    /** To the east and to the north. */
    private static double[] metresPerDegree(double latitude, double heightM) {
        double[] equator = Ellipsoid.geocentric(new Coordinate(0, 0, 0));
        double[] pole = Ellipsoid.geocentric(new Coordinate(0, 90, 0));
        double cos = Math.cos(Math.toRadians(latitude));
        double sin = Math.sin(Math.toRadians(latitude));
        double a = Blocks.length(equator);
        double b = Blocks.length(pole);
        double root = Math.hypot(a * cos, b * sin);
        return new double[] {
            Math.toRadians((a * a / root + heightM) * cos),
            Math.toRadians(a * a * b * b / (root * root * root) + heightM)
        };
    }

    /** Longitude, latitude and height. */
    double[] place(double ownMeridian, double[] wholeM, double[] partM) {
        double[] scale = metresPerDegree(latitude, originM[2]);
        double north = latitude + (wholeM[1] - originM[1] + partM[1]) / scale[1];
        double eastM = wholeM[0]
                - originM[0]
                + partM[0]
                + Math.IEEEremainder(ownMeridian - meridian, 360) * metresPerDegree(north, 0)[0];
        return new double[] {Math.IEEEremainder(longitude + eastM / scale[0], 360), north, wholeM[2] + partM[2]};
    }
}
