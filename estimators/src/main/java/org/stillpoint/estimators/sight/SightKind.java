package org.stillpoint.estimators.sight;

/** What one observed number is. Angles are in microradians and count clockwise; lengths are in millimetres. */
public enum SightKind {
    /** A reading of the horizontal circle, whose zero is its set's unknown. */
    DIRECTION("direction"),
    /** From the backsight to the target. */
    ANGLE("angle"),
    /** From north. */
    AZIMUTH("azimuth"),
    /** From the zenith, as in face I. */
    ZENITH("zenith angle"),
    DISTANCE("horizontal distance"),
    SLOPE("slope distance"),
    /** A levelled height difference. */
    RISE("height difference"),
    /** The three components of a vector. */
    EAST_STEP("vector"),
    NORTH_STEP("vector"),
    UP_STEP("vector"),
    /** The three observed coordinates of a point. */
    EAST("coordinate"),
    NORTH("coordinate"),
    UP("coordinate");

    private final String words;

    SightKind(String words) {
        this.words = words;
    }

    /** What a message calls it. Kinds with the same words share a variance component. */
    public String words() {
        return words;
    }

    public boolean angular() {
        return compareTo(ZENITH) <= 0;
    }

    /** Whether it depends on heights. */
    public boolean vertical() {
        return this == ZENITH || this == SLOPE || !horizontal();
    }

    /** Whether it depends on east and north. */
    public boolean horizontal() {
        return this != RISE && this != UP_STEP && this != UP;
    }

    /** Whether it is a coordinate, and so starts at no point. */
    public boolean absolute() {
        return compareTo(EAST) >= 0;
    }

    /** The first of the axes that it depends on. */
    int firstAxis() {
        return !horizontal() ? 2 : this == NORTH_STEP || this == NORTH ? 1 : 0;
    }

    /** On how many axes it depends. */
    int axes() {
        return compareTo(RISE) >= 0 ? 1 : vertical() ? 3 : 2;
    }
}
