package org.stillpoint.estimators.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/**
 * The search for fixed points whose given coordinates the sights contradict.
 *
 * <p>Each of the points under most strain is let go in turn, and the best is weighed against an error in the sights.
 */
final class HeldSights {
    private static final int MOST_STEPS = 10;
    private static final int MOST_TRIED = 8;
    /** Each trial is an adjustment, so in a larger network a point must first show some strain. */
    private static final int MOST_ROWS_UNPROMPTED = 2000;
    /** The difference in vᵀPv, at variance 1, within which two explanations are as good as one another. */
    private static final double TIE = 4;

    final List<HeldPoints.Misfit> misfits = new ArrayList<>();
    private final double level;
    private final int dimension;
    private final Anchors given;
    private Anchors anchors;

    private record Trial(int point, SightFit fit) {
        double sumOfSquares() {
            return fit.solution().sumOfSquares();
        }
    }

    /** Alpha is the chance of any false alarm. */
    HeldSights(Anchors anchors, int dimension, double alpha) {
        given = anchors;
        this.anchors = anchors;
        this.dimension = dimension;
        level = Significance.sidak(alpha, fixedPoints().cardinality());
    }

    /** Without the points that are surely wrong. */
    Anchors anchors() {
        return anchors;
    }

    private BitSet fixedPoints() {
        return SightFit.bits(
                anchors.fixed().stream().map(entry -> entry / dimension).toArray());
    }

    /** The fit with a point let go and the rows taken back, if that explains them better than gross errors do. */
    Optional<SightFit> instead(SightFit fit, BitSet rows, Predicate<SightFit> gross) {
        BitSet aside = fit.aside();
        aside.andNot(rows);
        double[] strain = new double[fit.solution().size()];
        rows.stream().flatMap(row -> SightFit.ends(fit.whole().sight(row))).forEach(point -> strain[point]++);
        List<Trial> trials = trials(fit, aside, fixedPoints().stream(), strain).stream()
                .filter(trial -> !gross.test(trial.fit))
                .toList();
        Solution rest = fit.solution();
        return trials.isEmpty() || !blame(trials, rest.sumOfSquares(), rest.degreesOfFreedom())
                ? Optional.empty()
                : Optional.of(trials.get(0).fit);
    }

    /** The same rows, with the points that don't fit them let go. */
    SightFit search(SightFit start) {
        SightFit fit = start;
        for (int step = 0; step < MOST_STEPS && fixedPoints().cardinality() > 1; step++) {
            SightFit held = fit;
            Solution solution = held.solution();
            List<Trial> trials = strained(held).stream()
                    .filter(trial -> trial.fit.solution().degreesOfFreedom() < solution.degreesOfFreedom())
                    .toList();
            if (trials.isEmpty()
                    || !HeldPoints.significant(
                            solution.sumOfSquares() - trials.get(0).sumOfSquares(),
                            solution.degreesOfFreedom()
                                    - trials.get(0).fit.solution().degreesOfFreedom(),
                            solution,
                            level)) {
                break;
            }
            SightRemainder tests = SightRemainder.of(held);
            int row = tests.worstRow();
            Optional<SightFit> other =
                    row < 0 ? Optional.empty() : SightFit.attempt(() -> held.without(SightFit.bits(row)));
            double otherSquares = other.orElse(held).solution().sumOfSquares();
            if (blame(trials, otherSquares, solution.degreesOfFreedom() - 1)) {
                fit = trials.get(0).fit;
            } else if (other.isPresent()) {
                fit = other.get();
            } else {
                break;
            }
        }
        return SightFit.attempt(() -> start.with(anchors, start.aside())).orElse(fit);
    }

    private List<Trial> strained(SightFit fit) {
        Solution solution = fit.solution();
        BitSet fixed = fixedPoints();
        double factor = Math.max(1, solution.sumOfSquares() / Math.max(1, solution.degreesOfFreedom()));
        double[] strain = new double[solution.size()];
        for (int place = 0; place < solution.observations(); place++) {
            Sight sight = fit.network().sight(place);
            if (fixed.get(sight.to()) || fixed.get(Math.max(0, sight.from())) || sight.kind() == SightKind.ANGLE) {
                double excess = solution.residual(place)[0] * solution.weightedResidual(place)[0] / factor
                        - solution.reliability().redundancy(place);
                SightFit.ends(sight).forEach(point -> strain[point] += excess);
            }
        }
        double least = solution.observations() > MOST_ROWS_UNPROMPTED ? 25 : Double.NEGATIVE_INFINITY;
        return trials(
                fit, fit.aside(), fixed.stream().filter(point -> solution.has(point) && strain[point] > least), strain);
    }

