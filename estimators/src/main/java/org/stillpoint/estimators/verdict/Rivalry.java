package org.stillpoint.estimators.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.stability.StableGroups;

/** Weighs the groups of one part against its frame: which of them could have stood still, and which did if the frame did not. */
final class Rivalry {
    /** A group is ruled out when another explains the heights this many times better. */
    private static final double DECISIVE = Math.log(100);

    /** With fewer points outside the best group, chance can't be told from a second block. */
    private static final int ENOUGH_OUTSIDE = 8;

    /** With fewer reference marks than this, their number and the other points decide, as they show no pattern. */
    private static final int ENOUGH_MARKS = 7;

    private static final int ENOUGH_SUPPORT = 3;

    /** A mark that is off by so many times the bar was reset: the rest can't have moved that far and stayed so alike. */
    private static final double RESET = 25;

    /** A witness for the frame lies within two deviations of it. */
    private static final double CLOSE = 4;

    private static final int MOST_GROUPS = 5;
    private static final int MANY = 100;

    final List<Rival> rivals = new ArrayList<>();

    /** The points that stood still, if the frame's did not. */
    int @Nullable [] better;

    private final Comparison comparison;
    private final Estimate floating;
    private final FrameChoice choice;
    private final Scatter scatter;
    private final int[] members;
    private final int[] candidates;
    private final int[] frame;
    private final List<int[]> groups;

    /** The members are the points of one part. The site is null where it is too large to be sampled. */
    Rivalry(Comparison comparison, FrameChoice choice, Scatter scatter, int[] members, @Nullable Site site) {
        Supervision.checkpoint();
        this.comparison = comparison;
        this.choice = choice;
        this.scatter = scatter;
        this.members = members;
        floating = comparison.pair().displacements();
        candidates = Arrays.stream(members).filter(this::candidate).toArray();
        frame = Arrays.stream(members).filter(comparison.frame()::get).toArray();
        int part = floating.parts().of(members[0]);
        groups = comparison.groups().groups().stream()
                .filter(group -> group.role() != StableGroups.Role.FRAME
                        && floating.parts().of(group.points()[0]) == part)
                .map(group ->
                        Arrays.stream(group.points()).filter(this::candidate).toArray())
                .filter(points -> points.length > 1)
                .sorted(Comparator.comparingInt(points -> -points.length))
                .limit(MOST_GROUPS)
                .toList();
        boolean heights = floating.dimension() == 1 && site != null;
        if (heights && scatter.noise()) {
            return;
        }
        if (comparison.groups().unsupported().get(frame[0])) {
            addEnds();
        } else if (frame.length <= 2 || (!choice.reference().isEmpty() && candidates.length < ENOUGH_MARKS)) {
            count();
        } else if (site != null && heights) {
            weigh(site);
        } else {
            groups.stream().filter(this::ofRealSize).forEach(group -> add(Reason.RIVAL_FRAME, group));
        }
        if (site != null && heights) {
            Bend.of(site, site.places(comparison.frame()::get), comparison.variance())
                    .ifPresent(bend -> {
                        add(Rival.ofBend(bend.highest(), bend.highestMm(), comparison.displacements()));
                        add(Rival.ofBend(bend.lowest(), bend.lowestMm(), comparison.displacements()));
                    });
        }
    }

    private boolean candidate(int point) {
        return choice.reference().isEmpty() || choice.reference().get(point);
    }

    /** Where the positions are known, a small group in the midst of the frame or at its edge is a piece that broke away. */
    private boolean ofRealSize(int[] group) {
        Defect defect = floating.parts().defect(floating.parts().of(group[0]));
        return 2 * group.length >= frame.length
                || (group.length >= 3
                        && 10 * group.length >= frame.length
                        && (defect.plain() || Gaps.between(defect, frame, group)));
    }

