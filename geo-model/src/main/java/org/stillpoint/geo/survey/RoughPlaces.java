package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.SightNetwork;

/**
 * Start values for all epochs in one system. Each lasting point is placed once, by the first epoch that can, and later
 * epochs hang on those places. A free station is placed anew in each.
 */
final class RoughPlaces {
    private final IntFunction<SightNetwork> networks;
    private final Anchors anchors;
    private final BitSet held;
    private final BitSet free;
    private final int dimension;
    private final Lazy<double[]> lastingMm = new Lazy<>(this::placeLasting);
    private final List<Lazy<Placement>> ofEpoch;
    private final Map<Integer, Placement> early = new HashMap<>();

    RoughPlaces(int epochs, IntFunction<SightNetwork> networks, Anchors anchors, BitSet reference, BitSet free) {
        this.networks = networks;
        this.anchors = anchors;
        this.free = free;
        dimension = networks.apply(0).dimension();
        held = anchors.released().datum();
        reference.stream().forEach(point -> held.set(point * dimension, (point + 1) * dimension));
        IntStream.range(0, anchors.givenMm().length)
                .filter(entry -> Double.isNaN(anchors.givenMm()[entry]))
                .forEach(held::clear);
        ofEpoch = IntStream.range(0, epochs)
                .mapToObj(epoch -> new Lazy<>(() -> {
                    double[] known = lastingMm.get();
                    Placement found = early.get(epoch);
                    return found != null ? found : place(epoch, known);
                }))
                .toList();
    }

    Placement of(int epoch) {
        return ofEpoch.get(epoch).get();
    }

    /** An epoch that can't be placed must not stop the others. It is refused when it is adjusted. */
    Optional<Placement> find(int epoch) {
        return tried(() -> of(epoch));
    }

    private static Optional<Placement> tried(Supplier<Placement> placement) {
        try {
            return Optional.of(placement.get());
        } catch (BadInputException unplaced) {
            return Optional.empty();
        }
    }

    private Placement place(int epoch, double[] knownMm) {
        Supervision.checkpoint();
        return Placement.of(
                networks.apply(epoch), new Anchors(knownMm.clone(), anchors.fixed(), anchors.datum()), held);
    }

    /** An epoch that shares too little with those before it waits for one that ties it on. */
    private double[] placeLasting() {
        double[] knownMm = anchors.givenMm().clone();
        List<int[]> lasting = IntStream.range(0, ofEpoch.size())
                .mapToObj(epoch -> networks.apply(epoch).observed().stream()
                        .filter(entry -> !free.get(entry / dimension))
                        .toArray())
                .toList();
        List<Integer> waiting =
                new ArrayList<>(IntStream.range(0, ofEpoch.size()).boxed().toList());
        // Those that were passed over stay untied until more is known.
        int untied = 0;
        while (!waiting.isEmpty()) {
            Supervision.checkpoint();
            while (untied < waiting.size() && !tied(lasting.get(waiting.get(untied)), knownMm)) {
                untied++;
            }
            int next = untied < waiting.size() ? untied : 0;
            int epoch = waiting.remove(next);
            untied -= next < untied ? 1 : 0;
            int[] open = Arrays.stream(lasting.get(epoch))
                    .filter(entry -> Double.isNaN(knownMm[entry]))
                    .toArray();
            if (open.length > 0) {
                tried(() -> place(epoch, knownMm)).ifPresent(placement -> {
                    early.put(epoch, placement);
                    Arrays.stream(open)
                            .filter(placement.observed()::get)
                            .forEach(entry -> knownMm[entry] = placement.startMm()[entry]);
                });
                untied = early.containsKey(epoch) ? 0 : untied;
            }
        }
        return knownMm;
    }

    private boolean tied(int[] entries, double[] knownMm) {
        return Arrays.stream(entries)
                        .filter(entry -> entry % dimension == 0 && !Double.isNaN(knownMm[entry]))
                        .count()
                >= 2;
    }

    /** Every coordinate that some epoch gives; a free station's are those of the last. */
    double[] all() {
        double[] allMm = lastingMm.get().clone();
        for (int epoch = ofEpoch.size() - 1; epoch >= 0; epoch--) {
            find(epoch)
                    .ifPresent(placement -> placement.observed().stream()
                            .filter(entry -> Double.isNaN(allMm[entry]))
                            .forEach(entry -> allMm[entry] = placement.startMm()[entry]));
        }
        return allMm;
    }
}
