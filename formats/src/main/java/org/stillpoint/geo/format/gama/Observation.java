package org.stillpoint.geo.format.gama;

import org.jspecify.annotations.Nullable;

/**
 * One element of a cluster, on the file's own axes and in its own sense of turning. There may be millions, so what few
 * of them have is kept apart.
 *
 * @param from null for an observed coordinate
 * @param value in metres or gon; NaN where there is one for each axis
 * @param sigma in mm, or in the unit of {@link #secondsPerUnit}; NaN if neither it nor a default is given
 */
record Observation(
        Kind kind,
        int line,
        @Nullable GamaPoint from,
        GamaPoint to,
        double value,
        double sigma,
        boolean degrees,
        Extras extras) {
    private static final double SECONDS_PER_CC = 0.324;

    /**
     * @param back the backsight of an angle
     * @param components x, y and z of a vector or a coordinate, NaN where there is none
     * @param km the length of a levelling line; NaN if there is none
     */
    record Extras(@Nullable GamaPoint back, double[] components, double instrumentM, double targetM, double km) {
        static final Extras NONE = new Extras(null, new double[0], 0, 0, Double.NaN);
    }

    /** The axes that it depends on. */
    int axes() {
        int axes = kind.axes;
        for (int axis = 0; axis < extras.components.length; axis++) {
            axes &= Double.isNaN(extras.components[axis]) ? ~(1 << axis) : axes;
        }
        return axes;
    }

    /** How many rows of its cluster's matrix it has. */
    int size() {
        return kind.byAxis() ? Integer.bitCount(axes()) : 1;
    }

    /** What turns its deviation into seconds of arc; 1 for a length. */
    double secondsPerUnit() {
        return kind.angular() && !degrees ? SECONDS_PER_CC : 1;
    }
}
