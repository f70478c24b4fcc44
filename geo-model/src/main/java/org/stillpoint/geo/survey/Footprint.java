package org.stillpoint.geo.survey;

import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;

/**
 * Refuses work on many epochs that would not fit in memory, before any is taken.
 *
 * <p>Every epoch has a place for every point of the survey, measured in it or not, so a small file can ask for much.
 * The sizes count what an analysis holds at once, and err on the low side.
 */
public final class Footprint {
    /** Each point's part, its place in the trees and its number among the unknowns. */
    private static final int NUMBERING_BYTES = 24;

    private static final int EPOCH_BYTES = 2500;
    private static final int ROW_BYTES = 100;

    /** An epoch of sights has its sets and start values once it is read, and several solutions once it is adjusted. */
    private static final int READ_SIGHTS_BYTES = 2000;

    private static final int ADJUSTED_SIGHTS_BYTES = 15_000;

    private static final String SPLIT = "Split the file by period, or by groups of points.";
    private static final String SHORTEN =
            "Choose a shorter period with the options initial and current, or split the file by groups of points.";

    private Footprint() {}

    /** Each epoch's coordinates, with their frame and cofactors. */
    public static void ofAdjustments(Survey survey) {
        int dimension = survey.dimension();
        require(survey, 0, survey.epochs().count() - 1, dimension * (6 + dimension), SPLIT);
    }

    /** The coordinates of the epochs from the first to the last, and histories of values and cofactors in two frames. */
    public static void ofSeries(Survey survey, int first, int last) {
        int dimension = survey.dimension();
        require(survey, first, last, dimension + 2 * dimension * (1 + 2 * dimension), SHORTEN);
    }

    /** Each epoch of sights has start values for all points, whichever epochs are analysed. */
    static void ofStartValues(int epochs, int points, int dimension) {
        require(epochs, points, epochs * (READ_SIGHTS_BYTES + (double) points * dimension * Double.BYTES), SPLIT);
    }

    /** Each epoch has a variance factor and a redundancy for each of so many groups of observations. */
    public static void ofVariances(int epochs, int instruments, int groups) {
        Supervision.requireMemory(
                2.0 * Double.BYTES * epochs * groups,
                "observations",
                "Weighing " + Wording.count(instruments, "instrument") + " in " + Wording.count(epochs, "epoch"),
                "Check that the field instrument names the instruments, and not the rows.");
    }

    private static void require(Survey survey, int first, int last, int numbersOfPoint, String remedy) {
        double rows = 0;
        for (int epoch = first; epoch <= last; epoch++) {
            rows += survey.epochs().rows(epoch).length;
        }
        int epochs = last - first + 1;
        int points = survey.points().count();
        double ofEpoch = (survey.kind().sighted() ? ADJUSTED_SIGHTS_BYTES : EPOCH_BYTES)
                + (double) points * (NUMBERING_BYTES + Double.BYTES * numbersOfPoint);
        require(epochs, points, epochs * ofEpoch + rows * ROW_BYTES, remedy);
    }

    private static void require(int epochs, int points, double bytes, String remedy) {
        // One or two epochs take memory in proportion to their files.
        if (epochs > 2) {
            Supervision.requireMemory(
                    bytes,
                    "observations",
                    "Following " + Wording.count(points, "point") + " through " + epochs + " epochs",
                    remedy);
        }
    }
}
