package org.stillpoint.geo.layout;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Ids;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.GnssRun.Quality;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Makes one table of coordinates of all of a job's GNSS solutions, with only the best kind that each station has. */
final class GnssStations {
    /** A header gives the base to about 0.1 mm. */
    private static final double SAME_BASE_M = 3e-4;

    /** The months at whose start GPS time gained a second on UTC. */
    private static final List<LocalDateTime> LEAPS = Stream.of(
                    198107, 198207, 198307, 198507, 198801, 199001, 199101, 199207, 199307, 199407, 199601, 199707,
                    199901, 200601, 200901, 201207, 201507, 201701)
            .map(month -> LocalDate.of(month / 100, month % 100, 1).atStartOfDay())
            .toList();

    private final List<String> notes;
    private final boolean toUtc;

    /** The points of the other tables, such as those of a site so far. */
    private final Lazy<Set<String>> known;

    private GnssStations(List<Track> tracks, List<SourceTable> others, List<String> notes) {
        this.notes = notes;
        known = new Lazy<>(() -> others.stream()
                .flatMap(other -> IntStream.range(0, other.table().size())
                        .mapToObj(new Fields(other.table()).optional(Field.ID)::text))
                .map(Ids::loose)
                .collect(Collectors.toSet()));
        toUtc = tracks.stream().anyMatch(track -> track.run.gpsTime())
                && tracks.stream().anyMatch(track -> !track.run.gpsTime() && track.best != Quality.UNSTATED);
        if (toUtc) {
            notes.add("Some files are in GPS time and others are not. All times are given in UTC.");
        }
    }

    /** The same tables, with those of GNSS solutions as one, at the end. */
    static List<SourceTable> joined(List<SourceTable> sources, List<String> notes) {
        List<SourceTable> files =
                sources.stream().filter(source -> Track.heldBy(source.table())).toList();
        if (files.isEmpty()) {
            return sources;
        }
        List<Track> tracks =
                files.stream().flatMap(file -> Track.of(file.table()).stream()).toList();
        requireAlike(tracks, notes);
        List<SourceTable> others =
                sources.stream().filter(source -> !Track.heldBy(source.table())).toList();
        GnssStations stations = new GnssStations(tracks, others, notes);
        List<Table> tables = new ArrayList<>();
        StationNames.of(tracks, notes).forEach((id, runs) -> tables.addAll(stations.of(id, runs)));
        if (tables.isEmpty()) {
            return others;
        }
        Table all = Table.stacked(
                Wording.list(files.stream().map(file -> file.table().name()).toList()), tables);
        List<String> unsaid = files.stream()
                .flatMap(file -> file.table().notes().stream())
                .filter(note -> !all.notes().contains(note))
                .toList();
        String formats = files.stream().map(SourceTable::format).distinct().collect(Collectors.joining(" and "));
        return Stream.concat(others.stream(), Stream.of(SourceTable.ofRecords(all.withNotes(unsaid), formats)))
                .toList();
    }

    private static void requireAlike(List<Track> tracks, List<String> notes) {
        List<String> loose = tracks.stream()
                .filter(track -> !track.run.placed())
                .map(track -> track.run.file())
                .distinct()
                .toList();
        if (loose.isEmpty()) {
            return;
        } else if (tracks.stream().anyMatch(track -> track.run.placed())) {
            throw new BadInputException(Wording.list(loose) + ": baselines from a base without a position can't be"
                    + " compared with the other files' positions. Add the header's line '% ref pos'.");
        }
        notes.add(Wording.list(loose) + ": no header gives the base's position (ref pos), so the results are in metres"
                + " east and north of the base, which is taken to be the same throughout.");
    }

    private List<Table> of(String id, List<Track> runs) {
        Quality best = runs.stream()
                .map(track -> track.best)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        if (best.compareTo(Quality.PPP) > 0 && known.get().contains(Ids.loose(id))) {
            int all = runs.stream().mapToInt(track -> track.table.size()).sum();
            notes.add("Station " + id + ": " + all + " of " + Wording.count(all, "solution")
                    + " not fixed, and left out, as"
                    + " they could pass for a movement beside its other positions. To follow a station without fixed"
                    + " solutions, give all its files in one run, and no other table.");
            return List.of();
        } else if (best == Quality.NONE) {
            throw new BadInputException(runs.get(0).run.file() + " holds no solution with a position.");
        }
        tellQuality(id, runs, best);
        List<Track> used = runs.stream().filter(track -> track.best == best).toList();
        Track first = used.get(0);
        used.stream()
                .filter(track -> track.run.geoid() != first.run.geoid())
                .findFirst()
                .ifPresent(other -> {
                    throw new BadInputException("One of " + first.run.file() + " and " + other.run.file()
                            + " has ellipsoidal heights and the other geodetic ones, and the difference would show"
                            + " as a movement of " + id + ". Write all with the same kind.");
                });
        if (used.stream()
                .anyMatch(track -> track.run.stationary()
                        && track.table.size() > 1
                        && track.time(1).isBefore(track.time(0).plusMinutes(10)))) {
            notes.add("Station " + id + " was processed as static, so each solution of a run builds on those before"
                    + " it, and their settling may show as a movement. Have RTKLIB write a single solution for each"
                    + " static run.");
        }
        List<double[]> shifts = baseShifts(id, used);
        List<Table> tables = new ArrayList<>();
        for (int k = 0; k < used.size(); k++) {
            tables.add(table(id, used.get(k), shifts.get(k)));
        }
        return tables;
    }

