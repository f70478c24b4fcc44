package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.problem.Solution;

/**
 * Finds rough coordinates from which an adjustment can start: heights as far as they need no plan, then the plan, then the
 * other heights. Where that takes guesses between two places, it tries them the other way too, and keeps what fits best.
 */
final class StartValues {
    /** Given coordinates that miss no observation by more than so many times the usual are taken as they are. */
    private static final double CLOSE = 10;

    /** Up to so many guesses are tried in all combinations, and more only one by one. */
    private static final int MOST_COMBINED = 9;

    /** All attempts together look at no more rows than this, but two are always made. */
    private static final int MOST_ROWS = 40_000;

    /** An adjustment whose vᵀPv exceeds twice the best by this, as one miss of five sigmas does, is at the wrong place. */
    private static final double WORSE = 25;

    private record Attempt(double[] coordinatesMm, Guesses guesses, double cost) {}

    /** The coordinates, and whether a part may be a mirror image. */
    record Found(double[] coordinatesMm, boolean mirrored) {}

    private final SightNetwork network;
    private final Anchors anchors;
    private final BitSet observed;
    private final Known known;
    private final Legs legs;
    private final Sheaves sheaves;

    private StartValues(SightNetwork network, Anchors anchors, BitSet observed) {
        this.network = network;
        this.anchors = anchors;
        this.observed = observed;
        known = new Known(network, anchors);
        legs = new Legs(network, known);
        sheaves = new Sheaves(legs, known.size);
    }

    static Found of(SightNetwork network, Anchors anchors) {
        BitSet observed = network.observed();
        double[] givenMm = completed(network, anchors, observed, entry -> anchors.givenMm()[entry]);
        boolean complete = observed.stream().allMatch(entry -> Double.isFinite(givenMm[entry]));
        double givenCost = Double.POSITIVE_INFINITY;
        if (complete) {
            Misses misses = new Misses(network, givenMm);
            if (misses.within(CLOSE)) {
                return new Found(givenMm, false);
            }
            givenCost = misses.cost();
        }
        StartValues search = new StartValues(network, anchors, observed);
        List<Attempt> attempts = search.attempts(complete);
        Attempt best = attempts.get(0);
        if (givenCost < best.cost()) {
            return new Found(givenMm, false);
        }
        List<Attempt> equals = attempts.stream()
                .filter(attempt -> attempts.get(0).guesses().wild
                        || attempt.cost() < attempts.get(0).cost() + Tolerance.DECISIVE)
                .toList();
        if (!complete && equals.stream().anyMatch(rival -> !search.alike(attempts.get(0), rival))) {
            best = search.decided(equals);
        }
        return new Found(best.coordinatesMm(), best.guesses().mirrored);
    }

    private static double[] completed(
            SightNetwork network, Anchors anchors, BitSet observed, IntToDoubleFunction found) {
        int dimension = network.dimension();
        double[] coordinatesMm = new double[anchors.givenMm().length];
        Arrays.setAll(coordinatesMm, entry -> {
            double givenMm = anchors.givenMm()[entry];
            if (observed.get(entry)) {
                return anchors.fixed().get(entry) && Double.isFinite(givenMm) ? givenMm : found.applyAsDouble(entry);
            }
            int first = entry - entry % dimension;
            return observed.get(first, first + dimension).isEmpty()
                    ? Double.NaN
                    : Double.isFinite(givenMm) ? givenMm : 0;
        });
        return coordinatesMm;
    }

    /** The best comes first. */
    private List<Attempt> attempts(boolean costed) {
        List<Attempt> attempts = new ArrayList<>(List.of(attempt(new BitSet(), costed)));
        int guesses = attempts.get(0).guesses().made.size();
        int most = Math.max(2, MOST_ROWS / (network.rows() + 30));
        if (guesses <= MOST_COMBINED && (1 << guesses) <= most) {
            for (long mask = 1; mask < 1 << Math.min(MOST_COMBINED, guesses) && mask < most; mask++) {
                Attempt next = attempt(BitSet.valueOf(new long[] {mask}), true);
                guesses = Math.max(guesses, next.guesses().made.size());
                attempts.add(next);
            }
        } else {
            Attempt best = attempts.get(0);
            for (int guess = 0; guess < best.guesses().made.size() && attempts.size() < most; guess++) {
                BitSet flipped = (BitSet) best.guesses().flipped.clone();
                flipped.set(guess);
                Attempt next = attempt(flipped, true);
                attempts.add(next);
                best = next.cost() < best.cost() - Tolerance.DECISIVE ? next : best;
            }
        }
        attempts.sort(Comparator.comparingDouble(Attempt::cost));
        return attempts;
    }

