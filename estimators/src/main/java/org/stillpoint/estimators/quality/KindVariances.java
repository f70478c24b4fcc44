package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.statistics.VarianceTest;

/**
 * The variance components of a network of sights, and its search for blunders under the weights that they show.
 *
 * <p>Where one kind's sigmas are wrong against another's, its ordinary errors look like blunders. Each sight is then held
 * to its own kind's variance, by Pope's test. The components and the blunders are found in turn until they agree.
 */
final class KindVariances {
    /** Each iteration is an adjustment, so a larger network gets only the first, unless something stands out. */
    private static final int MOST_ROWS_UNPROMPTED = 2000;

    private static final int MOST_ROUNDS = 4;
    /** The level at which two groups count as unequal. It is high, as to miss that costs false alarms. */
    private static final double UNEQUAL = 0.1;
    /** Variances that differ by less than this factor are as good as equal. */
    private static final double ALIKE = 1.1;

    /** Up to this factor, a group's residuals give no cause to doubt its sigmas. */
    private static final double CREDIBLE = 1.3;

    private final SightFit fit;
    private final int groups;
    private final IntUnaryOperator groupOf;
    private final Significance significance;

    /**
     * The outcome.
     *
     * @param judged the fit whose residuals were tested
     * @param leniency by which the bound of a blunder in each row is raised
     * @param byGroups whether each group was held to its own variance
     */
    record Weighed(
            VarianceComponents components,
            SightFit judged,
            Snooping search,
            IntToDoubleFunction leniency,
            boolean byGroups) {}

    KindVariances(SightFit fit, int groups, IntUnaryOperator groupOf, Significance significance) {
        this.fit = fit;
        this.groups = groups;
        this.groupOf = groupOf;
        this.significance = significance;
    }

    /** Exact components are wanted where they will be applied. */
    Weighed weigh(boolean exact) {
        Snooping plain = new Snooping(fit.solution(), 1, SightRemainder.of(fit), significance);
        boolean trusted = significance.variance() == Variance.Choice.APRIORI && !exact;
        if (!exact && fit.solution().observations() > MOST_ROWS_UNPROMPTED) {
            VarianceComponents rough = components(fit, 1);
            Weighed quick = trusted || alike(rough) ? plainly(rough, plain) : byGroups(rough, false, new BitSet());
            if (quick.search.blunders().isEmpty()) {
                return quick;
            }
        }
        BitSet doubted = doubted(plain);
        // A row that was once left out keeps its higher bound, or one at the limit would go in and out for ever.
        BitSet tried = new BitSet();
        for (int round = 1; ; round++) {
            BitSet left = doubted;
            tried.or(left);
            VarianceComponents components = components(
                    SightFit.attempt(() -> fit.without(left)).orElse(fit),
                    Math.min(
                            VarianceComponents.MOST_ITERATIONS,
                            Snooping.mostSteps(fit.solution().observations())));
            if (trusted || (round == 1 && alike(components) && !overzealous(plain, components))) {
                return plainly(components, plain);
            }
            Weighed weighed = byGroups(components, true, tried);
            doubted = firsts(weighed.search);
            if (doubted.equals(left) || round == MOST_ROUNDS) {
                return weighed;
            }
        }
    }

    /** Baarda's test can trim a group with too small sigmas until it fits them. It then finds blunders that Pope's would not. */
    private boolean overzealous(Snooping search, VarianceComponents rest) {
        int[] marginal = search.blunders().stream()
                .filter(blunder -> {
                    int group = groupOf.applyAsInt(blunder.lines()[0]);
                    double factor = rest.factors()[group];
                    return !Double.isNaN(factor)
                            && blunder.form() < factor * critical((int) Math.round(rest.redundancies()[group]));
                })
                .mapToInt(blunder -> groupOf.applyAsInt(blunder.lines()[0]))
                .toArray();
        return marginal.length > 1 || Arrays.stream(marginal).anyMatch(group -> rest.factors()[group] > CREDIBLE);
    }

    /** The bound of one row's w² over a variance with so many degrees of freedom; with none, the given one. */
    private double critical(int freedom) {
        return Variance.of(1, freedom, Variance.Choice.APOSTERIORI)
                .critical(
                        1,
                        Significance.sidak(significance.alpha(), fit.solution().observations()));
    }

    private Weighed plainly(VarianceComponents components, Snooping search) {
        return new Weighed(components, fit, search, row -> 1, false);
    }

