package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.series.EpochSeries;
import org.stillpoint.estimators.series.FrameReview;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.Influences;
import org.stillpoint.estimators.series.Joins;
import org.stillpoint.estimators.series.SeriesJudgement;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.estimators.series.SteadyFrame;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.layer.DisplacementLayers;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Footprint;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Many epochs in one frame: histories, rates, forecasts and limits.
 *
 * <p>The first layer holds each point as it was last seen, relative to the epoch in which it first appeared.
 */
public final class SeriesAnalysis {
    private final Survey survey;
    private final CompareOptions options;
    private final SeriesLimits limits;
    private final Summary summary;
    private final Timeline timeline;
    private final Influences influences;
    private final Framing framing;
    private final SeriesEpochs adjusted;
    private final EpochSeries epochs;

    private SeriesAnalysis(Survey survey, CompareOptions options, SeriesLimits limits, HistoryOptions events) {
        this.survey = survey;
        this.limits = limits;
        survey.epochs().requireOrder();
        // Even the first findings place every epoch of sights.
        int[] asked = options.select(survey.epochs(), new Summary());
        Footprint.ofSeries(survey, asked[0], asked[1]);
        summary = Findings.begin("series", survey);
        int[] range = options.select(survey.epochs(), summary);
        if (range[0] > range[1]) {
            throw new BadInputException("initial", "The initial epoch of a series must come before the current one.")
                    .offering(
                            Remedy.of("Swap the two", "initial", survey.epochs().label(range[1]))
                                    .and("current", survey.epochs().label(range[0])));
        }

        timeline = Timeline.of(survey.epochs(), range[0], range[1]);
        influences = Declarations.of(events, survey, timeline, summary);
        adjusted = SeriesEpochs.of(
                survey, options, IntStream.rangeClosed(range[0], range[1]).toArray(), summary);
        this.options = adjusted.options();
        framing = adjusted.framing();
        epochs = adjusted.used();
    }

    public static Result run(Survey survey, CompareOptions options, SeriesOptions limits) {
        return run(survey, options, SeriesLimits.of(limits), HistoryOptions.NONE);
    }

    /** The same with limits of any kind, and with declared events. */
    public static Result run(Survey survey, CompareOptions options, SeriesLimits limits, HistoryOptions events) {
        return new SeriesAnalysis(survey, options, limits, events).analyse();
    }

    private Result analyse() {
        Significance significance = options.significance();
        Supervision.progress(55, "Finding the frame");
        SeriesFrame frame = new ResetMarks(survey, influences.resetMarks())
                .frame(
                        framing,
                        choice -> new SeriesFrame(survey, adjusted, timeline.labels(), choice, significance, summary));
        Variance variance = Variance.ofFits(epochs.fits(), significance.variance());
        Supervision.progress(70, "Fitting the rates");
        Fitted fitted = fitReviewed(frame, variance);
        SteadyFrame steady = fitted.steady;
        Histories histories = fitted.measured.histories;
        framing.heightless(steady.frame(), summary);
        SeriesJudgement judgement = frame.judge(fitted.model, steady);
        Movements movements = new Movements(survey, fitted.measured.tests, steady.frame());
        Rates rates = new Rates(survey, fitted.model, timeline.dated(), significance.alpha());
        Lazy<Fitted> clean = new Lazy<>(() -> fitWithoutBlunders(frame, steady));
        Suspects suspects = new Suspects(movements, adjusted.checked(), () -> clean.get().measured.tests);
        Judged judged = confirm(
                suspects.doubt(
                        new Judged(movements, verdicts(judgement, fitted))
                                .or(List.of(judgement.possible()))
                                .or(frame.rivals(judgement.settled()).stream()
                                        .map(rival -> ResetMarks.hidden(rival.displacements(), influences.resetMarks()))
                                        .toList()),
                        () -> new Judged(
                                new Movements(survey, clean.get().measured.tests, steady.frame()),
                                verdicts(
                                        frame.judge(
                                                clean.get().model,
                                                steady,
                                                adjusted.clean().get()),
                                        clean.get()))),
                judgement);
        List<Table> checks = framing.checks(into -> adjusted.checked().report(into, List.of()), summary);
        new Verdict(judged, summary)
                .state(
                        List.of(timeline.labels().get(0), timeline.labels().get(epochs.count() - 1)),
                        frame.kind,
                        histories.latest());
        Column groups = frame.state(judged, judgement.settled(), summary);
        HistoryFindings findings = new HistoryFindings(survey, timeline, summary);
        findings.ofFrame(steady, judgement);
        findings.ofCoverage(histories, epochs);
        frame.scale.ifPresent(findings::ofScale);
        suspects.state(summary);
        stateRates(judgement.verdicts(), judged.verdicts(), rates);
        ModelTerms terms = new ModelTerms(survey, timeline, fitted.model, fitted.joins);
        new ModelFindings(survey, timeline, terms, summary)
                .state(fitted.model, influences, fitted.joins, judged.verdicts());
        SeriesFit fit = new SeriesFit(
                judged,
                epochs,
                histories,
                fitted.measured.shown,
                fitted.model,
                rates,
                timeline,
                significance.alpha(),
                fitted.joins);
        LimitCheck check = new LimitCheck(limits, fit);
        check.state(summary);
        List<Column> columns = new ArrayList<>(List.of(
                groups,
                Column.ofFlag("suspect", suspects.points()::get).where(movements::has),
                Column.ofText("since", point -> timeline.labels().get(histories.first(point)))
                        .where(movements::has),
                Column.ofText("epoch", point -> timeline.labels().get(histories.last(point)))
                        .where(movements::has)));
        columns.addAll(rates.columns());
        columns.addAll(check.columns());
        columns.addAll(terms.columns());
        DisplacementLayers layers = options.layers(judged, summary);
        Table series = new HistoryLayer(fit, judgement, check, terms).table(layers.scale());
        List<Table> latest = check.styled(layers.all(columns), layers.scale());
        return new Result(
                Stream.of(latest, List.of(series), checks, List.of(terms.layer()), check.layers())
                        .flatMap(List::stream)
                        .toList(),
                summary);
    }

