package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** What the user knows to have acted on a site: steps, reset marks, and quantities that the points respond to. */
public record Influences(List<Step> steps, List<Reset> resets, List<Regressor> regressors) {
    public static final Influences NONE = new Influences(List.of(), List.of(), List.of());

    /** Stands for every point of the site. */
    public static final int ALL_POINTS = -1;

    /** A history needs so many epochs more than terms before a response is fitted. */
    private static final int SPARE_EPOCHS = 3;

    /** A jump of the structure, which this epoch is the first to show. */
    public record Step(int point, int epoch) {}

    /**
     * A new mark in place of the old one, from this epoch on.
     *
     * @param upMm by how much it is higher; NaN if that isn't known
     */
    public record Reset(int point, int epoch, double upMm) {}

    public BitSet resetMarks() {
        BitSet marks = new BitSet();
        resets.forEach(reset -> marks.set(reset.point));
        return marks;
    }

    /** How many epochs a point needs for its responses to be fitted, apart from those that its events take. */
    public int epochsForResponses() {
        return 2 + regressors.stream().mapToInt(Regressor::degree).sum() + SPARE_EPOCHS;
    }

    /**
     * The terms that a point's history has for certain.
     *
     * @param times of all epochs
     * @param own the times of those that know the point
     * @param vertical whether the history is that of the height, where a reset's size may be known
     */
    List<Term> terms(int point, double[] times, double[] own, boolean vertical) {
        List<Term> terms = new ArrayList<>();
        for (Reset reset : resets) {
            if (reset.point == point && (!vertical || Double.isNaN(reset.upMm))) {
                addEvent(terms, Term.Kind.RESET, times[reset.epoch], own);
            }
        }
        for (Step step : steps) {
            if (step.point == point || step.point == ALL_POINTS) {
                addEvent(terms, Term.Kind.KNOWN_STEP, times[step.epoch], own);
            }
        }
        if (own.length >= epochsForResponses() + terms.size()) {
            for (Regressor regressor : regressors) {
                for (int power = 1; power <= regressor.degree(); power++) {
                    terms.add(Term.response(regressor, power));
                }
            }
        }
        return terms;
    }

    /** A point that missed the epoch shows the event in its next. */
    private static void addEvent(List<Term> terms, Term.Kind kind, double year, double[] own) {
        int found = Arrays.binarySearch(own, year);
        int place = found >= 0 ? found : -found - 1;
        if (place > 0 && place < own.length && terms.stream().noneMatch(term -> term.year() == own[place])) {
            terms.add(new Term(kind, own[place]));
        }
    }
}
