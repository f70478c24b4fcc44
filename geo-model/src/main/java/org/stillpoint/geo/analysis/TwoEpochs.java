package org.stillpoint.geo.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.CoordinateDifferences;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.MatchedLines;
import org.stillpoint.estimators.comparison.ObservationDifferences;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layer.ObservationLayer;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Epochs;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** Two epochs of a survey, adjusted and ready to be compared in any frame. */
final class TwoEpochs {
    final Survey survey;
    final CompareOptions options;
    final Summary summary;
    final List<String> labels;
    final EpochPair pair;

    TwoEpochs(Survey survey, CompareOptions options, Summary summary) {
        this.survey = survey;
        this.options = options;
        this.summary = summary;
        Epochs epochs = survey.epochs();
        int initial = epochs.find("initial", options.initial(), 0);
        int current = epochs.find("current", options.current(), epochs.count() - 1);
        if (epochs.count() == 1) {
            throw new BadInputException(
                    "observations",
                    "A comparison needs two epochs, but the observations hold only one ('" + epochs.label(0)
                            + "'). Give each row an epoch field, or give one file for each epoch.");
        } else if (initial == current) {
            throw new BadInputException(
                    "current", "The initial and the current epoch are both '" + epochs.label(initial) + "'.");
        }
        labels = List.of(epochs.label(initial), epochs.label(current));
        summary.put("initial", labels.get(0)).put("current", labels.get(1)).put("method", options.method());
        Supervision.progress(25, "Adjusting the epochs");
        pair = bringTogether(survey.network(initial), survey.network(current));
        Findings.parts(
                summary,
                survey,
                "The network that both epochs share",
                pair.displacements().parts());
    }

    private EpochPair bringTogether(Network initial, Network current) {
        if (options.method() == EpochPair.Method.COORDINATES) {
            Adjustment first = Adjustment.free(initial);
            return new CoordinateDifferences(first, first.next(current), point -> true);
        }
        MatchedLines matched = MatchedLines.of(initial, current);
        if (matched.unmatchedTags().length > 0) {
            summary.warn("These lines were measured in one epoch only, so method=observations can't use them: "
                    + Wording.list(matched.unmatchedTags(), survey::describe) + ".");
        }
        return new ObservationDifferences(Adjustment.free(matched.changes()));
    }

    /** Compares the epochs, and puts the outcome in the summary. */
    Comparison compare(FrameKind frame, BitSet reference) {
        Supervision.progress(50, "Testing the points");
        Comparison comparison = Comparison.of(pair, frame, reference, options.significance());
        new Verdict(survey, comparison, summary).state(labels, options.significance());
        return comparison;
    }

    Table observations(Comparison comparison) {
        List<Adjustment> adjustments = comparison.adjustments();
        return Table.stacked(
                ObservationLayer.NAME,
                IntStream.range(0, adjustments.size())
                        .mapToObj(k -> ObservationLayer.of(
                                survey,
                                adjustments.size() == 1 ? String.join(" → ", labels) : labels.get(k),
                                adjustments.get(k)))
                        .toList());
    }
}
