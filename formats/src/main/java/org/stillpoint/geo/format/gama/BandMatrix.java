package org.stillpoint.geo.format.gama;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A symmetric matrix of which Gama gives the upper band, row by row. */
record BandMatrix(double[][] rows) {
    static BandMatrix read(Tag tag, String text, int size) {
        double band = tag.number("band");
        String[] numbers = text.strip().split("\\s+", -1);
        IntUnaryOperator width = row -> (int) Math.min(band + 1, size - row);
        if (band < 0
                || tag.number("dim") != size
                || IntStream.range(0, size).map(width).asLongStream().sum() != numbers.length) {
            throw tag.fault("<cov-mat> does not fit its dim and band, or the " + size + " values that were observed.");
        }
        double[][] rows = new double[size][];
        for (int row = 0, at = 0; row < size; at += rows[row++].length) {
            rows[row] = Arrays.stream(numbers, at, at + width.applyAsInt(row))
                    .mapToDouble(entry -> tag.parsed("an entry", entry))
                    .toArray();
        }
        return new BandMatrix(rows);
    }

    double get(int a, int b) {
        double[] row = rows[Math.min(a, b)];
        return Math.abs(a - b) < row.length ? row[Math.abs(a - b)] : 0;
    }

    /** The greatest owner of a later value that is correlated with this one; −1 if there is none. */
    int reach(int row, int[] owners) {
        int reach = -1;
        for (int k = 1; k < rows[row].length; k++) {
            reach = rows[row][k] == 0 ? reach : Math.max(reach, owners[row + k]);
        }
        return reach;
    }
}
