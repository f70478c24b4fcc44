package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.TestResult;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Table;

/**
 * Heights or coordinates, as a line from their datum to each point of an epoch. Each counts from the point's first value,
 * which keeps the digits that matter. Several values of a point in one epoch become their weighted mean.
 *
 * <p>Where the datum is trusted, the lines start at the ground. Where a frame is to replace it, they start at one more
 * unknown after the points, as hydrostatic readings start at the liquid.
 */
final class GivenValues implements Measurements {
    /** Stands for a deviation of zero, which marks a value that was held. */
    private static final double HELD_MM = 1e-3;

    /** Stands for the deviation of a missing height, which then bears on nothing. */
    private static final double UNKNOWN_MM = 1e4;

    /** The level at which repeated values are taken to disagree. */
    private static final double REPEAT_LEVEL = 0.001;

    private final int dimension;
    private final Table table;
    private final List<String> ids;
    private final int[] to;
    private final double[] valuesMm;
    private final double[] covariances;

    /** The rows that went into the mean that an earlier row now holds. */
    private final BitSet merged = new BitSet();

    private final BitSet heightless = new BitSet();
    private final BitSet assumed = new BitSet();

    GivenValues(ValueColumns columns, Points points, Epochs epochs, SurveyOptions options, List<Finding> findings) {
        dimension = columns.dimension();
        table = columns.fields().table();
        Cells id = columns.fields().required(Field.ID);
        to = IntStream.range(0, table.size())
                .map(row -> points.resolve(table, id, row))
                .toArray();
        ids = Stream.concat(points.ids().stream(), Stream.of("the datum")).toList();
        valuesMm = new double[table.size() * dimension];
        covariances = new double[table.size() * dimension * dimension];

        ValueColumns.Shifts shifts = columns.shifts();
        readValues(shifts, epochs);
        readDeviations(columns.fields(), shifts, options.sigmaMm());
        warnOfAssumedPrecision(options.sigmaMm(), findings);
        mergeRepeats(epochs, findings);
        warnOfMissingHeights(findings);
    }

    private void warnOfMissingHeights(List<Finding> findings) {
        Map<Integer, Integer> firstRows = new LinkedHashMap<>();
        heightless.stream().forEach(row -> firstRows.putIfAbsent(to[row], row));
        if (!firstRows.isEmpty()) {
            findings.add(about(
                    Code.HEIGHTS_MISSING,
                    firstRows.values().stream().mapToInt(row -> row).toArray()));
        }
    }

    private Finding about(Code code, int[] rows) {
        int[] points = Arrays.stream(rows).map(row -> to[row]).distinct().toArray();
        return Finding.of(code, Finding.each(points, ids::get))
                .with(
                        "rows",
                        Finding.each(
                                rows,
                                row -> Map.of(
                                        "id",
                                        ids.get(to[row]),
                                        "source",
                                        table.origin().apply(row))));
    }

    private void readValues(ValueColumns.Shifts shifts, Epochs epochs) {
        int[] first = new int[ids.size()];
        Arrays.fill(first, -1);
        int[] firstHeight = first.clone();
        for (int epoch = 0; epoch < epochs.count(); epoch++) {
            Supervision.checkpoint();
            for (int row : epochs.rows(epoch)) {
                int point = to[row];
                first[point] = first[point] < 0 ? row : first[point];
                double[] shift = shifts.betweenMm(first[point], row);
                if (dimension == 3 && Double.isNaN(shift[2])) {
                    int base = firstHeight[point] < 0 ? row : firstHeight[point];
                    double riseMm = shifts.betweenMm(base, row)[2];
                    heightless.set(row, Double.isNaN(riseMm));
                    shift[2] = Double.isNaN(riseMm) ? 0 : riseMm;
                    firstHeight[point] = Double.isNaN(riseMm) ? firstHeight[point] : base;
                }
                System.arraycopy(shift, 0, valuesMm, row * dimension, dimension);
            }
        }
    }

    private void readDeviations(Fields fields, ValueColumns.Shifts shifts, double assumedMm) {
        List<Cells> ofAxis = (dimension == 1 ? Stream.of(Field.SZ) : Stream.of(Field.SX, Field.SY, Field.SZ))
                .map(fields::optional)
                .toList();
        Cells common = fields.optional(Field.SIGMA);
        Correlations correlations = new Correlations(fields);
        double[] sigmas = new double[dimension];
        for (int row = 0; row < table.size(); row++) {
            for (int axis = 0; axis < dimension; axis++) {
                Cells cells = Double.isNaN(ofAxis.get(axis).number(row)) ? common : ofAxis.get(axis);
                sigmas[axis] = axis == 2 && heightless.get(row) ? UNKNOWN_MM : deviationMm(cells, row, axis);
                if (Double.isNaN(sigmas[axis])) {
                    sigmas[axis] = assumedMm;
                    assumed.set(row);
                }
            }
            double[] covariance = correlations.covariance(row, sigmas);
            if (dimension == 3 && Blocks.inverse(covariance).isEmpty()) {
                throw table.fault(row, "the correlations rxy, rxz and ryz contradict one another.");
            }
            System.arraycopy(shifts.local(row, covariance), 0, covariances, row * covariance.length, covariance.length);
        }
    }

