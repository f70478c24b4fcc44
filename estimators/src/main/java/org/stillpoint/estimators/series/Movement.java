package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.statistics.Variance;

/**
 * What one point's history shows along one direction: its rate, acceleration, season, steps and forecast.
 *
 * <p>The fit weights each epoch by its own cofactor, and has an offset that takes up the error of the first epoch. The
 * rate is what remains after the season, the steps and the responses. The deviations allow for the noise that was found. Immutable.
 */
public final class Movement {
    private static final int LOOKS_BACK = 40;

    /** Fewer say too little of the scatter for it to be taken as less than the network's. */
    private static final int FEWEST_RESIDUALS = 20;

    /** An estimate with its standard deviation. */
    public record Figure(double value, double sd) {
        static final Figure NONE = new Figure(Double.NaN, Double.NaN);

        double squaredRatio() {
            return Math.pow(value / sd, 2);
        }
    }

    private final Figure rate;
    private final double overallRateMmYr;
    private final Figure acceleration;
    private final double accelerationProbability;
    private final boolean curved;
    private final double rateNowMmYr;
    private final boolean speedingUp;
    private final Figure forecast;
    private final Variance variance;
    private final List<Effect> effects;
    private final double[] coefficients;
    private final double misfit;
    private final double reversibleAtFirstMm;
    private final double seasonStatistic;
    private final List<Term> terms;

    /** From the first epoch to the last, without the season and the responses. Its deviation is cautious, and at least the network's. */
    final Figure lasting;

    /** What the season added from the first epoch to the last. */
    final double seasonMm;

    final NoiseEstimate noise;
    final boolean rough;
    final double exposure;
    final double jitterMm2;
    final int epochs;

    /** The forecast is for the time {@code then}. */
    Movement(Course course, SiteNoise site, Levels levels, double then) {
        SiteNoise.Model model = site.model(course);
        Term bend = Term.acceleration(course);
        Regression plain = new Regression(course, Noise.STATED, Term.certain(course))
                .with(model.terms().stream().filter(Term::seasonal).toList());
        Regression line = plain.with(model.terms().stream().filter(Term::event).toList());
        Regression parabola = line.with(List.of(bend));
        boolean brief = course.size() < TermSearch.FEWEST_EPOCHS;
        SiteNoise.Model bent = brief && model.rough()
                ? site.scaled(new Regression(course, site.shared().cautious(), parabola.terms()))
                : model;
        rate = figure(
                course, line.weights(term -> term.slopeAt(0)), model.noise().mean());
        overallRateMmYr = line.terms().equals(plain.terms()) ? rate.value : plain.estimate(term -> term.slopeAt(0));
        acceleration = parabola.terms().contains(bend)
                ? figure(
                        course,
                        parabola.weights(term -> term.equals(bend) ? 1 : 0),
                        bent.noise().mean())
                : Figure.NONE;
        accelerationProbability = bent.variance().probability(1, acceleration.squaredRatio());
        curved = accelerationProbability < levels.each();
        Regression best = curved ? parabola : line;
        model = curved ? bent : model;
        noise = model.noise();
        rough = model.rough();
        variance = model.variance();
        rateNowMmYr = curved ? best.estimate(term -> term.slopeAt(course.now())) : rate.value;
        // A parabola through a settlement that comes to rest turns back at its end, but more slowly than it began.
        double rateAtFirstMmYr = curved ? best.estimate(term -> term.slopeAt(course.start())) : rate.value;
        speedingUp =
                curved && acceleration.value * rateNowMmYr > 0 && Math.abs(rateNowMmYr) > Math.abs(rateAtFirstMmYr);
        forecast = Double.isNaN(then) ? Figure.NONE : forecast(course, best, then);
        terms = List.copyOf(best.terms());
        coefficients = best.coefficients();
        reversibleAtFirstMm =
                terms.stream().anyMatch(Term::reversible) ? sumMm(course.start(), Term::reversible) : Double.NaN;
        misfit = best.freedom() < FEWEST_RESIDUALS ? Math.max(1, best.misfit()) : best.misfit();
        ToDoubleFunction<Term> change = term -> term.at(course.now()) - term.at(course.start());
        lasting = cautious(
                course,
                site,
                best.weights(
                        term -> term.reversible() || term.kind() == Term.Kind.RESET ? 0 : change.applyAsDouble(term)));
        seasonMm = best.estimate(term -> term.seasonal() ? change.applyAsDouble(term) : 0);
        Effects found = new Effects(course, best, levels, factor -> cautious(course, site, best.weights(factor)));
        effects = List.copyOf(found.all);
        seasonStatistic = found.seasonStatistic;
        exposure = course.exposure();
        jitterMm2 = !brief && !noise.equals(site.shared()) ? course.jitterMm2() : 0;
        epochs = course.size();
    }

    private static Figure figure(Course course, double[] weights, Noise noise) {
        // No number of epochs averages the error of a hand-over out. It is taken to fall at the worst time.
        double tail = 0;
        double worst = 0;
        for (int k = weights.length - 1; k > 0 && course.handOverMm2() > 0; k--) {
            tail += weights[k];
            worst = Math.max(worst, tail * tail);
        }
        return new Figure(
                Blocks.dot(weights, course.valuesMm()),
                Math.sqrt(noise.varianceMm2(course, weights) + worst * course.handOverMm2()));
    }

