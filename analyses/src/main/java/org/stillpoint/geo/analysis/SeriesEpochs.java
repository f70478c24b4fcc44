package org.stillpoint.geo.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.FixedPointPair;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.series.EpochSeries;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.quality.CheckedEpoch;
import org.stillpoint.geo.quality.QualityControl;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/**
 * The epochs of a series, adjusted and checked.
 *
 * @param options the user's, with the frame that auto comes to
 * @param clean the epochs without the observations that may hold a blunder
 */
record SeriesEpochs(
        CompareOptions options, Framing framing, Checked checked, EpochSeries used, Supplier<EpochSeries> clean) {

    static SeriesEpochs of(Survey survey, CompareOptions options, int[] epochs, Summary summary) {
        return survey.kind() == Survey.Kind.SIGHTS
                ? ofSights(survey, options, epochs, summary)
                : ofLines(survey, options, epochs, summary);
    }

    private static SeriesEpochs ofSights(Survey survey, CompareOptions options, int[] epochs, Summary summary) {
        SightEpochs sights = new SightEpochs(survey, options, epochs, summary);
        boolean onFixedPoints =
                sights.options.frame() == FrameKind.FIXED && sights.pair(false) instanceof FixedPointPair;
        Function<Boolean, EpochSeries> version = clean -> {
            List<Solution> solutions = IntStream.range(0, epochs.length)
                    .mapToObj(place -> sights.solution(place, clean))
                    .toList();
            return onFixedPoints
                    ? EpochSeries.ofSolutions(
                            solutions, survey::comparable, (initial, current) -> sights.pair(initial, current, clean))
                    : EpochSeries.ofSolutions(solutions, survey::comparable);
        };
        return new SeriesEpochs(
                sights.options,
                new Framing(survey, sights.options, epochs, summary),
                sights,
                version.apply(false),
                new Lazy<>(() -> version.apply(true)));
    }

    private static SeriesEpochs ofLines(Survey survey, CompareOptions options, int[] epochs, Summary summary) {
        Framing framing = new Framing(survey, options, epochs, summary);
        QualityControl quality = new QualityControl(survey, options.quality(), options.significance(), epochs.length);
        for (int place = 0; place < epochs.length; place++) {
            String label = survey.epochs().label(epochs[place]);
            Supervision.progress(15 + 40 * place / epochs.length, "Adjusting epoch " + label);
            quality.check(label, framing.network(place), Adjustment::free);
        }
        Variance.Choice variance = options.significance().variance();
        List<Adjustment> used =
                quality.epochs().stream().map(CheckedEpoch::used).toList();
        return new SeriesEpochs(
                options,
                framing,
                new LineEpochs(survey, quality, variance),
                EpochSeries.ofAdjustments(survey.centred(used, variance), survey::controlled),
                new Lazy<>(() -> EpochSeries.ofAdjustments(
                        quality.epochs().stream()
                                .map(epoch -> epoch.clean().get())
                                .toList(),
                        survey::controlled)));
    }
}
