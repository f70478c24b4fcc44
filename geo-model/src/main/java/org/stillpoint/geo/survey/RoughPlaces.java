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
    private final BitSet free;
    private final int dimension;
    private final Lazy<double[]> lastingMm = new Lazy<>(this::placeLasting);
    private final List<Lazy<double[]>> ofEpoch;
    private final Map<Integer, double[]> early = new HashMap<>();

    RoughPlaces(int epochs, IntFunction<SightNetwork> networks, Anchors anchors, BitSet free, int dimension) {
        this.networks = networks;
        this.anchors = anchors;
        this.free = free;
        this.dimension = dimension;
        ofEpoch = IntStream.range(0, epochs)
                .mapToObj(epoch -> new Lazy<>(() -> {
                    double[] known = lastingMm.get();
                    double[] found = early.get(epoch);
                    return found != null ? found : start(epoch, known);
                }))
                .toList();
    }

    /** Not a copy. */
    double[] of(int epoch) {
        return ofEpoch.get(epoch).get();
    }

    private double[] start(int epoch, double[] knownMm) {
        return networks.apply(epoch).startValuesMm(new Anchors(knownMm.clone(), anchors.fixed(), anchors.datum()));
    }

    /** An epoch that shares too little with those before it waits for one that ties it on. */
    private double[] placeLasting() {
        double[] knownMm = anchors.givenMm().clone();
        List<int[]> lasting = IntStream.range(0, ofEpoch.size())
                .mapToObj(epoch -> networks.apply(epoch).reached().stream()
                        .filter(point -> !free.get(point))
                        .toArray())
                .toList();
        List<Integer> waiting =
                new ArrayList<>(IntStream.range(0, ofEpoch.size()).boxed().toList());
        while (!waiting.isEmpty()) {
            Integer epoch = waiting.stream()
                    .filter(next -> Arrays.stream(lasting.get(next))
                                    .filter(point -> !Double.isNaN(knownMm[point * dimension]))
                                    .count()
                            >= 2)
                    .findFirst()
                    .orElse(waiting.get(0));
            waiting.remove(epoch);
            int[] open = Arrays.stream(lasting.get(epoch))
                    .flatMap(point -> IntStream.range(point * dimension, (point + 1) * dimension))
                    .filter(entry -> Double.isNaN(knownMm[entry]))
                    .toArray();
            if (open.length > 0) {
                tried(() -> start(epoch, knownMm)).ifPresent(startMm -> {
                    early.put(epoch, startMm);
                    Arrays.stream(open).forEach(entry -> knownMm[entry] = startMm[entry]);
                });
            }
        }
        return knownMm;
    }

    /** An epoch that can't be placed must not stop the others. It is refused when it is adjusted. */
    static Optional<double[]> tried(Supplier<double[]> start) {
        try {
            return Optional.of(start.get());
        } catch (BadInputException unplaced) {
            return Optional.empty();
        }
    }

    /** Every point that some epoch places; a free station where the last one does. */
    double[] all() {
        double[] allMm = lastingMm.get().clone();
        for (int epoch = ofEpoch.size() - 1; epoch >= 0; epoch--) {
            int own = epoch;
            int[] open = networks.apply(epoch).reached().stream()
                    .filter(point -> Double.isNaN(allMm[point * dimension]))
                    .toArray();
            if (open.length > 0) {
                tried(() -> of(own))
                        .ifPresent(startMm -> Arrays.stream(open)
                                .forEach(point -> System.arraycopy(
                                        startMm, point * dimension, allMm, point * dimension, dimension)));
            }
        }
        return allMm;
    }
}
