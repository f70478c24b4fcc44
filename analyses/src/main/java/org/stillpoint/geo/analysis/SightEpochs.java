package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.FixedPointPair;
import org.stillpoint.estimators.comparison.SolutionDifferences;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.stability.Congruence;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.quality.CheckedSights;
import org.stillpoint.geo.quality.SightControl;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/**
 * A total station's epochs, checked. Epochs are numbered by their place here.
 *
 * <p>Each is adjusted as a free network where it can be, since a fixed point that moved would pass for a blunder.
 */
final class SightEpochs implements Checked {
    /** The level at which fixed coordinates contradict the observations. */
    private static final double CONTRADICTED = 1e-3;

    /** The user's, with the frame that auto comes to where the points are called fixed or are observed directly. */
    final CompareOptions options;

    private final Survey survey;
    private final Anchors anchors;
    private final SightControl control;
    private final boolean released;
    private final boolean held;

    /** Whether observed coordinates give up their own datum for a frame. */
    private final boolean floated;

    private final IdentityHashMap<Solution, Solution> shifted = new IdentityHashMap<>();
    private final IdentityHashMap<Solution, Solution> onFixedPoints = new IdentityHashMap<>();

    SightEpochs(Survey survey, CompareOptions asked, int[] epochs, Summary summary) {
        this.survey = survey;
        anchors = survey.sights().anchors();
        boolean fixable = !anchors.fixed().isEmpty()
                && survey.options().reference() == null
                && (asked.frame() == FrameKind.AUTO || asked.frame() == FrameKind.FIXED);
        SightControl checked;
        boolean free = true;
        try {
            checked = check(asked, epochs, loose());
        } catch (BadInputException needsFixedPoints) {
            if (!fixable) {
                throw needsFixedPoints;
            }
            checked = check(asked, epochs, anchors);
            free = false;
            summary.add(Finding.of(Code.FIXED_UNTESTED, survey.points().idsOf(fixedPoints())));
        }
        control = checked;
        released = free;
        checkShape(summary);
        boolean observed = released
                && control.epochs().stream()
                        .anyMatch(epoch -> anchored(epoch.used().solution()));
        boolean given = asked.frame() == FrameKind.GIVEN
                || (observed
                        && asked.frame() == FrameKind.AUTO
                        && survey.reference().isEmpty());
        floated = observed && !given;
        held = fixable && (!released || holds(asked, summary));
        options = asked.framed(held ? FrameKind.FIXED : given ? FrameKind.GIVEN : asked.frame());
        if (asked.method() == EpochPair.Method.OBSERVATIONS) {
            summary.add(Finding.of(Code.SIGHTS_APART));
        }
    }

    private void checkShape(Summary summary) {
        LocalShape initial = new LocalShape(solved(0, false).network(), anchors);
        LocalShape current = new LocalShape(solved(last(), false).network(), anchors);
        if (initial.unscaled() && current.unscaled()) {
            throw new BadInputException(
                    "points",
                    "Angles alone give a network no size, so its movements can't be had in millimetres. Give rough coordinates for two points, or measure one distance.");
        } else if (initial.mayBeMirrored()) {
            summary.add(Finding.of(Code.MAY_BE_MIRRORED)
                    .with("epoch", control.epochs().get(0).label()));
        }
    }

    /** In a comparison the datum only says where north is, and one or two points may not do even that. */
    private Anchors loose() {
        Anchors free = anchors.released();
        return free.datum().cardinality() >= 3 * survey.dimension()
                ? free
                : new Anchors(free.givenMm(), new BitSet(), new BitSet());
    }

    private SightControl check(CompareOptions asked, int[] epochs, Anchors on) {
        SightControl checks = new SightControl(survey, asked.quality(), asked.significance(), epochs.length);
        for (int place = 0; place < epochs.length; place++) {
            Supervision.progress(
                    15 + 35 * place / epochs.length,
                    "Adjusting epoch " + survey.epochs().label(epochs[place]));
            checks.check(epochs[place], on);
        }
        return checks;
    }

    private BitSet fixedPoints() {
        BitSet points = new BitSet();
        anchors.fixed().stream().forEach(entry -> points.set(entry / survey.dimension()));
        return points;
    }

    private static boolean anchored(Solution solution) {
        return IntStream.range(0, solution.parts().count()).noneMatch(solution.parts()::floating);
    }

