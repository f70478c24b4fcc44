package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.comparison.CoordinateDifferences;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.MatchedLines;
import org.stillpoint.estimators.comparison.ObservationDifferences;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.quality.Cuts;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.quality.CheckedEpoch;
import org.stillpoint.geo.quality.QualityControl;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** Checked epochs of measured differences or of given values. A single one holds the changes between two. */
record LineEpochs(Survey survey, QualityControl quality, Variance.Choice variance) implements Checked {
    /** Checks two epochs apart, or the changes between them, as the method asks. */
    static LineEpochs ofTwo(
            Survey survey,
            CompareOptions options,
            List<String> labels,
            Network initial,
            Network current,
            int[] links,
            Summary summary) {
        boolean apart = options.method() == EpochPair.Method.COORDINATES
                || survey.kind().given()
                || hasHorizons(survey, summary, initial, current);
        QualityControl quality = new QualityControl(survey, options.quality(), options.significance(), apart ? 2 : 1);
        if (apart) {
            quality.check(labels.get(0), initial.withLinks(links), Adjustment::free);
            quality.check(labels.get(1), current.withLinks(links), Adjustment::free);
        } else {
            MatchedLines matched = MatchedLines.of(initial, current);
            if (matched.unmatchedTags().length > 0) {
                summary.add(Finding.of(Code.LINES_UNMATCHED, survey.pointsOn(matched.unmatchedTags()))
                        .with("lines", Finding.each(matched.unmatchedTags(), survey::line)));
            }
            quality.check(String.join(" → ", labels), matched.changes().withLinks(links), Adjustment::free);
        }
        return new LineEpochs(survey, quality, options.significance().variance());
    }

    /** A level's set-ups stand elsewhere in each epoch, so lines that end at their horizons can't be matched. */
    private static boolean hasHorizons(Survey survey, Summary summary, Network... epochs) {
        boolean found = survey.kind() == Survey.Kind.LEVELLING
                && Stream.of(epochs)
                        .anyMatch(network ->
                                network.reached().length() > survey.points().count());
        if (found) {
            summary.add(Finding.of(Code.ADJUSTED_APART));
        }
        return found;
    }

    @Override
    public EpochPair pair(boolean clean) {
        List<Adjustment> adjustments = quality.epochs().stream()
                .map(epoch -> clean ? epoch.clean().get() : epoch.used())
                .toList();
        if (adjustments.size() == 1) {
            return new ObservationDifferences(survey.centredChanges(adjustments.get(0), variance));
        }
        List<Adjustment> centred = survey.centred(adjustments, variance);
        return new CoordinateDifferences(centred.get(0), centred.get(centred.size() - 1), survey::controlled);
    }

    @Override
    public boolean blundered() {
        return quality.epochs().stream()
                .anyMatch(epoch ->
                        !epoch.removed() && !epoch.screening().blunders().isEmpty());
    }

    /** Those that no checked lines join to a frame point. Where nothing is checked, a warning says so already. */
    @Override
    public BitSet hanging(Movements movements) {
        BitSet hanging = new BitSet();
        int[] moved = movements.tests().movedPoints();
        for (CheckedEpoch epoch : quality.epochs()) {
            Adjustment used = epoch.used();
            if (moved.length > 0
                    && used.degreesOfFreedom() > 0
                    && !IntStream.range(0, used.network().lines()).allMatch(used.reliability()::checked)) {
                int[] pieces = Cuts.pieces(used.network(), used.reliability()::checked);
                BitSet tied = new BitSet();
                movements.frame().stream().forEach(point -> tied.set(pieces[point]));
                Arrays.stream(moved)
                        .filter(point -> used.has(point) && !tied.get(pieces[point]))
                        .forEach(hanging::set);
            }
        }
        return hanging;
    }

    @Override
    public List<Table> report(Summary summary, List<Adjustment> shown) {
        return shown.isEmpty() ? quality.report(summary) : quality.report(summary, shown);
    }
}
