package org.stillpoint.estimators.sight;

import java.util.Arrays;

/**
 * Points that are placed against each other, in a system of their own.
 *
 * @param scaled whether its unit is the millimetre
 * @param handed whether it is known not to be a mirror image
 * @param north the bearing of one of its azimuths, if it is turned so that this holds; else NaN
 */
record Piece(int[] points, double[] x, double[] y, boolean scaled, boolean handed, double north) {
    int size() {
        return points.length;
    }

    boolean oriented() {
        return !Double.isNaN(north);
    }

    /** Its mirror image, in which the azimuth still holds. */
    Piece mirrored() {
        double[] flipped = Arrays.stream(x).map(east -> -east).toArray();
        return new Piece(points, flipped, y, scaled, handed, north).moved(Move.turn(oriented() ? 2 * north : 0));
    }

    Piece moved(Move move) {
        double[] east = new double[size()];
        double[] up = new double[size()];
        Arrays.setAll(east, k -> move.x(x[k], y[k]));
        Arrays.setAll(up, k -> move.y(x[k], y[k]));
        return new Piece(points, east, up, scaled, handed, north);
    }

    /** A turn with a change of scale, by their cosine and sine, and then a shift. */
    record Move(double cosine, double sine, double east, double north) {
        /** Clockwise, so that it adds to every bearing. */
        static Move turn(double angle) {
            return new Move(Math.cos(angle), Math.sin(angle), 0, 0);
        }

        double x(double x, double y) {
            return cosine * x + sine * y + east;
        }

        double y(double x, double y) {
            return cosine * y - sine * x + north;
        }

        /** The same turn, shifted to take one place to another. */
        Move taking(double fromX, double fromY, double toX, double toY) {
            return new Move(cosine, sine, east + toX - x(fromX, fromY), north + toY - y(fromX, fromY));
        }
    }
}
