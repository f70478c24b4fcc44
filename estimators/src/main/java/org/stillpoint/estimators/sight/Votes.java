package org.stillpoint.estimators.sight;

import java.util.Arrays;

/** Several values of one quantity, of which some may be grossly wrong, and the value on which most of them agree. */
final class Votes {
    /** The most votes that are tried as the centre of the majority. */
    private static final int TRIED = 16;

    private final double period;
    private double[] values = new double[4];
    private double[] tolerances = new double[4];
    private int count;
    private int support;

    /** The period is 0 unless the values are angles. */
    Votes(double period) {
        this.period = period;
    }

    /** The value within half a period of zero. */
    static double wrapped(double value, double period) {
        return period == 0 ? value : value - period * Math.rint(value / period);
    }

    void clear() {
        count = 0;
    }

    /** The tolerance is how far the value may lie from the truth without being wrong. */
    void add(double value, double tolerance) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
            tolerances = Arrays.copyOf(tolerances, 2 * count);
        }
        values[count] = value;
        tolerances[count++] = tolerance;
    }

    int count() {
        return count;
    }

    /** How many votes the last {@link #winner} had. */
    int support() {
        return support;
    }

    /** The median of the largest group that agrees; among equals, of the earliest. NaN without votes. */
    double winner() {
        support = Math.min(1, count);
        if (count < 2) {
            return count == 0 ? Double.NaN : values[0];
        }
        int best = 0;
        for (int trial = 0, trials = Math.min(TRIED, count); trial < trials && 2 * support <= count; trial++) {
            int centre = (int) ((long) trial * count / trials);
            int agreeing = 0;
            for (int k = 0; k < count; k++) {
                agreeing += agrees(k, values[centre], tolerances[centre]) ? 1 : 0;
            }
            if (agreeing > support) {
                support = agreeing;
                best = centre;
            }
        }
        double[] offsets = new double[support];
        for (int k = 0, next = 0; k < count && next < support; k++) {
            if (agrees(k, values[best], tolerances[best])) {
                offsets[next++] = wrapped(values[k] - values[best], period);
            }
        }
        Arrays.sort(offsets);
        return values[best] + (offsets[(support - 1) / 2] + offsets[support / 2]) / 2;
    }

    /** Takes out the votes that agree with a value. */
    void remove(double value) {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (!agrees(k, value, tolerances[k])) {
                values[kept] = values[k];
                tolerances[kept++] = tolerances[k];
            }
        }
        count = kept;
    }

    private boolean agrees(int k, double value, double tolerance) {
        return Math.abs(wrapped(values[k] - value, period)) <= Math.max(tolerance, tolerances[k]);
    }
}