    /** NaN if there is none. A zero is believed only of a value that has not changed. */
    private double deviationMm(Cells cells, int row, int axis) {
        if (cells.number(row) != 0) {
            return cells.positive(row);
        }
        return valuesMm[row * dimension + axis] == 0 ? HELD_MM : Double.NaN;
    }

    private void warnOfAssumedPrecision(double sigmaMm, List<Finding> findings) {

        if (assumed.cardinality() == table.size()) {
            findings.add(
                    Finding.of(Code.PRECISION_ASSUMED).with("sigma_mm", sigmaMm).with("dimension", dimension));
        } else if (!assumed.isEmpty()) {
            findings.add(about(Code.PRECISION_PARTLY_ASSUMED, assumed.stream().toArray())
                    .with("sigma_mm", sigmaMm));
        }
    }

    private void mergeRepeats(Epochs epochs, List<Finding> findings) {
        IntStream.Builder repeated = IntStream.builder();
        List<Integer> disagreeing = new ArrayList<>();
        for (int epoch = 0; epoch < epochs.count(); epoch++) {
            int[] rows = Epochs.byPoint(epochs.rows(epoch), to);
            for (int first = 0, end = 1; first < rows.length; first = end++) {
                while (end < rows.length && to[rows[end]] == to[rows[first]]) {
                    end++;
                }
                if (end - first > 1) {
                    repeated.add(rows[first]);
                    merge(Arrays.copyOfRange(rows, first, end), disagreeing);
                }
            }
        }
        int[] rows = repeated.build().toArray();
        if (rows.length > 0) {
            findings.add(about(Code.VALUES_REPEATED, rows));
        }
        if (!disagreeing.isEmpty()) {
            findings.add(about(
                    Code.VALUES_DISAGREE,
                    disagreeing.stream().mapToInt(row -> row).toArray()));
        }
    }

    /** Puts the rows' mean in the first of them. */
    private void merge(int[] rows, List<Integer> disagreeing) {
        Network.Builder repeats = Network.builder(List.of(ids.get(to[rows[0]])), dimension);
        Arrays.stream(rows).forEach(row -> add(repeats, row, Network.GROUND, 0));
        Adjustment mean = Adjustment.free(repeats.build());
        double[] covariance = mean.cofactor(0);
        TestResult scatter = Variance.PLANNED.test(mean.sumOfSquares(), mean.degreesOfFreedom(), REPEAT_LEVEL);
        if (scatter.significant()) {
            Arrays.setAll(covariance, k -> covariance[k] * scatter.statistic());
            disagreeing.add(rows[0]);
        }
        System.arraycopy(mean.vectorMm(0), 0, valuesMm, rows[0] * dimension, dimension);
        System.arraycopy(covariance, 0, covariances, rows[0] * covariance.length, covariance.length);
        heightless.set(rows[0], Arrays.stream(rows).allMatch(heightless::get));
        Arrays.stream(rows).skip(1).forEach(row -> {
            merged.set(row);
            heightless.clear(row);
        });
    }

    private void add(Network.Builder builder, int row, int start, int end) {
        builder.add(
                row,
                start,
                end,
                Blocks.slice(valuesMm, row, dimension),
                Blocks.slice(covariances, row, dimension * dimension));
    }

    private Network network(int[] rows, int start) {
        Network.Builder builder = Network.builder(ids, dimension);
        Arrays.stream(Epochs.byPoint(rows, to))
                .filter(row -> !merged.get(row))
                .forEach(row -> add(builder, row, start, to[row]));
        return builder.build();
    }

    @Override
    public Network network(int[] rows) {
        return network(rows, ids.size() - 1);
    }

    Network inOwnDatum(int[] rows) {
        return network(rows, Network.GROUND);
    }

    BitSet heightless(int[] rows) {
        BitSet points = new BitSet();
        Arrays.stream(rows).filter(heightless::get).forEach(row -> points.set(to[row]));
        return points;
    }

    int dimension() {
        return dimension;
    }

    boolean precisionAssumed() {
        return !assumed.isEmpty();
    }

    @Override
    public int from(int row) {
        return -1;
    }

    @Override
    public int to(int row) {
        return to[row];
    }
}
