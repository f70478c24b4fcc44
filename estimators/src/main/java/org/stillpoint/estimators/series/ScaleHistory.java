package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Combination;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

/**
 * The scale of each epoch of a series, where it changes as it does with the air that distances are measured through.
 *
 * <p>It is taken from the points that keep their shape in all epochs. It is believed if it stands out, is small enough
 * for the weather, and leaves no fewer points in place than one scale for all epochs does.
 *
 * @param ppm since the first epoch; NaN where too few points tell
 * @param marks the candidates that keep their places once each epoch has a scale of its own
 */
public record ScaleHistory(double[] ppm, SteadyFrame marks) {
    /** From frost to heat, if nobody corrects for it. */
    private static final double WIDEST_PPM = 70;

    private static final int FEWEST_POINTS = 3;

    /**
     * Nothing if the scale is constant for all that the epochs show, or if their frame takes it out anyway.
     *
     * @param candidates the points that may be in the frame
     * @param rigid the histories under one scale for all epochs
     */
    public static Optional<ScaleHistory> of(BitSet candidates, Histories rigid, Variance variance, double alpha) {
        if (!(rigid.series instanceof SolvedEpochs epochs)) {
            return Optional.empty();
        }
        BitSet all = new BitSet();
        IntStream.range(0, epochs.fits().get(0).size())
                .filter(point -> rigid.last(point) >= 0)
                .forEach(all::set);
        BitSet start = (BitSet) candidates.clone();
        start.and(all);
        SolvedEpochs freed = epochs.withFreeScale();
        if (freed.defect().size() == epochs.defect().size()
                || !freed.fixedBy(start)
                || Stream.of(all, start)
                        .noneMatch(points -> Scales.of(freed, points).changes(variance, alpha))) {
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
        Scales scales = Scales.of(freed, shape.frame());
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
        static Scales of(EpochSeries freed, BitSet points) {
            Scales scales = new Scales(new double[freed.count()], new double[freed.count()]);
            Arrays.fill(scales.ppm, 1, freed.count(), Double.NaN);
            int base = 0;
            int latest = 0;
            for (int epoch = 1; epoch < freed.count(); epoch++) {
                Supervision.checkpoint();
                int[] shared = shared(freed, base, epoch, points);
                if (2L * shared.length
                        < points.stream().filter(freed.positions(epoch)::has).count()) {
                    base = latest;
                    shared = shared(freed, base, epoch, points);
                }
                if (shared.length >= FEWEST_POINTS) {
                    double[] row = row(freed.defect(), shared, freed.positions(epoch));
                    Combination before = Combination.of(freed.positions(base), row);
                    Combination after = Combination.of(freed.positions(epoch), row);
                    scales.ppm[epoch] = scales.ppm[base] + after.values()[0] - before.values()[0];
                    scales.cofactors[epoch] = after.cofactor()[0];
                    scales.cofactors[base] = Math.max(scales.cofactors[base], before.cofactor()[0]);
                    latest = epoch;
                }
            }
            return scales;
        }

        private static int[] shared(EpochSeries epochs, int base, int epoch, BitSet points) {
            Estimate before = epochs.positions(base);
            Estimate after = epochs.positions(epoch);
            return Arrays.stream(Parts.common(before.parts(), after.parts(), points::get)
                            .members())
                    .max(Comparator.comparingInt(part -> part.length))
                    .orElse(new int[0]);
        }

        /** The least-squares scale as a function of the coordinates. No shift or turn changes it. */
        private static double[] row(Defect places, int[] points, Estimate epoch) {
            int dimension = epoch.dimension();
            double[] row = new double[epoch.size() * dimension];
            for (int axis = 0; axis < dimension; axis++) {
                int along = axis;
                double centreMm = Arrays.stream(points)
                        .mapToDouble(point -> places.position(point)[along])
                        .average()
                        .orElse(0);
                for (int point : points) {
                    row[point * dimension + axis] = places.position(point)[axis] - centreMm;
                }
            }
            double squaresMm2 = Blocks.dot(row, row);
            Arrays.setAll(row, k -> 1e6 * row[k] / squaresMm2);
            return row;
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
