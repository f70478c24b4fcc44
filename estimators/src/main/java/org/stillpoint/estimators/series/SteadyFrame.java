package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/**
 * A frame that holds through a whole series, with the histories in it.
 *
 * @param dropped points that agreed in the first and the last epoch, but moved in between
 * @param steady false if even the last two points disagree
 */
public record SteadyFrame(BitSet frame, BitSet dropped, boolean steady, Histories histories) {
    private static final int MOST_PASSES = 25;

    /** Drops the points that scatter most from a frame, until the others keep their places in all epochs. */
    public static SteadyFrame of(
            List<Adjustment> epochs, BitSet start, IntPredicate comparable, Variance variance, double alpha) {
        BitSet frame = (BitSet) start.clone();
        BitSet dropped = new BitSet();
        for (int pass = 1; ; pass++) {
            Histories histories = new Histories(epochs, frame, false, comparable);
            double level = Significance.sidak(alpha, frame.cardinality());
            Map<Integer, Double> criticalByCount = new HashMap<>();
            double[] excess = new double[epochs.get(0).size()];
            frame.stream()
                    .filter(point -> histories.count(point) > 1)
                    .forEach(point -> excess[point] = histories.constancy(point, variance)
                            / criticalByCount.computeIfAbsent(
                                    histories.count(point),
                                    count -> variance.critical(
                                            (count - 1) * epochs.get(0).dimension(), level)));
            double worst = Arrays.stream(excess)
                    .filter(ratio -> !Double.isNaN(ratio))
                    .max()
                    .orElse(0);
            if (worst <= 1 || frame.cardinality() <= 2 || pass == MOST_PASSES) {
                return new SteadyFrame(frame, dropped, worst <= 1, histories);
            }
            frame.stream()
                    .filter(point -> excess[point] > Math.max(1, worst / 2))
                    .boxed()
                    .sorted(Comparator.comparingDouble(point -> -excess[point]))
                    .limit(Math.max(1, frame.cardinality() / 4))
                    .forEach(dropped::set);
            frame.andNot(dropped);
        }
    }
}