    /** Under auto, fixed points are held only if they kept their places and their given coordinates fit. A series seeks its own. */
    private boolean holds(CompareOptions asked, Summary summary) {
        boolean automatic = asked.frame() == FrameKind.AUTO;
        if (automatic && control.epochs().size() > 2) {
            return false;
        }
        Variance variance = Variance.ofFits(
                List.of(solution(0, false), solution(last(), false)),
                asked.significance().variance());
        boolean fit = true;
        for (int place = 0; place <= last(); place++) {
            Solution free = solution(place, false);
            Solution tied;
            try {
                tied = heldSolution(place, false);
            } catch (BadInputException contradicted) {
                if (automatic) {
                    return false;
                }
                throw contradicted;
            }
            if (!anchored(tied)) {
                return false;
            }
            fit &= !variance.test(
                            tied.sumOfSquares() - free.sumOfSquares(),
                            tied.degreesOfFreedom() - free.degreesOfFreedom(),
                            CONTRADICTED)
                    .significant();
        }
        if (!fit && !automatic) {
            summary.add(Finding.of(Code.FIXED_STRAINED, survey.points().idsOf(fixedPoints())));
        }
        return !automatic
                || (fit
                        && !new Congruence(subtracted(0, last(), false), variance, asked.significance())
                                .test(fixedPoints())
                                .significant());
    }

    private int last() {
        return control.epochs().size() - 1;
    }

    private CheckedSights.Solved solved(int place, boolean clean) {
        CheckedSights epoch = control.epochs().get(place);
        return clean ? epoch.clean().get() : epoch.used();
    }

    /** An epoch as it is used, or without the sights that may hold a blunder. */
    Solution solution(int place, boolean clean) {
        CheckedSights.Solved own = solved(place, clean);
        return !floated
                ? own.solution()
                : shifted.computeIfAbsent(
                        own.solution(), tied -> own.network().withFreeShift().solve(loose(), tied.coordinatesMm()));
    }

    private Solution heldSolution(int place, boolean clean) {
        CheckedSights.Solved own = solved(place, clean);
        return !released
                ? own.solution()
                : onFixedPoints.computeIfAbsent(
                        own.solution(), free -> own.network().solve(anchors, free.coordinatesMm()));
    }

    private EpochPair subtracted(int initial, int current, boolean clean) {
        return SolutionDifferences.of(solution(initial, clean), solution(current, clean), survey::comparable);
    }

    /** Any two epochs. Under a fixed frame, its displacements are those of {@link EpochPair#holdStill}. */
    EpochPair pair(int initial, int current, boolean clean) {
        EpochPair free = subtracted(initial, current, clean);
        return held
                ? new FixedPointPair(
                        free, heldSolution(initial, clean), heldSolution(current, clean), survey::comparable)
                : free;
    }

    /** The first and the last epoch, with the scale of the last one's distances unknown. */
    EpochPair scaleFree() {
        CheckedSights.Solved current = solved(last(), false);
        double[] startMm = current.solution().coordinatesMm();
        Anchors here = new Anchors(startMm, released ? new BitSet() : anchors.fixed(), new BitSet());
        SightNetwork network = floated ? current.network().withFreeShift() : current.network();
        return SolutionDifferences.of(
                solution(0, false), network.withFreeScale().solve(here, startMm), survey::comparable);
    }

    @Override
    public EpochPair pair(boolean clean) {
        return pair(0, last(), clean);
    }

    @Override
    public boolean blundered() {
        return control.epochs().stream().anyMatch(CheckedSights::blundered);
    }

    @Override
    public BitSet hanging(Movements movements) {
        BitSet hanging = new BitSet();
        Arrays.stream(movements.tests().movedPoints()).filter(this::unchecked).forEach(hanging::set);
        return hanging;
    }

    @Override
    public BitSet mistakable(Movements movements) {
        return TargetMistakes.among(movements.tests(), solved(0, false));
    }

    private boolean unchecked(int point) {
        return control.epochs().stream().anyMatch(epoch -> epoch.unchecked().get(point));
    }

    /** A prism that one station shoots once is how most tunnels and walls are watched. Then a warning is all there is to give. */
    @Override
    public boolean doubtsHanging(Movements movements) {
        int[] objects = movements
                .points()
                .filter(point -> !movements.frame().get(point))
                .toArray();
        return 2 * IntStream.of(objects).filter(this::unchecked).count() < objects.length;
    }

    @Override
    public List<Table> report(Summary summary, List<Adjustment> shown) {
        return control.report(summary);
    }
}
