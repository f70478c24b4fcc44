package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/** The {@linkplain Snooping search for blunders} among the lines of one adjustment. Immutable. */
public final class Screening {
    /** With fewer, adjusting again costs little. */
    private static final int MANY_LINES = 2000;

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
        this(adjustment, significance, adjustment.observations() >= MANY_LINES);
    }

    /** With {@code downdating}, the lines are adjusted once only, whatever is left out. */
    Screening(Adjustment adjustment, Significance significance, boolean downdating) {
        this.adjustment = adjustment;
        Lines all = new Lines(
                adjustment, IntStream.range(0, adjustment.observations()).toArray(), cuts);
        search = new Snooping(adjustment, adjustment.dimension(), downdating ? new Whole(all) : all, significance);
    }

    /** All lines of a large network. Most have no blunder, and then need no more than the first step. */
    private record Whole(Lines lines) implements Snooping.Remainder {
        @Override
        public Optional<Blunder> worst() {
            return lines.worst();
        }

        @Override
        public Snooping.Remainder without(Blunder blunder) {
            return new Downdated(lines.rest).without(blunder);
        }

        @Override
        public int cheaper() {
            return Math.max(1, 10 / lines.rest.dimension());
        }
    }

    /** What is left of the lines, with the number that each had at first. */
    private record Lines(Adjustment rest, int[] original, Supplier<Cuts> cuts) implements Snooping.Remainder {
        @Override
        public Optional<Blunder> worst() {
            int line = worstLine(rest);
            return line < 0 ? Optional.empty() : Optional.of(describe(rest, line, original, cuts.get()));
        }

        @Override
        public Lines without(Blunder blunder) {
            int gone = blunder.lines[0];
            Adjustment fewer = rest.next(rest.network().without(line -> original[line] == gone));
            return new Lines(
                    fewer,
                    Arrays.stream(original).filter(line -> line != gone).toArray(),
                    () -> new Cuts(fewer.network(), fewer.held()));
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
        return worstLine(rest.network().lines(), line -> form(rest, line));
    }

    /** The first of those with the greatest form; −1 if none has one. */
    static int worstLine(int lines, IntToDoubleFunction forms) {
        int worst = -1;
        double greatest = -1;
        for (int line = 0; line < lines; line++) {
            double form = forms.applyAsDouble(line);
            if (form > greatest * (1 + 1e-9)) {
                greatest = form;
                worst = line;
            }
        }
        return worst;
    }

    private static Blunder describe(Adjustment rest, int line, int[] original, Cuts cuts) {
        double form = form(rest, line);
        double[] error = Blocks.times(
                Blocks.inverse(rest.reliability().biasWeight(line)).orElseThrow(), rest.weightedResidual(line));
        Arrays.setAll(error, axis -> -error[axis]);
        return new Blunder(
                withTwins(cuts, line, original),
                error,
                form,
                Math.max(0, rest.sumOfSquares() - form),
                rest.degreesOfFreedom() - rest.dimension());
    }

    /** A line and then those that it can't be told from, by their original numbers. */
    static int[] withTwins(Cuts cuts, int line, int[] original) {
        return IntStream.concat(
                        IntStream.of(line), Arrays.stream(cuts.with(line)).filter(other -> other != line))
                .map(member -> original[member])
                .toArray();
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
