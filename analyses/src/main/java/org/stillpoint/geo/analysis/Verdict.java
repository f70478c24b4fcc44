package org.stillpoint.geo.analysis;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.Points;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/** Says what moved, relative to what, and what would have gone unnoticed. */
record Verdict(Judged judged, Summary summary) {
    /** The measured points are those that have a displacement in some frame. */
    void state(List<String> labels, FrameKind kind, PointValues measured) {
        Movements movements = judged.movements();
        Verdicts verdicts = judged.verdicts();
        Points points = movements.survey().points();
        int[] moved = verdicts.points(Answer.MOVED);
        int stable = verdicts.points(Answer.STABLE).length;
        int compared = (int) movements.points().count();
        summary.put("frame", kind)
                .put("frame_points", kind == FrameKind.GIVEN ? null : points.list(movements.frame()))
                .put("point_alpha", movements.tests().level())
                .put("points", compared)
                .put("points_moved", movements.tests().movedPoints().length)
                .put("points_surely_moved", moved.length)
                .put("points_stable", stable)
                .put("points_undecided", compared - moved.length - stable);
        Findings.variance(summary, movements.survey(), movements.tests().variance());
        if (movements.survey().kind() == Survey.Kind.BASELINES) {
            summary.put("axes", movements.survey().axes().geocentric() ? Axes.Choice.GEOCENTRIC : Axes.Choice.LOCAL);
        }

        if (compared == 0) {
            throw new BadInputException(
                    "observations",
                    "No point has a usable measurement in two of the epochs from " + labels.get(0) + " to "
                            + labels.get(1) + ", so nothing can be compared.");
        } else if (stable == compared) {
            summary.add(Finding.of(Code.NONE_MOVED)
                    .with("compared", compared)
                    .with("initial", labels.get(0))
                    .with("current", labels.get(1))
                    .showing(
                            "displacements",
                            movements
                                    .points()
                                    .limit(1)
                                    .mapToObj(movements::figures)
                                    .toList()));
        } else if (moved.length > 0) {
            stateMovement(labels, moved, compared);
        }
        new Undecided(judged, summary).state(labels);
        summary.add(
                kind == FrameKind.GIVEN
                        ? Finding.of(Code.FRAME_GIVEN)
                        : Finding.of(Code.FRAME_POINTS, points.idsOf(movements.frame()))
                                .with("frame", kind));
        if (kind == FrameKind.GIVEN) {
            summary.add(Finding.of(Code.DATUM_UNCHECKED));
        }
        DoubleSummaryStatistics missed = movements
                .points()
                .filter(point -> verdicts.is(point, Answer.STABLE))
                .mapToDouble(verdicts::detectableMm)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (missed.getCount() > 0) {
            boolean alike = Wording.fixed(missed.getMin(), 2).equals(Wording.fixed(missed.getMax(), 2));
            summary.add(Finding.of(Code.DETECTABLE)
                    .with("least_mm", missed.getMin())
                    .with("most_mm", missed.getMax())
                    .showing("alike", alike));
        }
        int[] unmatched = IntStream.range(0, points.count())
                .filter(point -> !measured.has(point)
                        && !movements.has(point)
                        && movements.survey().comparable(point))
                .toArray();
        int[] unframed = IntStream.range(0, points.count())
                .filter(point -> measured.has(point) && !movements.has(point))
                .toArray();
        if (unmatched.length > 0) {
            summary.add(Finding.of(Code.POINTS_UNMATCHED, points.idsOf(unmatched)));
        }
        if (unframed.length > 0) {
            summary.add(Finding.of(Code.POINTS_UNFRAMED, points.idsOf(unframed)));
        }
    }

    private void stateMovement(List<String> labels, int[] moved, int compared) {
        Movements movements = judged.movements();
        int[] largestFirst = Ranking.descending(moved, point -> Column.rounded(movements.lengthMm(point)));
        summary.add(Findings.displaced(Code.POINTS_MOVED, movements, largestFirst)
                .with("compared", compared)
                .with("initial", labels.get(0))
                .with("current", labels.get(1)));
        if (compared == 1) {
            return;
        }
        int most = largestFirst[0];
        summary.add(
                Finding.of(Code.LARGEST_MOVEMENT, movements.survey().points().idsOf(most))
                        .showing("alone", judged.verdicts().points(Answer.UNDECIDED).length == 0)
                        .with("length_mm", movements.lengthMm(most))
                        .with("up_mm", movements.upMm(most))
                        .with("sd_up_mm", movements.sdUpMm(most))
                        .showing("spatial", movements.spatial()));
    }
}
