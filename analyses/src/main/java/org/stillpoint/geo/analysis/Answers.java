package org.stillpoint.geo.analysis;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Judgement;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.table.Column;

/** The last word on each point of a comparison, and what it means for the other tests. */
record Answers(Judgement judgement, Judged judged, Suspects suspects) {
    /** The reasons that are about the measurements. The others are about the frame, which no difference between points needs. */
    private static final Set<Reason> UNSURE =
            EnumSet.of(Reason.MARGINAL, Reason.SCATTER, Reason.BLUNDER, Reason.UNCHECKED);

    private static final double BEYOND_CHANCE = 5;

    /** Whether a significant tilt, rotation or difference among these points may be the work of errors. */
    boolean doubt(int... points) {
        return doubt(0, points);
    }

    /** The same for a figure of so many deviations, which may be beyond chance though no single point is. */
    boolean doubt(double deviations, int[] points) {
        return doubt(judged.verdicts(), judgement.scatter().shown(), deviations, points);
    }

    /** The same from the verdicts alone, and whether the whole site scatters more than it should. */
    static boolean doubt(Verdicts verdicts, boolean scattered, double deviations, int... points) {
        boolean unsure = scattered;
        boolean sure = false;
        for (int point : points) {
            Reason reason = verdicts.why(point);
            if (reason == Reason.BLUNDER) {
                return true;
            }
            unsure |= UNSURE.contains(reason) && !(reason == Reason.MARGINAL && deviations > BEYOND_CHANCE);
            sure |= verdicts.is(point, Answer.MOVED);
        }
        return unsure && !sure;
    }

    /** The field verdict of a layer of pairs. */
    Column column(IntPredicate significant, IntUnaryOperator from, IntUnaryOperator to) {
        return Column.ofText(
                "verdict",
                pair -> !significant.test(pair)
                        ? "stable"
                        : doubt(from.applyAsInt(pair), to.applyAsInt(pair)) ? "undecided" : "moved");
    }
}
