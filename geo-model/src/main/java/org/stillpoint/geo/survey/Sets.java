package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stillpoint.estimators.sight.SightKind;

/**
 * Sorts an epoch's shots into sets, each of one station and one orientation.
 *
 * <p>Where no column names the sets, each unbroken run of rows from one station is one. But rows that have been sorted
 * or shuffled break a set into scraps, and then all of a station's rows are one set.
 */
final class Sets {
    /** The rows of each set, in their order. */
    final List<int[]> members;

    /** The stations whose runs were taken for scraps of one set. */
    final BitSet gathered = new BitSet();

    private final Shots shots;
    private final int[] rows;

    /** For each place among the rows; negative where a row has no angle or distance. */
    private final int[] setAt;

    private int count;

    /** A run is named by its first place, and all of a station's rows by −1. */
    private record Key(int station, int file, String label, int run) {}

    /** Consecutive rows of one station that name no set. */
    private record Run(Key station, int first, int end, int[] targets) {}

    Sets(Shots shots, int[] rows) {
        this.shots = shots;
        this.rows = rows;
        setAt = new int[rows.length];
        Arrays.fill(setAt, -1);
        Map<Key, Integer> numbers = new HashMap<>();
        List<Run> runs = new ArrayList<>();
        for (int first = 0, end = 1; first < rows.length; first = end++) {
            Key key = key(rows[first]);
            while (end < rows.length && key(rows[end]).equals(key)) {
                end++;
            }
            if (key.label.isEmpty()) {
                runs.add(new Run(key, first, end, targets(first, end)));
            } else {
                assign(first, end, key, numbers);
            }
        }
        infer(runs, numbers);
        members = gather();
    }

    private Key key(int row) {
        return new Key(shots.from[row], shots.file(row), shots.set.text(row), -1);
    }

    private int[] targets(int first, int end) {
        return Arrays.stream(rows, first, end)
                .filter(row -> shots.has(SightKind.DIRECTION, row))
                .map(shots::to)
                .distinct()
                .toArray();
    }

    private void assign(int first, int end, Key key, Map<Key, Integer> numbers) {
        int set = -1;
        for (int place = first; place < end; place++) {
            if (shots.sighted(rows[place])) {
                set = set >= 0 ? set : numbers.computeIfAbsent(key, unseen -> count++);
                setAt[place] = set;
            }
        }
    }

    private void infer(List<Run> runs, Map<Key, Integer> numbers) {
        Map<Key, List<Run>> directed =
                runs.stream().filter(run -> run.targets.length > 0).collect(Collectors.groupingBy(Run::station));
        List<Run> parted = directed.values().stream()
                .filter(own -> own.size() > 1)
                .flatMap(List::stream)
                .toList();
        long scraps = parted.stream().filter(run -> run.targets.length == 1).count();
        boolean scattered =
                3 * scraps > directed.values().stream().mapToInt(List::size).sum();
        Set<Key> whole = new HashSet<>();
        directed.forEach((station, own) -> {
            if (own.size() > 1 && (scattered || (scraps > 0 && disjoint(own)))) {
                whole.add(station);
                gathered.set(station.station);
            }
        });
        for (Run run : runs) {
            List<Run> own = directed.getOrDefault(run.station, List.of());
            // Distances that are listed apart from the directions go with the station's first set.
            boolean later = run.targets.length > 0 && !whole.contains(run.station) && own.get(0).first != run.first;
            assign(
                    run.first,
                    run.end,
                    later ? new Key(run.station.station, run.station.file, "", run.first) : run.station,
                    numbers);
        }
    }

    private static boolean disjoint(List<Run> runs) {
        Set<Integer> seen = new HashSet<>();
        return runs.stream().flatMapToInt(run -> Arrays.stream(run.targets)).allMatch(seen::add);
    }

    private List<int[]> gather() {
        int[] sizes = new int[count];
        Arrays.stream(setAt).filter(set -> set >= 0).forEach(set -> sizes[set]++);
        List<int[]> sets = Arrays.stream(sizes).mapToObj(int[]::new).toList();
        for (int place = rows.length - 1; place >= 0; place--) {
            if (setAt[place] >= 0) {
                sets.get(setAt[place])[--sizes[setAt[place]]] = rows[place];
            }
        }
        return sets;
    }

    /** The set of the row at this place among the epoch's rows; negative if it has none. */
    int at(int place) {
        return setAt[place];
    }
}
