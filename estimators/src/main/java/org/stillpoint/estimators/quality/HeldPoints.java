package org.stillpoint.estimators.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/**
 * The search for held points whose given coordinates the lines contradict.
 *
 * <p>The worst point is let go, and the drop in vᵀPv is tested against the given sigmas, or against the remaining
 * residuals where those are clearly larger. A line that explains more than the point does is set aside first.
 */
public final class HeldPoints {
    private static final int MOST_STEPS = 10;

    /** Of the best line's variance. Points that are observed this well rank as if they were held. */
    private static final double FIRMNESS = 1e-3;

    /** The level at which the given sigmas are no longer believed. */
    private static final double CREDIBLE = 0.01;

    private static final double TIE = 1e-4;

    /**
     * A point that doesn't fit.
     *
     * @param points that point and then those that it can't be told from
     * @param errorMm how much too large the first point's given coordinates are
     * @param orLine whether a blunder in one line would explain as much
     * @param sigma0 of the adjustment without the point held; NaN if that has no redundancy
     */
    public record Misfit(int[] points, double[] errorMm, boolean orLine, double sigma0) {}

    private HeldPoints() {}

    /** Alpha is the chance of any false alarm. */
    public static List<Misfit> misfits(Adjustment adjustment, double alpha) {
        List<Misfit> found = new ArrayList<>();
        int dimension = adjustment.dimension();
        double[] givenMm = new double[adjustment.size() * dimension];
        Arrays.setAll(givenMm, k -> adjustment.valueMm(k / dimension, k % dimension));
        double level = Significance.sidak(alpha, Math.max(1, adjustment.held().cardinality()));
        Adjustment rest = adjustment;
        for (int step = 0; step < MOST_STEPS && rest.held().cardinality() > 1; step++) {
            int[] worst = worstPoints(rest);
            if (worst.length == 0) {
                break;
            }
            BitSet others = rest.held();
            others.clear(worst[0]);
            Adjustment loose = Adjustment.holding(rest.network(), others, givenMm);
            double drop = rest.sumOfSquares() - loose.sumOfSquares();
            int line = Screening.worstLine(rest);
            double lineDrop = line < 0 ? 0 : Screening.form(rest, line);
            if (lineDrop > drop * (1 + TIE) && significant(lineDrop, rest, level)) {
                rest = rest.next(rest.network().without(other -> other == line));
            } else if (significant(drop, rest, level)) {
                double[] errorMm = new double[dimension];
                Arrays.setAll(errorMm, axis -> givenMm[worst[0] * dimension + axis] - loose.valueMm(worst[0], axis));
                double sigma0 = Math.sqrt(
                        Variance.pooled(List.of(loose), Variance.Choice.APRIORI).estimate());
                found.add(new Misfit(worst, errorMm, lineDrop > drop * (1 - TIE), sigma0));
                rest = loose;
            } else {
                break;
            }
        }
        return found;
    }

    private static boolean significant(double drop, Adjustment whole, double level) {
        return significant(drop, whole.dimension(), whole, level);
    }

    /** Whether vᵀPv drops by more than chance when so many degrees of freedom are given up. */
    static boolean significant(double drop, int dimension, Fit whole, double level) {
        Variance rest = Variance.of(
                whole.sumOfSquares() - drop, whole.degreesOfFreedom() - dimension, Variance.Choice.APOSTERIORI);
        boolean byRest = !rest.estimated()
                || rest.factor() <= Variance.PLANNED.critical(rest.degreesOfFreedom(), CREDIBLE)
                || rest.probability(dimension, drop / (dimension * rest.factor())) < level;
        return Variance.PLANNED.probability(dimension, drop / dimension) < level && byRest;
    }

    /** Observes the held points instead of holding them, so that one adjustment ranks them all. */
    private static int[] worstPoints(Adjustment adjustment) {
        Network lines = adjustment.network();
        int dimension = lines.dimension();
        double[] covariance = new double[dimension * dimension];
        double least = IntStream.range(0, lines.lines())
                .mapToDouble(line -> lines.covariance(line)[0])
                .min()
                .orElse(1);
        Arrays.setAll(covariance, k -> k % (dimension + 1) == 0 ? FIRMNESS * least : 0);
        Network.Builder builder = Network.builder(lines.ids(), dimension).addAll(lines, point -> point, line -> 1);
        int[] held = adjustment.held().stream().toArray();
        for (int point : held) {
            builder.add(point, Network.GROUND, point, adjustment.vectorMm(point), covariance);
        }
        Adjustment observed = Adjustment.free(builder.build());
        double[] forms = IntStream.range(0, held.length)
                .mapToDouble(k -> Screening.form(observed, lines.lines() + k))
                .toArray();
        double greatest = Arrays.stream(forms).filter(form -> form > 0).max().orElse(Double.NaN);
        return IntStream.range(0, held.length)
                .filter(k -> forms[k] > greatest * (1 - TIE))
                .map(k -> held[k])
                .toArray();
    }
}
