package org.stillpoint.estimators.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.stability.Congruence;
import org.stillpoint.estimators.stability.GroupSearch;
import org.stillpoint.estimators.statistics.Significance;

/**
 * A comparison's answer for each point, allowing for what real surveys do to the model. Immutable.
 *
 * <p>A point has moved if its displacement clears the {@link Scatter}'s bar, in one direction, in the frame and in every
 * {@link Rival}. It is stable if it passes its test in the frame and clears that bar in no rival. Any other is undecided.
 */
public final class Judgement {
    /** Beyond so many parts, the smaller ones are judged without a sample of their covariance. */
    private static final int MOST_SAMPLED_PARTS = 20;

    private static final int MOST_COMPARED = 50;

    /** A point is not stable if a rival moves it by this many times what it is said to be stable within. */
    private static final double BEYOND_DETECTABLE = 1.2;

    private final Comparison comparison;

    private final List<Rival> plausible;
    private final List<Rival> rivals;
    private final Verdicts verdicts;
    private final @Nullable Site site;
    private final Scatter scatter;

    /** The rivals under which the plain test judges too. */
    private final Set<Rival> plain = Collections.newSetFromMap(new IdentityHashMap<>());

    private Judgement(Comparison comparison, @Nullable Site site, Scatter scatter, List<Rival> plausible) {
        this.site = site;
        this.scatter = scatter;
        this.plausible = plausible;
        Parts parts = comparison.pair().displacements().parts();
        if (IntStream.range(0, parts.count())
                .anyMatch(part -> !parts.defect(part).plain())) {
            plausible.stream()
                    .filter(rival -> elsewhere(rival, comparison.frame()))
                    .forEach(plain::add);
        }
        PointTests tests = comparison.tests();
        Set<Rival> telling = Collections.newSetFromMap(new IdentityHashMap<>());
        double widening =
                comparison.kind() == FrameKind.AUTO || comparison.kind() == FrameKind.GIVEN ? scatter.widening() : 1;
        verdicts = new Verdicts(
                tests.displacements().size(),
                point -> reason(tests, point, widening, telling),
                point -> widening * tests.detectableMm(point));
        rivals = plausible.stream().filter(telling::contains).toList();
        this.comparison = comparison;
    }

    /**
     * Judges a comparison. Under the frame auto, another group takes the frame if the evidence rules the first one out.
     *
     * @param positions east and north of a point in any unit; NaN where it has none
     */
    public static Judgement of(
            Comparison given, FrameChoice choice, Significance significance, IntFunction<double[]> positions) {
        Estimate floating = given.pair().displacements();
        List<int[]> parts = Arrays.stream(floating.parts().members())
                .filter(members -> Arrays.stream(members).anyMatch(given::has))
                .sorted(Comparator.comparingInt(members -> -members.length))
                .toList();
        List<Optional<Site>> sites = IntStream.range(0, parts.size())
                .mapToObj(k -> k >= MOST_SAMPLED_PARTS
                                || !floating.parts()
                                        .defect(floating.parts().of(parts.get(k)[0]))
                                        .plain()
                        ? Optional.<Site>empty()
                        : Site.of(
                                floating,
                                parts.get(k),
                                choice.reference(),
                                given.variance().factor(),
                                positions))
                .toList();
        Site largest = sites.isEmpty() ? null : sites.get(0).orElse(null);
        Comparison comparison = given;
        for (int pass = 0; ; pass++) {
            Scatter scatter =
                    new Scatter(comparison.tests(), largest, choice.reference(), congruentMarks(comparison, choice));
            if (comparison.kind() != FrameKind.AUTO) {
                return new Judgement(comparison, largest, scatter, ofChosenFrame(comparison, choice, significance));
            }
            List<Rival> rivals = new ArrayList<>();
            BitSet frame = (BitSet) comparison.frame().clone();
            for (int k = 0; k < parts.size(); k++) {
                Rivalry rivalry = new Rivalry(
                        comparison, choice, scatter, parts.get(k), sites.get(k).orElse(null));
                rivals.addAll(rivalry.rivals);
                int[] better = rivalry.better;
                int[] members = parts.get(k);
                if (!floating.parts().defect(floating.parts().of(members[0])).plain()) {
                    BitSet candidates = choice.candidates(floating.parts().points());
                    TurningRivals turning = new TurningRivals(
                            comparison,
                            significance,
                            members,
                            Arrays.stream(members).filter(candidates::get).toArray());
                    turning.rivals.stream()
                            .filter(rival -> rivalry.rivals.stream()
                                    .noneMatch(known -> Arrays.equals(known.points(), rival.points())))
                            .forEach(rivals::add);
                    better = better != null ? better : turning.better;
                }
                if (better != null && pass == 0) {
                    Arrays.stream(members).forEach(frame::clear);
                    Arrays.stream(better).forEach(frame::set);
                }
            }
            if (frame.equals(comparison.frame())) {
                return new Judgement(comparison, largest, scatter, rivals);
            }
            comparison = comparison.reframed(frame, significance);
        }
    }

