package org.stillpoint.estimators.problem;

import java.util.Optional;
import org.stillpoint.estimators.BadInputException;

/** Lets those who know what the observations are word a problem's refusals. An empty answer leaves the general wording. */
public interface Refusals {
    /**
     * Points can move without changing an observation.
     *
     * @param motion one such motion, by point · dimension + axis; zero for the coordinates that are determined
     * @param alone whether each of them can move while all other points stay
     */
    default Optional<BadInputException> loose(double[] motion, boolean alone) {
        return Optional.empty();
    }

    /**
     * The steps don't settle.
     *
     * @param rows those that miss the start values most, the worst first
     * @param misses by how many of its standard deviations each of them does
     */
    default Optional<BadInputException> unsettled(int[] rows, double[] misses) {
        return Optional.empty();
    }

    /** A row has no value or no derivative at the start values. */
    default Optional<BadInputException> undefined(int row) {
        return Optional.empty();
    }
}
