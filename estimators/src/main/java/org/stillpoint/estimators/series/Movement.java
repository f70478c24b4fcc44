package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.statistics.Variance;

/**
 * What one point's history shows along one direction: its rate, acceleration, season, steps and forecast.
 *
 * <p>The fit weights each epoch by its own cofactor, and has an offset that takes up the error of the first epoch. The
 * rate is what remains after the season and the steps. The deviations allow for the noise that was found. Immutable.
 */
public final class Movement {
    /** A jump between an epoch and the one before. */
    public record Step(double year, double sizeMm) {}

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
    private final List<Step> steps;
    private final List<Term> terms;

    /** From the first epoch to the last, without the season. Its deviation is cautious, and at least the network's. */
    final Figure lasting;

    /** What the season added from the first epoch to the last, and the F-statistic that there is one. */
    final double seasonMm;

    final double seasonStatistic;
    final NoiseEstimate noise;
    final boolean rough;
    final double exposure;
    final double jitterMm2;
    final int epochs;

    /** The level is that of the test for acceleration, and {@code then} the time of the forecast. */
    Movement(Course course, SiteNoise site, double level, double then) {
        SiteNoise.Model model = site.model(course);
        Term bend = Term.acceleration(course);
        Regression plain = new Regression(course, Noise.STATED, Term.line(course));
        Regression line = plain.with(model.terms().stream()
                .filter(term -> term.seasonal() || term.event())
                .toList());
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
        curved = accelerationProbability < level;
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
        steps = best.terms().stream()
                .filter(term -> term.kind() == Term.Kind.STEP)
                .sorted(Comparator.comparingDouble(Term::year))
                .map(term -> new Step(term.year(), best.coefficient(term)))
                .toList();

        ToDoubleFunction<Term> change = term -> term.at(course.now()) - term.at(course.start());
        lasting = cautious(course, site, best.weights(term -> term.seasonal() ? 0 : change.applyAsDouble(term)));
        List<Term> season = best.terms().stream().filter(Term::seasonal).toList();
        seasonMm = season.isEmpty() ? 0 : best.estimate(term -> term.seasonal() ? change.applyAsDouble(term) : 0);
        seasonStatistic = season.stream()
                .mapToDouble(wave -> cautious(course, site, best.weights(term -> term.equals(wave) ? 1 : 0))
                                .squaredRatio()
                        / 2)
                .sum();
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
        return figure(longer, inserted(weights, place, -1), noise.mean());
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

    /** The slope of a bare line, which takes the steps in. */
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

    public List<Step> steps() {
        return steps;
    }
}
