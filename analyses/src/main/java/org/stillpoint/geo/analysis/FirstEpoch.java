package org.stillpoint.geo.analysis;

import java.util.List;
import org.stillpoint.geo.layer.PointLayer;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** A series that has only begun: its points, with nothing to compare yet. */
public final class FirstEpoch {
    /** A map needs a scale for its arrows, although it has none yet. */
    private static final double USUAL_EXAGGERATION = 1000;

    private FirstEpoch() {}

    public static Result of(Survey survey) {
        Summary summary = Findings.begin("series", survey).put("epochs", 1).put("exaggeration", USUAL_EXAGGERATION);
        if (!survey.kind().sighted()) {
            // What can't be made a network is refused now, and not when the second epoch comes.
            survey.network(0);
        }
        Table points = PointLayer.of(
                "displacements",
                survey,
                survey.points().count(),
                point -> point,
                List.of(
                        Column.ofReal("up_mm", point -> Double.NaN),
                        Column.ofFlag("in_frame", point -> false),
                        Column.ofReal("mdd_mm", point -> Double.NaN),
                        Column.ofText("status", point -> "none"),
                        Column.ofText("verdict", point -> null),
                        Column.ofText("level", point -> null)));
        return new Result(List.of(points), summary);
    }
}
