package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A shift t, a turn ω and a change of scale s about a centre c. They move x by t + ω × (x − c) + s·(x − c). A second change of
 * scale acts on the plan alone. Immutable.
 */
public final class Motion {
    static final int PARAMETERS = 8;

    private static final int SCALE = 6;
    private static final int PLAN_SCALE = 7;

    /** Enough terms of the exponential series for an angle of 1. */
    private static final int TERMS = 18;

    private static final double NEGLIGIBLE_MM = 1e-9;

    private final double[] centreMm;

    /** t in millimetres, ω in radians, s, and the scale of the plan. */
    private final double[] parameters;

    private Motion(double[] centreMm, double[] parameters) {
        this.centreMm = centreMm;
        this.parameters = parameters;
    }

    static Motion shift(int axis) {
        return elementary(new double[3], 1).get(axis);
    }

    /** Three shifts, three turns and the two scales. Each moves a point at the given distance by up to 1 mm. */
    static List<Motion> elementary(double[] centreMm, double distanceMm) {
        return IntStream.range(0, PARAMETERS)
                .mapToObj(k -> {
                    double[] parameters = new double[PARAMETERS];
                    parameters[k] = k < 3 ? 1 : 1 / distanceMm;
                    return new Motion(centreMm, parameters);
                })
                .toList();
    }

    /** How far one unit of each parameter moves a position along an axis. */
    static double[] design(double[] centreMm, double[] positionMm, int axis) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        double[] row = new double[PARAMETERS];
        row[axis] = 1;
        row[3 + next] = positionMm[last] - centreMm[last];
        row[3 + last] = centreMm[next] - positionMm[next];
        row[SCALE] = positionMm[axis] - centreMm[axis];
        row[PLAN_SCALE] = axis < 2 ? row[SCALE] : 0;
        return row;
    }

    /** How far it moves a position along an axis, to first order. */
    double movesMm(double[] positionMm, int axis) {
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return parameters[axis]
                + parameters[3 + next] * (positionMm[last] - centreMm[last])
                + parameters[3 + last] * (centreMm[next] - positionMm[next])
                + (parameters[SCALE] + (axis < 2 ? parameters[PLAN_SCALE] : 0)) * (positionMm[axis] - centreMm[axis]);
    }

    /** Where a position ends up if the motion is followed along its curve. The angle must not be above 1. */
    public double[] carried(double[] positionMm) {
        double[] term = new double[3];
        Arrays.setAll(term, axis -> movesMm(positionMm, axis));
        Motion linear = new Motion(new double[3], parameters.clone());
        Arrays.fill(linear.parameters, 0, 3, 0);
        double[] end = positionMm.clone();
        for (int order = 2; order <= TERMS && Blocks.length(term) > NEGLIGIBLE_MM; order++) {
            double[] previous = term.clone();
            for (int axis = 0; axis < 3; axis++) {
                end[axis] += previous[axis];
                term[axis] = linear.movesMm(previous, axis) / order;
            }
        }
        return end;
    }

    /** The size of the turn and the change of scale together, in radians; 0 for a shift. */
    public double angle() {
        return Blocks.length(Arrays.copyOfRange(parameters, 3, PARAMETERS));
    }

    /** Whether it moves different points by different amounts along an axis. */
    boolean tilts(int axis) {
        double[] across = Arrays.copyOfRange(parameters, 3, PARAMETERS);
        across[axis] = 0;
        across[PLAN_SCALE - 3] *= axis < 2 ? 1 : 0;
        return Blocks.length(across) > 1e-6 * angle();
    }

    /** The same motion, described about another centre. */
    Motion about(double[] otherCentreMm) {
        double[] moved = parameters.clone();
        for (int axis = 0; axis < 3; axis++) {
            moved[axis] = movesMm(otherCentreMm, axis);
        }
        return new Motion(otherCentreMm, moved);
    }

    public Motion times(double factor) {
        double[] product = new double[PARAMETERS];
        Arrays.setAll(product, k -> factor * parameters[k]);
        return new Motion(centreMm, product);
    }

    /** The other motion must have the same centre. */
    Motion plus(double factor, Motion other) {
        return new Motion(centreMm, Blocks.sum(parameters, other.times(factor).parameters));
    }

    double product(double[] gram, Motion other) {
        return Blocks.dot(parameters, Blocks.times(gram, other.parameters));
    }
}
