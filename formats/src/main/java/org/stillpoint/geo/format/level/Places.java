package org.stillpoint.geo.format.level;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Marks;
import org.stillpoint.geo.format.level.Visit.Role;

/**
 * Which visits of one file are to the same point.
 *
 * <p>The surest ids tie the runs together first. That gives the other visits rough heights, by which an id that was
 * used for two places shows itself.
 */
final class Places {
    /** Heights further apart than this are clearly not those of one point. */
    static final double APART_M = 0.03;

    /** On level ground turning points are often this close by chance, so a running number must fit much better. */
    private static final double SAME_M = 0.005;

    private static final int MOST_COMPARED = 100;

    private final String name;
    private final @Nullable Marks marks;
    private final List<Run> runs;
    private final Map<String, List<Place>> byId = new LinkedHashMap<>();
    private final Map<String, List<String>> remarks = new LinkedHashMap<>();

    /** Runs that are tied together form a tree, in which each knows the height of its start above its parent's. */
    private final int[] parent;

    private final int[] size;
    private final double[] aboveParentM;

    /** The visits to one point, the surest first. */
    static final class Place {
        final List<Visit> visits = new ArrayList<>();

        Visit first() {
            return visits.get(0);
        }

        void name(String mark) {
            visits.forEach(visit -> visit.mark = mark);
        }
    }

