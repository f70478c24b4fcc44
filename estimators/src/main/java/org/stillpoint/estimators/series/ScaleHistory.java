package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.ScaleChange;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/**
 * The scale of each epoch of a series, where it changes as it does with the air that distances are measured through.
 *
 * <p>It is taken from the points that keep their shape in all epochs. It is believed if it stands out, is small enough
 * for the weather, and leaves no fewer points in place than one scale for all epochs does.
 *
 * @param ppm since the first epoch that tells; NaN where too few points tell
 * @param marks the candidates that keep their places once each epoch has a scale of its own
 */
public record ScaleHistory(double[] ppm, SteadyFrame marks) {
    /** From frost to heat, if nobody corrects for it. */
    private static final double WIDEST_PPM = 60;

    private static final int FEWEST_POINTS = 3;

    /**
     * Nothing if the scale is constant for all that the epochs show, or if their frame takes it out anyway.
     *
     * @param candidates the points that may be in the frame
     * @param rigid the histories under one scale for all epochs
     */
    public static Optional<ScaleHistory> of(BitSet candidates, Histories rigid, Variance variance, double alpha) {
        if (!(rigid.series instanceof SolvedEpochs epochs) || !epochs.floating()) {
            return Optional.empty();
        }
        BitSet all = new BitSet();
        IntStream.range(0, epochs.fits().get(0).size())
                .filter(point -> rigid.last(point) >= 0)
                .forEach(all::set);
        BitSet start = (BitSet) candidates.clone();
        start.and(all);
        SolvedEpochs freed = epochs.withFreeScale();
        if (!freed.fixedBy(start)
                || Stream.of(all, start)
                        .noneMatch(points -> Scales.of(epochs, points).changes(variance, alpha))) {
            return Optional.empty();
        }
        SteadyFrame marks = SteadyFrame.of(freed, start, variance, alpha);
        BitSet quiet = quiet(marks.histories(), all, variance, alpha);
        if (!marks.steady() || quiet.cardinality() < FEWEST_POINTS) {
            return Optional.empty();
        }
        SteadyFrame shape = quiet.equals(marks.frame()) ? marks : SteadyFrame.of(freed, quiet, variance, alpha);
        int kept = quiet(shape.histories(), all, variance, alpha).cardinality();
        int gained = kept - quiet(rigid, all, variance, alpha).cardinality();
        Scales scales = Scales.of(epochs, shape.frame()).times(roughness(shape, variance));
        ScaleHistory found = new ScaleHistory(scales.ppm, marks);
        // One mark that drifts can pass for a scale that drifts. But it explains no other point, and doesn't scatter.
        boolean shown = gained >= 2 ? scales.changes(variance, alpha) : gained >= 0 && scales.scatters(variance, alpha);
        return Optional.of(found)
                .filter(unused -> shown
                        && shape.steady()
                        && shape.frame().cardinality() >= FEWEST_POINTS
                        && found.rangePpm() <= WIDEST_PPM);
    }

    /** From the least scale to the greatest. */
    public double rangePpm() {
        DoubleSummaryStatistics known =
                Arrays.stream(ppm).filter(Double::isFinite).summaryStatistics();
        return known.getMax() - known.getMin();
    }

    /** Prisms that seat differently each time make the scale scatter too. The nearest show that most. */
    private static double roughness(SteadyFrame shape, Variance variance) {
        double[] sorted = shape.frame().stream()
                .mapToDouble(point -> shape.histories().constancy(point, variance))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 1 : Math.max(1, sorted[9 * sorted.length / 10]);
    }

    private static BitSet quiet(Histories histories, BitSet points, Variance variance, double alpha) {
        IntToDoubleFunction excess =
                Constancy.excess(histories, variance, Significance.sidak(alpha, points.cardinality()));
        BitSet quiet = new BitSet();
        points.stream()
                .filter(point -> histories.last(point) >= 0 && excess.applyAsDouble(point) <= 1)
                .forEach(quiet::set);
        return quiet;
    }

