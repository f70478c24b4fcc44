package org.stillpoint.geo.analysis;

import java.util.List;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.geo.layer.DisplacementLayers;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** Compares two levelling epochs: adjust them, choose the frame, test the points. */
public final class DisplacementAnalysis {
    private DisplacementAnalysis() {}

    public static Result run(Survey survey, CompareOptions options, FrameKind frame) {
        Summary summary = Findings.begin("displacements", survey);
        TwoEpochs epochs = new TwoEpochs(survey, options, summary);
        Comparison comparison = epochs.compare(frame, survey.reference());
        DisplacementLayers layers = new DisplacementLayers(survey, comparison, options.exaggeration());
        summary.put("exaggeration", layers.scale().exaggeration());
        return new Result(
                List.of(layers.points(List.of()), layers.vectors(), epochs.observations(comparison)), summary);
    }
}
