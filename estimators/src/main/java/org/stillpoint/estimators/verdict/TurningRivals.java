package org.stillpoint.estimators.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.stability.Congruence;
import org.stillpoint.estimators.stability.GroupSearch;
import org.stillpoint.estimators.statistics.Significance;

/**
 * The rivals of a frame that may turn. Unlike groups that only shift, they can share points with it: a mark that moved
 * across the line to its neighbour still keeps its distance from that one.
 */
final class TurningRivals {
    private static final int ENOUGH_WITNESSES = 3;
    private static final int MOST_RIVALS = 10;

    /** One true group in twenty fails its test, so rivals are sought at this share of alpha. */
    private static final double LENIENCE = 0.02;

    final List<Rival> rivals = new ArrayList<>();

    /** The points that stood still, if the frame's did not. */
    int @Nullable [] better;

    private final Comparison comparison;
    private final Estimate floating;
    private final int[] members;
    private final int[] candidates;

    /** The members are the points of one part, and the candidates those of them that may make its frame. */
    TurningRivals(Comparison comparison, Significance significance, int[] members, int[] candidates) {
        this.comparison = comparison;
        this.members = members;
        this.candidates = candidates;
        floating = comparison.pair().displacements();
        int[] frame = Arrays.stream(members).filter(comparison.frame()::get).toArray();
        if (comparison.groups().unsupported().get(frame[0])) {
            addAnyBase();
        } else if (frame.length < candidates.length) {
            Congruence lenient = new Congruence(
                    comparison.pair(),
                    comparison.variance(),
                    new Significance(Math.max(1e-12, LENIENCE * significance.alpha()), null, significance.variance()));
            weigh(frame, GroupSearch.overlapping(lenient, candidates));
            addOutlying(lenient, frame);
        }
    }

    /** A few points around a structure that moved as one are outvoted, but may be right. */
    private void addOutlying(Congruence lenient, int[] frame) {
        Defect defect = floating.parts().defect(floating.parts().of(members[0]));
        int[] others = Arrays.stream(candidates)
                .filter(point -> !comparison.frame().get(point))
                .toArray();
        if (others.length >= ENOUGH_WITNESSES && 10 * others.length >= frame.length) {
            GroupSearch.overlapping(lenient, others).stream()
                    .limit(1)
                    .filter(group -> group.length >= ENOUGH_WITNESSES
                            && group.length < frame.length
                            && Gaps.between(defect, frame, group))
                    .forEach(group -> rivals.add(Rival.of(Reason.RIVAL_FRAME, group, floating)));
        }
    }

    /** If no group stood still, any few points that stop the turn may have. */
    private void addAnyBase() {
        Defect defect = floating.parts().defect(floating.parts().of(members[0]));
        int count = Math.min(candidates.length, MOST_RIVALS);
        for (int first = 0; first < count; first++) {
            int start = first * candidates.length / count;
            int[] base = IntStream.range(start, start + defect.fewestPoints())
                    .map(k -> candidates[k % candidates.length])
                    .sorted()
                    .toArray();
            if (defect.fixedBy(base)) {
                rivals.add(Rival.of(Reason.NO_FRAME, base, floating));
            }
        }
    }

    /** A group as large as the frame is as good, unless far more of the other points stand still against one of the two. */
    private void weigh(int[] frame, List<int[]> groups) {
        long ours = witnesses(comparison.displacements());
        long most = 2 * ours;
        for (int[] group : groups) {
            if (group.length < frame.length
                    || Arrays.stream(frame).allMatch(point -> Arrays.binarySearch(group, point) >= 0)
                    || rivals.size() == MOST_RIVALS) {
                continue;
            }
            Rival rival = Rival.of(Reason.RIVAL_FRAME, group, floating);
            long theirs = witnesses(rival.displacements());
            if (theirs >= ENOUGH_WITNESSES && theirs > most) {
                most = theirs;
                better = group;
            }
            if (ours < ENOUGH_WITNESSES || ours <= 2 * theirs) {
                rivals.add(rival);
            }
        }
    }

    private long witnesses(PointValues displacements) {
        return Arrays.stream(members)
                .filter(point -> Arrays.binarySearch(candidates, point) < 0
                        && PointTests.statistic(displacements, comparison.variance(), point)
                                <= comparison.tests().critical())
                .count();
    }
}
