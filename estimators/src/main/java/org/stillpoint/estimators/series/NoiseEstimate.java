package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;

/**
 * What the residuals of some courses say of their noise.
 *
 * <p>A few years seldom tell white noise from a slow wander, though a rate's deviation depends on it. So no kind is
 * picked: each kind and size is weighed by its restricted likelihood (REML).
 *
 * @param mean the weighted mean of them all, which gives deviations
 * @param cautious one near the upper end of what is plausible, which decides
 * @param likeliest the one of the greatest weight
 * @param shown whether noise without any wander is all but ruled out
 */
record NoiseEstimate(Noise mean, Noise cautious, Noise likeliest, boolean shown) {
    static final NoiseEstimate STATED = new NoiseEstimate(Noise.STATED, Noise.STATED, Noise.STATED, false);

    /** The share of the weight that lies below the cautious noise. */
    private static final double CAUTION = 0.9;

    /** The odds beforehand: against any one size of any one kind of wander, and against sigmas that are off. */
    private static final double WANDER_ODDS = 0.03;

    private static final double FACTOR_ODDS = 0.3;
    private static final double SIZE_STEP = 1.6;

    /** Beyond so many epochs each trial is dear, and the kinds and sizes are tried more coarsely. */
    static final int MANY_EPOCHS = 500;

    /** Fewer epochs span too few scales of time for flicker to differ from a single wander. */
    static final int FEWEST_FOR_FLICKER = 64;

    private static final double COARSE_STEP = 2.5;
    private static final double LARGEST_SIZE = 1e4;

    /** A fall of the log-likelihood beyond which larger sizes needn't be tried. */
    private static final double HOPELESS = 7;

    /** A course with its terms, and their columns. */
    record Sample(Course course, List<Term> terms, Map<Term, double[]> columns) {
        Sample(Course course, List<Term> terms) {
            this(course, terms, new HashMap<>());
        }

        Regression fit(Noise noise) {
            return new Regression(
                    course, noise, terms, term -> columns.computeIfAbsent(term, unused -> term.column(course)));
        }
    }

    private record Candidate(Noise noise, double logWeight, double rateVariance) {}

    /** With {@code assumed}, nothing checked the network's variances, so they may also be too large. */
    static NoiseEstimate of(List<Sample> samples, boolean assumed) {
        Weighing weighing = new Weighing(samples, assumed);
        Course longest = weighing.longest;
        double typicalMm2 = Course.median(samples.stream()
                .mapToDouble(sample -> Course.median(sample.course.variancesMm2()))
                .toArray());
        weighing.weigh(Noise.STATED, 1);
        for (double memory : memories(longest)) {
            // The random walk stands for all long memories, as much as the few short ones together.
            double odds = WANDER_ODDS * (memory > longest.span() ? 3 : 1);
            // The smallest size is one that would just show in a rate.
            double smallest =
                    Math.max(0.3 / Math.max(1, longest.size() * memory / longest.span()), 3.0 / longest.size());
            weighing.weighSizes(
                    Math.min(0.3, smallest),
                    odds,
                    size -> new Noise(1, List.of(Noise.Wander.reaching(size * typicalMm2, longest.span(), memory))));
        }
        if (longest.size() >= FEWEST_FOR_FLICKER) {
            weighing.weighSizes(
                    3.0 / longest.size(), 3 * WANDER_ODDS, size -> Noise.flicker(longest, size * typicalMm2));
        }
        return summarise(weighing.candidates);
    }

    /** Whether some samples, whose own estimate is given, show more noise than another estimate allows. */
    static boolean exceed(List<Sample> samples, NoiseEstimate own, NoiseEstimate other) {
        Weighing weighing = new Weighing(samples, false);
        weighing.weigh(other.cautious, 1);
        Candidate theirs = weighing.candidates.get(0);
        weighing.candidates.clear();
        double support = weighing.weigh(own.likeliest, 1);
        return weighing.candidates.get(0).rateVariance > theirs.rateVariance && support > theirs.logWeight + 1;
    }

    /** None, a random walk's, and those between that are longer than half the gap between epochs. */
    private static List<Double> memories(Course course) {
        List<Double> memories = new ArrayList<>(List.of(0.0, Noise.ENDLESS * course.span()));
        for (double share = 0.3;
                share * (course.size() - 1) > 0.5 && memories.size() < 8;
                share /= course.size() > MANY_EPOCHS ? 10 : 3) {
            memories.add(share * course.span());
        }
        return memories;
    }

