package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One reading of one kind, on its way into a set's mean. */
final class Pointing {
    final int row;

    /** As in face I. */
    double value;

    boolean secondFace;
    int round;
    double variance;

    /** How far it lies from the median of its repeats. */
    double off;

    /** Whether it disagrees with its repeats. */
    boolean suspect;

    /** Whether it is no part of its target's mean. */
    boolean out;

    /** The readings of the same target, this one among them. */
    final Target target;

    /** The readings of a set that measure one quantity. */
    static final class Target {
        final List<Pointing> readings = new ArrayList<>(1);
        final double liftMm;
        double mean = Double.NaN;

        /** Rounds that no target joins have orientations of their own. This numbers them. */
        int piece;

        Target(double liftMm) {
            this.liftMm = liftMm;
        }

        Stream<Pointing> kept() {
            return readings.stream().filter(reading -> !reading.out);
        }
    }

    Pointing(int row, double value, boolean secondFace, Target target) {
        this.row = row;
        this.value = value;
        this.secondFace = secondFace;
        this.target = target;
    }

    /** The middle of angles that lie anywhere on the circle; NaN of none. */
    static double circularMedian(DoubleStream angles) {
        double[] all = angles.toArray();
        double pivot = Double.NaN;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < Math.min(all.length, 5); k++) {
            double sum = 0;
            for (double angle : all) {
                sum += Math.abs(Shots.wrapped(angle - all[k]));
            }
            if (sum < least) {
                least = sum;
                pivot = all[k];
            }
        }
        double near = pivot;
        return near + median(Arrays.stream(all).map(angle -> Shots.wrapped(angle - near)));
    }

    /** NaN of none. */
    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