    private Attempt attempt(BitSet flipped, boolean costed) {
        Guesses guesses = new Guesses(flipped);
        Heights heights = new Heights(legs, known);
        Spheres.lift(legs, known, heights, guesses);
        Ties ties = new Ties(legs, sheaves, heights, known.size);
        Plan first = new Plan(ties, known, guesses);
        heights.take(lengths(first));
        Plan plan = ties.makeshift ? new Plan(new Ties(legs, sheaves, heights, known.size), known, guesses) : first;
        int dimension = network.dimension();
        double[] heightsMm = dimension == 3 ? heights.settled(lengths(plan), plan.origins, guesses) : new double[0];
        double[] coordinatesMm = completed(network, anchors, observed, entry -> {
            int point = known.rank[entry / dimension];
            return entry % dimension == 2 ? heightsMm[point] : plan.valueMm(point, entry % dimension);
        });
        return new Attempt(
                coordinatesMm,
                guesses,
                costed || !guesses.made.isEmpty() ? new Misses(network, coordinatesMm).cost() : 0);
    }

    private IntToDoubleFunction lengths(Plan plan) {
        return leg -> plan.apartMm(legs.low[leg], legs.high[leg]);
    }

    /**
     * Adjusts from each attempt, and returns the best. One that ends elsewhere and fits as well parts from it at some guess,
     * whose points therefore have two places.
     */
    private Attempt decided(List<Attempt> equals) {
        List<Attempt> attempts = equals.stream()
                .map(this::adjusted)
                .sorted(Comparator.comparingDouble(Attempt::cost))
                .toList();
        Attempt best = attempts.get(0);
        BitSet inPlan = new BitSet();
        BitSet inHeight = new BitSet();
        for (Attempt rival : attempts) {
            BitSet differing = (BitSet) rival.guesses().flipped.clone();
            differing.xor(best.guesses().flipped);
            int guess = differing.nextSetBit(0);
            if (rival.cost() <= 2 * best.cost() + WORSE
                    && guess >= 0
                    && guess < best.guesses().made.size()
                    && !alike(best, rival)) {
                Arrays.stream(best.guesses().made.get(guess).inPlan()).forEach(inPlan::set);
                Arrays.stream(best.guesses().made.get(guess).inHeight()).forEach(inHeight::set);
            }
        }
        if (!inPlan.isEmpty() || !inHeight.isEmpty()) {
            throw new Wording(network).twofold(points(inPlan), points(inHeight));
        }
        return equals.stream()
                .filter(attempt -> attempt.guesses().equals(best.guesses()))
                .findFirst()
                .orElseThrow();
    }

    /** Its cost is vᵀPv. A point that is free to move has two places too, but is refused here for what it lacks. */
    private Attempt adjusted(Attempt attempt) {
        try {
            Solution solution = network.solve(anchors, attempt.coordinatesMm());
            return new Attempt(solution.coordinatesMm(), attempt.guesses(), solution.sumOfSquares());
        } catch (UnsettledException unsettled) {
            return new Attempt(attempt.coordinatesMm(), attempt.guesses(), Double.POSITIVE_INFINITY);
        }
    }

    private boolean alike(Attempt a, Attempt b) {
        return observed.stream()
                .allMatch(entry ->
                        Math.abs(a.coordinatesMm()[entry] - b.coordinatesMm()[entry]) < Tolerance.grossMm(0, 0));
    }

    private int[] points(BitSet ranks) {
        return IntStream.range(0, known.size)
                .filter(point -> ranks.get(known.rank[point]))
                .toArray();
    }
}
