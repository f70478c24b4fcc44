package org.stillpoint.geo.format.station;

/** One pointing as it was read. A value that was not measured is NaN. */
final class Shot {
    final int line;
    String target;
    double hzGon = Double.NaN;
    double zenithGon = Double.NaN;
    double slopeM = Double.NaN;
    double distM = Double.NaN;
    double instrumentM;
    double targetM;

    /** Counts the settings of the circle within the set-up. */
    int circle;

    Shot(int line, String target) {
        this.line = line;
        this.target = target;
    }

    /** The same direction, from 0 to 400 gon. */
    static double wrapped(double gon) {
        return gon - 400 * Math.floor(gon / 400);
    }

    static double radians(double gon) {
        return gon * Math.PI / 200;
    }

    boolean faceTwo() {
        return zenithGon > 200;
    }

    /** The direction as face I would read it. */
    double directionGon() {
        return wrapped(faceTwo() ? hzGon - 200 : hzGon);
    }

    boolean ranged() {
        return slopeM > 0 || distM > 0;
    }

    /** Whether it fixes its target's place in plan. */
    boolean polar() {
        return !Double.isNaN(hzGon) && !Double.isNaN(horizontalM());
    }

    double horizontalM() {
        return distM > 0 ? distM : slopeM * Math.abs(Math.sin(radians(zenithGon)));
    }

    /** From mark to mark. */
    double riseM() {
        double zenith = radians(zenithGon);
        return (slopeM > 0 ? slopeM : distM / Math.abs(Math.sin(zenith))) * Math.cos(zenith) + instrumentM - targetM;
    }

    /** The distance in plan to the target of another shot on the same circle. */
    double chordM(Shot other) {
        double angle = radians(directionGon() - other.directionGon());
        return Math.hypot(horizontalM() - other.horizontalM() * Math.cos(angle), other.horizontalM() * Math.sin(angle));
    }
}
