package org.stillpoint.geo.crs;

import java.util.Optional;

/**
 * Where a file's x and y point, as two of the letters n, e, s and w. Axes 0, 1 and 2 are east, north and up.
 */
public record PlaneAxes(String letters) {
    public static final PlaneAxes EAST_NORTH = new PlaneAxes("en");

    public static Optional<PlaneAxes> of(String letters) {
        return letters.matches("[ns][ew]|[ew][ns]") ? Optional.of(new PlaneAxes(letters)) : Optional.empty();
    }

    /** Which of the file's x, y and z runs along an axis. A swap undoes itself, so this also leads back. */
    public int source(int axis) {
        return axis < 2 && "ns".indexOf(letters.charAt(0)) >= 0 ? 1 - axis : axis;
    }

    /** −1 if the file counts against the axis. */
    public int sign(int axis) {
        return axis < 2 && "sw".indexOf(letters.charAt(source(axis))) >= 0 ? -1 : 1;
    }
}
