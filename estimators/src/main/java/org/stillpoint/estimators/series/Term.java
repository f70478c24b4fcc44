package org.stillpoint.estimators.series;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of the model of a history. A new kind of term needs only its value at a time.
 *
 * @param year when an event happened, or from when time is counted
 * @param power of the regressor, in a response
 */
record Term(Kind kind, double year, @Nullable Regressor regressor, int power) {
    Term(Kind kind, double year) {
        this(kind, year, null, 0);
    }

    enum Kind {
        OFFSET,
        RATE,
        ACCELERATION,
        /** The third power of time, which only serves to tell a step from a curve. */
        JERK,
        ANNUAL_COSINE,
        ANNUAL_SINE,
        HALF_COSINE,
        HALF_SINE,
        RESPONSE,
        /** A jump that the user declared. */
        KNOWN_STEP,
        /** A jump of the mark, and not of the structure. */
        RESET,
        /** A jump that lasts, found in the data. */
        STEP,
        /** One epoch that is off. */
        SPIKE
    }

    double at(double time) {
        double since = time - year;
        return switch (kind) {
            case OFFSET -> 1;
            case RATE -> since;
            case ACCELERATION -> since * since / 2;
            case JERK -> since * since * since / 6;
            case ANNUAL_COSINE -> Math.cos(2 * Math.PI * since);
            case ANNUAL_SINE -> Math.sin(2 * Math.PI * since);
            case HALF_COSINE -> Math.cos(4 * Math.PI * since);
            case HALF_SINE -> Math.sin(4 * Math.PI * since);
            case RESPONSE -> Math.pow(Objects.requireNonNull(regressor).scaledAt(time), power);
            case STEP, KNOWN_STEP, RESET -> since >= 0 ? 1 : 0;
            case SPIKE -> since == 0 ? 1 : 0;
        };
    }

    /** How fast the term changes, apart from seasons and events. */
    double slopeAt(double time) {
        return kind == Kind.RATE ? 1 : kind == Kind.ACCELERATION ? time - year : 0;
    }

    double[] column(Course course) {
        double[] column = new double[course.size()];
        for (int k = 0; k < column.length; k++) {
            column[k] = at(course.years()[k]);
        }
        return column;
    }

    boolean annual() {
        return kind == Kind.ANNUAL_COSINE || kind == Kind.ANNUAL_SINE;
    }

    boolean halfAnnual() {
        return kind == Kind.HALF_COSINE || kind == Kind.HALF_SINE;
    }

    boolean seasonal() {
        return annual() || halfAnnual();
    }

    /** Whether what it adds goes away again, with the season or the load. */
    boolean reversible() {
        return seasonal() || kind == Kind.RESPONSE;
    }

    /** Whether it was looked for in every epoch. */
    boolean event() {
        return kind == Kind.STEP || kind == Kind.SPIKE;
    }

    static List<Term> line(Course course) {
        return List.of(new Term(Kind.OFFSET, course.start()), new Term(Kind.RATE, course.start()));
    }

    /** The line, and whatever the user declared. */
    static List<Term> certain(Course course) {
        return Stream.concat(line(course).stream(), course.declared().stream()).toList();
    }

    static Term response(Regressor regressor, int power) {
        return new Term(Kind.RESPONSE, 0, regressor, power);
    }

    static Term acceleration(Course course) {
        return new Term(Kind.ACCELERATION, course.start());
    }
}
