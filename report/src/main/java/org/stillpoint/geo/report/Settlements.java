package org.stillpoint.geo.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The table that surveyors deliver: each point's change in each epoch, since the start and since the epoch before. */
public final class Settlements {
    private static final int MOST_REMARKS = 6;

    /** What a figure needs to be read with. */
    public enum Mark {
        NONE("", ""),
        LATE("a", "The point came late, and counts from its own first epoch."),
        AFTER_GAP("b", "The point lacks the epoch before, so this change is since it was last measured."),
        RESET("c", "The mark was reset. Its changes go on without the offset, and its height is the new mark's.");

        private final String letter;
        private final String meaning;

        Mark(String letter, String meaning) {
            this.letter = letter;
            this.meaning = meaning;
        }

        String letter() {
            return letter;
        }

        public String meaning() {
            return meaning;
        }
    }

    /**
     * One kind of figure in each epoch.
     *
     * @param axis its place in {@link #axes()}, or -1 for the height
     * @param stepwise whether it counts from the epoch before, and not from the start
     */
    public record Quantity(String heading, int axis, boolean stepwise) {
        public boolean height() {
            return axis < 0;
        }
    }

    private final PointRows points;
    private final Summary summary;
    private final List<String> axes;
    private final List<String> epochs = new ArrayList<>();
    private final List<Object> dates = new ArrayList<>();
    private final int[] rows;

    /** For each row of the first layer, the epochs in which it has values, and those values by axis. */
    private final int[][] measured;

    private final double[][][] valuesMm;
    private final Map<String, BitSet> resets = new HashMap<>();
    private final Lazy<double[][]> heightsM = new Lazy<>(this::heights);

    private Settlements(Result result, PointRows points) {
        this.points = points;
        summary = result.summary();
        axes = points.axes();
        int size = points.table().size();
        rows = IntStream.range(0, size)
                .filter(row -> !points.kind(row).equals("station"))
                .toArray();
        measured = new int[size][];
        valuesMm = new double[size][][];
        result.find("series").filter(series -> series.size() > 0).ifPresentOrElse(this::readSeries, this::readPair);
    }

    /** Nothing unless the result compares epochs. */
    public static Optional<Settlements> of(Result result) {
        PointRows points = PointRows.of(result);
        return points.measured() ? Optional.of(new Settlements(result, points)) : Optional.empty();
    }

    private void readPair() {
        for (String name : List.of("initial", "current")) {
            String label = summary.text(name);
            epochs.add(label);
            // Only a label that can be read in one way becomes a date.
            dates.add(Dates.parse(label, true)
                    .filter(time -> label.matches("\\d{4}-\\d\\d-\\d\\d([T ][\\d:]+)?"))
                    .map(Object.class::cast)
                    .orElse(label));
        }
        List<Column> columns = columns(points.table());
        for (int row : rows) {
            valuesMm[row] = columns.stream()
                    .map(axis -> new double[] {Double.isNaN(axis.number(row)) ? Double.NaN : 0, axis.number(row)})
                    .toArray(double[][]::new);
            boolean compared = Arrays.stream(valuesMm[row]).anyMatch(axis -> !Double.isNaN(axis[1]));
            measured[row] = compared ? new int[] {0, 1} : new int[0];
        }
    }

    private List<Column> columns(Table layer) {
        return axes.stream().map(axis -> layer.column(axis + "_mm")).toList();
    }

    /** The layer's rows come epoch by epoch. */
    private void readSeries(Table series) {
        Column id = series.column("id");
        Column epoch = series.column("epoch");
        Column time = series.find("time").orElse(epoch);
        Map<String, IntStream.Builder> byPoint = new HashMap<>();
        int[] epochOfRow = new int[series.size()];
        for (int row = 0; row < series.size(); row++) {
            if (epochs.isEmpty() || !epochs.get(epochs.size() - 1).equals(epoch.text(row))) {
                epochs.add(epoch.text(row));
                // A bare year or a named campaign is no day.
                boolean day = epoch.text(row).matches("\\d+([-./]\\d+){2}([T ][\\d:.]+)?");
                dates.add(day ? Objects.requireNonNull(time.value(row)) : epoch.text(row));
            }
            epochOfRow[row] = epochs.size() - 1;
            byPoint.computeIfAbsent(id.text(row), name -> IntStream.builder()).add(row);
        }
        List<Column> columns = columns(series);
        for (int row : rows) {
            int[] own = byPoint.getOrDefault(points.wholeId(row), IntStream.builder())
                    .build()
                    .toArray();
            measured[row] = Arrays.stream(own).map(k -> epochOfRow[k]).toArray();
            valuesMm[row] = columns.stream()
                    .map(axis -> Arrays.stream(own).mapToDouble(axis::number).toArray())
                    .toArray(double[][]::new);
        }
        for (Finding finding : summary.findings()) {
            if (finding.code() == Code.MARKS_RESET && finding.figures().get("resets") instanceof List<?> all) {
                all.stream()
                        .map(reset -> (Map<?, ?>) reset)
                        .forEach(reset -> resets.computeIfAbsent(String.valueOf(reset.get("id")), name -> new BitSet())
                                .set(Math.max(0, epochs.indexOf(String.valueOf(reset.get("epoch"))))));
            }
        }
    }

