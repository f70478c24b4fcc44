package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns observed coordinates into lines from one of them, which takes their common shift out and loses nothing else. */
final class Differencing {
    private Differencing() {}

    static Network from(Network coordinates, int origin) {
        int dimension = coordinates.dimension();
        int start = coordinates.to(origin);
        int[] lines = IntStream.range(0, coordinates.lines())
                .filter(line -> coordinates.to(line) != start)
                .toArray();
        int side = lines.length * dimension;
        double[] valuesMm = new double[side];
        double[] covariance = new double[side * side];
        for (int row = 0; row < side; row++) {
            int line = lines[row / dimension];
            int a = row % dimension;
            valuesMm[row] = coordinates.valueMm(line, a) - coordinates.valueMm(origin, a);
            for (int column = 0; column <= row; column++) {
                int other = lines[column / dimension];
                int b = column % dimension;
                covariance[row * side + column] = entry(coordinates, line, a, other, b)
                        - entry(coordinates, line, a, origin, b)
                        - entry(coordinates, origin, a, other, b)
                        + entry(coordinates, origin, a, origin, b);
                covariance[column * side + row] = covariance[row * side + column];
            }
        }
        return Network.builder(coordinates.ids(), dimension)
                .addCorrelated(
                        Arrays.stream(lines).map(coordinates::tag).toArray(),
                        Arrays.stream(lines).map(line -> start).toArray(),
                        Arrays.stream(lines).map(coordinates::to).toArray(),
                        valuesMm,
                        covariance)
                .build();
    }

    private static double entry(Network network, int line, int axis, int other, int otherAxis) {
        int cluster = network.clusterOf(line);
        int first = network.clusterStart[cluster];
        int dimension = network.dimension();
        return other < first || other >= network.clusterStart[cluster + 1]
                ? 0
                : network.covariances[
                        network.matrixStart[cluster]
                                + ((line - first) * dimension + axis) * network.side(cluster)
                                + (other - first) * dimension
                                + otherAxis];
    }
}
