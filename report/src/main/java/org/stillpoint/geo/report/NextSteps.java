package org.stillpoint.geo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Column;

/** What a result asks its reader to do, the most urgent first. */
final class NextSteps {
    private final PointRows points;
    private final LimitState limits;
    private final List<String> steps = new ArrayList<>();

    NextSteps(Result result) {
        points = PointRows.of(result);
        limits = new LimitState(result);
    }

    List<String> all() {
        if (points.measured()) {
            ofLimits();
            ofFrame();
        }
        ofObservations();
        if (points.measured()) {
            ofUndecided();
            ofMarks();
        }
        ofCoverage();
        steps.add(last());
        return steps.stream().filter(step -> !step.isEmpty()).toList();
    }

    /** Adds a step if there is such a finding. Its points stand in for %s. */
    private void upon(String step, Code... codes) {
        if (points.found(codes).findAny().isPresent()) {
            List<String> ids = points.found(codes)
                    .flatMap(finding -> finding.points().stream())
                    .distinct()
                    .toList();
            steps.add(step.replace("%s", ids.isEmpty() ? "the points concerned" : Words.points(ids)));
        }
    }

    private void ofLimits() {
        if (limits.any("alarm")) {
            steps.add("Tell the responsible engineer at once of the alarm at " + Words.points(limits.ids("alarm"))
                    + ", and measure again to confirm it.");
        }
        if (limits.any("warning")) {
            steps.add("Report the warning at " + Words.points(limits.ids("warning")) + ", and measure more often.");
        }
        upon("Bring the next epoch forward: the forecast takes %s to an alarm limit.", Code.ALARM_FORECAST);
        if (!limits.checked() && points.where(points::moved).length > 0) {
            steps.add("Have the responsible engineer judge whether the movement is acceptable.");
        }
    }

    private void ofFrame() {
        if (points.summary().text("ambiguous").equals("true")) {
            steps.add("Settle which points stood still, as the result is ambiguous: name marks that are known to be"
                    + " stable, or tie the network to one on firm ground further away.");
        } else {
            upon("Check the frame against a mark on firm ground: it may not have stood still.", frameDoubts());
        }
    }

    /** The findings that leave it uncertain whether the frame stood still. */
    static Code[] frameDoubts() {
        return new Code[] {
            Code.FRAME_DOUBTFUL,
            Code.FRAME_DEFORMED,
            Code.FRAME_UNSTEADY,
            Code.CHAIN_AMBIGUOUS,
            Code.CHAIN_DEFORMED,
            Code.FRAME_ON_SURVIVOR,
            Code.ORIGIN_DOUBTFUL,
            Code.ORIGIN_MOVED
        };
    }

    private void ofMarks() {
        upon("Stop using %s for reference: a reference mark must stand still.", Code.REFERENCE_MOVED);
        upon("Check the reference marks against one on firm ground: some moved against others.", Code.BASE_UNSTABLE);
        upon("Find out why the movement of %s is speeding up.", Code.SPEEDING_UP);
        upon("Inspect %s: a jump may be the structure's, or a mark that was hit or replaced.", Code.POINTS_JUMPED);
    }

    private void ofObservations() {
        upon("Check the units of the observations, which look wrong.", Code.UNIT_DOUBTFUL);
        List<Finding> blunders = points.found(Code.BLUNDER, Code.BLUNDER_AMONG_LINES, Code.GROSS_ERROR)
                .toList();
        if (!blunders.isEmpty()) {
            Finding first = blunders.get(0);
            steps.add("Check the field record of epoch "
                    + Words.id(String.valueOf(first.figures().get("epoch")))
                    + ", or measure again: there is a blunder "
                    + (first.points().size() == 2 ? "between " : "at ")
                    + Words.points(first.points())
                    + (blunders.size() > 1 ? ", and there are more elsewhere." : "."));
        }
        upon("Check the target's name and height at %s.", Code.TARGET_MISPLACED, Code.TARGET_DOUBTFUL);
        upon(
                "Check the readings at %s, which disagree with their repeats.",
                Code.READING_SUSPECT, Code.READINGS_DISAGREE, Code.VALUES_DISAGREE);
        upon("Measure again the loops that miss by more than the tolerance.", Code.MISCLOSURES_EXCEEDED);
        upon("Check the given height or position of %s.", Code.FIXED_POINT_OFF, Code.FIXED_STRAINED);
    }

    private void ofUndecided() {
        Optional<Column> why = points.table().find("why");
        Map<String, List<String>> byRemedy = new LinkedHashMap<>();
        Arrays.stream(points.ranked())
                .filter(points::undecided)
                .forEach(row -> byRemedy.computeIfAbsent(
                                remedy(why.map(reason -> reason.text(row)).orElse("")), remedy -> new ArrayList<>())
                        .add(points.wholeId(row)));
        byRemedy.forEach((remedy, ids) -> steps.add("To decide " + Words.points(ids) + ", " + remedy + "."));
    }

    private static String remedy(String reason) {
        return switch (reason) {
            case "scatter" -> "measure again, and check that the marks are firm: they scatter more than they should";
            case "rival_frame", "bent_frame", "no_frame" -> "measure to a further mark on firm ground";
            case "blunder" -> "repeat the measurement that holds the blunder";
            case "unchecked" -> "measure by a second route: nothing checks the present one";
            case "scale" -> "correct the distances for the weather and the instrument's scale";
            case "wander" -> "wait for more epochs: the drift is no more than the marks wander";
            case "season" -> "compare epochs a year apart: the movement follows the seasons";
            case "returned" -> "check the epochs between, in which a movement came and went";
            default -> "measure again: the change is too close to the measuring error to call";
        };
    }

    private void ofCoverage() {
        upon(
                "Include %s in the next epoch, for lack of a result in this one.",
                Code.POINTS_UNMATCHED,
                Code.POINTS_UNFRAMED,
                Code.POINTS_UNOBSERVED,
                Code.POINTS_UNDETERMINED,
                Code.POINTS_LOST,
                Code.RESETS_UNJOINED);
        upon("Supply what is missing for the limits that could not be checked.", Code.LIMITS_UNCHECKED);
        upon(
                "Join the network's separate parts with further lines.",
                Code.PLAN_IN_PARTS,
                Code.PLAN_POINTS_UNTIED,
                Code.EPOCH_IN_PARTS,
                Code.SHARED_NETWORK_IN_PARTS);
        upon(
                "Add a second route to %s, so that a blunder would show.",
                Code.PLAN_LINES_UNCHECKED, Code.LINES_UNCHECKED, Code.POINTS_UNCHECKED);
        if (points.measured()) {
            upon(
                    "State how precise the measurements are: the verdict rests on an assumed figure.",
                    Code.PRECISION_ASSUMED);
        }
    }

    private String last() {
        if (!points.analysed()) {
            return "Check in the tables that each column and epoch is read as you mean it, and then run the analysis.";
        } else if (points.begun()) {
            return "Keep the site file, and add the next epoch to it.";
        } else if (points.compared()) {
            return steps.isEmpty() ? "Nothing is needed but the next epoch." : "";
        }
        return points.has("mdd_mm")
                ? "If a smaller movement must be found, add lines at the weakest points or measure more precisely."
                : "To learn what moved, compare two epochs: an adjustment alone does not say.";
    }
}
