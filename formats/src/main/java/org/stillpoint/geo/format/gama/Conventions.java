package org.stillpoint.geo.format.gama;

import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.field.Wording;

/**
 * How a file counts, against east, north, up and clockwise.
 *
 * @param mirrored whether its axes and its angles differ in handedness
 */
record Conventions(PlaneAxes axes, boolean anticlockwise, boolean mirrored) {
    /** Earth-centred coordinates stay as they are, whatever the file calls its axes. */
    static Conventions of(Tag network, boolean earthCentred) {
        String letters = network.text("axes-xy").isEmpty() ? "ne" : network.text("axes-xy");
        boolean anticlockwise = network.text("angles").equals("right-handed");
        return new Conventions(
                earthCentred
                        ? PlaneAxes.EAST_NORTH
                        : PlaneAxes.of(letters)
                                .orElseThrow(() -> network.fault("axes-xy '" + Wording.shortened(letters)
                                        + "' is not one of ne, sw, es, wn, en, nw, se and ws.")),
                anticlockwise,
                letters.matches("en|nw|se|ws") != anticlockwise);
    }

    /** East, north or up, of the file's x, y and z. */
    double along(int axis, double[] xyz) {
        return axes.sign(axis) * xyz[axes.source(axis)];
    }

    /** Whether a set of the file's axes holds the one that runs east, north or up. */
    boolean holds(int set, int axis) {
        return (set >> axes.source(axis) & 1) != 0;
    }

    /** An observation's value, a horizontal angle clockwise and within one turn. */
    double value(Observation observation) {
        if (!observation.kind().angular()) {
            return observation.value();
        }
        double gon = sense(observation.kind()) * observation.value() % 400;
        return gon < 0 ? gon + 400 : gon + 0.0;
    }

    int sense(Kind kind) {
        return anticlockwise && kind.horizontal() ? -1 : 1;
    }
}
