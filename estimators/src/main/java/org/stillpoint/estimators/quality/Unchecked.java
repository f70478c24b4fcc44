package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.problem.Response;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Sight;

/**
 * What no test can see in a network of sights, or can't tell apart.
 *
 * <p>Both are found by putting random errors into the sights, and looking at what they do.
 */
public final class Unchecked {
    /** Errors of this many sigmas move a point that hangs on them by more than {@link #MOVED_MM}, and no other. */
    private static final double SIGMAS = 1000;

    private static final double MOVED_MM = 2;
    private static final int SEEDS = 12;
    private static final int PROBES = 4;
    /** The angle within which two sights' responses to the probes count as parallel. */
    private static final double PARALLEL = 1e-5;

    private Unchecked() {}

    /** The points that an error in one of these rows moves unseen, against the fixed points or else the largest firm piece. */
    public static BitSet displaced(SightFit fit, IntPredicate doubted) {
        Solution solution = fit.solution();
        IntPredicate open = place -> !solution.reliability().checked(place) && doubted.test(fit.row(place));
        BitSet displaced = new BitSet();
        if (IntStream.range(0, solution.observations()).noneMatch(open)) {
            return displaced;
        }
        double[] shiftsMm = probe(fit, open, new SplittableRandom(1)).shiftsMm();
        int[][] members = solution.parts().members();
        Map<Integer, List<Sight>> firm = IntStream.range(0, solution.observations())
                .filter(open.negate())
                .mapToObj(fit.network()::sight)
                .collect(Collectors.groupingBy(sight -> solution.parts().of(sight.to())));
        for (int part = 0; part < members.length; part++) {
            Arrays.stream(members[part]).forEach(displaced::set);
            displaced.andNot(
                    solution.parts().floating(part)
                            ? firmest(fit, members[part], firm.getOrDefault(part, List.of()), shiftsMm)
                            : still(solution, members[part], entry -> shiftsMm[entry]));
        }
        return displaced;
    }

    private static Response probe(SightFit fit, IntPredicate places, SplittableRandom random) {
        double[] errors = fit.network().sigmas().clone();
        Arrays.setAll(
                errors,
                place -> places.test(place)
                        ? errors[place] * SIGMAS * random.nextDouble(1, 2) * (random.nextBoolean() ? 1 : -1)
                        : 0);
        return Response.of(fit.solution(), errors);
    }

    /** The points that move as one with the ends of some firm sights. Datum points count before all others. */
    private static BitSet firmest(SightFit fit, int[] points, List<Sight> firm, double[] shiftsMm) {
        Solution solution = fit.solution();
        int dimension = solution.dimension();
        Defect defect = solution.parts().defect(solution.parts().of(points[0]));
        IntToDoubleFunction known = entry -> solution.knows(entry / dimension, entry % dimension) ? 1 : 0;
        BitSet datum = fit.anchors().datum();
        int seeds = Math.min(SEEDS, firm.size());
        return IntStream.range(0, seeds)
                .mapToObj(k -> firm.subList(k * (firm.size() / seeds), firm.size()).stream()
                        .flatMapToInt(SightFit::ends)
                        .distinct()
                        .limit(Math.max(2, defect.fewestPoints()))
                        .toArray())
                .map(seed -> defect.fit(seed, known, entry -> shiftsMm[entry]))
                .map(motion -> still(solution, points, entry -> shiftsMm[entry] - defect.movedMm(motion, entry)))
                .max(Comparator.comparingLong((BitSet piece) -> piece.stream()
                                .filter(point -> datum.get(point * dimension))
                                .count())
                        .thenComparingInt(BitSet::cardinality))
                .orElse(new BitSet());
    }

    private static BitSet still(Solution solution, int[] points, IntToDoubleFunction shiftMm) {
        int dimension = solution.dimension();
        return SightFit.bits(Arrays.stream(points)
                .filter(point -> IntStream.range(0, dimension)
                        .filter(axis -> solution.knows(point, axis))
                        .allMatch(axis -> Math.abs(shiftMm.applyAsDouble(point * dimension + axis)) < MOVED_MM))
                .toArray());
    }

    /** For each row, the number from 1 of its set of sights whose tests are wholly correlated; 0 if it is in none. */
    public static int[] inseparable(SightFit fit) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> probes = Stream.generate(
                        () -> probe(fit, place -> true, random).shown())
                .limit(PROBES)
                .toList();
        record Way(int row, double[] unit) {}
        List<Way> ways = IntStream.range(0, fit.solution().observations())
                .filter(fit.solution().reliability()::checked)
                .mapToObj(place -> {
                    double[] way =
                            probes.stream().mapToDouble(shown -> shown[place]).toArray();
                    double length = Math.copySign(Blocks.length(way), way[0]);
                    return new Way(
                            fit.row(place),
                            Arrays.stream(way).map(value -> value / length).toArray());
                })
                .sorted(Comparator.comparingDouble(way -> way.unit[0]))
                .toList();
        int[] leader = IntStream.range(0, fit.whole().rows()).toArray();
        BitSet shared = new BitSet();
        for (int k = 0; k < ways.size(); k++) {
            Way way = ways.get(k);
            for (int j = k - 1; j >= 0 && way.unit[0] - ways.get(j).unit[0] < PARALLEL; j--) {
                if (Blocks.dot(way.unit, ways.get(j).unit) > 1 - PARALLEL * PARALLEL) {
                    leader[way.row] = leader[ways.get(j).row];
                    shared.set(leader[way.row]);
                    break;
                }
            }
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        return Arrays.stream(leader)
                .map(first -> shared.get(first) ? numbers.computeIfAbsent(first, key -> numbers.size() + 1) : 0)
                .toArray();
    }
}