    /** The best first. */
    private List<Trial> trials(SightFit fit, BitSet aside, IntStream points, double[] strain) {
        return points.boxed()
                .sorted(Comparator.comparingDouble(point -> -strain[point]))
                .limit(Math.min(MOST_TRIED, Snooping.mostSteps(fit.whole().rows()) / 2))
                .flatMap(point -> letGo(fit, aside, point).map(loose -> new Trial(point, loose)).stream())
                .sorted(Comparator.comparingDouble(Trial::sumOfSquares))
                .toList();
    }

    /** A point that its sights can't determine goes with them. */
    private Optional<SightFit> letGo(SightFit fit, BitSet aside, int point) {
        BitSet fixed = (BitSet) anchors.fixed().clone();
        fixed.clear(point * dimension, (point + 1) * dimension);
        // What the point held may now turn, and then stays as close to the given coordinates as it can.
        Anchors loose = new Anchors(anchors.givenMm(), fixed, new BitSet());
        return SightFit.attempt(() -> fit.with(loose, aside)).or(() -> {
            BitSet gone = (BitSet) aside.clone();
            IntStream.range(0, fit.whole().rows())
                    .filter(row -> SightFit.ends(fit.whole().sight(row)).anyMatch(end -> end == point))
                    .forEach(gone::set);
            return SightFit.attempt(() -> fit.with(loose, gone))
                    .filter(rest -> gone.cardinality() - aside.cardinality() < dimension);
        });
    }

    /**
     * Weighs the best trial against errors in the sights, which would leave the given vᵀPv. It notes the point unless
     * those are clearly the better explanation, and lets it go if they are clearly the worse.
     */
    private boolean blame(List<Trial> trials, double otherSquares, int otherFreedom) {
        Trial best = trials.get(0);
        Solution loose = best.fit.solution();
        int freedom = loose.degreesOfFreedom();
        double factor = otherFreedom > 0 && freedom > 0
                ? Math.max(1, Math.min(otherSquares / otherFreedom, best.sumOfSquares() / freedom))
                : 1;
        double gain = (otherSquares - best.sumOfSquares()) / factor;
        int extra = otherFreedom - freedom;
        double chance =
                extra == 0 ? TIE : Math.abs(extra) * Variance.PLANNED.critical(Math.abs(extra), Snooping.CREDIBLE / 10);
        boolean surely = extra < 0 ? -gain < chance : gain > chance;
        if (surely || gain > -TIE) {
            int[] points = trials.stream()
                    .filter(trial -> trial.sumOfSquares() - best.sumOfSquares() < TIE * factor)
                    .mapToInt(Trial::point)
                    .toArray();
            double sigma0 = freedom > 0 ? Math.sqrt(best.sumOfSquares() / freedom) : Double.NaN;
            if (loose.has(best.point)) {
                misfits.add(new HeldPoints.Misfit(points, errorMm(best), !surely, sigma0));
            }
        }
        surely &= loose.has(best.point);
        anchors = surely ? best.fit.anchors() : anchors;
        return surely;
    }

    /** Where the rest can now turn, only the part of the error that no turn takes away is known. */
    private double[] errorMm(Trial trial) {
        Solution loose = trial.fit.solution();
        int first = trial.point * dimension;
        IntToDoubleFunction held =
                entry -> given.fixed().get(entry) && loose.knows(entry / dimension, entry % dimension) ? 1 : 0;
        IntToDoubleFunction offMm = entry -> held.applyAsDouble(entry)
                * (given.givenMm()[entry] - loose.valueMm(entry / dimension, entry % dimension));
        int part = loose.parts().of(trial.point);
        Defect defect = loose.parts().defect(part);
        Motion turn = defect.fit(
                new int[] {trial.point}, held, entry -> held.applyAsDouble(entry) > 0 ? offMm.applyAsDouble(entry) : 0);
        return IntStream.range(first, first + dimension)
                .mapToDouble(entry ->
                        held.applyAsDouble(entry) > 0 ? offMm.applyAsDouble(entry) - defect.movedMm(turn, entry) : 0)
                .toArray();
    }
}