    private double upMm(int... points) {
        return Arrays.stream(points)
                .mapToDouble(point -> choice.upMm(comparison.displacements().vectorMm(point)))
                .average()
                .orElseThrow();
    }

    /** How much better a height fits the user's expectation than the frame's; NaN if there is none. */
    private double merit(double upMm) {
        return switch (choice.expect()) {
            case ANY -> Double.NaN;
            case SUBSIDENCE -> upMm;
            case UPLIFT -> -upMm;
        };
    }

    private void add(Reason doubt, int... points) {
        if (floating.parts().defect(floating.parts().of(points[0])).fixedBy(points)) {
            add(Rival.of(doubt, points, floating));
        }
    }

    private void add(Rival rival) {
        int point = rival.points()[0];
        double upMm = upMm(point) - choice.upMm(rival.displacements().vectorMm(point));
        if (!(merit(upMm) <= 0)) {
            rivals.add(rival);
        }
    }

    /** If nothing is known to be still, any point may be. For heights, the highest and the lowest speak for all. */
    private void addEnds() {
        int[] sorted = Arrays.stream(candidates)
                .boxed()
                .sorted(Comparator.comparingDouble(this::upMm))
                .mapToInt(point -> point)
                .toArray();
        IntStream.range(0, sorted.length)
                .filter(k -> k == 0
                        || k == sorted.length - 1
                        || (floating.dimension() > 1 && k % (1 + sorted.length / ENOUGH_MARKS) == 0))
                .forEach(k -> add(Reason.NO_FRAME, sorted[k]));
    }

    /** A few marks agree by chance, or sink alike, too easily. The other points are then the witnesses. */
    private void count() {
        List<int[]> others = new ArrayList<>(groups);
        Arrays.stream(candidates)
                .filter(point -> comparison.tests().moved(point)
                        && groups.stream().noneMatch(group -> Arrays.binarySearch(group, point) >= 0))
                .limit(2L * ENOUGH_MARKS)
                .forEach(point -> others.add(new int[] {point}));
        for (int[] other : others) {
            boolean clear = Arrays.stream(other).allMatch(point -> scatter.exceeds(comparison.displacements(), point));
            if (clear
                    && floating.parts().defect(floating.parts().of(other[0])).fixedBy(other)
                    && merit(upMm(other)) > (better == null ? 0 : merit(upMm(better)))
                    && !choice.reference().isEmpty()) {
                better = other;
            } else if (!outvoted(other)) {
                add(Reason.RIVAL_FRAME, other);
            }
        }
    }

    private boolean outvoted(int[] other) {
        PointValues theirs = Rival.of(Reason.RIVAL_FRAME, other, floating).displacements();
        IntPredicate witness = point -> !candidate(point) && theirs.has(point);
        IntToDoubleFunction against = point -> PointTests.statistic(theirs, comparison.variance(), point);
        PointTests tests = comparison.tests();
        long ours = Arrays.stream(members)
                .filter(witness)
                .filter(point ->
                        !tests.moved(point) && tests.statistic(point) < Math.min(CLOSE, against.applyAsDouble(point)))
                .count();
        long others = Arrays.stream(members)
                .filter(witness)
                .filter(point -> against.applyAsDouble(point) < Math.min(tests.critical(), tests.statistic(point)))
                .count();
        boolean supported = ours >= ENOUGH_SUPPORT && ours > others;
        // Marks sink far more often than they rise.
        boolean rose = floating.dimension() == 1 && upMm(other) > 0;
        if (other.length >= frame.length
                || (others >= ENOUGH_SUPPORT && others > ours && (rose || frame.length <= 2 * other.length))) {
            return false;
        } else if (frame.length <= 2 * other.length) {
            return supported && (!rose || tests.statistic(other[0]) > RESET * RESET);
        }
        return supported || !rose || frame.length > 3 * other.length;
    }

