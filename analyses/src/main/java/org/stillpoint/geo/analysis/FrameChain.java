package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.series.EpochSeries;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.SteadyFrame;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/**
 * The frame of a series whose first and last epoch share too few points to choose one, as where marks are replaced over
 * the years. The period is cut into legs, each as long as shared marks allow, and each leg chooses its own stable points.
 */
final class FrameChain {
    private final Survey survey;
    private final EpochSeries epochs;
    private final List<String> labels;
    private final FrameChoice choice;

    /** For each epoch, its points that may be in the frame. */
    private final List<BitSet> marks;

    private final List<Leg> legs = new ArrayList<>();

    /** The comparison is missing where the two epochs share a single point. */
    private record Leg(int from, int to, BitSet shared, Optional<Comparison> comparison) {
        BitSet frame() {
            return comparison.map(Comparison::frame).orElse(shared);
        }

        boolean ambiguous() {
            return comparison.filter(found -> found.groups().ambiguous()).isPresent();
        }
    }

    FrameChain(Survey survey, EpochSeries epochs, List<String> labels, FrameChoice choice, Significance significance) {
        this.survey = survey;
        this.epochs = epochs;
        this.labels = labels;
        this.choice = choice;
        BitSet comparable = new BitSet();
        IntStream.range(0, survey.points().count()).filter(epochs::comparable).forEach(comparable::set);
        marks = epochs.fits().stream()
                .map(epoch -> eligible(common(epoch.parts().points(), comparable), choice))
                .toList();
        BitSet linked = linkedToLast();
        if (!linked.get(0)) {
            throw new BadInputException(
                    "observations",
                    "No chain of shared " + (choice.reference().isEmpty() ? "" : "reference ")
                            + "points leads from epoch " + labels.get(0) + " to epoch " + labels.get(labels.size() - 1)
                            + (epochs.defect().plain()
                                    ? ""
                                    : " with enough of them at each step to keep the network from turning")
                            + ", so they can't be compared. Choose other epochs with the options initial and current"
                            + (survey.kind().given() ? ", or use frame=given." : "."));
        }
        for (int from = 0; from < epochs.count() - 1; from = legs.get(legs.size() - 1).to) {
            Supervision.checkpoint();
            legs.add(legFrom(from, linked, significance));
        }
    }

    /** Whether a frame can be chosen from the points that two epochs share. */
    static boolean enough(EpochSeries epochs, BitSet common, FrameChoice choice) {
        return common.cardinality() >= 2 && epochs.fixedBy(eligible(common, choice));
    }

    private static BitSet eligible(BitSet points, FrameChoice choice) {
        return choice.kind() == FrameKind.FREE || choice.reference().isEmpty()
                ? choice.candidates(points)
                : common(points, choice.reference());
    }

    private static BitSet common(BitSet a, BitSet b) {
        BitSet both = (BitSet) a.clone();
        both.and(b);
        return both;
    }

    /** The epochs from which shared marks lead on to the last. */
    private BitSet linkedToLast() {
        BitSet linked = new BitSet();
        BitSet later = new BitSet();
        for (int epoch = epochs.count() - 1; epoch >= 0; epoch--) {

            Supervision.checkpoint();
            int from = epoch;
            if (epoch == epochs.count() - 1
                    || (marks.get(epoch).intersects(later) && linked.stream().anyMatch(to -> tied(from, to)))) {
                linked.set(epoch);
                later.or(marks.get(epoch));
            }
        }
        return linked;
    }

    private boolean tied(int from, int to) {
        return epochs.fixedBy(common(marks.get(from), marks.get(to)));
    }

    /** To the farthest epoch that shares two marks more than a frame needs, which can outvote one that moved; failing that, fewer. */
    private Leg legFrom(int from, BitSet linked, Significance significance) {
        int to = linked.stream()
                .filter(epoch -> epoch > from && tied(from, epoch))
                .boxed()
                .max(Comparator.<Integer>comparingInt(epoch -> Math.min(
                                epochs.defect().fewestPoints() + 2,
                                common(marks.get(from), marks.get(epoch)).cardinality()))
                        .thenComparingInt(epoch -> epoch))
                .orElseThrow();
        EpochPair pair = epochs.pair(from, to);
        return new Leg(
                from,
                to,
                common(marks.get(from), marks.get(to)),
                enough(epochs, pair.displacements().parts().points(), choice)
                        ? Optional.of(Comparison.of(pair, choice, significance))
                        : Optional.empty());
    }

