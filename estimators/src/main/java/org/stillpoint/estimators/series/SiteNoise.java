package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.statistics.Variance;

/**
 * The noise that a site's points share along one axis, and the fit of any course under it.
 *
 * <p>It is taken from the points that move least, so that a settlement of odd shape doesn't pass for wander. A point
 * that is rougher than the others gets a noise of its own.
 */
final class SiteNoise {
    private static final int MOST_POINTS = 64;
    private static final int MOST_VALUES = 30_000;
    private static final int FEWEST_RESIDUALS = 4;
    private static final int MANY_RESIDUALS = 100;
    private static final int LEAST_FREEDOM = 10;
    private static final double MISFIT_LEVEL = 0.01;

    /** A change of so many of the network's deviations may be a movement, and one of so many times its own scatter is. */
    private static final double SUSPECT = 6;

    private static final double PLAIN = 12;

    /** A course whose variance is so many times the median is not typical of the site. */
    private static final double ROUGH = 4;

    private final Variance network;
    private final boolean assumed;
    private final TermSearch search;
    private final NoiseEstimate shared;
    private final List<NoiseEstimate.Sample> typical;
    private final Map<Integer, Boolean> calm = new HashMap<>();
    private final Map<Integer, Double> misfitBars = new HashMap<>();

    /** Only some of many courses are made. {@code contrasts} turns some, by their points, into independent ones if it can. */
    SiteNoise(
            int[] points,
            IntFunction<Course> courses,
            Function<Map<Integer, Course>, List<Course>> contrasts,
            int epochs,
            Variance network,
            TermSearch search) {
        this.network = network;
        this.search = search;
        assumed = network.basis() == Variance.Basis.NO_REDUNDANCY;
        int count = Math.min(points.length, Math.max(6, Math.min(MOST_POINTS, MOST_VALUES / epochs)));
        Map<Integer, Course> sample = new LinkedHashMap<>();
        for (int k = 0; k < count; k++) {
            int point = points[(int) ((long) k * points.length / count)];
            sample.put(point, courses.apply(point));
        }
        sample.values().removeIf(course -> !course.fittable() || course.size() < 3);
        sample.values().retainAll(quiet(List.copyOf(sample.values())));
        typical = typical(samples(sample.values(), Noise::generous));
        sample.values()
                .retainAll(typical.stream().map(NoiseEstimate.Sample::course).toList());
        NoiseEstimate ofPoints = settle(typical);

        // Where epochs abound, a wander shows without help.
        Map<Integer, Course> whole = new LinkedHashMap<>();
        sample.forEach((point, course) -> {
            if (course.size() >= 0.8 * epochs
                    && epochs <= NoiseEstimate.MANY_EPOCHS
                    && whole.size() < Contrasts.MOST_POINTS) {
                whole.put(point, course);
            }
        });
        List<Course> independent = whole.size() < 3 ? List.of() : contrasts.apply(whole);
        NoiseEstimate sharper = independent.isEmpty() ? ofPoints : settle(samples(independent, Noise::generous));
        // Points that wander together show none of it between them.
        shared = independent.isEmpty() || NoiseEstimate.exceed(typical, ofPoints, sharper) ? ofPoints : sharper;
    }

    /** The noise says which terms stand out, and the terms what is left as noise. */
    private NoiseEstimate settle(List<NoiseEstimate.Sample> first) {
        NoiseEstimate rough = estimate(first);
        List<NoiseEstimate.Sample> second =
                samples(first.stream().map(NoiseEstimate.Sample::course).toList(), course -> rough.cautious());
        boolean same = IntStream.range(0, first.size())
                .allMatch(k -> first.get(k).terms().equals(second.get(k).terms()));
        return same ? rough : estimate(second);
    }

    NoiseEstimate shared() {
        return shared;
    }

    /** A slope says next to nothing of the residuals about it, so choosing by it doesn't bias the noise. */
    private static List<Course> quiet(List<Course> courses) {
        if (courses.isEmpty()) {
            return courses;
        }
        double[] ratios = new double[courses.size()];
        boolean[] plain = new boolean[courses.size()];
        for (int k = 0; k < ratios.length; k++) {
            Course course = courses.get(k);
            Regression line = new Regression(course, Noise.STATED, Term.certain(course));
            double[] weights = line.weights(term -> term.slopeAt(0) * course.span());
            double changeMm = Math.abs(Blocks.dot(weights, course.valuesMm()));
            ratios[k] = changeMm / Math.sqrt(Noise.STATED.varianceMm2(course, weights));
            double misfit = line.with(List.of(Term.acceleration(course))).misfit();
            plain[k] = changeMm > PLAIN * Math.sqrt(misfit * Course.median(course.variancesMm2()));
        }
        double quarter = Arrays.stream(ratios).sorted().toArray()[(ratios.length - 1) / 4];
        return IntStream.range(0, ratios.length)
                .filter(k -> ratios[k] < SUSPECT || (ratios[k] <= quarter && !plain[k]))
                .mapToObj(courses::get)
                .toList();
    }

    private List<NoiseEstimate.Sample> samples(Collection<Course> courses, Function<Course, Noise> noise) {
        return courses.stream()
                .map(course -> new NoiseEstimate.Sample(
                        course, search.choose(course, noise.apply(course), true).terms()))
                .toList();
    }

