package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.statistics.Significance;

/**
 * The checks of one epoch of sights: gross errors, fixed points that don't fit, variance components and blunders.
 *
 * <p>Each is looked for with those before it out of the way. Rows have their numbers in the whole network. Where nothing
 * stands out, a large network is adjusted only once. Immutable.
 */
public final class SightScreening {
    /** A fixed point that is further off than this would bend the network beyond use. */
    private static final double MOST_HELD_MM = 1000;

    private final List<GrossError> grossErrors;
    private final List<HeldPoints.Misfit> misfits;
    private final KindVariances.Weighed weighed;
    private final SightFit kept;
    private final Lazy<SightFit> clean = new Lazy<>(this::withoutBlunders);

    /**
     * How the sights are judged.
     *
     * @param significance holds the chance of any false alarm in this epoch
     * @param groupOf each row's variance component, numbered from 0
     * @param reweight whether the components are applied to the result
     * @param grossMm the size, at the target, from which an error is never left in the result
     * @param names what a refusal calls each row
     */
    public record Rules(
            Significance significance,
            int groups,
            IntUnaryOperator groupOf,
            boolean reweight,
            double grossMm,
            IntFunction<String> names) {}

    /** @throws BadInputException if the network can't be adjusted, with or without its gross errors */
    public SightScreening(SightNetwork network, Anchors anchors, double[] startMm, Rules rules) {
        GrossSearch gross = new GrossSearch(network, anchors, startMm, rules.grossMm, rules.names);
        HeldSights held = new HeldSights(anchors, network.dimension(), rules.significance.alpha());
        SightFit fit = gross.fit();
        List<GrossError> errors = fit.aside().isEmpty() ? List.of() : GrossError.explain(fit);
        BitSet unexplained =
                rows(errors.stream().filter(error -> !error.mislabelled()).map(GrossError::rows));
        Optional<SightFit> loose =
                unexplained.isEmpty() ? Optional.empty() : held.instead(fit, unexplained, gross::gross);
        if (loose.isPresent()) {
            fit = loose.get();
            errors = errors.stream().filter(GrossError::mislabelled).toList();
        }
        grossErrors = errors.isEmpty() ? errors : gross.withRivals(fit, errors);
        SightFit sound = held.search(withoutGross(fit, gross));
        misfits = List.copyOf(held.misfits);
        weighed = new KindVariances(sound, rules.groups, rules.groupOf, rules.significance).weigh(rules.reweight);
        SightFit asGiven = SightFit.attempt(() -> sound.with(anchors, sound.aside()))
                .filter(holding -> misfits.stream().allMatch(misfit -> Blocks.length(misfit.errorMm()) < MOST_HELD_MM))
                .orElseGet(() -> unheld(sound));
        kept = rules.reweight ? asGiven.reweighted(weighed.components().orOne(rules.groupOf)) : asGiven;
    }

    private static BitSet rows(Stream<int[]> groups) {
        return SightFit.bits(groups.flatMapToInt(Arrays::stream).toArray());
    }

    private SightFit withoutGross(SightFit fit, GrossSearch gross) {
        BitSet doubted = rows(grossErrors.stream().flatMap(error -> Stream.of(error.rows(), error.rivals())));
        return SightFit.attempt(() -> fit.withoutLoosened(doubted))
                .filter(rest -> 2 * rest.aside().cardinality() <= fit.whole().rows())
                .orElseThrow(() -> gross.refusal(doubted.stream().toArray()));
    }

    /** The fit without the fixed points that are far off, if it is clear which they are. */
    private SightFit unheld(SightFit sound) {
        for (HeldPoints.Misfit misfit : misfits) {
            if (misfit.points().length > 1 && !misfit.orLine()) {
                throw new BadInputException(
                        "points",
                        String.format(
                                Locale.ROOT,
                                "The observations put one of these fixed points %.3f m from its given position: %s. Correct it, or give it the role object.",
                                Blocks.length(misfit.errorMm()) / 1000,
                                Arrays.stream(misfit.points())
                                        .mapToObj(sound.whole().ids()::get)
                                        .collect(Collectors.joining(", "))));
            }
        }
        return sound;
    }

    private SightFit withoutBlunders() {
        return kept.withoutLoosened(search().suspects());
    }

    /** With the blunders, but without the gross errors. */
    public SightFit kept() {
        return kept;
    }

    /**
     * Without every sight that may hold a blunder, and without the points that this leaves undetermined.
     *
     * @throws BadInputException if too little is left
     */
    public SightFit clean() {
        return clean.get();
    }

    public List<GrossError> grossErrors() {
        return grossErrors;
    }

    public List<HeldPoints.Misfit> misfits() {
        return misfits;
    }

    public VarianceComponents components() {
        return weighed.components();
    }

    /** Its blunders' errors are in each sight's own unit. */
    public Snooping search() {
        return weighed.search();
    }

    /** Whether the sights were held to the variance of the residuals, and not to the given sigmas. */
    public boolean byResiduals() {
        return weighed.byGroups() || search().yardstick().estimated();
    }

    /** The smallest blunder in a row that the test finds with 80 % power, in its own unit; NaN if nothing checks it. */
    public double detectable(int row) {
        int place = weighed.judged().place(row);
        return place < 0
                ? Double.NaN
                : search().detectable(place) * Math.sqrt(weighed.leniency().applyAsDouble(row));
    }

    /** How far an error in a row's own unit moves its target. */
    public double sizeMm(int row, double error) {
        return Discrepancies.sizeMm(
                kept.whole().sight(row),
                error,
                kept.coordinatesMm(),
                kept.whole().dimension());
    }
}
