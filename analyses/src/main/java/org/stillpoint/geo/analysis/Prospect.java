package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.stillpoint.estimators.series.Movement;
import org.stillpoint.estimators.series.Outlook;

/**
 * A point's outlook along one direction, as a formula that is cheap to search. Time is in years since its last epoch.
 *
 * <p>Each call of an outlook goes through the whole history, so it is asked six times, and eleven more if it has a
 * season. Its value is a parabola plus waves of a year, and its variance close to a polynomial of the fourth degree.
 * Where that fails, as when a regressor is known beyond the last epoch, a table holds what the formula misses.
 */
final class Prospect {
    /** Chebyshev's nodes, as shares of the horizon. They can't all fall on the same day of the year. */
    private static final double[] NODES = {0, 0.5 - Math.sqrt(0.125), 0.5, 0.5 + Math.sqrt(0.125), 1};

    /** Where the formula is tried out, as a share of the horizon, and by what share its deviation may be off there. */
    private static final double PROBE = 0.04;

    private static final double SAME_SD = 0.05;
    private static final int TABLE_STEPS = 48;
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

    /** Both are empty where the formula holds. Their entries lie closer together near the last epoch. */
    private double[] missedMm = new double[0];

    private double[] tabledSdMm = new double[0];

    /** A movement that {@code slows} is taken to stay where its parabola would turn back. */
    Prospect(Outlook outlook, double now, double horizon, boolean slows) {
        this.horizon = horizon;
        Map<Double, Movement.Figure> asked = new HashMap<>();
        DoubleFunction<Movement.Figure> at = time -> asked.computeIfAbsent(time, key -> outlook.at(now + key));
        Arrays.setAll(variances, k -> Math.pow(at.apply(NODES[k] * horizon).sd(), 2));
        Movement.Figure probe = at.apply(PROBE * horizon);
        double[] plain = parabola(at, 0, horizon / 2);
        boolean seasonal = !fits(asked, time -> plain[0] + time * (plain[1] + time * plain[2]));
        // Beyond the horizon, a regressor's table has most likely ended.
        double far = Math.ceil(horizon);
        double[] trend = seasonal ? parabola(at, far, 1) : plain;
        start = trend[0];
        slope = trend[1];
        bend = trend[2];
        rest = slows && bend != 0 ? Math.max(0, -slope / (2 * bend)) : Double.POSITIVE_INFINITY;
        waves = new double[seasonal ? 2 * (WAVES + 1) : 0];
        int samples = 2 * WAVES + 1;
        for (int k = 1; seasonal && k < samples; k++) {
            double time = far + (double) k / samples;
            double left = at.apply(time).value() - trendMm(time);
            for (int term = 0; term < waves.length; term++) {
                waves[term] += (term < 2 ? 1 : 2) * left * wave(term, time) / samples;
            }
        }
        DoubleUnaryOperator formula = time -> trendMm(time) + seasonMm(time);
        if (!fits(asked, formula) || Math.abs(sdMm(PROBE * horizon) - probe.sd()) > SAME_SD * probe.sd()) {
            double[] times = IntStream.rangeClosed(0, TABLE_STEPS)
                    .mapToDouble(k -> horizon * Math.pow((double) k / TABLE_STEPS, 2))
                    .toArray();
            missedMm = Arrays.stream(times)
                    .map(time -> at.apply(time).value() - formula.applyAsDouble(time))
                    .toArray();
            tabledSdMm = Arrays.stream(times).map(time -> at.apply(time).sd()).toArray();
        }
    }

    private static boolean fits(Map<Double, Movement.Figure> asked, DoubleUnaryOperator formula) {
        return asked.entrySet().stream()
                .allMatch(known -> Math.abs(formula.applyAsDouble(known.getKey())
                                - known.getValue().value())
                        <= SAME_MM);
    }

    /** The factors of 1, t and t² in the parabola through three values that lie a step apart. */
    private static double[] parabola(DoubleFunction<Movement.Figure> at, double from, double step) {
        double first = at.apply(from).value();
        double second = at.apply(from + step).value();
        double square = (at.apply(from + 2 * step).value() - 2 * second + first) / (2 * step * step);
        double linear = (second - first) / step - square * (2 * from + step);
        return new double[] {first - from * (linear + from * square), linear, square};
    }

    private double tabled(double[] table, double time) {
        double place = TABLE_STEPS * Math.sqrt(time / horizon);
        int before = Math.min(TABLE_STEPS - 1, (int) place);
        double share = (place * place - before * before) / (2 * before + 1);
        return table[before] + share * (table[before + 1] - table[before]);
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
        return trendMm(Math.min(time, rest)) + seasonMm(time) + (missedMm.length > 0 ? tabled(missedMm, time) : 0);
    }

    private double seasonMm(double time) {
        double sum = 0;
        for (int term = 0; term < waves.length; term++) {
            sum += Math.abs(waves[term]) < SAME_MM / waves.length ? 0 : waves[term] * wave(term, time);
        }
        return sum;
    }

    double sdMm(double time) {
        if (tabledSdMm.length > 0) {
            return tabled(tabledSdMm, time);
        }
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
