package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.series.Movement.Figure;

/** Reads the waves, events and responses off a fit. */
final class Effects {
    private static final int DAYS = 365;
    private static final int SHORT = 16;

    final List<Effect> all = new ArrayList<>();

    /** The greater F-statistic of the two waves; zero without a season. */
    double seasonStatistic;

    private final Regression fit;
    private final Levels levels;

    /** Whether the fit patches a corner, so that its waves may be patches too. */
    private final boolean cornered;

    private final Function<ToDoubleFunction<Term>, Figure> estimate;

    /** {@code estimate} gives a sum of the coefficients, each times its factor, with a cautious deviation. */
    Effects(Course course, Regression fit, Levels levels, Function<ToDoubleFunction<Term>, Figure> estimate) {
        this.fit = fit;
        this.levels = levels;
        this.estimate = estimate;
        cornered = fit.terms().stream().anyMatch(term -> corner(course, term));
        addWave(Effect.Kind.ANNUAL, Term::annual, Term::seasonal);
        addWave(Effect.Kind.HALF_ANNUAL, Term::halfAnnual, Term::halfAnnual);
        fit.terms().stream()
                .filter(term -> (term.event() && !corner(course, term)) || term.kind() == Term.Kind.KNOWN_STEP)
                .sorted(Comparator.comparingDouble(Term::year))
                .forEach(this::addEvent);
        fit.terms().stream()
                .map(Term::regressor)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(this::addResponse);
    }

    /** In a short history, the corner at which a movement sets in misses a line as an outlier does. But it doesn't come back. */
    private static boolean corner(Course course, Term term) {
        if (term.kind() != Term.Kind.SPIKE || course.size() >= SHORT) {
            return false;
        }
        int place = course.place(term.year());
        double before = course.valuesMm()[place] - course.valuesMm()[Math.max(0, place - 1)];
        double after = course.valuesMm()[place] - course.valuesMm()[Math.min(course.size() - 1, place + 1)];
        return before * after <= 0 || Math.min(before * before, after * after) < 8 * course.variancesMm2()[place];
    }

    private Figure coefficient(Term term) {
        return estimate.apply(other -> other.equals(term) ? 1 : 0);
    }

    /** The year's peak is that of both waves together. */
    private void addWave(Effect.Kind kind, Predicate<Term> own, Predicate<Term> peaking) {
        List<Figure> parts =
                fit.terms().stream().filter(own).map(this::coefficient).toList();
        if (parts.isEmpty()) {
            return;
        }
        double statistic = parts.stream().mapToDouble(Figure::squaredRatio).sum() / 2;
        double amplitude = Math.sqrt(
                parts.stream().mapToDouble(part -> part.value() * part.value()).sum());
        double sd = Math.sqrt(parts.stream()
                        .mapToDouble(part -> Math.pow(part.value() * part.sd(), 2))
                        .sum())
                / amplitude;
        seasonStatistic = Math.max(seasonStatistic, statistic);
        boolean significant = !cornered && statistic > levels.critical(2, 1);
        // Epochs half a year apart see one side of the wave only, and can't place its peak.
        double peak = significant && parts.size() == 2 ? peak(peaking) : Double.NaN;
        all.add(new Effect(kind, peak, null, new Figure(amplitude, sd), significant));
    }

    private double peak(Predicate<Term> waves) {
        double[] coefficients = fit.coefficients();
        int[] places = IntStream.range(0, coefficients.length)
                .filter(k -> waves.test(fit.terms().get(k)))
                .toArray();
        double best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int day = 0; day < DAYS; day++) {
            double year = (double) day / DAYS;
            double sum = 0;
            for (int place : places) {
                sum += coefficients[place] * fit.terms().get(place).at(year);
            }
            if (sum > highest + 1e-12) {
                highest = sum;
                best = year;
            }
        }
        return best;
    }

    private void addEvent(Term term) {
        Figure size = coefficient(term);
        Effect.Kind kind = term.kind() == Term.Kind.STEP
                ? Effect.Kind.STEP
                : term.kind() == Term.Kind.SPIKE ? Effect.Kind.OUTLIER : Effect.Kind.DECLARED_STEP;
        all.add(new Effect(kind, term.year(), null, size, term.event() || size.squaredRatio() > levels.noticed()));
    }

    /** From −1 to 1, an odd power gains 2 and an even one nothing. */
    private void addResponse(Regressor regressor) {
        Figure size = estimate.apply(term -> regressor.equals(term.regressor()) ? 2 * (term.power() % 2) : 0);
        all.add(new Effect(Effect.Kind.RESPONSE, Double.NaN, regressor, size, size.squaredRatio() > levels.noticed()));
    }
}