    private void weigh(Site site) {
        int[] flagged =
                Arrays.stream(candidates).filter(comparison.tests()::moved).toArray();
        if (!scatter.capped()
                && 3 * flagged.length < candidates.length
                && Arrays.stream(flagged).noneMatch(point -> scatter.exceeds(comparison.displacements(), point))) {
            return;
        }
        int[] places = site.places(this::candidate);
        Evidence evidence = new Evidence(site, places, scatter.allowed());
        List<int[]> all = new ArrayList<>(List.of(frame));
        all.addAll(groups);
        // One group in twenty fails its test by chance, and the search then takes it apart.
        int[] agreeing = evidence.looseGroup(
                site.places(point -> candidate(point) && scatter.exceeds(comparison.displacements(), point)));
        int[] loose = Arrays.stream(agreeing).map(place -> site.points[place]).toArray();
        if ((loose.length > ENOUGH_OUTSIDE / 2
                        || (loose.length > 2 && !site.placed())
                        || (loose.length > 1 && evidence.together(agreeing)))
                && groups.stream()
                        .noneMatch(group ->
                                Arrays.stream(loose).allMatch(point -> Arrays.binarySearch(group, point) >= 0))) {
            all.add(loose);
        }
        List<Evidence.Weighed> weighed = IntStream.range(0, all.size())
                .mapToObj(k -> {
                    int[] group = site.places(point -> Arrays.binarySearch(all.get(k), point) >= 0);
                    return evidence.peeled(k > groups.size() ? group : evidence.core(group));
                })
                .toList();
        List<int[]> cores = weighed.stream().map(Evidence.Weighed::places).toList();
        double[] weights =
                weighed.stream().mapToDouble(Evidence.Weighed::weight).toArray();
        int best = IntStream.range(0, weights.length)
                .reduce((a, b) -> weights[b] > weights[a] ? b : a)
                .orElseThrow();
        IntPredicate plausible = k -> weights[k] > weights[best] - DECISIVE
                || (cores.get(k).length > 1
                        && IntStream.of(cores.get(k))
                                .noneMatch(place -> Arrays.binarySearch(cores.get(best), place) >= 0)
                        && block(
                                evidence,
                                cores.get(best),
                                cores.get(k),
                                places.length,
                                best == 0
                                        ? site.places(point -> Arrays.binarySearch(flagged, point) >= 0).length
                                        : places.length,
                                upMm(all.get(k)) > upMm(all.get(best))));
        if (!plausible.test(0) && choice.expect() == FrameChoice.Expectation.ANY) {
            better = cores.get(best).length < site.points.length && site.points.length == members.length
                    ? Arrays.stream(cores.get(best))
                            .map(place -> site.points[place])
                            .toArray()
                    : all.get(best);
        }
        IntStream.range(1, all.size()).filter(plausible).forEach(k -> add(Reason.RIVAL_FRAME, all.get(k)));
        if (evidence.of(new int[0]) > weights[best] - DECISIVE && !nearlyAll()) {
            addEnds();
        }
    }

    /** Along a long chain of lines, no group explains the heights better than none. But nearly all of many points that agree are a frame. */
    private boolean nearlyAll() {
        return candidates.length >= MANY
                && 20 * frame.length >= 19 * candidates.length
                && !comparison.frameTest().significant();
    }

    /** Whether a lesser group is a block of its own. Nothing in the heights then says which of the two stood still. */
    private static boolean block(
            Evidence evidence, int[] best, int[] group, int candidates, int flagged, boolean above) {
        int outside = Math.min(candidates - best.length, flagged);
        if (group.length == 2) {
            return outside == 2 && above && evidence.together(group);
        } else if ((3 * group.length > 2 * outside || (outside < ENOUGH_OUTSIDE && (above || evidence.together(group))))
                && !evidence.fades(best)) {
            return true;
        }
        return evidence.ofBlock(best, group) > Math.log(outside < ENOUGH_OUTSIDE ? 30 : above ? 1 : 5);
    }
}