    private Figure cautious(Course course, SiteNoise site, double[] weights) {
        Figure mean = figure(course, weights, noise.mean());
        double sd = 0;
        for (Noise other : new LinkedHashSet<>(
                List.of(Noise.STATED, noise.cautious(), site.shared().cautious()))) {
            sd = Math.max(sd, figure(course, weights, other).sd);
        }
        return new Figure(mean.value, Math.max(mean.sd, sd));
    }

    /** The error of a forecast is that of the fit, less that of one more epoch like the last. */
    private Figure forecast(Course course, Regression fit, double then) {
        double[] weights = fit.weights(term -> term.kind() == Term.Kind.SPIKE ? 0 : term.at(then));
        int place = course.size();
        while (place > 0 && course.years()[place - 1] > then) {
            place--;
        }
        Course longer = new Course(
                inserted(course.years(), place, then),
                inserted(course.valuesMm(), place, 0),
                inserted(course.variancesMm2(), place, course.variancesMm2()[course.size() - 1]),
                course.exposure(),
                course.handOverMm2());
        Figure fitted = figure(longer, inserted(weights, place, -1), noise.mean());
        return new Figure(fitted.value, Math.sqrt(fitted.sd * fitted.sd + unforeseenMm2(course, fit, then)));
    }

    /** A regressor is taken to stay as it is. In the past, its response changed by about so much in as long a time. */
    private static double unforeseenMm2(Course course, Regression fit, double then) {
        ToDoubleFunction<Term> open =
                term -> term.regressor() != null && !term.regressor().reaches(then) ? 1 : 0;
        if (then <= course.now() || fit.terms().stream().noneMatch(term -> open.applyAsDouble(term) > 0)) {
            return 0;
        }
        double lead = Math.min(then - course.now(), course.span() / 2);
        return IntStream.range(0, LOOKS_BACK)
                .mapToDouble(k -> course.start() + (course.span() - lead) * k / (LOOKS_BACK - 1))
                .map(from -> fit.estimate(term -> open.applyAsDouble(term) * (term.at(from + lead) - term.at(from))))
                .map(changeMm -> changeMm * changeMm)
                .average()
                .orElseThrow();
    }

    /** The course must be the one that was fitted. */
    Outlook outlook(Course course) {
        Regression fit = new Regression(course, Noise.STATED, terms);
        return new Outlook() {
            @Override
            public Figure at(double year) {
                return forecast(course, fit, year);
            }

            @Override
            public Variance variance() {
                return variance;
            }
        };
    }

    private static double[] inserted(double[] values, int place, double value) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        System.arraycopy(values, place, longer, place + 1, values.length - place);
        longer[place] = value;
        return longer;
    }

    /** In mm a year. */
    public Figure rate() {
        return rate;
    }

    /** The rate with the jumps in that nobody declared. */
    public double overallRateMmYr() {
        return overallRateMmYr;
    }

    /** In mm per year squared; NaN with too few epochs. */
    public Figure acceleration() {
        return acceleration;
    }

    public double accelerationProbability() {
        return accelerationProbability;
    }

    /** Whether the rate changed significantly. */
    public boolean curved() {
        return curved;
    }

    /** The rate at the last epoch: the parabola's if the history is curved, else the line's. */
    public double rateNowMmYr() {
        return rateNowMmYr;
    }

    /** Whether the history is curved, and faster at its end than at its start. */
    public boolean speedingUp() {
        return speedingUp;
    }

    /** What an epoch will show then, in mm. */
    public Figure forecast() {
        return forecast;
    }

    /** Gives the quantiles that go with the deviations. Its factor is already in them. */
    public Variance variance() {
        return variance;
    }

    /** Whether it has a step that was found, or a declared one that shows. */
    boolean stepped() {
        return effects.stream().anyMatch(effect -> effect.step() && effect.significant());
    }

    /** Whether it has a step that nobody declared. */
    public boolean jumped() {
        return effects.stream().anyMatch(effect -> effect.kind() == Effect.Kind.STEP);
    }

    boolean responds() {
        return effects.stream().anyMatch(effect -> effect.kind() == Effect.Kind.RESPONSE && effect.significant());
    }

    /** The F-statistic that there is a season. */
    double seasonStatistic() {
        return seasonStatistic;
    }

    /** The waves, the events in the order of time, and the responses. */
    public List<Effect> effects() {
        return effects;
    }

    /** The model's value at a time, in mm. An epoch that is off does not bend it. */
    double modelMm(double year) {
        return sumMm(year, term -> term.kind() != Term.Kind.SPIKE);
    }

    /** What the season and the regressors have added since the first epoch; NaN if the model has neither. */
    double reversibleMm(double year) {
        return Double.isNaN(reversibleAtFirstMm) ? Double.NaN : sumMm(year, Term::reversible) - reversibleAtFirstMm;
    }

    private double sumMm(double year, Predicate<Term> counted) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += counted.test(terms.get(k)) ? coefficients[k] * terms.get(k).at(year) : 0;
        }
        return sum;
    }

    /** The variance of the measurements about the model, over what the network says of it. */
    double misfit() {
        return misfit;
    }
}
