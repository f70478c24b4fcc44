package org.stillpoint.estimators.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Excerpt;

/**
 * Finds the groups of points that moved as one, and takes the largest or the one that the expectation implies.
 *
 * <p>Each round finds the largest congruent core among the points that are left, and gives it every other point that
 * passes its test against that core. So the points of a later group all moved significantly against the earlier ones.
 * The parts of a network are searched side by side.
 */
public final class GroupSearch {
    /** The rounds and full matrices that a network gets are cut back as it grows, to about this many point visits. */
    private static final double EFFORT = 2e7;

    private static final int MOST_DENSE = 450;
    private static final int MOST_OVERLAPPING = 50;

    private final Congruence congruence;
    private final Estimate displacements;
    private final FrameChoice choice;
    private final List<Found> found = new ArrayList<>();
    private final BitSet searchedByMode = new BitSet();
    private final double[] excessOverLargest;

    /** A group while it is gathered. */
    private record Found(int part, int[] core, IntStream.Builder members, int votes, double upMm) {}

    private GroupSearch(Congruence congruence, FrameChoice choice) {
        this.congruence = congruence;
        this.choice = choice;
        displacements = congruence.displacements;
        excessOverLargest = new double[displacements.size()];
    }

    public static StableGroups run(Congruence congruence, BitSet candidates, FrameChoice choice) {
        return new GroupSearch(congruence, choice).search(candidates);
    }

    /** The congruent groups among some points of one part, which may overlap. None are sought among very many. */
    public static List<int[]> overlapping(Congruence congruence, int[] points) {
        return points.length > Math.min(MOST_OVERLAPPING, mostDense(congruence.displacements))
                ? List.of()
                : new GrownGroups(congruence, Excerpt.of(congruence.displacements, points)).all(points);
    }

    private static double mostDense(Estimate displacements) {
        return Math.min(MOST_DENSE, Math.max(12, EFFORT / displacements.size())) / displacements.dimension();
    }

    private StableGroups search(BitSet candidates) {
        BitSet left = (BitSet) candidates.clone();
        gather(left);
        if (choice.expect() != FrameChoice.Expectation.ANY) {
            if (congruence.byPart(candidates).stream()
                    .anyMatch(pool -> congruence.defect(pool[0]).tilts())) {
                throw new BadInputException(
                                "expect",
                                "The observations leave the network free to tilt or to change its scale, so no group is the highest. Leave out the option expect.")
                        .offering(FrameChoice.EXPECT_NOTHING);
            }
            climb(left);
        }
        Map<Integer, List<Found>> byPart = found.stream().collect(Collectors.groupingBy(Found::part));
        Map<Integer, Found> chosen = new LinkedHashMap<>();
        BitSet unsupported = new BitSet();
        for (int[] pool : congruence.byPart(candidates)) {
            List<Found> groups = byPart.get(partOf(pool));
            if (groups == null && pool.length > 1) {
                Arrays.stream(pool).forEach(unsupported::set);
            }
            chosen.put(partOf(pool), groups == null ? lastResort(pool) : choose(groups));
        }
        Set<Found> rivals = new HashSet<>();
        byPart.values()
                .forEach(groups -> groups.stream()
                        .filter(group -> ofRealSize(group, groups.get(0)))
                        .forEach(rivals::add));
        found.removeAll(new HashSet<>(chosen.values()));
        List<Found> others = List.copyOf(found);
        BitSet objects = displacements.parts().points();
        objects.andNot(candidates);
        claim(List.copyOf(chosen.values()), objects);
        for (int k = 0; k < others.size() && k < rounds(); k++) {
            claim(List.of(others.get(k)), objects);
        }
        objects.stream()
                .filter(point -> !chosen.containsKey(displacements.parts().of(point)))
                .boxed()
                .toList()
                .forEach(objects::clear);
        gather(objects);
        BitSet frame = new BitSet();
        chosen.values().forEach(group -> Arrays.stream(group.core).forEach(frame::set));
        return new StableGroups(
                frame.intersects(searchedByMode) && unsupported.isEmpty()
                        ? ModeGroups.tightened(congruence, frame)
                        : frame,
                describe(chosen, rivals, unsupported),
                unsupported,
                choice.expect() != FrameChoice.Expectation.ANY);
    }

    private int partOf(int[] points) {
        return displacements.parts().of(points[0]);
    }

    private int rounds() {
        return (int) Math.max(3, Math.min(60, EFFORT / 25 / displacements.size()));
    }

    /** Takes group after group out of the pool. */
    private void gather(BitSet pool) {
        Function<int[], int[]> largest = finder(pool);
        int round = 0;
        while (round < rounds() && takeLargest(largest, pool)) {
            round++;
        }
    }

    /** Makes sure that the highest group is among those found, even where the rounds ran out before it. */
    private void climb(BitSet left) {
        for (int round = 0; round < 3 * rounds(); round++) {
            Map<Integer, Double> best = new HashMap<>();
            found.forEach(group -> best.merge(group.part, merit(group.upMm), Math::max));
            BitSet pool = new BitSet();
            left.stream()
                    .filter(point -> merit(upMm(point))
                            > best.getOrDefault(displacements.parts().of(point), Double.MAX_VALUE))
                    .forEach(pool::set);
            left.andNot(pool);
            if (!takeLargest(finder(pool), pool)) {
                return;
            }
            left.or(pool);
        }
    }

