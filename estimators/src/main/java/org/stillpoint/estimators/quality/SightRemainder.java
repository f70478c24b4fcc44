package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.estimators.problem.Response;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.quality.Screening.Blunder;

/**
 * The tests of the sights that are still in.
 *
 * <p>Setting one aside changes Pv and the diagonal of PQvP by a multiple of its column of PQvP, which costs one solution
 * of the normal equations. Only after an error that is large enough to bend the linearisation is the rest adjusted again.
 */
final class SightRemainder implements Snooping.Remainder {
    /** The w² of an error that may bend the linearisation. */
    private static final double BENDS = 2500;
    /** A sight that keeps less than this share of its check has lost it. */
    private static final double LOST = 1e-5;
    /** Two tests may be mistaken for each other where their correlation is above this. */
    private static final double CORRELATED = 0.8;
    /** One error is then told from the other only if it is twenty times as likely: 2·ln 20. */
    private static final double CLEARLY = 6;

    private final SightFit fit;
    private final IntToDoubleFunction leniency;
    private final double[] weighted;
    private final double[] biasWeights;
    /** The scaled columns of the rows that were set aside since the fit was made. */
    private final List<double[]> columns;

    private final BitSet gone;
    private final double sumOfSquares;

    private SightRemainder(
            SightFit fit,
            IntToDoubleFunction leniency,
            double[] weighted,
            double[] biasWeights,
            List<double[]> columns,
            BitSet gone,
            double sumOfSquares) {
        this.fit = fit;
        this.leniency = leniency;
        this.weighted = weighted;
        this.biasWeights = biasWeights;
        this.columns = columns;
        this.gone = gone;
        this.sumOfSquares = sumOfSquares;
    }

    static SightRemainder of(SightFit fit) {
        return of(fit, row -> 1);
    }

    static SightRemainder of(SightFit fit, IntToDoubleFunction leniency) {
        Solution solution = fit.solution();
        Reliability reliability = solution.reliability();
        double[] weighted = new double[solution.observations()];
        double[] biasWeights = new double[weighted.length];
        for (int place = 0; place < weighted.length; place++) {
            weighted[place] = solution.weightedResidual(place)[0];
            biasWeights[place] = reliability.checked(place) ? reliability.biasWeight(place)[0] : 0;
        }
        return new SightRemainder(
                fit, leniency, weighted, biasWeights, List.of(), new BitSet(), solution.sumOfSquares());
    }

    @Override
    public double leniency(int row) {
        return leniency.applyAsDouble(row);
    }

    boolean checks(int row) {
        return fit.place(row) >= 0 && biasWeights[fit.place(row)] > 0;
    }

    private double form(int place) {
        return biasWeights[place] > 0 ? weighted[place] * weighted[place] / biasWeights[place] : Double.NaN;
    }

    /** The row that stands out most, or −1. */
    int worstRow() {
        int worst = -1;
        double greatest = -1;
        for (int place = 0; place < weighted.length; place++) {
            double form = form(place) / leniency(fit.row(place));
            if (form > greatest * (1 + 1e-9)) {
                greatest = form;
                worst = fit.row(place);
            }
        }
        return worst;
    }

    /** A row's w². */
    double formOf(int row) {
        return form(fit.place(row));
    }

    /** By how much a row's value is too large, as the others see it. */
    double error(int row) {
        return -weighted[fit.place(row)] / biasWeights[fit.place(row)];
    }

    @Override
    public Optional<Blunder> worst() {
        int row = worstRow();
        int freedom = fit.solution().degreesOfFreedom() - columns.size() - 1;
        if (row < 0 || freedom < 0) {
            return Optional.empty();
        }
        int own = fit.place(row);
        double form = form(own);
        double rest = Math.max(0, sumOfSquares - form);
        double doubt = CLEARLY * (freedom > 0 ? Math.max(Snooping.LEAST_VARIANCE, rest / freedom) : 1);
        double[] column = column(own);
        IntStream twins = IntStream.range(0, column.length).filter(place -> {
            double shared = column[place] * column[place] / biasWeights[place];
            return place != own
                    && biasWeights[place] > 0
                    && (shared > 1 - LOST || (shared > CORRELATED * CORRELATED && form - form(place) < doubt));
        });
        return Optional.of(new Blunder(
                IntStream.concat(IntStream.of(row), twins.map(fit::row)).toArray(),
                new double[] {error(row)},
                form,
                rest,
                freedom));
    }

    /** A column of PQvP, over the root of its diagonal entry. */
    private double[] column(int own) {
        double[] unit = new double[weighted.length];
        unit[own] = 1;
        double[] column = Response.of(fit.solution(), unit).shown();
        for (double[] earlier : columns) {
            Arrays.setAll(column, place -> column[place] - earlier[place] * earlier[own]);
        }
        double root = Math.sqrt(biasWeights[own]);
        Arrays.setAll(column, place -> column[place] / root);
        return column;
    }

    @Override
    public SightRemainder without(Blunder blunder) {
        SightRemainder linear = without(blunder.lines()[0]);
        boolean bends = blunder.form() > BENDS * leniency(blunder.lines()[0])
                && blunder.form() * blunder.restFreedom() > BENDS / 100 * blunder.rest();
        return bends
                ? SightFit.attempt(() -> fit.without(linear.gone))
                        .map(rest -> of(rest, leniency))
                        .orElse(linear)
                : linear;
    }

    /** To first order. The row must be checked. */
    SightRemainder without(int row) {
        int own = fit.place(row);
        double[] column = column(own);
        double standardised = weighted[own] / Math.sqrt(biasWeights[own]);
        double[] nextWeighted = new double[column.length];
        double[] nextWeights = new double[column.length];
        for (int place = 0; place < column.length; place++) {
            nextWeighted[place] = weighted[place] - standardised * column[place];
            double left = biasWeights[place] - column[place] * column[place];
            nextWeights[place] = place != own && left > LOST * biasWeights[place] ? left : 0;
        }
        BitSet more = (BitSet) gone.clone();
        more.set(row);
        return new SightRemainder(
                fit,
                leniency,
                nextWeighted,
                nextWeights,
                Stream.concat(columns.stream(), Stream.of(column)).toList(),
                more,
                Math.max(0, sumOfSquares - standardised * standardised));
    }
}
