package org.stillpoint.estimators.series;

import java.util.List;

/**
 * Turns a course's correlated errors into independent ones of variance 1, in time linear in the epochs.
 *
 * <p>It is the Kalman filter of the wanders. With the covariance K = LLᵀ, {@link #apply} multiplies by L⁻¹. What a
 * wander is expected to be in the next epoch is {@code kept} times that expected in this one, plus {@code gain} times
 * the surprise: the value less all that was expected.
 */
final class Whitening {
    private final int wanders;
    private final double[] scale;

    /** For each wander, an entry for each epoch. */
    private final double[][] kept;

    private final double[][] gain;
    private final double logDeterminant;

    Whitening(Course course, Noise noise) {
        List<Noise.Wander> all = noise.wanders();
        wanders = all.size();
        scale = new double[course.size()];
        gain = new double[wanders][course.size()];
        kept = all.stream().map(wander -> wander.correlations(course.years())).toArray(double[][]::new);
        double[] full = all.stream()
                .mapToDouble(wander -> wander.varianceMm2() * course.exposure())
                .toArray();
        double[] unknown = new double[wanders * wanders];
        for (int i = 0; i < wanders; i++) {
            unknown[i * (wanders + 1)] = full[i];
        }
        double[] shared = new double[wanders];
        double logs = 0;
        double product = 1;
        for (int k = 0; k < scale.length; k++) {
            double variance = noise.whiteFactor() * course.variancesMm2()[k];
            for (int i = 0; i < wanders; i++) {
                shared[i] = 0;
                for (int j = 0; j < wanders; j++) {
                    shared[i] += unknown[i * wanders + j];
                }
                variance += shared[i];
            }
            double weight = 1 / variance;
            scale[k] = Math.sqrt(weight);
            for (int i = 0; i < wanders; i++) {
                gain[i][k] = kept[i][k] * shared[i] * weight;
                for (int j = 0; j < wanders; j++) {
                    unknown[i * wanders + j] =
                            kept[i][k] * kept[j][k] * (unknown[i * wanders + j] - shared[i] * shared[j] * weight);
                }
                unknown[i * (wanders + 1)] += full[i] * (1 - kept[i][k] * kept[i][k]);
            }
            product *= weight;
            if (product > 1e100 || product < 1e-100) {
                logs += Math.log(product);
                product = 1;
            }
        }
        logDeterminant = -logs - Math.log(product);
    }

    double logDeterminant() {
        return logDeterminant;
    }

    double[] apply(double[] values) {
        double[] white = new double[values.length];
        double[] expected = new double[wanders];
        double sum = 0;
        for (int k = 0; k < white.length; k++) {
            double surprise = values[k] - sum;
            white[k] = surprise * scale[k];
            sum = 0;
            for (int i = 0; i < wanders; i++) {
                expected[i] = kept[i][k] * expected[i] + gain[i][k] * surprise;
                sum += expected[i];
            }
        }
        return white;
    }

    /** Multiplies by L⁻ᵀ. */
    double[] back(double[] white) {
        double[] weights = new double[white.length];
        double[] later = new double[wanders];
        for (int k = white.length - 1; k >= 0; k--) {
            double weight = white[k] * scale[k];
            for (int i = 0; i < wanders; i++) {
                weight += gain[i][k] * later[i];
            }
            weights[k] = weight;
            for (int i = 0; i < wanders; i++) {
                later[i] = kept[i][k] * later[i] - weight;
            }
        }
        return weights;
    }

    /** For each epoch xᵀK⁻¹x, where x is 1 in that epoch and, if {@code lasting}, in all later ones. */
    double[] weightsOfEvents(boolean lasting) {
        double[] weights = new double[scale.length];
        // What the later epochs add to the form is mᵀAm + 2bᵀm + c, where m is the wanders expected in the next.
        double[] a = new double[wanders * wanders];
        double[] b = new double[wanders];
        double c = 0;
        double[] pulled = new double[wanders];
        for (int k = scale.length - 1; k >= 0; k--) {
            double single = scale[k] * scale[k];
            double mixed = 0;
            for (int i = 0; i < wanders; i++) {
                pulled[i] = 0;
                for (int j = 0; j < wanders; j++) {
                    pulled[i] += a[i * wanders + j] * gain[j][k];
                }
                single += gain[i][k] * pulled[i];
                mixed += gain[i][k] * b[i];
            }
            c += single + 2 * mixed;
            weights[k] = lasting ? c : single;
            for (int i = 0; i < wanders; i++) {
                b[i] = kept[i][k] * (pulled[i] + b[i]) - single - mixed;
                for (int j = 0; j < wanders; j++) {
                    a[i * wanders + j] = kept[i][k] * kept[j][k] * a[i * wanders + j]
                            - kept[i][k] * pulled[i]
                            - kept[j][k] * pulled[j]
                            + single;
                }
            }
        }
        return weights;
    }
}
