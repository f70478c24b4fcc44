package org.stillpoint.geo.format.level;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.level.Places.Place;

/**
 * Names the marks of a job without a points layer, so that a name means the same point in all its files.
 *
 * <p>Between files a point may have moved, so a sure mark is never split by its height. Doubtful numbers are judged
 * together: they are marks if most of them are found again at about their heights.
 */
final class SharedMarks {
    private static final int MOST_COMPARED = 100;

    private final Map<String, List<Mark>> byId = new HashMap<>();
    private final List<Sighting> doubtful = new ArrayList<>();
    private final List<Sighting> shifted = new ArrayList<>();
    private int datums;
    private int compared;
    private int missed;

    /** A height on one of the job's datums. Files that share no sure mark have different ones. */
    private record Level(int datum, double heightM) {
        double apartM(Level other) {
            return datum == other.datum ? Math.abs(heightM - other.heightM) : Double.POSITIVE_INFINITY;
        }
    }

    private static final class Mark {
        final String name;
        Level latest;
        boolean sure;

        Mark(String name, Level latest) {
            this.name = name;
            this.latest = latest;
        }
    }

    private record Sighting(Places file, Place place, Mark mark, double apartM) {}

    /** A file, with the level of each of its groups' zero. */
    private record Aligned(Places file, Map<Integer, Level> zeros) {
        Level level(Visit visit) {
            Level zero = zeros.getOrDefault(file.group(visit), new Level(-1, Double.NaN));
            return new Level(zero.datum, zero.heightM + file.heightM(visit));
        }
    }

    private SharedMarks() {}

    static void name(List<Places> files) {
        SharedMarks marks = new SharedMarks();
        List<Aligned> aligned = new ArrayList<>();
        for (Places file : files) {
            Aligned next = marks.align(file);
            file.byId().stream().filter(places -> !places.isEmpty()).forEach(places -> marks.match(next, places));
            aligned.add(next);
        }
        marks.judgeDoubtful();
        marks.nameShifted();
        aligned.forEach(marks::findAmongTurningPoints);
    }

    /** Each group is shifted by the median of its marks that are known already, which a few movements don't disturb. */
    private Aligned align(Places file) {
        Map<Integer, List<Level>> shifts = new HashMap<>();
        for (List<Place> places : file.byId()) {
            Visit visit = places.size() == 1 ? places.get(0).first() : null;
            List<Mark> known = visit == null || visit.weak() ? List.of() : byId.getOrDefault(visit.id, List.of());
            if (visit != null && known.size() == 1) {
                Level level = known.get(0).latest;
                shifts.computeIfAbsent(file.group(visit), group -> new ArrayList<>())
                        .add(new Level(level.datum, level.heightM - file.heightM(visit)));
            }
        }
        Map<Integer, Level> zeros = new HashMap<>();
        shifts.forEach((group, all) -> {
            List<Level> sorted = all.stream()
                    .filter(shift -> shift.datum == all.get(0).datum)
                    .sorted(Comparator.comparingDouble(Level::heightM))
                    .toList();
            zeros.put(group, sorted.get(sorted.size() / 2));
        });
        file.runs().forEach(run -> zeros.computeIfAbsent(file.group(run.start), group -> new Level(datums++, 0)));
        return new Aligned(file, zeros);
    }

    /** Pairs the places of one id with the marks of that id, the closest in height first. */
    private void match(Aligned file, List<Place> places) {
        Supervision.checkpoint();
        String id = places.get(0).first().id;
        List<Mark> known = byId.computeIfAbsent(id, key -> new ArrayList<>());
        List<Sighting> pairs = places.stream()
                .limit(MOST_COMPARED)
                .flatMap(place -> known.stream()
                        .limit(MOST_COMPARED)
                        .map(mark -> new Sighting(
                                file.file,
                                place,
                                mark,
                                file.level(place.first()).apartM(mark.latest))))
                .sorted(Comparator.comparingDouble(Sighting::apartM))
                .toList();
        Set<Mark> taken = new HashSet<>();
        for (Sighting pair : pairs) {
            if (pair.place.first().mark.isEmpty() && taken.add(pair.mark)) {
                accept(file, pair, places.size() > 1);
            }
        }
        for (Place place : places) {
            if (place.first().mark.isEmpty()) {
                Mark mark = new Mark(
                        known.isEmpty() ? id : id + " (" + (known.size() + 1) + ")", file.level(place.first()));
                known.add(mark);
                accept(file, new Sighting(file.file, place, mark, Double.NaN), places.size() > 1);
            }
        }
    }

    private void accept(Aligned file, Sighting sighting, boolean reused) {
        Visit visit = sighting.place.first();
        sighting.place.name(sighting.mark.name);
        sighting.mark.latest = file.level(visit);
        if (visit.weak() || (reused && !visit.sure())) {
            doubtful.add(sighting);
        } else {
            sighting.mark.sure = true;
        }
        if (Double.isNaN(sighting.apartM)) {
            return;
        }
        if (!sighting.mark.sure) {
            compared++;
            missed += sighting.apartM > Places.APART_M ? 1 : 0;
        }
        if (sighting.apartM > Places.APART_M
                && Double.isFinite(sighting.apartM)
                && (visit.numbered() || !visit.sure())) {
            shifted.add(sighting);
        }
    }

    private void nameShifted() {
        for (Sighting sighting : shifted) {
            if (!sighting.place.first().mark.isEmpty()) {
                sighting.file.remark(
                        "these ids lie at clearly other heights than in the file before. Each is taken as one point that"
                                + " moved; if it is two places, give the second another id",
                        sighting.mark.name + " (by " + Wording.mm(1000 * sighting.apartM) + ")");
            }
        }
    }

    private void judgeDoubtful() {
        boolean turningPoints = 3 * missed > compared;
        for (Sighting sighting : doubtful) {
            if (sighting.mark.sure) {
                // A running number far from the height of its namesake is a turning point.
                if (sighting.place.first().weak()
                        && sighting.apartM > Places.APART_M
                        && sighting.place.first().lowCount()) {
                    sighting.place.name("");
                }
                continue;
            }
            if (turningPoints) {
                sighting.place.name("");
            }
            sighting.file.remark(
                    turningPoints
                            ? "these ids are taken as turning points, as too many of them lie at other heights in another"
                                    + " file. If they are marks, give a points layer"
                            : "these ids along the lines are taken as marks. If they are turning points, give a points layer without them",
                    sighting.mark.name);
        }
    }

    /** A number that is surely a mark in another file is one here too, if a line passes it at about its height. */
    private void findAmongTurningPoints(Aligned file) {
        List<Visit> visits = file.file.runs().stream().flatMap(Run::visits).toList();
        Set<String> present = visits.stream().map(visit -> visit.mark).collect(Collectors.toCollection(HashSet::new));
        for (Visit visit : visits) {
            if (visit.mark.isEmpty()) {
                byId.getOrDefault(visit.id, List.of()).stream()
                        .limit(MOST_COMPARED)
                        .filter(mark -> mark.sure
                                && !present.contains(mark.name)
                                && file.level(visit).apartM(mark.latest) <= Places.APART_M)
                        .findFirst()
                        .ifPresent(mark -> {
                            visit.mark = mark.name;
                            present.add(mark.name);
                            file.file.remark(
                                    "these numbers along the lines are taken as the marks that they are in another file",
                                    mark.name);
                        });
            }
        }
    }
}
