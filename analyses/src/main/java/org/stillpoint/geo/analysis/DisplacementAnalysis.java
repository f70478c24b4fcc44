package org.stillpoint.geo.analysis;

import java.util.List;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Survey;

/** Compares two epochs of levelling, heights or coordinates: check and adjust them, choose the frame, test the points. */
public final class DisplacementAnalysis {
    private DisplacementAnalysis() {}

    public static Result run(Survey survey, CompareOptions options) {
        TwoEpochs epochs = new TwoEpochs(survey, options, Findings.begin("displacements", survey));
        Answers answers = epochs.settle(epochs.compare(survey.reference()));
        return Triangles.addedTo(
                epochs.result(answers, List.of(), List.of()),
                answers,
                options.significance().alpha());
    }
}
