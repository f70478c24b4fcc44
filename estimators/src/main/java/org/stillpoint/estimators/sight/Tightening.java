package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.problem.Solution;

/**
 * Adjusts the latest points of a sketch whenever they begin to fit badly. A point that is placed from the last few, as in
 * trilateration or from free stations, inherits their errors enlarged, and across a large network those would grow without
 * bound.
 */
final class Tightening {
    /** The mean cost of a locus above which the sketch needs it: a miss of about half the usual. */
    private static final double SLACK = 0.2;

    /** Over about so many points the cost is averaged. */
    private static final int MEMORY = 30;

    /** In a network that covers an area, so many times the root of its size are a few rows behind the front. */
    private static final int DEPTH = 12;

    private final Sketch sketch;
    private double cost;
    private int lastSize;

    Tightening(Sketch sketch) {
        this.sketch = sketch;
    }

    void clear() {
        cost = 0;
        lastSize = 0;
    }

    /** Takes note of a point that was just placed, at this mean cost of its loci. The points before an index must stay. */
    void placed(double meanCost, int firstMovable) {
        cost += (Math.min(meanCost, 5 * SLACK) - cost) / MEMORY;
        int band = (int) (DEPTH * Math.sqrt(sketch.size()));
        int since = sketch.size() - Math.max(lastSize, firstMovable);
        if (cost > SLACK && since > Math.max(MEMORY, band / 4)) {
            int first = Math.max(firstMovable, sketch.size() - since - band);
            adjust(first);
            sketch.orientAgain(first);
            lastSize = sketch.size();
            cost = 0;
        }
    }

    private void adjust(int first) {
        Ties ties = sketch.ties;
        int movable = sketch.size() - first;
        List<Integer> points = new ArrayList<>();
        Map<Integer, Integer> numbers = new HashMap<>();
        for (int index = first; index < sketch.size(); index++) {
            numbers.put(sketch.point(index), points.size());
            points.add(sketch.point(index));
        }
        List<Integer> items = new ArrayList<>();
        for (int own = 0; own < movable; own++) {
            for (int k = ties.atPoints.start[points.get(own)]; k < ties.atPoints.start[points.get(own) + 1]; k++) {
                int item = ties.atPoints.items[k];
                int other = ties.across(item);
                if (sketch.has(other) && numbers.getOrDefault(other, movable) > own && sketch.fits(item)) {
                    items.add(item);
                    if (numbers.putIfAbsent(other, points.size()) == null) {
                        points.add(other);
                    }
                }
            }
        }
        Anchors anchors = Anchors.none(points.size(), 2);
        anchors.fixed().set(2 * movable, 2 * points.size());
        for (int own = 0; own < points.size(); own++) {
            anchors.givenMm()[2 * own] = sketch.x[points.get(own)];
            anchors.givenMm()[2 * own + 1] = sketch.y[points.get(own)];
        }
        try {
            Solution solution = network(items, numbers)
                    .determined(network -> network.solve(anchors, anchors.givenMm()))
                    .solution();
            for (int own = 0; own < movable; own++) {
                sketch.x[points.get(own)] = solution.valueMm(own, 0);
                sketch.y[points.get(own)] = solution.valueMm(own, 1);
            }
        } catch (BadInputException refusal) {
            // The points stay as they were. What is wrong with them is for the whole adjustment to name.
        }
    }

    private SightNetwork network(List<Integer> items, Map<Integer, Integer> numbers) {
        Ties ties = sketch.ties;
        SightNetwork.Builder builder = SightNetwork.builder(Collections.nCopies(numbers.size(), ""), 2, Earth.FLAT);
        Map<Integer, Integer> sets = new HashMap<>();
        for (int item : items) {
            int tie = item / 2;
            int from = numbers.getOrDefault(ties.across(item ^ 1), 0);
            int to = numbers.getOrDefault(ties.across(item), 0);
            if (sketch.scaled && ties.measured(tie)) {
                builder.add(Sight.of(SightKind.DISTANCE, from, to, ties.lengthMm[tie]), ties.lengthSigmaMm[tie]);
            }
            if (sketch.handed && ties.sheaf[tie] != Sight.NONE) {
                int set = sets.computeIfAbsent(ties.sheaf[tie], sheaf -> sets.size());
                builder.add(
                        Sight.direction(set, from, to, SightEquations.MICRO * ties.bearing(item)),
                        SightEquations.MICRO * ties.bearingSigma[tie]);
            }
        }
        return builder.build();
    }
}
