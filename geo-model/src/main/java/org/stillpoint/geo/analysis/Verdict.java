package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/** Puts a comparison into figures and plain sentences. */
record Verdict(Survey survey, Comparison comparison, Summary summary) {
    void state(List<String> labels, Significance significance) {
        int[] moved = comparison.tests().movedPoints();
        int compared = comparison.displacements().parts().points().cardinality();
        summary.put("frame", comparison.kind())
                .put("frame_points", survey.points().list(comparison.frame()))
                .put("alpha", significance.alpha())
                .put("point_alpha", comparison.tests().level())
                .put("points", compared)
                .put("points_moved", moved.length);
        Findings.variance(summary, comparison.variance());
        summary.test("global", comparison.globalTest());
        summary.test("frame", comparison.frameTest());
        stateMovement(" between " + labels.get(0) + " and " + labels.get(1), moved, compared);
        summary.verdict("Displacements are relative to " + frameInWords() + ".");
        warnOfFrame();
        warnOfGaps();
    }

    private void stateMovement(String period, int[] moved, int compared) {
        if (moved.length == 0) {
            summary.verdict("None of the " + compared + " points moved significantly" + period + "."
                    + (comparison.globalTest().significant()
                            ? " The global test does suggest a change of shape, spread too thinly to show at any one point."
                            : ""));
            return;
        }
        int[] largestFirst = Arrays.stream(moved)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> -Column.rounded(Math.abs(comparison.upMm(point)))))
                .mapToInt(point -> point)
                .toArray();
        summary.verdict(moved.length + " of " + compared + " points moved significantly" + period + ": "
                + Wording.list(
                        largestFirst,
                        point -> survey.points().id(point) + " (" + Wording.mm(comparison.upMm(point)) + ")")
                + ".");
        int most = largestFirst[0];
        summary.verdict("Point " + survey.points().id(most) + (comparison.upMm(most) < 0 ? " sank" : " rose")
                + " the most, by " + Wording.fixed(Math.abs(comparison.upMm(most)), 2) + " ± "
                + Wording.mm(comparison.sdUpMm(most)) + " (one standard deviation).");
    }

    private String frameInWords() {
        String points = survey.points().list(comparison.frame());
        return switch (comparison.kind()) {
            case FREE -> "the mean of all points, those that moved included";
            case FIXED -> "points " + points + ", which are assumed not to have moved";
            default -> comparison.frame().cardinality() == 1 ? "point " + points : "the mean of points " + points;
        };
    }

    private void warnOfFrame() {
        if (comparison.frameTest().significant()) {
            summary.warn("The frame's own points moved relative to one another (T = "
                    + Wording.fixed(comparison.frameTest().statistic(), 2) + " against "
                    + Wording.fixed(comparison.frameTest().critical(), 2)
                    + "), and every displacement carries a share of that.");
        }
    }

    private void warnOfGaps() {
        Parts shared = comparison.pair().displacements().parts();
        int[] unmatched = IntStream.range(0, survey.points().count())
                .filter(point -> !shared.has(point))
                .toArray();
        int[] unframed = IntStream.range(0, survey.points().count())
                .filter(point -> shared.has(point) && !comparison.has(point))
                .toArray();
        if (unmatched.length > 0) {
            summary.warn("These points have no usable measurement in one epoch or both, and get no displacement: "
                    + survey.points().list(unmatched) + ".");
        }
        if (unframed.length > 0) {
            summary.warn("No line joins these points to a frame point, so they get no displacement: "
                    + survey.points().list(unframed) + ".");
        }
    }
}
