package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/**
 * A frame that holds through a whole series, with the histories in it.
 *
 * @param dropped points that agreed in the first and the last epoch, but moved in between
 * @param steady false if even the fewest points that can be compared disagree
 */
public record SteadyFrame(BitSet frame, BitSet dropped, boolean steady, Histories histories) {
    private static final int MOST_PASSES = 25;

    /** Drops the points that scatter most from a frame, until the others keep their places in all epochs. */
    public static SteadyFrame of(
            List<Adjustment> epochs, BitSet start, IntPredicate comparable, Variance variance, double alpha) {
        return of(EpochSeries.ofAdjustments(epochs, comparable), start, variance, alpha);
    }

    /** The same for epochs of any kind. No point goes that the frame needs to stop a turn. */
    public static SteadyFrame of(EpochSeries epochs, BitSet start, Variance variance, double alpha) {
        BitSet frame = (BitSet) start.clone();
        BitSet dropped = new BitSet();
        int fewest = Math.max(2, epochs.defect().fewestPoints());
        for (int pass = 1; ; pass++) {
            Histories histories = new Histories(epochs, frame, false);
            IntToDoubleFunction ratio =
                    Constancy.excess(histories, variance, Significance.sidak(alpha, frame.cardinality()));
            double[] excess = new double[epochs.fits().get(0).size()];
            frame.stream().forEach(point -> excess[point] = ratio.applyAsDouble(point));
            double worst = Arrays.stream(excess).max().orElse(0);
            BitSet rest = (BitSet) frame.clone();
            frame.stream()
                    .filter(point -> excess[point] > Math.max(1, worst / 2))
                    .boxed()
                    .sorted(Comparator.comparingDouble(point -> -excess[point]))
                    .limit(Math.max(1, frame.cardinality() / 4))
                    .forEach(rest::clear);
            if (worst <= 1 || frame.cardinality() <= fewest || pass == MOST_PASSES || !epochs.fixedBy(rest)) {
                return new SteadyFrame(frame, dropped, worst <= 1, histories);
            }
            dropped.or(frame);
            dropped.andNot(rest);
            frame.and(rest);
        }
    }
}