    private static NoiseEstimate summarise(List<Candidate> candidates) {
        Candidate likeliest = Collections.max(candidates, Comparator.comparingDouble(Candidate::logWeight));
        double best = likeliest.logWeight;
        List<Candidate> plausible = candidates.stream()
                .filter(candidate -> candidate.logWeight > best - HOPELESS)
                .sorted(Comparator.comparingDouble(Candidate::rateVariance))
                .toList();
        double total = plausible.stream()
                .mapToDouble(candidate -> Math.exp(candidate.logWeight - best))
                .sum();
        Map<Double, Double> byMemory = new TreeMap<>();
        double white = 0;
        double below = 0;
        Noise cautious = Noise.STATED;
        for (Candidate candidate : plausible) {
            double weight = Math.exp(candidate.logWeight - best) / total;
            white += weight * candidate.noise.whiteFactor();
            for (Noise.Wander wander : candidate.noise.wanders()) {
                byMemory.merge(wander.memoryYears(), weight * wander.varianceMm2(), Double::sum);
            }
            cautious = below < CAUTION ? candidate.noise : cautious;
            below += weight;
        }
        List<Noise.Wander> wanders = byMemory.entrySet().stream()
                .map(entry -> new Noise.Wander(entry.getValue(), entry.getKey()))
                .toList();
        return plausible.isEmpty()
                ? STATED
                : new NoiseEstimate(
                        new Noise(white, wanders),
                        cautious,
                        likeliest.noise,
                        plausible.stream()
                                .noneMatch(
                                        candidate -> candidate.noise.wanders().isEmpty()));
    }

    NoiseEstimate times(double factor) {
        return new NoiseEstimate(mean.times(factor), cautious.times(factor), likeliest.times(factor), shown);
    }

    private static final class Weighing {
        final List<Candidate> candidates = new ArrayList<>();
        private final List<Sample> samples;
        private final boolean assumed;
        final Course longest;
        private final double[] rateWeights;
        private final double independence;

        Weighing(List<Sample> samples, boolean assumed) {
            this.samples = samples;
            this.assumed = assumed;
            longest = samples.stream()
                    .map(Sample::course)
                    .max(Comparator.comparingInt(Course::size))
                    .orElseThrow();
            rateWeights = new Regression(longest, Noise.STATED, Term.line(longest)).weights(term -> term.slopeAt(0));
            independence = independence(samples, longest);
        }

        /** Adds ever larger noises of one kind, until they are hopeless. */
        void weighSizes(double smallest, double odds, DoubleFunction<Noise> ofSize) {
            double best = Double.NEGATIVE_INFINITY;
            for (double size = smallest;
                    size < LARGEST_SIZE;
                    size *= longest.size() > MANY_EPOCHS ? COARSE_STEP : SIZE_STEP) {
                Supervision.checkpoint();
                double support = weigh(ofSize.apply(size), odds);
                best = Math.max(best, support);
                if (support < best - HOPELESS) {
                    break;
                }
            }
        }

        /** Adds the noise as it is, and scaled to fit best. Returns the greater log-weight. */
        double weigh(Noise noise, double odds) {
            double squares = 0;
            double logs = 0;
            int freedom = 0;
            for (Sample sample : samples) {
                Regression fit = sample.fit(noise);
                squares += fit.sumOfSquares();
                logs += fit.logDeterminants();
                freedom += fit.freedom();
            }
            double rateVariance = noise.varianceMm2(longest, rateWeights);
            double support = Math.log(odds) - independence * (logs + squares) / 2;
            candidates.add(new Candidate(noise, support, rateVariance));
            double factor = squares / freedom;
            if (factor > (assumed ? 1e-10 : 1)) {
                // A factor that is free to fit pays for that with the share of its range that the data leave it.
                double width = Math.min(1, Math.sqrt(2 / (independence * freedom)));
                double scaled = Math.log(odds * width * (assumed ? 1 : FACTOR_ODDS))
                        - independence * (logs + freedom * (1 + Math.log(factor))) / 2;
                candidates.add(new Candidate(noise.times(factor), scaled, factor * rateVariance));
                return Math.max(support, scaled);
            }
            return support;
        }

        /** Neighbours share their lines' errors, so each course is worth only this share of an independent one. */
        private static double independence(List<Sample> samples, Course longest) {
            List<double[]> changes = new ArrayList<>();
            for (Sample sample : samples) {
                if (sample.course.size() == longest.size()) {
                    double[] residuals = sample.fit(Noise.STATED).residuals();
                    double[] change = new double[Math.min(200, residuals.length - 1)];
                    Arrays.setAll(change, k -> residuals[k + 1] - residuals[k]);
                    double length = Math.max(1e-100, Blocks.length(change));
                    Arrays.setAll(change, k -> change[k] / length);
                    changes.add(change);
                }
            }
            // Chance alone gives so much squared correlation; successive changes are worth two thirds of their number.
            double chance = 1.5 / Math.min(200, longest.size() - 2);
            double shared = 0;
            for (int a = 0; a < changes.size() && chance < 1; a++) {
                for (int b = 0; b < a; b++) {
                    shared += 2 * (Math.pow(Blocks.dot(changes.get(a), changes.get(b)), 2) - chance) / (1 - chance);
                }
            }
            return 1 / (1 + Math.max(0, shared / changes.size()));
        }
    }
}
