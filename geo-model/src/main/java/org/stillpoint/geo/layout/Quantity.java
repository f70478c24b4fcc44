package org.stillpoint.geo.layout;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Chronology;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Something that was read by date and that the points respond to, such as a reservoir's level. Immutable. */
public final class Quantity {
    private static final double LEAST_MARKER = 999;

    private final String name;
    private final int degree;
    private final List<Piece> pieces;

    /** Its column in one table. */
    record Piece(Table table, Column dates, Column values) {}

    Quantity(String name, int degree, List<Piece> pieces) {
        this.name = name;
        this.degree = degree;
        this.pieces = pieces;
    }

    public String name() {
        return name;
    }

    /** That of the polynomial by which the points respond. */
    public int degree() {
        return degree;
    }

    /** The readings, as they are written. Those of one time and table give their mean, and a later table corrects an earlier one. */
    public NavigableMap<LocalDateTime, Double> readings(Dates.DayOrder order) {
        List<Map<String, DoubleSummaryStatistics>> read =
                pieces.stream().map(Quantity::byLabel).toList();
        List<String> labels = read.stream()
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList();
        if (labels.isEmpty()) {
            throw new BadInputException(
                    Conditions.OPTION, pieces.get(0).table.name() + " has no value of " + name + ".");
        }
        Map<String, LocalDateTime> times = times(labels, order);
        NavigableMap<LocalDateTime, Double> readings = new TreeMap<>();
        read.forEach(values -> values.forEach(
                (label, value) -> readings.put(Objects.requireNonNull(times.get(label)), value.getAverage())));
        return readings;
    }

    private Map<String, LocalDateTime> times(List<String> labels, Dates.DayOrder order) {
        Chronology steps = new Chronology(labels, order, new ArrayList<>());
        BadInputException question = steps.dayQuestion();
        if (!steps.dated()) {
            String odd = labels.stream()
                    .filter(label -> !Dates.isDate(label))
                    .findFirst()
                    .orElse(labels.get(0));
            throw new BadInputException(
                    Conditions.OPTION,
                    pieces.get(0).table.name() + ": each value of " + name + " needs a date, and '"
                            + Wording.shortened(odd) + "' is none.");
        } else if (question != null) {
            throw question.reworded(pieces.get(0).table.name() + ": " + question.getMessage());
        }
        Map<String, LocalDateTime> times = new LinkedHashMap<>();
        for (int step = 0; step < steps.steps(); step++) {
            for (int label : steps.labels(step)) {
                times.put(labels.get(label), steps.time(step));
            }
        }
        return times;
    }

    private static Map<String, DoubleSummaryStatistics> byLabel(Piece piece) {
        Cells dates = new Cells(piece.table, piece.dates, Field.EPOCH);
        Cells values = new Cells(piece.table, piece.values, Field.EPOCH);
        Map<String, DoubleSummaryStatistics> read = new LinkedHashMap<>();
        for (int row = 0; row < piece.table.size(); row++) {
            double value = Numerals.missing(values.text(row)) ? Double.NaN : values.written(row);
            if (!Double.isNaN(value)
                    && !(NoData.marker(value) && (value <= -LEAST_MARKER || value >= 9 * LEAST_MARKER))) {
                read.computeIfAbsent(dates.requiredText(row), label -> new DoubleSummaryStatistics())
                        .accept(value);
            }
        }
        return read;
    }
}
