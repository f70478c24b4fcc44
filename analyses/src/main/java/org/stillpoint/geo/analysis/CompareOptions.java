package org.stillpoint.geo.analysis;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.layer.DisplacementLayers;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Epochs;
import org.stillpoint.geo.survey.Survey;

/**
 * What to compare, and how.
 *
 * @param initial the label of the earlier epoch, or null for the first
 * @param current the label of the later epoch, or null for the last
 * @param exaggeration of the arrows on the map, or null for one that suits the data
 */
public record CompareOptions(
        @Nullable String initial,
        @Nullable String current,
        FrameKind frame,
        FrameChoice.Expectation expect,
        EpochPair.Method method,
        Significance significance,
        QualityOptions quality,
        @Nullable Double exaggeration) {

    FrameChoice choice(Survey survey, FrameKind kind, BitSet reference) {
        return new FrameChoice(
                kind, reference, expect, Blocks.slice(survey.axes().atSite(), 2, 3));
    }

    /** The numbers of the initial and the current epoch, whose labels go into the summary. */
    int[] select(Epochs epochs, Summary summary) {
        int first = epochs.find("initial", initial, 0);
        int last = epochs.find("current", current, epochs.count() - 1);
        if (epochs.count() == 1) {
            throw new BadInputException(
                    "observations",
                    "A comparison needs two epochs, but the observations hold only one ('" + epochs.label(0)
                            + "'). Give each row an epoch field, or give one file for each epoch.");
        } else if (first == last) {
            throw new BadInputException(
                    "current", "The initial and the current epoch are both '" + epochs.label(first) + "'.");
        }
        summary.put("initial", epochs.label(first))
                .put("current", epochs.label(last))
                .put("method", method)
                .put("expect", expect)
                .put("alpha", significance.alpha());
        return new int[] {first, last};
    }

    DisplacementLayers layers(Judged judged, Summary summary) {
        DisplacementLayers layers = new DisplacementLayers(judged, significance.alpha(), exaggeration);
        summary.put("exaggeration", layers.scale().exaggeration());
        return layers;
    }

    CompareOptions framed(FrameKind kind) {
        return new CompareOptions(initial, current, kind, expect, method, significance, quality, exaggeration);
    }
}