    /** The scales that some points show, each with the cofactor of its own epoch. */
    private record Scales(double[] ppm, double[] cofactors) {
        /** An epoch is compared with the first, and with a later one once they share less than half of its points. */
        static Scales of(EpochSeries epochs, BitSet points) {
            Scales scales = new Scales(new double[epochs.count()], new double[epochs.count()]);
            Arrays.fill(scales.ppm, Double.NaN);
            int base = -1;
            int latest = -1;
            for (int epoch = 0; epoch < epochs.count(); epoch++) {
                Supervision.checkpoint();
                BitSet own = shared(epochs, epoch, epoch, points);
                if (latest < 0 || 2 * shared(epochs, base, epoch, points).cardinality() < own.cardinality()) {
                    base = latest < 0 ? epoch : latest;
                }
                BitSet shared = shared(epochs, base, epoch, points);
                if (shared.cardinality() < FEWEST_POINTS) {
                    continue;
                }
                Fit places = epochs.fits().get(base);
                Optional<ScaleChange> before = ScaleChange.of(epochs.positions(base), places, shared);
                Optional<ScaleChange> after = ScaleChange.of(epochs.positions(epoch), places, shared);
                if (before.isPresent() && after.isPresent()) {
                    scales.ppm[epoch] = base == epoch
                            ? 0
                            : scales.ppm[base]
                                    + after.get().ppm()
                                    - before.get().ppm();
                    scales.cofactors[epoch] = after.get().cofactor();
                    latest = epoch;
                }
            }
            return scales;
        }

        /** The points of the largest part that both epochs know on the same axes. */
        private static BitSet shared(EpochSeries epochs, int base, int epoch, BitSet points) {
            Estimate before = epochs.positions(base);
            Estimate after = epochs.positions(epoch);
            IntPredicate alike = point -> IntStream.range(0, before.dimension())
                    .allMatch(axis -> before.knows(point, axis) == after.knows(point, axis));
            BitSet shared = new BitSet();
            Arrays.stream(Parts.common(before.parts(), after.parts(), alike.and(points::get))
                            .members())
                    .max(Comparator.comparingInt(part -> part.length))
                    .ifPresent(part -> Arrays.stream(part).forEach(shared::set));
            return shared;
        }

        Scales times(double varianceFactor) {
            return new Scales(
                    ppm,
                    Arrays.stream(cofactors).map(own -> own * varianceFactor).toArray());
        }

        boolean changes(Variance variance, double alpha) {
            return fit(variance)
                    .filter(line -> {
                        Course course = course(variance);
                        double[] weights = line.weights(term -> term.slopeAt(0));
                        double slope = Blocks.dot(weights, course.valuesMm());
                        return scatters(variance, alpha)
                                || slope * slope
                                        > Noise.STATED.varianceMm2(course, weights)
                                                * variance.critical(1, alpha / Levels.SEARCH);
                    })
                    .isPresent();
        }

        /** Whether they keep to no line. */
        boolean scatters(Variance variance, double alpha) {
            return fit(variance)
                    .filter(line -> line.freedom() > 0
                            && line.misfit() > variance.critical(line.freedom(), alpha / Levels.SEARCH))
                    .isPresent();
        }

        private Optional<Regression> fit(Variance variance) {
            return Optional.of(course(variance))
                    .filter(Course::fittable)
                    .map(course -> new Regression(course, Noise.STATED, Term.line(course)));
        }

        private Course course(Variance variance) {
            int[] known = IntStream.range(0, ppm.length)
                    .filter(epoch -> cofactors[epoch] > 0)
                    .toArray();
            return new Course(
                    Arrays.stream(known).asDoubleStream().toArray(),
                    Arrays.stream(known).mapToDouble(epoch -> ppm[epoch]).toArray(),
                    Arrays.stream(known)
                            .mapToDouble(epoch -> variance.factor() * cofactors[epoch])
                            .toArray(),
                    1,
                    0);
        }
    }
}
