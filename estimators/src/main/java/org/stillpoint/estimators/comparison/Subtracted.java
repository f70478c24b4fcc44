package org.stillpoint.estimators.comparison;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;

/**
 * The later of two independent estimates minus the earlier.
 *
 * @param sameCofactors whether both have the same cofactors, which then are computed once
 */
record Subtracted(Estimate initial, Estimate current, boolean sameCofactors, Parts parts) implements Estimate {
    @Override
    public int size() {
        return initial.size();
    }

    @Override
    public int dimension() {
        return initial.dimension();
    }

    @Override
    public double valueMm(int point, int axis) {
        return current.valueMm(point, axis) - initial.valueMm(point, axis);
    }

    @Override
    public double[] cofactor(int point) {
        return sum(epoch -> epoch.cofactor(point));
    }

    @Override
    public double[] mutualCofactor(int a, int b) {
        return sum(epoch -> epoch.mutualCofactor(a, b));
    }

    @Override
    public Optional<double[]> crossCofactor(int a, int b) {
        return initial.crossCofactor(a, b)
                .flatMap(first -> current.crossCofactor(a, b).map(second -> Blocks.sum(first, second)));
    }

    @Override
    public double[] cofactorTimes(double[] vector) {
        return sum(epoch -> epoch.cofactorTimes(vector));
    }

    @Override
    public double[][] cofactorTimesEach(double[][] vectors) {
        double[][] sums = initial.cofactorTimesEach(vectors);
        double[][] others = sameCofactors ? sums : current.cofactorTimesEach(vectors);
        Arrays.setAll(sums, k -> Blocks.sum(sums[k], others[k]));
        return sums;
    }

    private double[] sum(Function<Estimate, double[]> cofactors) {
        double[] sum = cofactors.apply(initial);
        double[] other = sameCofactors ? sum : cofactors.apply(current);
        for (int k = 0; k < sum.length; k++) {
            sum[k] += other[k];
        }
        return sum;
    }
}
