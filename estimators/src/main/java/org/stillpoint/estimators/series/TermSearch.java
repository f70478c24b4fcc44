package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses what a history holds beside a straight line and what was declared: a season, steps, spikes and an acceleration.
 *
 * <p>They compete, and the one that explains most is taken first. So a step is not taken for an acceleration, nor the
 * other way round. It serves one thread.
 */
final class TermSearch {
    /** With fewer epochs, one that is off can't be told from a bend. */
    static final int FEWEST_EPOCHS = 8;

    private static final int MOST_EVENTS = 6;
    private static final double SEASON_YEARS = 1.4;

    /** A needless season costs a rate little and a missed one biases it, so slight evidence is enough. */
    private static final double SEASON_GAIN = 6;

    /** A half-annual wave is rare and hardly biases a rate, so chance gives this gain to only one history in 200. */
    private static final double HALF_GAIN = 10.6;

    private static final int FEWEST_FOR_HALF = 16;

    private static final List<Term.Kind> WAVES =
            List.of(Term.Kind.ANNUAL_COSINE, Term.Kind.ANNUAL_SINE, Term.Kind.HALF_COSINE, Term.Kind.HALF_SINE);

    private final boolean dated;
    private final Levels levels;

    TermSearch(boolean dated, Levels levels) {
        this.dated = dated;
        this.levels = levels;
    }

    /** The waves that the epochs can tell from a line. Yearly ones can tell none, and half-yearly ones one. */
    private List<Term> waves(Course course) {
        if (!dated || course.span() < SEASON_YEARS) {
            return List.of();
        }
        double[] ones = new double[course.size()];
        Arrays.fill(ones, 1);
        List<Term> known = new ArrayList<>(Term.line(course));
        int spare = course.size() - course.declared().size();
        for (Term.Kind kind : WAVES.subList(0, spare < FEWEST_EPOCHS ? 0 : spare < FEWEST_FOR_HALF ? 2 : 4)) {
            Term term = new Term(kind, course.start());
            Course wave = new Course(course.years(), term.column(course), ones, 1, 0);
            if (new Regression(wave, Noise.STATED, known).sumOfSquares() > 0.1 * course.size()) {
                known.add(term);
            }
        }
        return known.subList(2, known.size());
    }

    /** The line and the further terms that stand out from the noise. With {@code seasoned}, a season is taken on trust. */
    Regression choose(Course course, Noise noise, boolean seasoned) {
        Regression line = new Regression(course, noise, Term.certain(course));
        if (course.size() < FEWEST_EPOCHS) {
            return line;
        }
        List<Term> waves = waves(course);
        List<Term> half = waves.stream().filter(Term::halfAnnual).toList();
        Regression annual = line.with(waves.stream().filter(Term::annual).toList());
        Regression found = withEvents(course, line, annual);
        Regression both = annual.with(half);
        if (!half.isEmpty() && (worth(both, annual) > HALF_GAIN || worth(found.with(half), found) > HALF_GAIN)) {
            Regression richer = withEvents(course, line, both);
            // An event that only the one fit needs must pay for itself here too.
            double saved = (events(found) - events(richer)) * levels.event(course.size());
            if (worth(richer, found) + saved > HALF_GAIN
                    && worth(richer, without(line, richer, Term::halfAnnual)) > HALF_GAIN) {
                return richer;
            }
        }
        if (seasoned || annual == line) {
            return found;
        }
        Regression plain = without(line, found, Term::seasonal);
        return worth(found, plain) > SEASON_GAIN ? found : plain;
    }

    /** Whether the parabola fits clearly better. */
    boolean bends(Regression line, Regression parabola) {
        return line.sumOfSquares() - parabola.sumOfSquares() > levels.noticed();
    }

    private static long events(Regression fit) {
        return fit.terms().stream().filter(Term::event).count();
    }

    /** Adds what stands out, and then drops what the later terms made needless. */
    private Regression withEvents(Course course, Regression line, Regression start) {
        Regression found = grow(course, start, true);
        if (creeps(course, found)) {
            found = grow(course, start, false);
        }
        List<Term> further =
                found.terms().subList(start.terms().size(), found.terms().size());
        for (Term term : further.size() > 1 ? further : List.<Term>of()) {
            Regression without = without(line, found, term::equals);
            // A parabola misses a movement that sets in late or dies away, and a step would patch that.
            List<Term> curve = term.kind() == Term.Kind.STEP && further.contains(Term.acceleration(course))
                    ? List.of(new Term(Term.Kind.JERK, course.start()))
                    : List.of();
            found = worth(found.with(curve), without.with(curve)) > bar(course, term) ? found : without;
        }
        return found;
    }

    private static Regression without(Regression line, Regression fit, Predicate<Term> dropped) {
        return line.with(fit.terms().stream()
                .skip(line.terms().size())
                .filter(dropped.negate())
                .toList());
    }

    private static double worth(Regression richer, Regression poorer) {
        return (poorer.sumOfSquares() - richer.sumOfSquares()) / Math.max(1, richer.misfit());
    }

    private double bar(Course course, Term term) {
        return term.kind() == Term.Kind.STEP
                ? levels.step(course.size())
                : term.event() ? levels.event(course.size()) : levels.noticed();
    }

    private Regression grow(Course course, Regression start, boolean steps) {
        Term bend = Term.acceleration(course);
        Regression fit = start;
        for (int round = 0; round < MOST_EVENTS && fit.freedom() > 3; round++) {
            Regression.Event event = fit.bestEvent(false);
            if (steps) {
                Regression.Event step = fit.bestEvent(true);
                event = step.gain() >= event.gain() ? step : event;
            }
            Regression bent = fit.terms().contains(bend) ? fit : fit.with(List.of(bend));
            double bendGain = fit.sumOfSquares() - bent.sumOfSquares();
            boolean bends = bendGain > bar(course, bend);
            // The best of many epochs for a step gains something by chance, which a bend has no share in.
            if (bends && bendGain + 2 * Math.log(course.size()) >= event.gain()) {
                fit = bent;
            } else if (bends || event.gain() > bar(course, event.term())) {
                fit = fit.with(List.of(event.term()));
            } else {
                break;
            }
        }
        return fit;
    }

    /** Steps the same way that are many, or that follow closely at the end, are a movement that goes on. */
    private static boolean creeps(Course course, Regression fit) {
        double lately = course.years()[course.size() - 3];
        for (int sign = -1; sign <= 1; sign += 2) {
            int way = sign;
            List<Term> steps = fit.terms().stream()
                    .filter(term -> term.kind() == Term.Kind.STEP && way * fit.coefficient(term) > 0)
                    .toList();
            if (steps.size() > 2 || (steps.size() == 2 && steps.stream().anyMatch(step -> step.year() >= lately))) {
                return true;
            }
        }
        return false;
    }
}
