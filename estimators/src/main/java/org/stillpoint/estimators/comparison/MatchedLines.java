package org.stillpoint.estimators.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;

/**
 * The changes of the lines between two epochs.
 *
 * <p>Lines match by their ends, in either direction. Repeats are paired off, forward with forward, if both epochs have
 * equally many; otherwise their weighted means are subtracted. A change has the tag of its line in the current epoch.
 *
 * @param unmatchedTags the tags of the lines that only one epoch has
 */
public record MatchedLines(Network changes, int[] unmatchedTags) {
    private record Mean(double[] valueMm, double[] covariance) {}

    /** Matches the points by id. They keep their numbers in the initial epoch, and new ones follow. */
    public static MatchedLines of(Network initial, Network current) {
        Network first = initial.including(current);
        return match(first, current.on(first.ids()));
    }

    private static MatchedLines match(Network initial, Network current) {
        initial.requireSamePoints(current);
        if (initial.correlated() || current.correlated()) {
            throw new BadInputException("method", "Lines that are correlated with each other need method=coordinates.")
                    .offering(Remedy.of("Compare the adjusted points", "method", "coordinates"));
        }
        Map<Long, List<Integer>> before = byEnds(initial);
        Network.Builder changes = Network.builder(current.ids(), current.dimension());
        IntStream.Builder unmatched = IntStream.builder();
        byEnds(current).forEach((ends, now) -> {
            List<Integer> then = before.remove(ends);
            if (then == null) {
                now.forEach(line -> unmatched.add(current.tag(line)));
            } else if (then.size() != now.size()) {
                addChange(changes, initial, then, current, now);
            } else {
                for (int k = 0; k < now.size(); k++) {
                    addChange(changes, initial, then.subList(k, k + 1), current, now.subList(k, k + 1));
                }
            }
        });
        before.values().forEach(lines -> lines.forEach(line -> unmatched.add(initial.tag(line))));
        return new MatchedLines(
                changes.build().withCentring(initial.centring().plus(current.centring())),
                unmatched.build().sorted().toArray());
    }

    private static Map<Long, List<Integer>> byEnds(Network network) {
        Map<Long, List<Integer>> lines = new LinkedHashMap<>();
        for (int line = 0; line < network.lines(); line++) {
            long low = Math.min(network.from(line), network.to(line));
            long high = Math.max(network.from(line), network.to(line));
            lines.computeIfAbsent(low * network.ids().size() + high, ends -> new ArrayList<>(2))
                    .add(line);
        }
        lines.values().forEach(repeats -> repeats.sort(Comparator.comparingInt(network::from)));
        return lines;
    }

    private static void addChange(
            Network.Builder changes, Network initial, List<Integer> then, Network current, List<Integer> now) {
        int line = now.get(0);
        Mean before = mean(initial, then, current.from(line));
        Mean after = mean(current, now, current.from(line));
        double[] change = new double[current.dimension()];
        double[] covariance = new double[change.length * change.length];
        Arrays.setAll(change, k -> after.valueMm()[k] - before.valueMm()[k]);
        Arrays.setAll(covariance, k -> after.covariance()[k] + before.covariance()[k]);
        changes.add(current.tag(line), current.from(line), current.to(line), change, covariance);
    }

    private static Mean mean(Network network, List<Integer> lines, int start) {
        int dimension = network.dimension();
        double[] totalWeight = new double[dimension * dimension];
        double[] weightedSum = new double[dimension];
        for (int line : lines) {
            double[] value = new double[dimension];
            Arrays.setAll(value, axis -> (network.from(line) == start ? 1 : -1) * network.valueMm(line, axis));
            if (lines.size() == 1) {
                return new Mean(value, network.covariance(line));
            }
            double[] weight = Blocks.inverse(network.covariance(line)).orElseThrow();
            double[] weighted = Blocks.times(weight, value);
            Arrays.setAll(totalWeight, k -> totalWeight[k] + weight[k]);
            Arrays.setAll(weightedSum, k -> weightedSum[k] + weighted[k]);
        }
        double[] covariance = Blocks.inverse(totalWeight).orElseThrow();
        return new Mean(Blocks.times(covariance, weightedSum), covariance);
    }
}
