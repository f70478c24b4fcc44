package org.stillpoint.geo.format.gama;

/** A point, as all its elements describe it. A set of axes has the bits 1, 2 and 4 for the file's x, y and z. */
final class GamaPoint {
    static final int PLAN = 3;
    static final int HEIGHT = 4;
    static final int SPACE = 7;

    final String id;
    final double[] coordinatesM = {Double.NaN, Double.NaN, Double.NaN};

    /** That of its first element; 0 if only observations name it. */
    int line;

    /** The axes that are fixed or adjusted. */
    int active;

    int fixed;
    int constrained;

    /** The axes that any of its elements fixes, also where a later one adjusts them. */
    int everFixed;

    int everConstrained;

    /** The axes on which an observation that is used depends. */
    int observed;

    /** Whether an observation that is used has it as a target. */
    boolean sighted;

    GamaPoint(String id) {
        this.id = id;
    }

    /** A later element overrules an earlier one, and in one element fix overrules adj. */
    void declare(String fix, String adj) {
        int fixing = axes(fix, "xyz") | axes(fix, "XYZ");
        int constraining = axes(adj, "XYZ") & ~fixing;
        int named = fixing | constraining | axes(adj, "xyz");
        active |= named;
        fixed = (fixed & ~named) | fixing;
        constrained = (constrained & ~named) | constraining;
        everFixed |= fixing;
        everConstrained |= constraining;
    }

    private static int axes(String text, String letters) {
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            axes |= text.indexOf(letters.charAt(axis)) >= 0 ? 1 << axis : 0;
        }
        return axes;
    }

    /** The axes on which the file gives a coordinate. An x without a y is no place. */
    int given() {
        return (Double.isNaN(coordinatesM[0] + coordinatesM[1]) ? 0 : PLAN)
                | (Double.isNaN(coordinatesM[2]) ? 0 : HEIGHT);
    }
}