    /** One row for each blunder, so that the others stay determined. */
    private static BitSet firsts(Snooping search) {
        return SightFit.bits(search.blunders().stream()
                .mapToInt(blunder -> blunder.lines()[0])
                .toArray());
    }

    /** The blunders, but for those of a group that has so many that its sigmas must be wrong instead. */
    private BitSet doubted(Snooping search) {
        BitSet rows = firsts(search);
        int[] lost = new int[groups];
        rows.stream().forEach(row -> lost[groupOf.applyAsInt(row)]++);
        double[] redundancies = components(fit, 1).redundancies();
        return SightFit.bits(rows.stream()
                .filter(row -> few(lost[groupOf.applyAsInt(row)], redundancies[groupOf.applyAsInt(row)]))
                .toArray());
    }

    private static boolean few(int blunders, double redundancy) {
        return blunders == 1 || (blunders < Math.max(3, redundancy / 5) && redundancy - blunders > 3);
    }

    private VarianceComponents components(SightFit clean, int iterations) {
        return VarianceComponents.of(
                clean.solution(),
                groups,
                place -> groupOf.applyAsInt(clean.row(place)),
                factors -> SightFit.attempt(() -> clean.reweighted(row -> factors[groupOf.applyAsInt(row)]))
                        .orElse(clean)
                        .solution(),
                iterations);
    }

    private boolean alike(VarianceComponents components) {
        double[] factors = components.factors();
        double[] freedom = components.redundancies();
        int[] known = IntStream.range(0, groups)
                .filter(group -> !Double.isNaN(factors[group]))
                .toArray();
        double sum = Arrays.stream(known)
                .mapToDouble(group -> factors[group] * freedom[group])
                .sum();
        double total = Arrays.stream(known).mapToDouble(group -> freedom[group]).sum();
        return known.length < 2
                || Arrays.stream(known).noneMatch(group -> {
                    double own = factors[group] * freedom[group];
                    VarianceTest test = VarianceTest.between(
                            own,
                            (int) Math.round(freedom[group]),
                            sum - own,
                            (int) Math.round(total - freedom[group]),
                            UNEQUAL);
                    return test.failed() && Math.max(test.ratio(), 1 / test.ratio()) > ALIKE;
                });
    }

    /** The components were estimated without the given rows. Unless they are applied, they only raise the bounds. */
    private Weighed byGroups(VarianceComponents components, boolean apply, BitSet left) {
        double[] factors = components.factors();
        IntToDoubleFunction factor = components.orOne(groupOf);
        SightFit judged = apply ? SightFit.attempt(() -> fit.reweighted(factor)).orElse(fit) : fit;
        IntToDoubleFunction scale = judged.equals(fit) ? row -> 1 : factor;
        double unknown = Arrays.stream(factors).filter(value -> value > 1).max().orElse(1);
        double[][] bounds = IntStream.range(0, groups)
                .mapToObj(group -> Double.isNaN(factors[group])
                        ? new double[] {unknown, unknown}
                        : bounds(factors[group], components.redundancies()[group]))
                .toArray(double[][]::new);
        IntToDoubleFunction leniency =
                row -> bounds[groupOf.applyAsInt(row)][left.get(row) ? 1 : 0] / scale.applyAsDouble(row);
        Snooping search = new Snooping(
                judged.solution(),
                1,
                SightRemainder.of(judged, leniency),
                new Significance(significance.alpha(), null, Variance.Choice.APRIORI));
        return new Weighed(
                components, judged, search, row -> bounds[groupOf.applyAsInt(row)][1] / scale.applyAsDouble(row), true);
    }

    /**
     * The bound of a group's w² under the given sigmas, over that of Baarda's test: for a row that had a part in the
     * estimate (τ²), and for one that had none (F). A group whose given sigmas are credible needs no more than twice it.
     */
    private double[] bounds(double factor, double redundancy) {
        int freedom = (int) Math.round(redundancy);
        double baarda = critical(0);
        double inner = critical(freedom - 1);
        double outer = critical(freedom);
        double most = factor > CREDIBLE ? Double.POSITIVE_INFINITY : 2 * Math.max(1, factor);
        // Groups share their residuals, which widens the distribution of τ where the redundancy is small.
        double tau = (redundancy + 1) * inner / (redundancy - 1 + inner);
        return DoubleStream.of(tau, outer)
                .map(bound -> Math.min(most, Math.max(Snooping.LEAST_VARIANCE, factor) * bound / baarda))
                .toArray();
    }
}
