package org.stillpoint.geo.format.baseline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.field.Wording;

/** The matrix of a SINEX file's estimates. Either triangle will do, and what it leaves out is zero. */
final class SinexMatrix {
    static final String BLOCK = "SOLUTION/MATRIX_ESTIMATE";

    /** Stands for the variance of a coordinate that was held: that of a micrometre. */
    private static final double HELD_M2 = 1e-12;

    /** The share by which a listed deviation may differ from the matrix's without a note. */
    private static final double AGREES = 0.05;

    private final NetworkFile file;

    /** The line, the row and the column of each value. */
    private final IntStream.Builder places = IntStream.builder();

    private final DoubleStream.Builder values = DoubleStream.builder();
    private At start;
    private String kind = "";
    private boolean filled;

    SinexMatrix(NetworkFile file) {
        this.file = file;
        start = new At(file.name, 1);
    }

    void begin(At at, String title) {
        String form = title.substring(BLOCK.length()).strip();
        if (!kind.isEmpty()) {
            throw at.fault("the estimates have a matrix already, from line " + start.line() + " on.");
        } else if (!form.matches("[LU]\\s+(COVA|CORR|INFO)")) {
            throw at.wrong("the form of the matrix", "L or U with COVA, CORR or INFO", form);
        }
        start = at;
        kind = form.substring(1).strip();
    }

    void add(At at, String line) {
        List<String> fields = List.of(line.strip().split("\\s+", -1));
        if (fields.size() < 3 || fields.size() > 5) {
            throw at.fault("a line of the matrix needs a row, a column and one to three values.");
        }
        int row = at.count("the row", fields.get(0));
        int column = at.count("the column", fields.get(1));
        for (int k = 2; k < fields.size(); k++) {
            double value = at.number("an entry of the matrix", fields.get(k));
            // Some programs fill their lines up with zeros, beyond the diagonal.
            if (value != 0) {
                places.add(at.line()).add(row).add(column + k - 2);
                values.add(value);
                filled = true;
            }
        }
    }

    boolean present() {
        return filled;
    }

    /** Of the wanted parameters, in their order. It can be asked for once. */
    double[] covariance(Set<Integer> all, int[] wanted, double[] sigmasM) {
        int side = wanted.length;
        double[] matrix;
        if (kind.equals("INFO")) {
            // The other parameters bear on the inverse, so all are inverted together.
            int[] order = IntStream.concat(
                            Arrays.stream(wanted),
                            all.stream().mapToInt(index -> index).sorted())
                    .distinct()
                    .toArray();
            matrix = Blocks.leading(
                    Blocks.inverse(entries(all, order))
                            .orElseThrow(() -> start.fault(
                                    "this information matrix has no inverse, so the solution has no datum.")),
                    side);
        } else {
            double[] given = entries(all, wanted);
            matrix = kind.equals("COVA") ? given : ofCorrelations(given, side);
        }
        compare(matrix, sigmasM);
        return withHeld(matrix, side);
    }

    private double[] entries(Set<Integer> all, int[] order) {
        Map<Integer, Integer> ranks = new HashMap<>();
        Arrays.stream(order).forEach(index -> ranks.put(index, ranks.size()));
        double[] matrix = file.matrix(start, order.length);
        int[] where = places.build().toArray();
        double[] numbers = values.build().toArray();
        for (int k = 0; k < numbers.length; k++) {
            if (!all.contains(where[3 * k + 1]) || !all.contains(where[3 * k + 2])) {
                throw new At(file.name, where[3 * k]).fault("the matrix names a parameter that has no estimate.");
            }
            Integer row = ranks.get(where[3 * k + 1]);
            Integer column = ranks.get(where[3 * k + 2]);
            if (row != null && column != null) {
                matrix[row * order.length + column] = numbers[k];
                matrix[column * order.length + row] = numbers[k];
            }
        }
        return matrix;
    }

    /** The diagonal holds the standard deviations. */
    private static double[] ofCorrelations(double[] given, int side) {
        return IntStream.range(0, given.length)
                .mapToDouble(k -> (k / side == k % side ? 1 : given[k])
                        * (given[k / side * (side + 1)] * given[k % side * (side + 1)]))
                .toArray();
    }

    private void compare(double[] matrix, double[] sigmasM) {
        int side = sigmasM.length;
        if (IntStream.range(0, side).anyMatch(k -> sigmasM[k] > 1e-5 && matrix[k * (side + 1)] == 0)) {
            throw start.fault("the matrix lacks the variance of a coordinate that has a standard deviation.");
        }
        double[] ratios = IntStream.range(0, side)
                .filter(k -> sigmasM[k] > 0)
                .mapToDouble(k -> sigmasM[k] / Math.sqrt(matrix[k * (side + 1)]))
                .sorted()
                .toArray();
        if (ratios.length > 0 && Math.abs(ratios[ratios.length / 2] - 1) > AGREES) {
            file.note("the standard deviations beside the estimates are " + Wording.fixed(ratios[ratios.length / 2], 2)
                    + " times those of the matrix. The matrix is used.");
        }
    }

    /** Of one point whose coordinates are uncorrelated. */
    double[] diagonal(double[] sigmasM) {
        return withHeld(
                Cluster.symmetric(sigmasM[0] * sigmasM[0], 0, 0, sigmasM[1] * sigmasM[1], 0, sigmasM[2] * sigmasM[2]),
                3);
    }

    private double[] withHeld(double[] matrix, int side) {
        for (int k = 0; k < matrix.length; k += side + 1) {
            if (matrix[k] == 0) {
                matrix[k] = HELD_M2;
                file.note("coordinates without a variance were held in the solution, and get a deviation of 0.001 mm.");
            }
        }
        return matrix;
    }
}
