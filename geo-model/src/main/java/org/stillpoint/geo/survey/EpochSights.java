package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.field.Field;

/** Gathers one epoch's rows into a network: set means, values that stand as given, and correlated blocks. */
final class EpochSights {
    private final Shots shots;
    private final Ties ties;
    private final SightWeights weights;
    private final SetMeans means;
    private final SightNetwork.Builder builder;
    private final int dimension;
    private final double[] placesMm;
    private final Map<Long, Integer> orientations = new HashMap<>();

    /** What the averaging showed. */
    final SightNotes notes;

    /** The places are rough coordinates, for the weights that depend on a sight's length. They may be empty. */
    EpochSights(
            Shots shots,
            Ties ties,
            SightWeights weights,
            SightNetwork.Builder builder,
            int dimension,
            double[] placesMm) {
        this.shots = shots;
        this.ties = ties;
        this.weights = weights;
        this.builder = builder;
        this.dimension = dimension;
        this.placesMm = placesMm;
        means = new SetMeans(shots, weights);
        notes = new SightNotes(means);
    }

    SightNetwork network(int[] rows, Sets sets) {
        BitSet averaged = new BitSet();
        for (int place = 0; place < rows.length; place++) {
            int row = rows[place];
            int set = sets.at(place);
            if (!shots.block(row).isEmpty()) {
                place = addBlock(rows, place, sets) - 1;
                continue;
            }
            if (ties.has(row)) {
                ties.of(row).forEach(cluster -> builder.addCorrelated(cluster.sights(), cluster.covariance()));
            }
            if (set >= 0 && shots.asGiven(row)) {
                for (SightKind kind : shots.kinds) {
                    if (shots.has(kind, row)) {
                        add(means.single(kind, row, shots.liftMm(row)), set);
                    }
                }
            } else if (set >= 0 && !averaged.get(set)) {
                Supervision.checkpoint();
                averaged.set(set);
                SetUp setUp = means.of(Arrays.stream(sets.members.get(set))
                        .filter(member ->
                                !shots.asGiven(member) && shots.block(member).isEmpty())
                        .toArray());
                notes.add(setUp);
                setUp.means().forEach(mean -> add(mean, set));
            }
        }
        return builder.build();
    }

    private void add(SetUp.Mean mean, int set) {
        double shared = mean.assumed() ? weights.shared(mean.sight(), placesMm, dimension, shots.planned) : 0;
        notes.add(mean);
        builder.add(oriented(mean.sight(), set), Math.sqrt(mean.variance() + (Double.isNaN(shared) ? 0 : shared)));
    }

    private Sight oriented(Sight sight, int set) {
        if (sight.kind() != SightKind.DIRECTION) {
            return sight;
        }
        int number = orientations.computeIfAbsent(
                (long) sight.set() * Integer.MAX_VALUE + set, unseen -> orientations.size());
        return new Sight(sight.kind(), sight.from(), sight.to(), number, sight.value(), sight.liftMm(), sight.tag());
    }

    /** Adds the block that begins at a place, and returns the place after it. */
    private int addBlock(int[] rows, int first, Sets sets) {
        List<Sight> sights = new ArrayList<>();
        int end = first;
        for (;
                end < rows.length
                        && shots.block(rows[end]).equals(shots.block(rows[first]))
                        && shots.file(rows[end]) == shots.file(rows[first]);
                end++) {
            int row = rows[end];
            List<Ties.Cluster> clusters = ties.of(row);
            List<SightKind> kinds =
                    shots.kinds.stream().filter(kind -> shots.has(kind, row)).toList();
            if (clusters.size() + kinds.size() != 1) {
                throw shots.table.fault(row, "a row of a cov_block must hold one value, or one vector.");
            }
            sights.addAll(
                    kinds.isEmpty()
                            ? clusters.get(0).sights()
                            : List.of(oriented(
                                    means.single(kinds.get(0), row, shots.liftMm(row))
                                            .sight(),
                                    sets.at(end))));
        }
        try {
            double[] covariance = Lines.jointCovariance(
                    shots.cells(Field.COVARIANCE), Arrays.copyOfRange(rows, first, end), sights.size());
            double[] units = sights.stream().mapToDouble(this::unit).toArray();
            Arrays.setAll(covariance, k -> covariance[k] * units[k / units.length] * units[k % units.length]);
            builder.addCorrelated(sights, covariance);
        } catch (BadInputException e) {
            throw shots.table.fault(rows[first], String.valueOf(e.getMessage())).offering(e.choices());
        }
        return end;
    }

    /** The error of a zenith angle changes its sign with the face. */
    private double unit(Sight sight) {
        boolean turned = sight.kind() == SightKind.ZENITH && shots.face(sight.tag()) == 2;
        return !sight.kind().angular() ? 1 : (turned ? -1 : 1) * Sight.MICRORADIANS_PER_SECOND;
    }
}