    /** The histories in one frame, on the axes that are known, with the tests of their last displacements. */
    private record Tested(Histories histories, IntFunction<PointValues> shown, PointTests tests) {}

    /** The histories as they were measured, and the model of those in {@code steady}. */
    private record Fitted(SteadyFrame steady, Tested measured, SeriesModel model, List<Joins.Join> joins) {}

    /** The noise is found in a frame, and then says more of which marks belong in it. */
    private Fitted fitReviewed(SeriesFrame frame, Variance variance) {
        Fitted fitted = fit(frame, frame.steady, epochs, variance);
        if (!frame.thinned()) {
            return fitted;
        }
        SteadyFrame better =
                FrameReview.of(fitted.steady, frame.candidates(), fitted.model, marks -> frame.modelled(epochs, marks));
        return better.frame().equals(fitted.steady.frame())
                ? new Fitted(better, fitted.measured, fitted.model, fitted.joins)
                : fit(frame, better, epochs, variance);
    }

    private Fitted fitWithoutBlunders(SeriesFrame frame, SteadyFrame steady) {
        EpochSeries clean = adjusted.clean().get();
        return fit(
                frame,
                new SteadyFrame(
                        steady.frame(), steady.dropped(), steady.steady(), frame.modelled(clean, steady.frame())),
                clean,
                Variance.ofFits(clean.fits(), options.significance().variance()));
    }

    /** Only reference points can vouch that a change of scale is the air's, and not the structure's own. */
    private Verdicts verdicts(SeriesJudgement judgement, Fitted fitted) {
        Verdicts found = judgement.verdicts();
        if (fitted.measured.histories == fitted.steady.histories()) {
            return found;
        }
        PointTests plain = fitted.measured.tests;
        boolean vouched = survey.reference().intersects(fitted.steady.frame());
        return found.with(point -> found.why(point) == Reason.SIGNIFICANT && !plain.moved(point), Reason.HISTORY)
                .with(point -> !vouched && found.is(point, Answer.STABLE) && plain.moved(point), Reason.SCALE);
    }

    /** A line that no loop checks is checked by the other epochs. */
    private static Judged confirm(Judged doubted, SeriesJudgement judgement) {
        Verdicts verdicts = doubted.verdicts();
        return new Judged(
                doubted.movements(),
                verdicts.with(
                        point -> verdicts.why(point) == Reason.UNCHECKED && judgement.repeated(point),
                        Reason.SIGNIFICANT),
                doubted.alternatives());
    }

    private Fitted fit(SeriesFrame frame, SteadyFrame raw, EpochSeries of, Variance variance) {
        SeriesModel.Setting setting = new SeriesModel.Setting(
                new SeriesModel.LocalAxes(survey.axes()::local, survey.axes()::localCofactor),
                timeline.forModel(limits.forecast()),
                frame.chained(),
                influences);
        Tested modelled = test(raw.histories(), raw.frame(), variance);
        List<Joins.Join> joins = Joins.of(raw, modelled.shown, setting, modelled.tests);
        SteadyFrame steady = raw;
        if (!joins.isEmpty()) {
            steady = new SteadyFrame(
                    raw.frame(), raw.dropped(), raw.steady(), raw.histories().joined(joins));
            modelled = test(steady.histories(), raw.frame(), variance);
        }
        return new Fitted(
                steady,
                frame.scale.isEmpty()
                        ? modelled
                        : test(frame.measured(of, raw.frame()).joined(joins), raw.frame(), variance),
                new SeriesModel(steady, modelled.shown, setting, modelled.tests),
                joins);
    }

    private Tested test(Histories histories, BitSet frame, Variance variance) {
        Framing.Heightless heightless = framing.heightless(frame, new Summary());
        return new Tested(
                histories,
                epoch -> histories
                        .at(epoch)
                        .withoutHeights(point -> heightless.between(histories.first(point), epoch, point)),
                framing.withoutHeights(
                        latestTests(histories, variance),
                        point -> histories.last(point) >= 0
                                && heightless.between(histories.first(point), histories.last(point), point)));
    }

    private PointTests latestTests(Histories histories, Variance variance) {
        return new PointTests(histories.latest(), histories::frameShare, variance, options.significance());
    }

    private void stateRates(Verdicts measured, Verdicts verdicts, Rates rates) {
        summary.put("epochs", epochs.count());
        if (!timeline.dated()) {
            summary.add(Finding.of(Code.EPOCHS_UNDATED));
            return;
        }
        summary.put("forecast", timeline.forecast(limits.forecast()));
        RateUnit unit = RateUnit.forSpan(timeline.years(timeline.times().get(epochs.count() - 1)));
        summary.put(RateUnit.SUMMARY_NAME, unit == RateUnit.YEAR ? null : unit);
        rates.fastest(Arrays.stream(measured.points(Answer.MOVED)), unit)
                .ifPresent(fastest -> summary.add(fastest.with("epochs", epochs.count())));
        int[] faster = IntStream.range(0, survey.points().count())
                .filter(point -> rates.speedingUp(point) && !verdicts.is(point, Answer.STABLE))
                .toArray();
        if (faster.length > 0) {
            summary.add(Finding.of(Code.SPEEDING_UP, survey.points().idsOf(faster)));
        }
    }
}