    private void tellQuality(String id, List<Track> runs, Quality best) {
        if (best == Quality.UNSTATED && runs.stream().allMatch(track -> track.best == best)) {
            return;
        }
        Map<Quality, Integer> counts = new EnumMap<>(Quality.class);
        runs.forEach(track ->
                track.rows().forEach(row -> counts.merge(track.at(row).quality(), 1, Integer::sum)));
        int all = runs.stream().mapToInt(track -> track.table.size()).sum();
        int kept = counts.getOrDefault(best, 0);
        counts.remove(best);
        String others = counts.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey().words)
                .collect(Collectors.joining(", "));
        if (best == Quality.UNSTATED) {
            throw new BadInputException("Station " + id + " has both daily positions and RTKLIB's solutions, whose"
                    + " datums differ. Give one kind at a time.");
        } else if (best != Quality.FIXED) {
            notes.add("Station " + id + ": " + all + " of " + Wording.count(all, "solution") + " not fixed. The "
                    + kept + " " + best.words + " are used" + (others.isEmpty() ? "" : ", and " + others + " left out")
                    + ". Such solutions can drift by far more than their deviations say.");
        } else if (kept < all) {
            notes.add("Station " + id + ": " + (all - kept) + " of " + all + " solutions not fixed (" + others
                    + "), and left out.");
        }
    }

    /**
     * Tells where the base's stated position changes. Positions stay as they are. Baselines that go on as before are of
     * the same base under other coordinates, so they are moved back to the earlier ones.
     */
    private List<double[]> baseShifts(String id, List<Track> runs) {
        List<double[]> shifts = new ArrayList<>();
        List<String> carried = new ArrayList<>();
        List<String> undone = new ArrayList<>();
        Track before = null;
        double[] shiftM = new double[3];
        for (Track track : runs) {
            if (track.run.baseM().length > 0) {
                double[] backM = before == null ? new double[3] : Track.between(track.run.baseM(), before.run.baseM());
                if (before != null && Blocks.length(backM) > SAME_BASE_M) {
                    double[] jumpM = Track.between(track.middleM, before.middleM);
                    boolean sameMark =
                            track.run.baseline() && Blocks.length(Track.between(backM, jumpM)) < Blocks.length(jumpM);
                    (sameMark ? undone : carried)
                            .add("by " + Wording.fixed(1000 * Blocks.length(backM), 1) + " mm in " + track.run.file());
                    shiftM = sameMark ? Track.between(Track.between(backM, new double[3]), shiftM) : shiftM;
                }
                before = track;
            }
            shifts.add(track.run.baseline() ? shiftM : new double[3]);
        }
        String changes = "The position of the base of station " + id + " changes ";
        if (!carried.isEmpty()) {
            notes.add(changes + Wording.list(carried) + ". The positions are used as they are: unless the base"
                    + " really moved or was replaced, the change shows as a movement of the station.");
        }
        if (!undone.isEmpty()) {
            notes.add(changes + Wording.list(undone) + ", but the baselines go on as before. They are all counted"
                    + " from its first position.");
        }
        return shifts;
    }

    private Table table(String id, Track track, double[] shiftM) {
        String[] epochs = track.rows().mapToObj(row -> epoch(track, row)).toArray(String[]::new);
        return track.table
                .withColumns(List.of(
                        Column.ofText(Field.ID.header(), row -> id),
                        Column.ofText(Field.EPOCH.header(), row -> epochs[row])))
                .plus(track.values(shiftM))
                .rows(track.rowsOf(track.best));
    }

    private String epoch(Track track, int row) {
        if (!toUtc || !track.run.gpsTime()) {
            return Column.spell(track.at(row).time());
        }
        LocalDateTime time = track.time(row);
        for (LocalDateTime leap : LEAPS) {
            time = time.isAfter(leap) ? time.minusSeconds(1) : time;
        }
        return Column.spell(time);
    }
}
