package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.sight.UndeterminedException;

/**
 * Adjusts a network of sights without its gross errors, such as a wrong target. It costs nothing where there is none.
 *
 * <p>Least squares would spread an error of metres over the whole network, or not converge. So the sights that miss the
 * start values are set aside first, then those that still stand out, and at last all that fit the result are taken back.
 */
final class GrossSearch {
    /** A gross error is at least this many times its standard deviation. */
    private static final double SIGMAS = 20;
    /** Up to this size the tests of an adjustment find an error better than the start values do. */
    private static final double MODERATE_MM = 2000;
    /** Where the start values are rough, a sight must miss them by this many times what most do. */
    private static final double ODD = 10;

    private static final int MOST_ATTEMPTS = 8;

    private final SightNetwork network;
    private final Anchors anchors;
    private final double[] startMm;
    private final double leastMm;
    private final IntFunction<String> names;

    /** Errors below the given size count as ordinary blunders. The names say where a row stands in the input. */
    GrossSearch(SightNetwork network, Anchors anchors, double[] startMm, double leastMm, IntFunction<String> names) {
        this.network = network;
        this.anchors = anchors;
        this.startMm = startMm;
        this.leastMm = leastMm;
        this.names = names;
    }

    /** The adjustment with the gross errors set aside. */
    SightFit fit() {
        SightFit whole;
        try {
            whole = without(new BitSet());
        } catch (UndeterminedException loose) {
            throw loose;
        } catch (BadInputException refused) {
            return takenBack(stripped(byStartValues().orElseThrow(() -> refused)));
        }
        double worstMm = worstMm(whole);
        return worstMm < leastMm
                ? whole
                : takenBack(
                        stripped(worstMm < MODERATE_MM ? whole : byStartValues().orElse(whole)));
    }

    /** A gross error may have spoilt the start values too, so the rest may need its own. */
    private SightFit without(BitSet rows) {
        Supplier<SightFit> given = () -> SightFit.of(network, anchors, startMm, rows);
        return rows.isEmpty()
                ? given.get()
                : SightFit.attempt(given).orElseGet(() -> {
                    double[] ownMm = network.without(rows::get).startValuesMm(anchors);
                    Arrays.setAll(ownMm, k -> Double.isNaN(ownMm[k]) ? startMm[k] : ownMm[k]);
                    return SightFit.of(network, anchors, ownMm, rows);
                });
    }

    /** The size of the error in the sight that stands out most, if it stands out grossly; else 0. */
    double worstMm(SightFit fit) {
        SightRemainder tests = SightRemainder.of(fit);
        int row = tests.worstRow();
        return row < 0 || tests.formOf(row) < SIGMAS * SIGMAS
                ? 0
                : Discrepancies.sizeMm(network.sight(row), tests.error(row), fit.coordinatesMm(), network.dimension());
    }

    boolean gross(SightFit fit) {
        return worstMm(fit) >= leastMm;
    }

    private Optional<SightFit> byStartValues() {
        BitSet outvoted = network.grossRows(startMm);
        return (outvoted.isEmpty() ? Optional.<SightFit>empty() : SightFit.attempt(() -> without(outvoted)))
                .filter(fit -> worstMm(fit) < MODERATE_MM)
                .or(this::withoutWorst);
    }

