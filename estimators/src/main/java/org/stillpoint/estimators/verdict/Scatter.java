package org.stillpoint.estimators.verdict;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.statistics.Variance;

/**
 * Errors that belong to a mark or a session show in no loop, but they do show among the points that seem still. This
 * measures them, and sets the bar that a displacement must clear to count as a movement. Immutable.
 *
 * <p>The points that fail their test are gone through from the weakest. Each is judged by the scatter of all below it.
 * The first that clears the bar has moved, and so have all above it.
 */
public final class Scatter {
    /** The chance of calling any still point moved, as a share of alpha. */
    private static final double STRICTNESS = 0.1;

    private static final double STRICTNESS_IN_SPACE = 0.05;

    /** The weight of the loops' word against that of the still points, in degrees of freedom for each axis. */
    private static final int TRUST_IN_HEIGHTS = 8;

    private static final int TRUST_IN_SPACE = 2;
    private static final int BORNE_OUT = 3;

    /** The flanks of a wide trough would pass for scatter and hide its middle, so heights get at most this factor. */
    private static final double MOST_FOR_HEIGHTS = 3;

    /** A site is rough if its points differ so many times more from their neighbours. That may raise the limit as much again. */
    private static final double ROUGH = 1.7;

    private static final int FEWEST_IN_SPACE = 5;
    private static final int FEWEST_TO_DOUBT = 8;
    private static final int FEWEST_MARKS = 3;
    private static final int MOST_SAMPLED = 20_000;
    private static final int MOST_STEPS = 150;

    private final PointTests tests;
    private final @Nullable Site site;
    private final int dimension;
    private final double level;
    private final double trust;
    private final double[] factors;
    private final BitSet still = new BitSet();
    private final boolean noise;

    /** Whether errors that a session shares are ruled out by reference marks that agree, or can not be looked for. */
    private final boolean vouched;

    private double most = Double.POSITIVE_INFINITY;
    private double found = 1;
    private double probability = 1;
    private double bar;

    /** Without a site, the congruent marks are those reference points that are known to have kept their shape. */
    Scatter(PointTests tests, @Nullable Site site, BitSet reference, int congruentMarks) {
        this.tests = tests;
        this.site = site;
        dimension = tests.displacements().dimension();
        level = Math.max(1e-14, (dimension == 1 ? STRICTNESS : STRICTNESS_IN_SPACE) * tests.level());
        long count = IntStream.range(0, tests.displacements().size())
                .filter(tests.displacements()::has)
                .count();
        // A handful of points with no loops can't show their scatter, so the given deviations are all there is.
        boolean handful = !tests.variance().estimated() && count < FEWEST_TO_DOUBT;
        int believed = dimension == 1 || handful ? TRUST_IN_HEIGHTS : TRUST_IN_SPACE;
        trust = tests.variance().estimated()
                ? Math.min(believed, (double) tests.variance().degreesOfFreedom() / dimension)
                : believed;
        factors = new double[dimension];
        IntStream.range(0, tests.displacements().size())
                .filter(point -> tests.displacements().has(point) && !tests.moved(point))
                .forEach(still::set);
        vouched = handful
                || (site == null
                        ? congruentMarks >= (reference.cardinality() == 2 ? 2 : enoughMarks(reference))
                        : dimension > 1 && agree(site, reference));
        climb();
        noise = site != null
                && shown()
                && (dimension == 1
                        ? Arrays.stream(tests.movedPoints()).allMatch(still::get) && alongLines(site)
                        : sharedBy(site, reference));
    }

    private int enoughMarks(BitSet reference) {
        return FEWEST_MARKS + (reference.stream().anyMatch(tests::moved) ? 1 : 0);
    }

    private boolean agree(Site site, BitSet reference) {
        int[] marks = site.places(point -> reference.get(point) && still.get(point));
        double form = IntStream.range(0, dimension)
                .mapToDouble(axis -> site.form(marks, axis))
                .sum();
        return marks.length >= enoughMarks(reference)
                && form
                        < ChiSquaredDistribution.of(dimension * (marks.length - 1.0))
                                .inverseSurvivalProbability(0.05);
    }

