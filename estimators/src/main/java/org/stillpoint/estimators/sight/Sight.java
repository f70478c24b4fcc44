package org.stillpoint.estimators.sight;

/**
 * One observed number.
 *
 * @param from the station; {@link #NONE} for an observed coordinate
 * @param back the backsight of an angle, or the set of a direction, numbered from 0; else {@link #NONE}
 * @param value in microradians or millimetres
 * @param liftMm the target's height above its mark, less the instrument's above its own
 * @param tag any number by which the caller knows it, such as its row in a table
 */
public record Sight(SightKind kind, int from, int to, int back, double value, double liftMm, int tag) {
    public static final int NONE = -1;
    public static final double MICRORADIANS_PER_GON = Math.PI * 1e6 / 200;
    public static final double MICRORADIANS_PER_SECOND = Math.PI * 1e6 / 648_000;

    /** A sight from mark to mark, with no backsight or set. */
    public static Sight of(SightKind kind, int from, int to, double value) {
        return new Sight(kind, from, to, NONE, value, 0, 0);
    }

    public static Sight direction(int set, int from, int to, double value) {
        return new Sight(SightKind.DIRECTION, from, to, set, value, 0, 0);
    }

    /** The set of a direction. */
    public int set() {
        return kind == SightKind.DIRECTION ? back : NONE;
    }
}