    private List<NoiseEstimate.Sample> typical(List<NoiseEstimate.Sample> samples) {
        if (samples.isEmpty()) {
            return samples;
        }
        List<Regression> fits =
                samples.stream().map(sample -> sample.fit(Noise.STATED)).toList();
        double usual =
                Course.median(fits.stream().mapToDouble(Regression::misfit).toArray());
        return IntStream.range(0, fits.size())
                .filter(k -> fits.get(k).misfit()
                        <= Math.max(usual, assumed ? 0 : 1)
                                * Math.max(ROUGH, 2 * misfitBar(fits.get(k).freedom())))
                .mapToObj(samples::get)
                .toList();
    }

    private NoiseEstimate estimate(List<NoiseEstimate.Sample> samples) {
        int freedom = samples.stream()
                .mapToInt(sample -> sample.course().size() - sample.terms().size())
                .sum();
        if (freedom < FEWEST_RESIDUALS) {
            return NoiseEstimate.STATED;
        }
        NoiseEstimate found = NoiseEstimate.of(samples, assumed);
        if (freedom >= MANY_RESIDUALS || found.cautious().equals(Noise.STATED)) {
            return found;
        }
        // A size from few residuals is itself unsure. At four deviations, Student's t² is about so much above z².
        return new NoiseEstimate(
                found.mean(), found.cautious().times(1 + 9.0 / freedom), found.likeliest(), found.shown());
    }

    private double misfitBar(int freedom) {
        return freedom < 1
                ? Double.POSITIVE_INFINITY
                : misfitBars.computeIfAbsent(freedom, rank -> network.critical(rank, MISFIT_LEVEL));
    }

    /**
     * A course's terms and noise.
     *
     * @param variance gives the quantiles; it has few degrees of freedom where the course's own scatter set the noise
     * @param rough whether the course is noisier than the site
     */
    record Model(List<Term> terms, NoiseEstimate noise, Variance variance, boolean rough) {}

    Model model(Course course) {
        Regression fit = search.choose(course, shared.cautious(), false);
        boolean rough = fit.misfit() > misfitBar(fit.freedom());
        if (course.size() < TermSearch.FEWEST_EPOCHS) {
            return scaled(fit);
        }
        Optional<Regression> stepped = loneStep(course, fit);
        if (stepped.isPresent()) {
            return new Model(stepped.get().terms(), shared, network, false);
        }
        boolean smooth = assumed && fit.freedom() >= LEAST_FREEDOM && fit.misfit() * misfitBar(fit.freedom()) < 1;
        if (!rough && !smooth && !fit.residualsFollow()) {
            return new Model(fit.terms(), shared, network, false);
        }
        List<Term> terms = new ArrayList<>(
                search.choose(course, Noise.generous(course), true).terms());
        if (!terms.contains(Term.acceleration(course))) {
            terms.add(Term.acceleration(course));
        }
        NoiseEstimate own = NoiseEstimate.of(List.of(new NoiseEstimate.Sample(course, terms)), assumed);
        Regression refit = search.choose(course, own.cautious(), false);
        return new Model(refit.terms(), own, freedomOf(refit), rough);
    }

    /**
     * A modest step passes for wander, and so raises the noise that hides it. It is accepted if the network's errors
     * explain all that it leaves, and the other points show no wander. Deviations and answers stay cautious.
     */
    private Optional<Regression> loneStep(Course course, Regression cautious) {
        if (course.size() > NoiseEstimate.MANY_EPOCHS
                || typical.size() < 3
                || shared.cautious().equals(Noise.STATED)
                || cautious.terms().stream().anyMatch(term -> term.kind() == Term.Kind.STEP)) {
            return Optional.empty();
        }
        return Optional.of(search.choose(course, Noise.STATED, false))
                .filter(fit -> fit.terms().stream()
                        .filter(Term::event)
                        .map(Term::kind)
                        .toList()
                        .equals(List.of(Term.Kind.STEP)))
                .filter(fit ->
                        fit.misfit() < misfitBar(fit.freedom()) && !fit.residualsFollow() && calmWithout(course));
    }

    private boolean calmWithout(Course course) {
        int own = IntStream.range(0, typical.size())
                .filter(k -> Arrays.equals(typical.get(k).course().valuesMm(), course.valuesMm()))
                .findFirst()
                .orElse(-1);
        return calm.computeIfAbsent(
                own,
                left -> estimate(IntStream.range(0, typical.size())
                                .filter(k -> k != left)
                                .mapToObj(typical::get)
                                .toList())
                        .likeliest()
                        .equals(Noise.STATED));
    }

    /** A short course has no terms to choose. Where it misses a line or a parabola, its scatter scales the noise. */
    Model scaled(Regression fit) {
        return fit.misfit() > misfitBar(fit.freedom())
                ? new Model(fit.terms(), shared.times(fit.misfit()), freedomOf(fit), true)
                : new Model(fit.terms(), shared, network, false);
    }

    private static Variance freedomOf(Regression fit) {
        return Variance.of(fit.freedom(), fit.freedom(), Variance.Choice.APOSTERIORI);
    }
}
