package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.List;

/**
 * One point's history along one direction, in the epochs that know it.
 *
 * @param variancesMm2 what the network says of each epoch's error; these errors are independent
 * @param exposure how many times the variance of one mark's wander is in it, since the frame's marks wander too
 * @param handOverMm2 the variance of an error that all epochs from some time on share, where the frame's marks change
 * @param declared the terms that it has for certain, beside a line
 */
record Course(
        double[] years,
        double[] valuesMm,
        double[] variancesMm2,
        double exposure,
        double handOverMm2,
        List<Term> declared) {
    Course(double[] years, double[] valuesMm, double[] variancesMm2, double exposure, double handOverMm2) {
        this(years, valuesMm, variancesMm2, exposure, handOverMm2, List.of());
    }

    int size() {
        return years.length;
    }

    double start() {
        return years[0];
    }

    double now() {
        return years[years.length - 1];
    }

    double span() {
        return Math.abs(now() - start());
    }

    /** Which of the epochs was at that time; negative if none. */
    int place(double year) {
        return Arrays.binarySearch(years, year);
    }

    /** False if the frame holds the point still, or no time passes. */
    boolean fittable() {
        for (double variance : variancesMm2) {
            if (!(variance > 1e-20)) {
                return false;
            }
        }
        return size() > 1 && span() > 0;
    }

    /** The variance of the change from one epoch to the next, judged by the median so that a few jumps don't count. */
    double jitterMm2() {
        double[] squares = new double[size() - 1];
        Arrays.setAll(squares, k -> Math.pow(valuesMm[k + 1] - valuesMm[k], 2));
        return median(squares) / 0.455;
    }

    /** Of a long list, that of some hundred evenly spread entries. */
    static double median(double[] values) {
        int stride = 1 + values.length / 500;
        double[] sorted = new double[values.length / stride];
        Arrays.setAll(sorted, k -> values[k * stride]);
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
