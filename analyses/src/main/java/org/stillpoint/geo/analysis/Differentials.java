package org.stillpoint.geo.analysis;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/**
 * The difference of settlement within pairs of points, from the first to the last epoch that has both.
 *
 * <p>Its deviation allows for the errors that the two share. Where that costs a solution of the whole network, a large
 * one gets it for the steepest pairs only, and a cautious figure for the rest.
 */
final class Differentials {
    /** The points of the network times the solutions that are spent. */
    private static final long WORK = 5_000_000;

    /** The points of the network times the periods that get a comparison of their own. */
    private static final long PERIOD_WORK = 2_000_000;

    final int count;
    final double[] lengthM;
    final double[] differenceMm;
    final double[] sdMm;
    final BitSet exact = new BitSet();

    /** Both are negative for a pair that shares no two epochs. */
    final int[] first;

    final int[] last;

    private final SeriesFit fit;
    private final Survey survey;
    private final int[] ends;
    private long solutions;

    /** The ends have two entries for each pair. */
    Differentials(SeriesFit fit, int[] ends) {
        this.fit = fit;
        this.ends = ends;
        survey = fit.judged().movements().survey();
        count = ends.length / 2;
        lengthM = new double[count];
        differenceMm = new double[count];
        sdMm = new double[count];
        first = new int[count];
        last = new int[count];
        solutions = WORK / survey.points().count();
        Map<List<Integer>, IntStream.Builder> periods = new LinkedHashMap<>();
        for (int pair = 0; pair < count; pair++) {
            Supervision.checkpoint();
            measure(pair);
            if (first[pair] >= 0) {
                periods.computeIfAbsent(List.of(first[pair], last[pair]), key -> IntStream.builder())
                        .add(pair);
            }
        }
        periods.values().stream()
                .map(pairs -> pairs.build().toArray())
                .sorted(Comparator.comparingInt(pairs -> -pairs.length))
                .limit(1 + PERIOD_WORK / survey.points().count())
                .forEach(this::sharpen);
    }

    int from(int pair) {
        return ends[2 * pair];
    }

    int to(int pair) {
        return ends[2 * pair + 1];
    }

    double oneIn(int pair) {
        return lengthM[pair] > 0 ? Distortion.oneIn(lengthM[pair], differenceMm[pair]) : Double.NaN;
    }

    private double apartMm(int epoch, int pair) {
        PointValues shown = fit.shown().apply(epoch);
        return LocalMovement.of(survey, shown, to(pair))[2] - LocalMovement.of(survey, shown, from(pair))[2];
    }

    private void measure(int pair) {
        Histories histories = fit.histories();
        int start = Math.max(histories.first(from(pair)), histories.first(to(pair)));
        int end = Math.min(histories.last(from(pair)), histories.last(to(pair)));
        while (start < end && Double.isNaN(apartMm(start, pair))) {
            start++;
        }
        while (start < end && Double.isNaN(apartMm(end, pair))) {
            end--;
        }
        boolean shared = start < end;
        first[pair] = shared ? start : -1;
        last[pair] = shared ? end : -1;
        lengthM[pair] = survey.positions().distanceM(from(pair), to(pair));
        differenceMm[pair] = shared ? Column.rounded(apartMm(end, pair) - apartMm(start, pair)) : Double.NaN;
        // No sum has a larger deviation than the sum of its terms' deviations.
        sdMm[pair] = shared
                ? ownSdMm(start, from(pair))
                        + ownSdMm(start, to(pair))
                        + ownSdMm(end, from(pair))
                        + ownSdMm(end, to(pair))
                : Double.NaN;
    }

    private double ownSdMm(int epoch, int point) {
        return upSdMm(point, fit.shown().apply(epoch).cofactor(point));
    }

    private double upSdMm(int point, double[] block) {
        return fit.judged()
                .movements()
                .tests()
                .variance()
                .deviation(survey.axes().localCofactor(point, block)[block.length - 1]);
    }

    /** The error of the offsets of the pair's marks that were reset in its period. */
    private double joinsSdMm(int pair) {
        return fit.joins().stream()
                .filter(join -> (join.point() == from(pair) || join.point() == to(pair))
                        && join.epoch() > first[pair]
                        && join.epoch() <= last[pair])
                .mapToDouble(join -> upSdMm(join.point(), join.cofactor()))
                .reduce(0, Math::hypot);
    }

    /** For pairs that share one period. */
    private void sharpen(int[] pairs) {
        Estimate change = fit.epochs().change(first[pairs[0]], last[pairs[0]]);
        IntStream.Builder left = IntStream.builder();
        for (int pair : Ranking.descending(pairs, own -> Math.abs(differenceMm[own]) / lengthM[own])) {
            Supervision.checkpoint();
            int a = from(pair);
            int b = to(pair);
            if (!change.has(a)
                    || !change.has(b)
                    || change.parts().of(a) != change.parts().of(b)) {
                continue;
            }
            if (change.crossCofactor(a, b).isPresent() || solutions-- > 0) {
                sdMm[pair] = Math.hypot(upSdMm(a, change.mutualCofactor(a, b)), joinsSdMm(pair));
                exact.set(pair);
            } else if (survey.kind().given()) {
                sdMm[pair] = Math.hypot(
                        Math.hypot(upSdMm(a, change.cofactor(a)), upSdMm(b, change.cofactor(b))), joinsSdMm(pair));
            } else {
                left.add(pair);
            }
        }
        int[] open = left.build().toArray();
        if (open.length > 0) {
            boundByDetours(open, pairs);
        }
    }

    /** A difference is known at least as well as the sum of two that lead round by a third point. */
    private void boundByDetours(int[] open, int[] pairs) {
        Map<Integer, Map<Integer, Integer>> edges = new HashMap<>();
        for (int pair : pairs) {
            edges.computeIfAbsent(from(pair), point -> new HashMap<>()).put(to(pair), pair);
            edges.computeIfAbsent(to(pair), point -> new HashMap<>()).put(from(pair), pair);
        }
        for (int pair : open) {
            Map<Integer, Integer> back = Objects.requireNonNull(edges.get(to(pair)));
            Objects.requireNonNull(edges.get(from(pair))).forEach((third, out) -> {
                Integer home = back.get(third);
                if (home != null) {
                    sdMm[pair] = Math.min(sdMm[pair], sdMm[out] + sdMm[home]);
                }
            });
        }
    }
}