    /** Whether the reference marks scatter as much as the rest, so that a structure's movement can't be what is seen. */
    private boolean sharedBy(Site site, BitSet reference) {
        int[] marks = site.places(reference::get);
        if (marks.length < FEWEST_MARKS) {
            return false;
        }
        double form = IntStream.range(0, dimension)
                .mapToDouble(axis -> site.form(marks, axis) / factors[axis])
                .sum();
        return form
                > ChiSquaredDistribution.of(dimension * (marks.length - 1.0)).inverseCumulativeProbability(0.01);
    }

    /** Whether the heights scatter as larger errors of the lines would make them, and neither point by point nor smoothly. */
    private boolean alongLines(Site site) {
        int[] places = site.places(still::get);
        DMatrixRMaj larger = site.covariance(places, 0);
        CommonOps_DDRM.scale(found, larger);
        return !capped()
                && places.length >= TRUST_IN_HEIGHTS
                && roughness(site, places) > ROUGH
                && new Whitened(larger, site.values(places, 0)).logDensity()
                        > withOwnErrors(site, places, 0, eachMm()).logDensity() + Math.log(10);
    }

    private static Whitened withOwnErrors(Site site, int[] places, int axis, double eachMm) {
        DMatrixRMaj covariance = site.covariance(places, axis);
        IntStream.range(0, places.length).forEach(k -> covariance.add(k, k, 2 * eachMm * eachMm));
        return new Whitened(covariance, site.values(places, axis));
    }

    private void climb() {
        int[] flagged = Arrays.stream(tests.movedPoints())
                .boxed()
                .sorted(Comparator.comparingDouble(tests::statistic))
                .mapToInt(point -> point)
                .toArray();
        int next = 0;
        // In space, errors that a session shares may leave hardly a point unflagged.
        while (dimension > 1
                && !vouched
                && next < flagged.length
                && still.cardinality()
                        < Math.min(FEWEST_IN_SPACE, (still.cardinality() + flagged.length - next) / 2 + 1)) {
            still.set(flagged[next++]);
        }
        int step = Math.max(1, flagged.length / (site == null ? 3 : MOST_STEPS));
        estimate();
        while (next < flagged.length && !exceeds(tests.displacements(), flagged[next])) {
            for (int end = Math.min(flagged.length, next + step);
                    next < end && !exceeds(tests.displacements(), flagged[next]);
                    next++) {
                still.set(flagged[next]);
            }
            estimate();
        }
        if (next == 1 && still.get(flagged[0]) && (vouched || dimension == 1)) {
            // One point on the margin is no scatter.
            still.clear(flagged[0]);
            estimate();
        }
    }

    /** How much a still point usually differs from what its neighbours suggest. A smooth movement adds nothing to that. */
    private static double roughness(Site site, int[] places) {
        double[] shares = new Whitened(site.covariance(places, 0), site.values(places, 0)).shares();
        Arrays.sort(shares);
        return shares[shares.length / 2] / ChiSquaredDistribution.of(1).inverseCumulativeProbability(0.5);
    }