    /** Without all sights that miss the start values, or else without as many of the worst as the network can spare. */
    private Optional<SightFit> withoutWorst() {
        Discrepancies misses = new Discrepancies(network, startMm, row -> true);
        double[] sizesMm =
                IntStream.range(0, network.rows()).mapToDouble(misses::sizeMm).toArray();
        double usualMm = Arrays.stream(sizesMm).sorted().toArray()[sizesMm.length / 2];
        int[] missing = IntStream.range(0, sizesMm.length)
                .filter(row -> sizesMm[row] > Math.max(leastMm, ODD * usualMm))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -sizesMm[row]))
                .mapToInt(row -> row)
                .toArray();
        return IntStream.iterate(missing.length, count -> count > 0, count -> count > 4 ? count / 2 : count - 1)
                .limit(MOST_ATTEMPTS)
                .mapToObj(count -> SightFit.attempt(() -> without(SightFit.bits(Arrays.copyOf(missing, count)))))
                .filter(Optional::isPresent)
                .findFirst()
                .orElse(Optional.empty());
    }

    private SightFit stripped(SightFit start) {
        SightFit fit = start;
        for (int step = Snooping.mostSteps(network.rows()); step > 0 && gross(fit); step--) {
            int[] worst = SightRemainder.of(fit).worst().map(Blunder::lines).orElse(new int[0]);
            // An error that could be in any of several sights is left to the tests, unless it is huge.
            if (worst.length == 0 || (worst.length > 1 && worstMm(fit) < MODERATE_MM)) {
                break;
            }
            BitSet rows = fit.aside();
            rows.set(worst[0]);
            fit = SightFit.attempt(() -> without(rows)).orElseThrow(() -> refusal(worst));
        }
        return fit;
    }

    private SightFit takenBack(SightFit fit) {
        Discrepancies misses = Discrepancies.at(fit);
        double[] sigmas = network.sigmas();
        Solution rest = fit.solution();
        double factor = rest.degreesOfFreedom() > 0 ? Math.max(1, rest.sumOfSquares() / rest.degreesOfFreedom()) : 1;
        BitSet gross = SightFit.bits(fit.aside().stream()
                .filter(row -> misses.sizeMm(row) >= leastMm / 2
                        && Math.abs(misses.of(row)) > SIGMAS * sigmas[row] * Math.min(Math.sqrt(factor), 100))
                .toArray());
        return gross.equals(fit.aside())
                ? fit
                : SightFit.attempt(() -> fit.with(anchors, gross))
                        .filter(fuller -> worstMm(fuller) < MODERATE_MM)
                        .orElse(fit);
    }

    /** Adds to each error the sights that only it checked, unless something else shows which side is wrong. */
    List<GrossError> withRivals(SightFit fit, List<GrossError> errors) {
        Solution solution = fit.solution();
        double[] coordinatesMm = fit.coordinatesMm();
        Optional<SightRemainder> geometry =
                IntStream.range(0, solution.observations()).allMatch(solution.reliability()::checked)
                        ? Optional.empty()
                        : SightFit.attempt(() -> SightFit.of(
                                        network.simulated(coordinatesMm), anchors, coordinatesMm, new BitSet()))
                                .map(SightRemainder::of);
        if (geometry.isEmpty()) {
            return errors;
        }
        List<GrossError> doubted = errors.stream()
                .map(error -> error.among(rivals(fit, geometry.get(), error)))
                .toList();
        BitSet unsure = SightFit.bits(doubted.stream()
                .filter(error -> error.rivals().length > 0)
                .mapToInt(error -> network.sight(error.rows()[0]).to())
                .toArray());
        return doubted.stream()
                .map(error -> (error.mislabelled() && !unsure.get(error.fittingPoint())) || asGiven(fit, error)
                        ? error.among(new int[0])
                        : error)
                .toList();
    }

    private static int[] rivals(SightFit fit, SightRemainder geometry, GrossError error) {
        SightRemainder rest = geometry;
        BitSet aside = fit.aside();
        int[] missing = Arrays.stream(error.rows()).filter(aside::get).toArray();
        for (int row : missing) {
            rest = rest.checks(row) ? rest.without(row) : rest;
        }
        SightRemainder left = rest;
        int[] rivals = IntStream.range(0, fit.whole().rows())
                .filter(row -> !aside.get(row) && geometry.checks(row) && !left.checks(row))
                .toArray();
        return rivals.length >= missing.length ? rivals : new int[0];
    }

    /** Whether both ends came to lie where their given coordinates put them. */
    private boolean asGiven(SightFit fit, GrossError error) {
        int dimension = network.dimension();
        Sight sight = network.sight(error.rows()[0]);
        double[] coordinatesMm = fit.coordinatesMm();
        return Arrays.stream(error.rivals())
                        .flatMap(row -> SightFit.ends(network.sight(row)))
                        .filter(point -> point == sight.to() || !Double.isNaN(anchors.givenMm()[point * dimension]))
                        .flatMap(point -> IntStream.range(0, sight.kind().vertical() ? dimension : 2)
                                .map(axis -> point * dimension + axis))
                        .allMatch(entry ->
                                Math.abs(coordinatesMm[entry] - anchors.givenMm()[entry]) < error.sizeMm() / 10)
                && Arrays.stream(error.rivals())
                        .allMatch(row -> network.sight(row).to() == sight.to());
    }

    BadInputException refusal(int[] rows) {
        return new BadInputException(
                "observations",
                "A gross error is in one of these observations, and the network can't be adjusted without them: "
                        + Arrays.stream(rows).limit(20).mapToObj(names).collect(Collectors.joining(", "))
                        + (rows.length > 20 ? " and " + (rows.length - 20) + " more" : "")
                        + ". Check their values and point ids, and the coordinates of the fixed points.");
    }
}
