package org.stillpoint.geo.analysis;

import java.util.stream.IntStream;
import org.stillpoint.estimators.series.Movement;
import org.stillpoint.estimators.series.Outlook;

/**
 * A point's outlook along one direction, as a formula that is cheap to search. Time is in years since its last epoch.
 *
 * <p>Each call of an outlook goes through the whole history, so it is asked five times, and ten more if it has a
 * season. Its value is a parabola plus waves of a year, and its variance close to a polynomial of the fourth degree.
 */
final class Prospect {
    /** Chebyshev's nodes, as shares of the horizon. They can't all fall on the same day of the year. */
    private static final double[] NODES = {0, 0.5 - Math.sqrt(0.125), 0.5, 0.5 + Math.sqrt(0.125), 1};

    private static final int WAVES = 4;
    private static final double SAME_MM = 1e-6;

    private final double horizon;
    private final double[] variances = new double[NODES.length];
    private final double start;
    private final double slope;
    private final double bend;
    private final double rest;

    /** The cosine's and the sine's factor for each wave, from the constant on; empty without a season. */
    private final double[] waves;

    /** A movement that {@code slows} is taken to stay where its parabola would turn back. */
    Prospect(Outlook outlook, double now, double horizon, boolean slows) {
        this.horizon = horizon;
        double[] values = new double[NODES.length];
        for (int k = 0; k < NODES.length; k++) {
            Movement.Figure figure = outlook.at(now + NODES[k] * horizon);
            values[k] = figure.value();
            variances[k] = figure.sd() * figure.sd();
        }
        start = values[0];
        boolean seasonal = IntStream.of(1, 3).anyMatch(k -> {
            double[] parabola = through(values[2], values[4], 0.5);
            return Math.abs(values[0] + NODES[k] * (parabola[0] + NODES[k] * parabola[1]) - values[k]) > SAME_MM;
        });
        double[] trend = seasonal
                ? through(outlook.at(now + 1).value(), outlook.at(now + 2).value(), 1)
                : through(values[2], values[4], horizon / 2);
        slope = trend[0];
        bend = trend[1];
        rest = slows && bend != 0 ? Math.max(0, -slope / (2 * bend)) : Double.POSITIVE_INFINITY;
        waves = new double[seasonal ? 2 * (WAVES + 1) : 0];
        int samples = 2 * WAVES + 1;
        for (int k = 1; seasonal && k < samples; k++) {
            double time = (double) k / samples;
            double left = outlook.at(now + time).value() - trendMm(time);
            for (int term = 0; term < waves.length; term++) {
                waves[term] += (term < 2 ? 1 : 2) * left * wave(term, time) / samples;
            }
        }
    }

    /** The factors of t and t² in the parabola from the start through two values, one step and two steps on. */
    private double[] through(double first, double second, double step) {
        double square = (second - 2 * first + start) / (2 * step * step);
        return new double[] {(first - start) / step - square * step, square};
    }

    private static double wave(int term, double time) {
        int order = term / 2;
        return term % 2 == 0 ? Math.cos(2 * Math.PI * order * time) : Math.sin(2 * Math.PI * order * time);
    }

    private double trendMm(double time) {
        return start + time * (slope + time * bend);
    }

    boolean seasonal() {
        return waves.length > 0;
    }

    double mm(double time) {
        double sum = trendMm(Math.min(time, rest));
        for (int term = 0; term < waves.length; term++) {
            sum += Math.abs(waves[term]) < SAME_MM / waves.length ? 0 : waves[term] * wave(term, time);
        }
        return sum;
    }

    double sdMm(double time) {
        double sum = 0;
        for (int k = 0; k < NODES.length; k++) {
            double weight = 1;
            for (int other = 0; other < NODES.length; other++) {
                weight *= other == k ? 1 : (time / horizon - NODES[other]) / (NODES[k] - NODES[other]);
            }
            sum += weight * variances[k];
        }
        return Math.sqrt(Math.max(0, sum));
    }
}
