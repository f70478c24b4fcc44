package org.stillpoint.geo.crs;

import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;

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

    /** The file's x and y as east and north. */
    public Coordinate eastNorth(Coordinate own) {
        return new Coordinate(sign(0) * own.getOrdinate(source(0)), sign(1) * own.getOrdinate(source(1)));
    }

    /** East and north as the file's x and y. */
    public Coordinate own(Coordinate eastNorth) {
        return new Coordinate(
                sign(source(0)) * eastNorth.getOrdinate(source(0)) + 0.0,
                sign(source(1)) * eastNorth.getOrdinate(source(1)) + 0.0);
    }
}
