package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.stillpoint.estimators.Supervision;

/**
 * Looks at an automatic frame again, once the site's noise is known.
 *
 * <p>A mark that drifts leaves it, even if it scatters too little to fail {@link SteadyFrame}'s test. One that failed a
 * test, but wanders no more than all marks do, comes back.
 */
public final class FrameReview {
    private static final int FEWEST_MARKS = 3;
    private static final double GROSS = 9;

    private FrameReview() {}

    /** The frame as it should be; the same object if nothing changes. */
    public static SteadyFrame of(
            SteadyFrame steady, BitSet candidates, SeriesModel model, Function<BitSet, Histories> histories) {
        EpochTests epochs = new EpochTests(model);
        double bar = model.levels.noticed();
        IntPredicate calm = mark -> model.histories.last(mark) >= 0
                && !Double.isNaN(epochs.stated(model.histories.last(mark), mark))
                && model.drift(mark) <= bar
                && !model.seasonal(mark)
                && !model.eventful(mark)
                && !epochs.everStandsOut(mark);
        BitSet frame = (BitSet) steady.frame().clone();
        int[] back = candidates.stream()
                .filter(mark -> !frame.get(mark) && model.histories.count(mark) == model.histories.epochs())
                .filter(mark -> calm.test(mark) && !epochs.noticed(model.histories.last(mark), mark))
                .toArray();
        // A few more among many change no figure, and aren't worth another fit.
        if (10 * back.length >= frame.cardinality()) {
            Arrays.stream(back).forEach(frame::set);
        }
        // If too many drift, the noise is likely more than was found, and only the gross ones go.
        double drifts = model.levels.critical(1, Levels.SEARCH);
        DoubleStream.of(drifts, GROSS * drifts)
                .mapToObj(least -> drifting(steady.frame(), model, least))
                .filter(marks -> frame.cardinality() - marks.length >= Math.max(FEWEST_MARKS, 2 * marks.length))
                .filter(marks -> {
                    BitSet rest = (BitSet) frame.clone();
                    Arrays.stream(marks).forEach(rest::clear);
                    return model.histories.series.fixedBy(rest);
                })
                .findFirst()
                .ifPresent(marks -> Arrays.stream(marks).forEach(frame::clear));
        boolean kept = steady.steady() || steady.frame().stream().allMatch(calm);
        if (frame.equals(steady.frame())) {
            return kept == steady.steady()
                    ? steady
                    : new SteadyFrame(frame, steady.dropped(), true, steady.histories());
        }
        BitSet dropped = (BitSet) steady.dropped().clone();
        dropped.or(steady.frame());
        dropped.andNot(frame);
        return new SteadyFrame(frame, dropped, kept, histories.apply(frame));
    }

    /** A mark that drifts lends the others a share of its drift. So the worst go first, and that share is taken back. */
    private static int[] drifting(BitSet frame, SeriesModel model, double bar) {
        int[] suspects = frame.stream()
                .filter(mark -> model.drift(mark) > bar)
                .boxed()
                .sorted(Comparator.comparingDouble(mark -> -model.drift(mark)))
                .mapToInt(mark -> mark)
                .toArray();
        int[] blamed = new int[0];
        IntFunction<IntToDoubleFunction> regained = model.leverage.without(blamed, model::lasting);
        for (int mark : suspects) {
            Supervision.checkpoint();
            if (frame.cardinality() - blamed.length > 1 && model.drift(mark, regained.apply(mark)) > bar) {
                blamed = Arrays.copyOf(blamed, blamed.length + 1);
                blamed[blamed.length - 1] = mark;
                regained = model.leverage.without(blamed, model::lasting);
            }
        }
        return blamed;
    }
}
