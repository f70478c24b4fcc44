package org.stillpoint.geo.quality;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.survey.Legs;

/** Leads from the lines of a network back to the rows from mark to mark, which a level's {@link Legs} split up. */
final class Ways {
    private final Network network;
    private final Legs legs;
    private final Map<Integer, Way> toFork = new HashMap<>();
    private final Map<Integer, Row> rows = new HashMap<>();

    private record Way(int mark, double varianceMm2) {}

    private record Row(int firstLine, int lastLine, Way way) {}

    /** The network is one as it was measured, with none of its lines removed. */
    Ways(Network network, Legs legs) {
        this.network = network;
        this.legs = legs;
        for (int line = 0; line < network.lines() && legs.forks() > 0; line++) {
            if (split(line)) {
                Way before = toFork.getOrDefault(network.from(line), new Way(network.from(line), 0));
                Way way = new Way(before.mark, before.varianceMm2 + network.covariance(line)[0]);
                Row begun = rows.get(network.tag(line));
                rows.put(network.tag(line), new Row(begun == null ? line : begun.firstLine, line, way));
                if (line + 1 < network.lines() && network.tag(line + 1) == network.tag(line)) {
                    toFork.put(network.to(line), way);
                }
            }
        }
    }

    /** Whether the line is a leg. */
    boolean split(int line) {
        return legs.has(network.tag(line));
    }

    boolean any() {
        return !rows.isEmpty();
    }

    private Row row(int line) {
        Row row = rows.isEmpty() ? null : rows.get(network.tag(line));
        return row != null ? row : new Row(line, line, new Way(network.from(line), network.covariance(line)[0]));
    }

    /** The mark at which the line's row starts. */
    int from(int line) {
        return split(line) ? row(line).way.mark : network.from(line);
    }

    /** The line that ends the row, and has its value. */
    int last(int line) {
        return split(line) ? row(line).lastLine : line;
    }

    /** Of the whole way from mark to mark. */
    double sigmaMm(int line) {
        return Math.sqrt(row(line).way.varianceMm2);
    }

    Legs.Extent extent(int leg) {
        return legs.extent(network.tag(leg), leg - row(leg).firstLine);
    }

    /** The lines of the same row. */
    IntStream siblings(int line) {
        return split(line) ? IntStream.rangeClosed(row(line).firstLine, last(line)) : IntStream.of(line);
    }

    /** For each row, the line with the greatest score. */
    int[] worst(IntToDoubleFunction score) {
        return IntStream.range(0, network.lines())
                .filter(line -> last(line) == line)
                .map(last -> siblings(last)
                        .reduce((a, b) -> score.applyAsDouble(b) > score.applyAsDouble(a) ? b : a)
                        .orElse(last))
                .toArray();
    }
}
