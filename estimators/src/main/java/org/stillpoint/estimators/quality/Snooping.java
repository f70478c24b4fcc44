package org.stillpoint.estimators.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.statistics.Power;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.statistics.VarianceTest;

/**
 * The search for blunders in one fit: the worst observation is set aside and the rest adjusted again, until none stands out.
 *
 * <p>Baarda's test is used if the given sigmas fit the lines that it leaves, or if the a-priori variance was asked for.
 * Otherwise it is Pope's, which takes the variance from the residuals. Šidák's correction keeps the chance of any false
 * alarm within alpha. Immutable.
 */
public final class Snooping {
    /** The level at which the given sigmas are no longer believed. */
    static final double CREDIBLE = 0.01;
    /** Nearly error-free data would otherwise make a blunder of a rounding error. */
    static final double LEAST_VARIANCE = 4e-4;
    /** In a small network two blunders can hide each other from Pope's test, so it looks this many lines further. */
    private static final int LOOK_AHEAD = 2;

    private static final int SMALL_REDUNDANCY = 200;

    private final Fit fit;
    private final int width;
    private final Remainder whole;
    private final double level;
    private final List<Blunder> blunders;
    private final boolean unfinished;
    private final Variance yardstick;
    private final Lazy<Double> nonCentrality = new Lazy<>(this::nonCentrality);

    /** The observations that are still in. They keep the numbers that they had at first. */
    interface Remainder {
        /** The one that stands out most; nothing if none is checked. */
        Optional<Blunder> worst();

        Remainder without(Blunder blunder);

        /** How many times less a step costs than a new adjustment. */
        default int cheaper() {
            return 1;
        }

        /** The factor by which an observation's form may exceed the usual bound of Baarda's test. */
        default double leniency(int observation) {
            return 1;
        }
    }

    /** Each observation has {@code width} components. The significance holds the chance of any false alarm in this fit. */
    Snooping(Fit fit, int width, Remainder whole, Significance significance) {
        this.fit = fit;
        this.width = width;
        this.whole = whole;
        level = Significance.sidak(significance.alpha(), fit.observations());
        int most = Math.min(fit.degreesOfFreedom() / width, mostSteps(fit.observations() / whole.cheaper()));
        List<Blunder> steps = snoop(most);
        int byBaarda = (int) steps.stream().takeWhile(this::failsBaarda).count();
        boolean trusted =
                significance.variance() == Variance.Choice.APRIORI || steps.isEmpty() || credible(steps, byBaarda);
        int count = trusted ? byBaarda : countByPope(steps);
        blunders = List.copyOf(steps.subList(0, count));
        unfinished = count == most && count > 0 && steps.get(count - 1).restFreedom() > 0;
        int freedom = restFreedom() - (count == 0 ? width : 0);
        yardstick = trusted || freedom < 1
                ? Variance.PLANNED
                : new Variance(
                        Math.max(LEAST_VARIANCE, restSumOfSquares() / restFreedom()),
                        freedom,
                        Double.NaN,
                        Variance.Basis.ESTIMATED);
    }

    /** How many steps a search may take among so many observations. */
    static int mostSteps(int observations) {
        return Math.max(5, Math.min(100, 3_000_000 / Math.max(1, observations)));
    }

    private List<Blunder> snoop(int most) {
        List<Blunder> steps = new ArrayList<>();
        Remainder rest = whole;
        int quiet = 0;
        while (steps.size() < most) {
            Blunder step = rest.worst().orElse(null);
            if (step == null) {
                break;
            }
            steps.add(step);
            quiet = failsBaarda(step) || failsPope(step, level) ? 0 : quiet + 1;
            boolean mayHide = step.restFreedom() <= SMALL_REDUNDANCY
                    && step.form() * 10 > step.rest() / Math.max(1, step.restFreedom());
            if (quiet > (mayHide ? LOOK_AHEAD : 0) || step.restFreedom() == 0) {
                break;
            }
            rest = rest.without(step);
        }
        return steps;
    }

    private boolean failsBaarda(Blunder step) {
        return Variance.PLANNED.probability(width, step.form() / (width * whole.leniency(step.lines()[0]))) < level;
    }

    /** Pope's τ, in its equivalent form as an F-test against the other lines' variance. */
    private boolean failsPope(Blunder step, double alpha) {
        if (step.restFreedom() < 1) {
            return false;
        }
        Variance others = new Variance(
                Math.max(LEAST_VARIANCE, step.rest() / step.restFreedom()),
                step.restFreedom(),
                Double.NaN,
                Variance.Basis.ESTIMATED);
        return others.probability(width, step.form() / (width * others.factor())) < alpha;
    }

    private boolean credible(List<Blunder> steps, int removed) {
        if (removed == 0) {
            return !VarianceTest.of(fit.sumOfSquares(), fit.degreesOfFreedom(), CREDIBLE)
                    .failed();
        }
        Blunder last = steps.get(removed - 1);
        // With sigmas that are far too small, Baarda's test would strip lines until the rest fitted them.
        boolean few = removed == 1 || 4 * removed * width <= fit.degreesOfFreedom();
        return few
                && (last.rest() < 1e-9
                        || !VarianceTest.of(last.rest(), last.restFreedom(), CREDIBLE)
                                .failed());
    }

    private int countByPope(List<Blunder> steps) {
        int count = 0;
        for (int k = 0; k < steps.size() && k <= count + LOOK_AHEAD; k++) {
            if (failsPope(steps.get(k), k == count ? level : level / 20)) {
                count = k + 1;
            }
        }
        return count;
    }

    private double nonCentrality() {
        return Power.nonCentrality(yardstick, width, level);
    }

    public List<Blunder> blunders() {
        return blunders;
    }

    /** Every line that may hold a blunder. */
    public BitSet suspects() {
        BitSet lines = new BitSet();
        blunders.forEach(blunder -> Arrays.stream(blunder.lines()).forEach(lines::set));
        return lines;
    }

    /** Whether the search stopped at its limit, with lines still standing out. */
    public boolean unfinished() {
        return unfinished;
    }

    /** The variance that the lines were held to: the a-priori one under Baarda's test, an estimate under Pope's. */
    public Variance yardstick() {
        return yardstick;
    }

    /** vᵀPv without the blunders. */
    public double restSumOfSquares() {
        return blunders.isEmpty()
                ? fit.sumOfSquares()
                : blunders.get(blunders.size() - 1).rest();
    }

    public int restFreedom() {
        return fit.degreesOfFreedom() - blunders.size() * width;
    }

    /** The smallest blunder that the test finds with 80 % power, by the fit's own numbers and units; NaN if unchecked. */
    public double detectable(int line) {
        Reliability reliability = fit.reliability();
        return reliability.checked(line)
                ? yardstick.deviation(nonCentrality.get() / Blocks.eigenvalues(reliability.biasWeight(line))[0])
                : Double.NaN;
    }
}