    private void estimate() {
        Supervision.checkpoint();
        int[] places = site == null ? new int[0] : site.places(still::get);
        int freedom = Math.max(0, site == null ? still.cardinality() - 1 : places.length - 1);
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double form = site == null ? freedom * meanSquare(axis) : site.form(places, axis);
            double factor = (form + trust) / (freedom + trust);
            if (dimension == 1) {
                boolean rough = factor > MOST_FOR_HEIGHTS && places.length >= TRUST_IN_HEIGHTS;
                most = MOST_FOR_HEIGHTS
                        * (site != null && rough ? Math.max(1, Math.min(ROUGH, roughness(site, places) / ROUGH)) : 1);
            }
            // Where nothing but the user's word stands behind the deviations, the still points may also better them.
            factors[axis] =
                    Math.min(most, tests.variance().estimated() || dimension > 1 ? Math.max(1, factor) : factor);
            sum += form;
        }
        // A few points may happen to scatter along one axis only.
        double least = Arrays.stream(factors).average().orElseThrow() / dimension;
        Arrays.setAll(factors, axis -> Math.max(least, factors[axis]));
        Variance variance = tests.variance();
        found = freedom == 0 ? 1 : sum / (freedom * dimension);
        probability = freedom == 0 ? 1 : variance.probability(Math.min(freedom, 100) * dimension, found);
        // Heights that agree at least as well as the loops say bear the loops out.
        double believed = dimension == 1 && freedom > 1 && found <= 1 && variance.estimated()
                ? Math.min(BORNE_OUT * trust, variance.degreesOfFreedom())
                : trust;
        bar = FDistribution.of(dimension, (vouched ? dimension : 1) * (freedom + believed))
                .inverseSurvivalProbability(level);
    }

    private IntStream sampled() {
        int[] points = still.stream().toArray();
        int stride = 1 + points.length / MOST_SAMPLED;
        return IntStream.range(0, points.length / stride).map(k -> points[k * stride]);
    }

    private double meanSquare(int axis) {
        PointValues values = tests.displacements();
        return sampled()
                .mapToDouble(point -> Math.pow(values.valueMm(point, axis), 2)
                        / (tests.variance().factor() * values.cofactor(point)[axis * (dimension + 1)]))
                .filter(Double::isFinite)
                .average()
                .orElse(1);
    }

    /** Whether a point's displacement in some frame clears the bar. */
    boolean exceeds(PointValues displacements, int point) {
        return statistic(displacements, point) > bar;
    }

    /** Whether a point that failed its test passes it with a scatter that can only be noise. */
    boolean explains(int point) {
        return noise && statistic(tests.displacements(), point) <= tests.critical();
    }

    private double statistic(PointValues displacements, int point) {
        double[] vector = displacements.vectorMm(point);
        Arrays.setAll(vector, axis -> vector[axis] / Math.sqrt(factors[axis]));
        return Blocks.inverseForm(displacements.cofactor(point), vector)
                / (dimension * tests.variance().factor());
    }

    /** Whether the scatter can only be noise, so that no pattern in it means anything. */
    boolean noise() {
        return noise;
    }

    /** What the variances were multiplied by, in the least favourable direction. */
    double allowed() {
        return Math.max(1, Arrays.stream(factors).max().orElseThrow());
    }

    /** Whether the scatter is more than was allowed for, so that the points that seem still may be moving. */
    boolean capped() {
        return found > most;
    }

    /** The variance among the points that seem still, over what the loops or the given deviations explain. */
    public double factor() {
        return found;
    }

    /** Whether that factor is greater than 1 beyond chance. */
    public boolean shown() {
        return probability < 0.02;
    }

    /** What the deviations must be multiplied by, in the least favourable direction; 1 unless a scatter is shown. */
    public double widening() {
        return shown() ? Math.sqrt(allowed()) : 1;
    }

    /** The error of each point in each epoch that would explain the scatter, in mm along each axis; 0 if there is none. */
    public double eachMm() {
        PointValues values = tests.displacements();
        if (site == null) {
            double excess = sampled()
                    .mapToDouble(point -> Math.pow(Blocks.length(values.vectorMm(point)), 2)
                            - tests.variance().factor() * Blocks.trace(values.cofactor(point)))
                    .average()
                    .orElse(0);
            return Math.sqrt(Math.max(0, excess / (2 * dimension)));
        }
        int[] places = site.places(still::get);
        double low = 0;
        double high = still.stream()
                .mapToDouble(point -> Blocks.length(values.vectorMm(point)))
                .max()
                .orElse(0);
        for (int step = 0; step < 14 && found > 1; step++) {
            double middle = (low + high) / 2;
            double form = 0;
            for (int axis = 0; axis < dimension; axis++) {
                form += withOwnErrors(site, places, axis, middle).form();
            }
            low = form > dimension * (places.length - 1) ? middle : low;
            high = form > dimension * (places.length - 1) ? high : middle;
        }
        return low;
    }
}