    private BitSet throughout() {
        return common(marks.get(0), marks.get(epochs.count() - 1));
    }

    /** Where the data can't tell what stood still and nobody says, the one point that was always kept is the best guess. */
    private boolean restsOnSurvivor() {
        return survey.reference().isEmpty()
                && choice.expect() == FrameChoice.Expectation.ANY
                && throughout().cardinality() == 1
                && epochs.fixedBy(throughout())
                && ambiguous();
    }

    boolean ambiguous() {
        return legs.stream().anyMatch(Leg::ambiguous);
    }

    /**
     * The legs' frames together, without the points that some leg rejected, as far as each leg can spare them.
     *
     * @param thinning gives the points that keep their places through a leg's epochs, if that is to be checked
     */
    SteadyFrame frame(
            BiFunction<EpochSeries, BitSet, Optional<SteadyFrame>> thinning, Function<BitSet, Histories> histories) {
        BitSet dropped = new BitSet();
        if (restsOnSurvivor()) {
            return new SteadyFrame(throughout(), dropped, true, histories.apply(throughout()));
        }
        boolean steady = true;
        BitSet rejected = new BitSet();
        List<BitSet> frames = new ArrayList<>();
        for (Leg leg : legs) {
            Optional<SteadyFrame> thinned =
                    leg.ambiguous() ? Optional.empty() : thinning.apply(epochs.between(leg.from, leg.to), leg.frame());
            BitSet own = thinned.map(SteadyFrame::frame).orElse(leg.frame());
            thinned.map(SteadyFrame::dropped).ifPresent(dropped::or);
            steady &= thinned.map(SteadyFrame::steady).orElse(true);
            leg.shared.stream().filter(point -> !own.get(point)).forEach(rejected::set);
            frames.add(own);
        }
        BitSet frame = new BitSet();
        for (BitSet own : frames) {
            BitSet kept = (BitSet) own.clone();
            kept.andNot(rejected);
            frame.or(epochs.fixedBy(kept) ? kept : own);
        }
        dropped.andNot(frame);
        return new SteadyFrame(frame, dropped, steady, histories.apply(frame));
    }

    /** Unless the epochs are {@code rigid}, what the legs found of their marks may be the work of the scale. */
    void state(BitSet frame, boolean rigid, Summary summary) {
        summary.put("ambiguous", rigid && ambiguous());
        if (restsOnSurvivor()) {
            summary.add(Finding.of(Code.FRAME_ON_SURVIVOR, survey.points().idsOf(frame))
                    .with("initial", labels.get(0))
                    .with("current", labels.get(labels.size() - 1)));
            return;
        }

        if (legs.size() > 1) {
            summary.add(about(Code.FRAME_CHAINED, legs, frame)
                    .with("initial", labels.get(0))
                    .with("current", labels.get(labels.size() - 1)));
        }
        warn(summary, Code.CHAIN_AMBIGUOUS, frame, leg -> rigid && leg.ambiguous());
        warn(
                summary,
                Code.CHAIN_DEFORMED,
                frame,
                leg -> leg.comparison
                        .filter(found -> rigid && found.frameTest().significant())
                        .isPresent());
        warn(
                summary,
                Code.CHAIN_ON_ONE_POINT,
                frame,
                leg -> common(leg.shared, frame).cardinality() == 1);
    }

    private void warn(Summary summary, Code code, BitSet frame, Predicate<Leg> affected) {
        List<Leg> named = legs.stream().filter(affected).toList();
        if (!named.isEmpty()) {
            summary.add(about(code, named, frame));
        }
    }

    private Finding about(Code code, List<Leg> named, BitSet frame) {
        BitSet shared = new BitSet();
        named.forEach(leg -> shared.or(leg.shared));
        return Finding.of(code, survey.points().idsOf(common(shared, frame)))
                .with(
                        "legs",
                        named.stream()
                                .map(leg -> Map.of(
                                        "from",
                                        labels.get(leg.from),
                                        "to",
                                        labels.get(leg.to),
                                        "points",
                                        survey.points().idsOf(common(leg.shared, frame))))
                                .toList());
    }
}
