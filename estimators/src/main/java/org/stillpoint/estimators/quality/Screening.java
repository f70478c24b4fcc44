package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/** The {@linkplain Snooping search for blunders} among the lines of one adjustment. Immutable. */
public final class Screening {
    private final Adjustment adjustment;
    private final Snooping search;
    private final Lazy<Cuts> cuts = new Lazy<>(this::findCuts);

    /**
     * A line that stood out.
     *
     * @param lines that line and then those that it can't be told from, any of which may hold the error
     * @param errorMm how much too large the first line's measurement is
     * @param form its w², or for a baseline the like of it with three degrees of freedom
     * @param rest vᵀPv without it
     */
    public record Blunder(int[] lines, double[] errorMm, double form, double rest, int restFreedom) {}

    /** The significance holds the chance of any false alarm in this adjustment. */
    public Screening(Adjustment adjustment, Significance significance) {
        this.adjustment = adjustment;
        search = new Snooping(
                adjustment,
                adjustment.dimension(),
                new Lines(
                        adjustment,
                        IntStream.range(0, adjustment.observations()).toArray()),
                significance);
    }

    /** What is left of the lines, with the number that each had at first. */
    private record Lines(Adjustment rest, int[] original) implements Snooping.Remainder {
        @Override
        public Optional<Blunder> worst() {
            int line = worstLine(rest);
            return line < 0 ? Optional.empty() : Optional.of(describe(rest, line, original));
        }

        @Override
        public Lines without(Blunder blunder) {
            int gone = blunder.lines[0];
            return new Lines(
                    rest.next(rest.network().without(line -> original[line] == gone)),
                    Arrays.stream(original).filter(line -> line != gone).toArray());
        }
    }

    /** The quadratic form of a blunder in the line, at the a-priori variance; NaN if nothing checks the line. */
    public static double form(Adjustment adjustment, int line) {
        Reliability reliability = adjustment.reliability();
        return reliability.checked(line)
                ? Blocks.inverseForm(reliability.biasWeight(line), adjustment.weightedResidual(line))
                : Double.NaN;
    }

    static int worstLine(Adjustment rest) {
        int worst = -1;
        double greatest = -1;
        for (int line = 0; line < rest.network().lines(); line++) {
            double form = form(rest, line);
            if (form > greatest * (1 + 1e-9)) {
                greatest = form;
                worst = line;
            }
        }
        return worst;
    }

    private static Blunder describe(Adjustment rest, int line, int[] original) {
        double form = form(rest, line);
        double[] error = Blocks.times(
                Blocks.inverse(rest.reliability().biasWeight(line)).orElseThrow(), rest.weightedResidual(line));
        Arrays.setAll(error, axis -> -error[axis]);
        IntStream twins =
                Arrays.stream(new Cuts(rest.network(), rest.held()).with(line)).filter(other -> other != line);
        return new Blunder(
                IntStream.concat(IntStream.of(line), twins)
                        .map(member -> original[member])
                        .toArray(),
                error,
                form,
                Math.max(0, rest.sumOfSquares() - form),
                rest.degreesOfFreedom() - rest.dimension());
    }

    private Cuts findCuts() {
        return new Cuts(adjustment.network(), adjustment.held());
    }

    public Adjustment adjustment() {
        return adjustment;
    }

    public Snooping search() {
        return search;
    }

    public List<Blunder> blunders() {
        return search.blunders();
    }

    /** Every line that may hold a blunder. */
    public BitSet suspects() {
        return search.suspects();
    }

    /** Whether the search stopped at its limit, with lines still standing out. */
    public boolean unfinished() {
        return search.unfinished();
    }

    /** The variance that the lines were held to: the a-priori one under Baarda's test, an estimate under Pope's. */
    public Variance yardstick() {
        return search.yardstick();
    }

    /** vᵀPv without the blunders. */
    public double restSumOfSquares() {
        return search.restSumOfSquares();
    }

    public int restFreedom() {
        return search.restFreedom();
    }

    public Cuts cuts() {
        return cuts.get();
    }

    /** The smallest blunder in a line that the test finds with 80 % power; NaN if nothing checks the line. */
    public double detectableMm(int line) {
        return search.detectable(line);
    }
}