    /** A mark's first height, and from there on its changes, so that the columns agree in any frame. */
    private double[][] heights() {
        double[][] all = new double[measured.length][];
        Summary.Heights known = points.planar() ? Summary.Heights.NONE : summary.heights();
        for (int row : rows) {
            double[] upMm = valuesMm[row][axes.size() - 1];
            all[row] = new double[measured[row].length];
            double zeroM = Double.NaN;
            for (int k = 0; k < all[row].length; k++) {
                if (Double.isNaN(zeroM) || reset(row, k)) {
                    zeroM = known.metres(points.wholeId(row), epochs.get(measured[row][k])) - upMm[k] / 1000;
                }
                all[row][k] = zeroM + upMm[k] / 1000;
            }
        }
        return all;
    }

    /** Whether a mark was reset between its measurement of that number and the one before. */
    private boolean reset(int row, int k) {
        BitSet own = resets.isEmpty() ? null : resets.get(points.wholeId(row));
        return own != null && k > 0 && own.previousSetBit(measured[row][k]) > measured[row][k - 1];
    }

    /** The number of points. Free stations are not among them. */
    public int size() {
        return rows.length;
    }

    /** A point's row in the result's first layer. */
    public int row(int point) {
        return rows[point];
    }

    public String id(int point) {
        return points.wholeId(rows[point]);
    }

    public List<String> epochs() {
        return Collections.unmodifiableList(epochs);
    }

    /** An epoch as a {@link LocalDateTime}, or as its label where that is no date. */
    public Object date(int epoch) {
        return dates.get(epoch);
    }

    public List<String> axes() {
        return axes;
    }

    public String title() {
        return points.spatial() ? "Displacements by epoch" : "Settlements by epoch";
    }

    /** The height, if any is known, and the changes. */
    public List<Quantity> quantities() {
        boolean known = Arrays.stream(rows)
                .anyMatch(row -> Arrays.stream(heightsM.get()[row]).anyMatch(Double::isFinite));
        return Stream.concat(
                        known ? Stream.of(new Quantity("Height, m", -1, false)) : Stream.empty(), changes().stream())
                .toList();
    }

    /** Two for each axis. */
    List<Quantity> changes() {
        List<Quantity> all = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            String since = points.spatial() ? Words.capital(axes.get(axis)) + " since" : "Since";
            all.add(new Quantity(since + " start, mm", axis, false));
            all.add(new Quantity(since + " previous, mm", axis, true));
        }
        return all;
    }

    /** NaN where there is none. */
    public double value(int point, int epoch, Quantity quantity) {
        int row = rows[point];
        int k = Arrays.binarySearch(measured[row], epoch);
        if (k < 0) {
            return Double.NaN;
        } else if (quantity.height()) {
            return Column.rounded(heightsM.get()[row][k]);
        }
        double[] mm = valuesMm[row][quantity.axis];
        int before = before(mm, k);
        return !quantity.stepwise ? mm[k] : before < 0 ? Double.NaN : Column.rounded(mm[k] - mm[before]);
    }

    /** The last measurement before this one that has a value; negative if there is none, or this one has none. */
    private static int before(double[] mm, int k) {
        int before = Double.isNaN(mm[k]) ? -1 : k - 1;
        while (before >= 0 && Double.isNaN(mm[before])) {
            before--;
        }
        return before;
    }

    public Mark mark(int point, int epoch, Quantity quantity) {
        int row = rows[point];
        int k = Arrays.binarySearch(measured[row], epoch);
        if (k < 0 || quantity.height() || Double.isNaN(valuesMm[row][quantity.axis][k])) {
            return Mark.NONE;
        }
        int before = before(valuesMm[row][quantity.axis], k);
        if (!quantity.stepwise) {
            return reset(row, k) ? Mark.RESET : before < 0 && epoch > 0 ? Mark.LATE : Mark.NONE;
        }
        return before >= 0 && measured[row][before] < epoch - 1 ? Mark.AFTER_GAP : Mark.NONE;
    }

    /** A point's late start, gaps and resets in words; empty if it has none. */
    public String remarks(int point) {
        int row = rows[point];
        int[] own = measured[row];
        if (own.length == 0) {
            return "Not compared.";
        }
        List<String> remarks = new ArrayList<>();
        if (own[0] > 0) {
            remarks.add("Counts from " + epochs.get(own[0]) + ".");
        }
        for (int k = 1; k <= own.length; k++) {
            int from = own[k - 1] + 1;
            int to = (k < own.length ? own[k] : epochs.size()) - 1;
            if (from <= to) {
                remarks.add("No value " + (from == to ? "in " : "from " + epochs.get(from) + " to ") + epochs.get(to)
                        + ".");
            }
            if (k < own.length && reset(row, k)) {
                remarks.add("Reset by " + epochs.get(own[k]) + ".");
            }
        }
        return remarks.stream().limit(MOST_REMARKS).collect(Collectors.joining(" "))
                + (remarks.size() > MOST_REMARKS ? " And " + (remarks.size() - MOST_REMARKS) + " more." : "");
    }

    /** The signs, and what the figures count from. */
    public String convention(boolean heights) {
        return (points.spatial() ? "Plus is east" + (points.planar() ? " or north. " : " or north, and up. ") : "")
                + (points.planar() ? "" : "Settlement is negative, and heave is positive. ")
                + "An empty cell has no value."
                + (heights
                        ? " A height is the mark's first height plus its change, so it may differ from one that was measured from another benchmark."
                        : "");
    }
}