    /** With a points layer the visits get their marks here; without one, from {@link SharedMarks}. */
    Places(LevelBook book, @Nullable Marks marks) {
        name = book.name();
        this.marks = marks;
        runs = Run.of(book.lines(), marks != null);
        parent = IntStream.range(0, runs.size()).toArray();
        size = IntStream.range(0, runs.size()).map(run -> 1).toArray();
        aboveParentM = new double[runs.size()];
        for (int run = 1; run < runs.size(); run++) {
            Visit start = runs.get(run).start;
            Visit before = runs.get(run - 1).end();
            if (start.id.equals(before.id) && start.sure() && before.sure()) {
                tie(start, before);
            }
        }
        List<Visit> visits = runs.stream()
                .flatMap(Run::visits)
                .filter(visit -> marks == null
                        ? visit.sure() || !visit.id.equals(LevelBook.NAMELESS)
                        : marks.find(visit.id).isPresent())
                .toList();
        visits.stream()
                .collect(Collectors.groupingBy(Places::turn, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(turn -> turn.forEach(this::place));
        if (marks == null) {
            dropReusedNumbers(visits);
        } else {
            byId.forEach((id, places) ->
                    places.forEach(place -> place.name(marks.find(id).orElseThrow())));
        }
    }

    /** The ends of lines come first, then names before numbers. */
    private static int turn(Visit visit) {
        return switch (visit.role) {
            case LINE_END -> visit.lowCount() ? 1 : 0;
            case SIDE_SHOT -> visit.numbered() ? 4 : 2;
            case NAMED -> visit.numbered() ? 5 : 3;
            case DOUBTFUL -> 6;
            case COUNTED -> 7;
        };
    }

    private void place(Visit visit) {
        Supervision.checkpoint();
        List<Place> all = byId.computeIfAbsent(visit.id, id -> new ArrayList<>());
        List<Place> known = all.subList(Math.max(0, all.size() - MOST_COMPARED), all.size());
        Optional<Place> nearest = known.stream()
                .filter(place -> group(place.first()) == group(visit))
                .min(Comparator.comparingDouble(place -> apartM(place, visit)));
        Optional<Place> same = nearest.filter(place -> apartM(place, visit) <= (visit.weak() ? SAME_M : APART_M))
                .or(() -> known.stream()
                        .filter(place -> group(place.first()) != group(visit) && mayTie(place.first(), visit))
                        .findFirst());
        if (same.isPresent()) {
            tie(visit, same.get().first());
            same.get().visits.add(visit);
            if (visit.weak() && same.get().first().sure()) {
                remark(
                        "these numbers along the lines are taken as the marks of the same ids",
                        visit.id + " (line " + visit.row + ")");
            }
        } else if (nearest.isPresent() && staysOne(nearest.get(), visit)) {
            nearest.get().visits.add(visit);
            if (visit.numbered()) {
                remark(
                        "these ids are reached at two different heights, and may be two places. Each is taken as one point;"
                                + " if it is not, give the second another id",
                        describe(nearest.get(), visit));
            }
        } else if (nearest.isPresent() && marks != null) {
            remark(
                    "these numbers are reached along a line at another height than the mark of that id, and are taken as"
                            + " turning points there",
                    describe(nearest.get(), visit));
        } else if (visit.role != Role.COUNTED) {
            if (nearest.isPresent() && !visit.weak()) {
                remark(
                        "these ids are reached at two different heights, so they are kept apart as two places, the second"
                                + " with (2) after its id. If they are one, a reading is wrong",
                        describe(nearest.get(), visit));
            }
            Place place = new Place();
            place.visits.add(visit);
            all.add(place);
        }
    }

    /** Whether an id alone may tie two runs together. For a running number, the instrument's heights must agree. */
    private static boolean mayTie(Visit known, Visit visit) {
        return !visit.weak()
                || (!known.weak()
                        && (Math.abs(known.statedM - visit.statedM) <= SAME_M / 5
                                || (visit.role == Role.DOUBTFUL && !visit.lowCount())));
    }

    /** Whether a second height is more likely a blunder, which the adjustment must see, than a second place. */
    private boolean staysOne(Place place, Visit visit) {
        if (marks != null) {
            return visit.sure() || !visit.numbered() || !place.first().sure();
        }
        return switch (visit.role) {
            case LINE_END -> !visit.lowCount() || place.visits.get(place.visits.size() - 1).run == visit.run;
            case SIDE_SHOT -> !visit.numbered();
            default -> !visit.numbered() && place.first().sure();
        };
    }

    /** A doubtful number that stands for several points of the file is a turning point's. */
    private void dropReusedNumbers(List<Visit> visits) {
        Map<String, Long> uses =
                visits.stream().collect(Collectors.groupingBy(visit -> visit.id, Collectors.counting()));
        byId.forEach((id, places) -> places.removeIf(
                place -> place.first().weak() && place.visits.size() == 1 && uses.getOrDefault(id, 0L) > 1));
    }

    private double apartM(Place place, Visit visit) {
        return Math.abs(heightM(visit) - heightM(place.first()));
    }

    private String describe(Place place, Visit visit) {
        return visit.id + " (lines " + place.first().row + " and " + visit.row + ", "
                + Wording.mm(1000 * apartM(place, visit)) + " apart)";
    }

    /** Visits of one group have heights that can be compared. */
    int group(Visit visit) {
        int run = visit.run;
        while (parent[run] != run) {
            run = parent[run];
        }
        return run;
    }

    /** Before any adjustment, and above an arbitrary point of the visit's group. */
    double heightM(Visit visit) {
        double heightM = visit.heightM;
        for (int run = visit.run; parent[run] != run; run = parent[run]) {
            heightM += aboveParentM[run];
        }
        return heightM;
    }

    private void tie(Visit one, Visit other) {
        int lesser = group(one);
        int greater = group(other);
        if (size[lesser] > size[greater]) {
            tie(other, one);
        } else if (lesser != greater) {
            aboveParentM[lesser] = heightM(other) - heightM(one);
            parent[lesser] = greater;
            size[greater] += size[lesser];
        }
    }

    List<Run> runs() {
        return runs;
    }

    /** For each id, its places. A running number has none. */
    Collection<List<Place>> byId() {
        return byId.values();
    }

    /** Collects the points that a sentence is about. */
    void remark(String sentence, String point) {
        remarks.computeIfAbsent(sentence, key -> new ArrayList<>()).add(point);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        remarks.forEach((sentence, points) -> notes.add(name + ": " + sentence + ": " + Wording.list(points) + "."));
        return notes;
    }
}
