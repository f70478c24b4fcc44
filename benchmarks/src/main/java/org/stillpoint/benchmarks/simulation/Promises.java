package org.stillpoint.benchmarks.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.quality.Screening;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.Trend;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/** How often the stated powers and intervals hold on the simulated grid, in per cent of the runs. */
public final class Promises {
    private Promises() {}

    private static double share(int runs, Predicate<Random> trial) {
        Random random = new Random(2);
        return 100.0
                * IntStream.range(0, runs).filter(run -> trial.test(random)).count()
                / runs;
    }

    /** A blunder of the size that the screening of another epoch calls detectable is found. */
    public static double blunderFound(int runs) {
        return share(runs, random -> {
            Network clean = Scenario.measure(random, new double[Scenario.POINTS]);
            int line = random.nextInt(clean.lines());
            double size = screen(Scenario.measure(random, new double[Scenario.POINTS]))
                    .detectableMm(line);
            double[] values = IntStream.range(0, clean.lines())
                    .mapToDouble(k -> clean.valueMm(k, 0) + (k == line ? size : 0))
                    .toArray();
            return screen(clean.withValues(values)).suspects().get(line);
        });
    }

    private static Screening screen(Network network) {
        return new Screening(Adjustment.free(network), Significance.DEFAULT);
    }

    /** A movement of the size that a comparison without any calls detectable is found. */
    public static double movementFound(int runs, FrameKind kind) {
        return share(runs, random -> {
            double[] truth = new double[Scenario.POINTS];
            int point = random.nextInt(truth.length);
            truth[point] = -Scenario.compare(random, truth, kind, FrameChoice.Expectation.ANY)
                    .tests()
                    .detectableMm(point);
            return Scenario.compare(random, truth, kind, FrameChoice.Expectation.ANY)
                    .tests()
                    .moved(point);
        });
    }

    /** The 95 % interval of a rate from eight uneven epochs, in the frame of the first row, covers the true rate. */
    public static double rateCovered(int runs) {
        double[] years = {0, 0.2, 0.5, 1, 1.4, 2, 2.1, 3};
        BitSet frame = new BitSet();
        frame.set(0, Scenario.SIDE);
        return share(runs, random -> {
            int point = Scenario.SIDE + random.nextInt(Scenario.POINTS - Scenario.SIDE);
            double rate = -5 * random.nextDouble();
            List<Adjustment> epochs = Arrays.stream(years)
                    .mapToObj(year -> Adjustment.free(Scenario.measure(
                            random,
                            IntStream.range(0, Scenario.POINTS)
                                    .mapToDouble(k -> k == point ? rate * year : 0)
                                    .toArray())))
                    .toList();
            Histories histories = new Histories(epochs, frame, false, any -> true);
            Trend trend = Trend.of(
                            years,
                            IntStream.range(0, years.length)
                                    .mapToDouble(epoch -> histories.at(epoch).valueMm(point, 0))
                                    .toArray(),
                            IntStream.range(0, years.length)
                                    .mapToDouble(epoch -> histories.ownCofactor(epoch, point)[0])
                                    .toArray(),
                            1,
                            Variance.pooled(epochs, Variance.Choice.APOSTERIORI))
                    .orElseThrow();
            return Math.pow((trend.rateMmYr(0) - rate) / trend.sdRate(0), 2)
                    <= trend.variance().critical(1, 0.05);
        });
    }
}
