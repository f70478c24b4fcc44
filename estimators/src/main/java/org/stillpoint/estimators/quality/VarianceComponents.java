package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Network;

/**
 * A variance factor for each group of lines, by Förstner's iteration: the group's share of vᵀPv over its share of the redundancy.
 *
 * @param factors by which each group's given variances should be multiplied; NaN where its redundancy is too small
 * @param redundancies each group's share of the degrees of freedom
 */
public record VarianceComponents(double[] factors, double[] redundancies) {
    private static final double LEAST_REDUNDANCY = 2;
    private static final double LEAST_FACTOR = 1e-4;
    static final int MOST_ITERATIONS = 30;

    /** The one component of lines that all belong together. */
    public static VarianceComponents ofWhole(double sumOfSquares, int freedom) {
        return new VarianceComponents(
                new double[] {freedom >= LEAST_REDUNDANCY ? Math.max(LEAST_FACTOR, sumOfSquares / freedom) : Double.NaN
                },
                new double[] {freedom});
    }

    /** Groups are numbered from 0, and are told by a line's tag. */
    public static VarianceComponents of(Adjustment adjustment, int groups, IntUnaryOperator groupOfTag) {
        Network given = adjustment.network();
        IntUnaryOperator group = line -> groupOfTag.applyAsInt(given.tag(line));
        return of(
                adjustment,
                groups,
                group,
                factors -> adjustment.next(given.reweighted(line -> factors[group.applyAsInt(line)])),
                MOST_ITERATIONS);
    }

    /** The same for any fit. Each iteration after the first asks for it again, with each group's variances multiplied. */
    static VarianceComponents of(
            Fit fit, int groups, IntUnaryOperator groupOf, Function<double[], Fit> reweighted, int iterations) {
        double[] factors = new double[groups];
        Arrays.fill(factors, 1);
        Fit current = fit;
        for (int iteration = 1; ; iteration++) {
            double[] sums = new double[groups];
            double[] redundancies = new double[groups];
            for (int line = 0; line < fit.observations(); line++) {
                int group = groupOf.applyAsInt(line);
                double[] weighted = current.weightedResidual(line);
                redundancies[group] += weighted.length * current.reliability().redundancy(line);
                sums[group] += Blocks.dot(weighted, current.residual(line));
            }
            double change = 0;
            for (int group = 0; group < groups; group++) {
                if (redundancies[group] >= LEAST_REDUNDANCY) {
                    double next = Math.max(LEAST_FACTOR, factors[group] * sums[group] / redundancies[group]);
                    change = Math.max(change, Math.abs(next / factors[group] - 1));
                    factors[group] = next;
                }
            }
            if (change < 1e-3 || iteration == iterations) {
                Arrays.setAll(factors, group -> redundancies[group] >= LEAST_REDUNDANCY ? factors[group] : Double.NaN);
                return new VarianceComponents(factors, redundancies);
            }
            current = reweighted.apply(factors);
        }
    }

    /** The factor of each observation's group, or 1 where that has none. */
    public IntToDoubleFunction orOne(IntUnaryOperator groupOf) {
        return observation -> {
            double factor = factors[groupOf.applyAsInt(observation)];
            return Double.isNaN(factor) ? 1 : factor;
        };
    }
}
