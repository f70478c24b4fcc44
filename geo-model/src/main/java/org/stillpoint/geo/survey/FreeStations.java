package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sight.SightKind;

/** Finds the points at which an instrument stood on no lasting mark. */
final class FreeStations {
    /** Two set-ups are at different places where their distances to the same targets differ by more. */
    private static final double ELSEWHERE_MM = 30;

    final BitSet all;

    /** Those that have no such role, but were only ever stood on. */
    final BitSet inferred = new BitSet();

    /** The points that were made for set-ups whose name an earlier one of their epoch had, at another place. */
    final BitSet renamed = new BitSet();

    /** The roles that a reader chose for want of better are none. */
    FreeStations(Shots shots, Ties ties, Points points, BitSet reference, boolean rolesByReader) {
        BitSet marks = (BitSet) reference.clone();
        for (int row = 0; row < shots.table.size(); row++) {
            marks.set(shots.to(row));
            if (shots.has(SightKind.ANGLE, row)) {
                marks.set(shots.back(SightKind.ANGLE, row));
            }
            if (shots.from[row] >= 0 && ties.has(row)) {
                marks.set(shots.from[row]);
            } else if (shots.from[row] >= 0
                    && (shots.has(SightKind.DIRECTION, row) || shots.has(SightKind.ANGLE, row))) {
                // Of a bare distance, either end may be written first.
                inferred.set(shots.from[row]);
            }
        }
        inferred.andNot(marks);
        inferred.andNot(points.roles().reference);
        inferred.andNot(points.roles().station);
        if (!rolesByReader) {
            inferred.andNot(points.roles().named);
        }
        all = (BitSet) points.roles().station.clone();
        all.andNot(reference);
        all.or(inferred);
    }

    /** Gives a point of its own to each set-up that recurs in one epoch at another place. */
    void separate(Shots shots, Points points, Sets sets) {
        Map<Integer, List<Place>> places = new HashMap<>();
        Map<Integer, List<int[]>> ofStation = sets.members.stream()
                .filter(rows -> shots.from[rows[0]] >= 0 && all.get(shots.from[rows[0]]) && !shots.asGiven(rows[0]))
                .collect(Collectors.groupingBy(rows -> shots.from[rows[0]], TreeMap::new, Collectors.toList()));
        ofStation.values().removeIf(own -> own.size() == 1);
        ofStation.forEach((station, own) -> own.forEach(rows -> {
            Supervision.checkpoint();
            Map<Integer, Double> distancesMm = new HashMap<>();
            Arrays.stream(rows)
                    .filter(row -> shots.levelMm(row) > 0)
                    .forEach(row -> distancesMm.put(shots.to(row), shots.levelMm(row)));
            List<Place> known = places.computeIfAbsent(station, unseen -> new ArrayList<>());
            Place place = known.stream()
                    .filter(earlier -> earlier.fits(distancesMm))
                    .findFirst()
                    .orElse(null);
            if (place == null) {
                place = new Place(
                        known.isEmpty() ? station : points.further(station, known.size() + 1), new HashMap<>());
                known.add(place);
                renamed.set(place.point, place.point != station);
            }
            place.distancesMm.putAll(distancesMm);
            for (int row : rows) {
                shots.from[row] = place.point;
            }
        }));
        all.or(renamed);
    }

    private record Place(int point, Map<Integer, Double> distancesMm) {
        /** One distance that differs may be a blunder. */
        boolean fits(Map<Integer, Double> others) {
            double[] apartMm = others.entrySet().stream()
                    .mapToDouble(
                            entry -> Math.abs(entry.getValue() - distancesMm.getOrDefault(entry.getKey(), Double.NaN)))
                    .filter(Double::isFinite)
                    .toArray();
            long differing =
                    Arrays.stream(apartMm).filter(mm -> mm > ELSEWHERE_MM).count();
            return differing < Math.min(2, Math.max(1, apartMm.length)) || 2 * differing < apartMm.length;
        }
    }
}
