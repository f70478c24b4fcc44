package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The values and the full cofactor matrix of a few points of one part. It costs one solution for each coordinate.
 *
 * <p>Entries are numbered by a point's place in {@code points}, times the dimension, plus the axis.
 */
public record Excerpt(int[] points, int dimension, double[] valuesMm, double[][] cofactor) {
    public static Excerpt of(Estimate estimate, int[] points) {
        return ofEach(estimate, List.of(points)).get(0);
    }

    /** One excerpt for each set. The sets lie in different parts, and those that are uncorrelated share their solutions. */
    public static List<Excerpt> ofEach(Estimate estimate, List<int[]> sets) {
        int dimension = estimate.dimension();
        List<Excerpt> excerpts = sets.stream()
                .map(points -> {
                    double[] values = new double[points.length * dimension];
                    Arrays.setAll(values, k -> estimate.valueMm(points[k / dimension], k % dimension));
                    return new Excerpt(points, dimension, values, new double[values.length][values.length]);
                })
                .toList();
        Parts parts = estimate.parts();
        for (List<Excerpt> round : excerpts.stream()
                .collect(Collectors.groupingBy(excerpt -> parts.round(parts.of(excerpt.points[0]))))
                .values()) {
            int widest = round.stream()
                    .mapToInt(excerpt -> excerpt.valuesMm.length)
                    .max()
                    .orElse(0);
            for (int k = 0; k < widest; k++) {
                int column = k;
                List<Excerpt> wide = round.stream()
                        .filter(excerpt -> column < excerpt.valuesMm.length)
                        .toList();
                double[] unit = new double[estimate.size() * dimension];
                wide.forEach(excerpt -> unit[excerpt.entry(column)] = 1);
                double[] product = estimate.cofactorTimes(unit);
                wide.forEach(excerpt -> Arrays.setAll(excerpt.cofactor[column], row -> product[excerpt.entry(row)]));
            }
        }
        return excerpts;
    }

    private int entry(int k) {
        return points[k / dimension] * dimension + k % dimension;
    }

    /** The cofactor of two entries once the point in place {@code origin} has been subtracted from both. */
    public double relative(int origin, int row, int column) {
        int originRow = origin * dimension + row % dimension;
        int originColumn = origin * dimension + column % dimension;
        return (cofactor[row][column] - cofactor[row][originColumn])
                - (cofactor[originRow][column] - cofactor[originRow][originColumn]);
    }
}
