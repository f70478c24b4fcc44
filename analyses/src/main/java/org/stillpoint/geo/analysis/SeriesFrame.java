package org.stillpoint.geo.analysis;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.FixedPointPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.series.EpochSeries;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.ScaleHistory;
import org.stillpoint.estimators.series.SeriesJudgement;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.estimators.series.SteadyFrame;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.verdict.Judgement;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Rival;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/**
 * The frame of a series, with the histories in it.
 *
 * <p>It is chosen between the first and the last epoch, or along a chain of epochs where those two share too few points.
 * An automatic one then loses the points that moved in between. Values that are taken as given need none.
 *
 * <p>Where the scale changes from epoch to epoch, two epochs say little of which marks stood still. The frame is then
 * chosen from all epochs, each with a scale of its own.
 */
final class SeriesFrame {
    final FrameKind kind;

    /** The frame, with the histories that the model is fitted to: those without the scale, if that changes. */
    final SteadyFrame steady;

    final Optional<ScaleHistory> scale;
    private final EpochSeries epochs;
    private final Survey survey;
    private final FrameChoice choice;
    private final boolean thinned;
    private final @Nullable Judgement judgement;
    private final Significance significance;
    private final @Nullable FrameChain chain;

    SeriesFrame(
            Survey survey,
            SeriesEpochs adjusted,
            List<String> labels,
            FrameChoice choice,
            Significance significance,
            Summary summary) {
        this.survey = survey;
        this.choice = choice;
        kind = choice.kind();
        epochs = adjusted.used();
        this.significance = significance;
        EpochPair pair = epochs.pair(0, epochs.count() - 1);
        Parts shared = pair.displacements().parts();
        BitSet common = shared.points();
        boolean direct = kind == FrameKind.GIVEN
                ? !common.isEmpty()
                : pair instanceof FixedPointPair || FrameChain.enough(epochs, common, choice);
        Judgement ofEnds = direct || (epochs.count() == 2 && kind != FrameKind.GIVEN) ? judge(pair) : null;
        Comparison ends = ofEnds == null ? null : ofEnds.comparison();
        chain = ends == null && kind != FrameKind.GIVEN
                ? new FrameChain(survey, epochs, labels, choice, significance)
                : null;
        Findings.parts(summary, survey, Finding.of(Code.SHARED_NETWORK_IN_PARTS).showing("series", true), shared);

        Variance variance = Variance.ofFits(epochs.fits(), significance.variance());
        BiFunction<EpochSeries, BitSet, Optional<SteadyFrame>> thinning =
                (period, start) -> kind == FrameKind.AUTO && period.count() > 2
                        ? Optional.of(SteadyFrame.of(period, start, variance, significance.alpha()))
                        : Optional.empty();
        BitSet start = ends != null ? ends.frame() : new BitSet();
        Optional<SteadyFrame> kept = ends != null && ends.groups().unsupported().isEmpty()
                ? thinning.apply(epochs, start)
                : Optional.empty();
        SteadyFrame rigid = chain != null
                ? chain.frame(thinning, frame -> measured(epochs, frame))
                : kept.orElseGet(() -> new SteadyFrame(start, new BitSet(), true, measured(epochs, start)));
        scale = kind == FrameKind.GIVEN || epochs.count() == 2
                ? Optional.empty()
                : ScaleHistory.of(candidates(), rigid.histories(), variance, significance.alpha());
        judgement = scale.isPresent() || ofEnds == null ? null : doubtScale(ofEnds, adjusted.checked(), summary);
        thinned = scale.isPresent() ? kind == FrameKind.AUTO && chain == null : kept.isPresent();
        steady = scale.map(found -> withoutScale(found, rigid.frame())).orElse(rigid);
    }

    /** The first and the last epoch may show a scale that the others can't confirm. */
    private Judgement doubtScale(Judgement ends, Checked checked, Summary summary) {
        Optional<ScaleDoubt> doubt = checked instanceof SightEpochs sights
                ? ScaleDoubt.of(survey, sights, ends.comparison(), choice, significance)
                : Optional.empty();
        doubt.ifPresent(found -> summary.add(found.finding()));
        return doubt.map(found -> ends.or(found.rival())).orElse(ends);
    }

    /** A frame that was searched for is found anew. One that the user named stays. */
    private SteadyFrame withoutScale(ScaleHistory found, BitSet rigid) {
        boolean named = kind == FrameKind.FREE || kind == FrameKind.ELASTIC || kind == FrameKind.FIXED;
        return named ? new SteadyFrame(rigid, new BitSet(), true, modelled(epochs, rigid)) : found.marks();
    }

    /** Whether the frame is handed on from marks to other marks. */
    boolean chained() {
        return chain != null;
    }

    /** Whether the histories have a say in which marks are in the frame. */
    boolean thinned() {
        return thinned;
    }

    BitSet candidates() {
        BitSet all = new BitSet();
        all.set(0, survey.points().count());
        return choice.candidates(all);
    }

    private Judgement judge(EpochPair pair) {
        return Judging.of(survey, pair, choice, significance);
    }

    SeriesJudgement judge(SeriesModel model, SteadyFrame reviewed) {
        return judge(model, reviewed, judgement);
    }

    /** The same for other adjustments of the epochs, such as those without their blunders. */
    SeriesJudgement judge(SeriesModel model, SteadyFrame reviewed, EpochSeries others) {
        return judge(model, reviewed, judgement == null ? null : judge(others.pair(0, others.count() - 1)));
    }

    private SeriesJudgement judge(SeriesModel model, SteadyFrame reviewed, @Nullable Judgement ends) {
        return new SeriesJudgement(
                model,
                candidates(),
                reviewed.dropped(),
                ends == null ? null : ends.verdicts(),
                ends != null ? ends.ambiguous() : chain != null && scale.isEmpty() && chain.ambiguous());
    }

    /** The displacements as they were measured. */
    Histories measured(EpochSeries of, BitSet frame) {
        return new Histories(of, frame, kind == FrameKind.FIXED);
    }

    /** The displacements that rates and verdicts rest on. */
    Histories modelled(EpochSeries of, BitSet frame) {
        if (scale.isEmpty()) {
            return measured(of, frame);
        }
        EpochSeries freed = of.withFreeScale();
        return kind == FrameKind.FIXED ? Histories.holding(freed, frame) : new Histories(freed, frame, false);
    }

    /** The other frames that the first and the last epoch allow, unless the histories settled that. */
    List<Rival> rivals(boolean settled) {
        return judgement == null || settled ? List.of() : judgement.rivals();
    }

    /** Says how far the frame can be trusted, and returns the column of the groups that moved as one. */
    Column state(Judged judged, boolean settled, Summary summary) {
        if (judgement != null) {
            FrameFindings findings = new FrameFindings(
                    judged,
                    judgement.comparison(),
                    rivals(settled).stream()
                            .filter(rival -> rival.doubt() != Reason.SCALE)
                            .toList(),
                    judgement.scatter().shown(),
                    choice.expect(),
                    summary);
            findings.state();
            return findings.groupColumn();
        }
        summary.put("ambiguous", false);
        if (chain != null) {
            chain.state(steady.frame(), scale.isEmpty(), summary);
        }
        FrameFindings.warnOfMovedReference(judged, summary);
        return Column.ofInteger(FrameFindings.GROUP_FIELD, point -> 0).where(point -> false);
    }
}