    /** The reference points of a frame that may turn and passed its test. */
    private static int congruentMarks(Comparison comparison, FrameChoice choice) {
        Parts parts = comparison.pair().displacements().parts();
        return comparison.frameTest().significant()
                ? 0
                : (int) comparison.frame().stream()
                        .filter(point -> choice.reference().get(point)
                                && parts.has(point)
                                && !parts.defect(parts.of(point)).plain())
                        .count();
    }

    /** A frame that the user chose is taken as it is, unless its own points moved. Then the stable ones among them are its rival. */
    private static List<Rival> ofChosenFrame(Comparison comparison, FrameChoice choice, Significance significance) {
        boolean searched = comparison.kind() == FrameKind.IWST || comparison.kind() == FrameKind.STEPWISE;
        if (!searched && !comparison.frameTest().significant()) {
            return List.of();
        }
        Congruence congruence = new Congruence(comparison.pair(), comparison.variance(), significance);
        Estimate floating = comparison.pair().displacements();
        BitSet stable = GroupSearch.run(
                        congruence, choice.candidates(floating.parts().points()), choice)
                .frame();
        return List.of(Rival.of(Reason.RIVAL_FRAME, stable.stream().toArray(), floating));
    }

    /** The same doubts, for displacements from one point. If the user named it as still, there are none. */
    public Judgement from(int origin, boolean named, Significance significance) {
        Comparison relative = comparison.from(origin, significance);
        List<Rival> others = new ArrayList<>(named ? List.of() : plausible);
        if (!named) {
            others.add(
                    new Rival(Reason.RIVAL_FRAME, comparison.frame().stream().toArray(), comparison.displacements()));
        }
        return new Judgement(relative, site, scatter, others);
    }

    /** The same, with one more answer that could be right. Its doubt is named before the others'. */
    public Judgement or(Rival rival) {
        List<Rival> all = new ArrayList<>(plausible);
        all.add(0, rival);
        return new Judgement(comparison, site, scatter, all);
    }

    /** Whether a rival rests mostly on other points. Far from a frame that may turn, those are so weak that they pass for scatter. */
    private static boolean elsewhere(Rival rival, BitSet frame) {
        return rival.doubt() == Reason.RIVAL_FRAME
                && 2
                                * Arrays.stream(rival.points())
                                        .limit(MOST_COMPARED)
                                        .filter(frame::get)
                                        .count()
                        <= Math.min(MOST_COMPARED, rival.points().length);
    }

    private @Nullable Reason reason(PointTests tests, int point, double widening, Set<Rival> telling) {
        PointValues own = tests.displacements();
        if (!own.has(point)) {
            return null;
        }
        boolean flagged = tests.moved(point) && !scatter.explains(point);
        boolean clear = flagged && scatter.exceeds(own, point);
        Reason doubt = null;
        for (Rival rival : plausible) {
            PointValues other = rival.displacements();
            if (other.has(point)
                    && (clear
                            ? !scatter.exceeds(other, point)
                                    || Blocks.dot(own.knownMm(point), own.onKnownAxes(point, other.vectorMm(point)))
                                            <= 0
                            : scatter.exceeds(other, point)
                                    || (plain.contains(rival)
                                            && PointTests.statistic(other, tests.variance(), point) > tests.critical())
                                    || Blocks.length(own.onKnownAxes(point, other.vectorMm(point)))
                                            > BEYOND_DETECTABLE * widening * tests.detectableMm(point))) {
                telling.add(rival);
                doubt = doubt == null ? rival.doubt() : doubt;
            }
        }
        // A change of scale also breaks the frame up and passes for scatter, so it is the cause of those doubts.
        boolean rescaled = !plausible.isEmpty() && plausible.get(0).doubt() == Reason.SCALE;
        if (rescaled && (doubt != null || (flagged && !clear))) {
            return Reason.SCALE;
        } else if (doubt != null) {
            return doubt;
        } else if (clear) {
            return Reason.SIGNIFICANT;
        } else if (flagged) {
            return scatter.shown() ? Reason.SCATTER : Reason.MARGINAL;
        }
        return tests.moved(point)
                ? Reason.WITHIN_SCATTER
                : Double.isNaN(tests.statistic(point)) ? Reason.HELD : Reason.WITHIN_ERRORS;
    }

    /** The comparison that was judged, in the frame that the evidence favours. */
    public Comparison comparison() {
        return comparison;
    }

    public Verdicts verdicts() {
        return verdicts;
    }

    public Scatter scatter() {
        return scatter;
    }

    /** The other frames that could be right and would change some point's answer. */
    public List<Rival> rivals() {
        return rivals;
    }

    public boolean ambiguous() {
        return !rivals.isEmpty();
    }
}