    /** A small pool is searched with its full cofactor matrix, and a large one by the mode of its displacements. */
    private Function<int[], int[]> finder(BitSet pool) {
        double most = mostDense(displacements);
        List<int[]> small = congruence.byPart(pool).stream()
                .filter(points -> points.length > 1 && points.length <= most)
                .toList();
        Map<Integer, GrownGroups> dense = new HashMap<>();
        Excerpt.ofEach(displacements, small)
                .forEach(excerpt -> dense.put(partOf(excerpt.points()), new GrownGroups(congruence, excerpt)));
        return points -> {
            GrownGroups grown = dense.get(partOf(points));
            if (grown != null) {
                return grown.largest(points);
            }
            Arrays.stream(points).forEach(searchedByMode::set);
            return ModeGroups.largest(congruence, points);
        };
    }

    private boolean takeLargest(Function<int[], int[]> largest, BitSet pool) {
        Supervision.checkpoint();
        List<int[]> cores = congruence.byPart(pool).stream()
                .filter(points -> points.length > 1)
                .map(largest)
                .filter(core -> core.length > 1)
                .toList();
        List<Found> groups = cores.stream().map(this::start).toList();
        cores.forEach(core -> Arrays.stream(core).forEach(pool::clear));
        claim(groups, pool);
        found.addAll(groups);
        return !groups.isEmpty();
    }

    private Found start(int[] core) {
        IntStream.Builder members = IntStream.builder();
        Arrays.stream(core).forEach(members);
        return new Found(
                partOf(core),
                core,
                members,
                core.length,
                Arrays.stream(core).mapToDouble(this::upMm).average().orElseThrow());
    }

    /** Moves the points that did not move against a group from the pool into it. The groups are in different parts. */
    private void claim(List<Found> groups, BitSet pool) {
        if (pool.isEmpty() || groups.isEmpty()) {
            return;
        }
        BitSet cores = new BitSet();
        Map<Integer, Found> byPart = new HashMap<>();
        for (Found group : groups) {
            Arrays.stream(group.core).forEach(cores::set);
            byPart.put(group.part, group);
        }
        Framed framed = Framed.on(displacements, cores);
        for (int point : pool.stream().filter(framed::has).toArray()) {
            double excess = congruence.excess(framed, point);
            if (excess <= 1) {
                Objects.requireNonNull(byPart.get(displacements.parts().of(point)))
                        .members
                        .add(point);
                pool.clear(point);
            } else if (excessOverLargest[point] == 0) {
                excessOverLargest[point] = excess;
            }
        }
    }

    private double upMm(int point) {
        return choice.upMm(displacements.vectorMm(point));
    }

    private double merit(double upMm) {
        return choice.expect() == FrameChoice.Expectation.UPLIFT ? -upMm : upMm;
    }

    private static boolean ofRealSize(Found group, Found largest) {
        return 2 * group.votes >= largest.votes || (group.votes >= 3 && 10 * group.votes >= largest.votes);
    }

    /** A small group at the very edge of significance may be noise, and never gets the frame. */
    private Found choose(List<Found> groups) {
        Comparator<Found> preference = choice.expect() == FrameChoice.Expectation.ANY
                ? Comparator.comparingInt(Found::votes)
                : Comparator.comparingDouble(group -> merit(group.upMm));
        return groups.stream()
                .filter(group -> ofRealSize(group, groups.get(0))
                        || Arrays.stream(group.core)
                                        .mapToDouble(point -> excessOverLargest[point])
                                        .average()
                                        .orElse(0)
                                > 2)
                .max(preference)
                .orElseThrow();
    }

    /** With no group, the frame is the mean of all candidates, or the one point that the expectation implies. */
    private Found lastResort(int[] pool) {
        return start(
                choice.expect() == FrameChoice.Expectation.ANY
                                || !congruence.defect(pool[0]).plain()
                        ? pool
                        : new int[] {
                            Arrays.stream(pool)
                                    .boxed()
                                    .max(Comparator.comparingDouble(point -> merit(upMm(point))))
                                    .orElseThrow()
                        });
    }

    private double upAgainst(Found frame, Found group) {
        Defect defect = congruence.defect(group.core[0]);
        if (!defect.tilts()) {
            return group.upMm - frame.upMm;
        }
        BitSet core = new BitSet();
        Arrays.stream(frame.core).forEach(core::set);
        Framed framed = Framed.on(displacements, core);
        return Arrays.stream(group.core)
                .mapToDouble(point -> choice.upMm(framed.vectorMm(point)))
                .average()
                .orElseThrow();
    }

    private List<StableGroups.Group> describe(Map<Integer, Found> chosen, Set<Found> rivals, BitSet unsupported) {
        Stream<StableGroups.Group> frames = chosen.values().stream()
                .filter(group -> !unsupported.get(group.core[0]))
                .map(group ->
                        new StableGroups.Group(group.members.build().sorted().toArray(), StableGroups.Role.FRAME, 0));
        Stream<StableGroups.Group> others = found.stream()
                .map(group -> new StableGroups.Group(
                        group.members.build().sorted().toArray(),
                        rivals.contains(group) ? StableGroups.Role.RIVAL : StableGroups.Role.OTHER,
                        upAgainst(Objects.requireNonNull(chosen.get(group.part)), group)))
                .sorted(Comparator.comparingInt(group -> -group.points().length));
        return Stream.concat(frames, others).toList();
    }
}
