package org.stillpoint.geo.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.styles.Style;

/**
 * A layer or a plain table, column by column. Every format is read into one and written from one.
 *
 * @param name the file that it came from, or the name of a result layer
 * @param origin says where a row came from, for messages
 * @param notes what the reader had to assume; these become warnings
 */
public record Table(
        String name,
        int size,
        List<Column> columns,
        Shapes shapes,
        Crs crs,
        IntFunction<String> origin,
        List<String> notes,
        @Nullable Style style) {

    public Table {
        columns = List.copyOf(columns);
        notes = List.copyOf(notes);
    }

    public static Table of(String name, int size, List<Column> columns) {
        return new Table(
                name, size, columns, Shapes.NONE, Crs.MISSING, row -> name + ", feature " + (row + 1), List.of(), null);
    }

    public Table withShapes(Shapes newShapes, Crs newCrs) {
        return new Table(name, size, columns, newShapes, newCrs, origin, notes, style);
    }

    public Table withColumns(List<Column> newColumns) {
        return new Table(name, size, newColumns, shapes, crs, origin, notes, style);
    }

    public Table plus(List<Column> more) {
        return withColumns(Stream.concat(columns.stream(), more.stream()).toList());
    }

    public Table withOrigin(IntFunction<String> newOrigin) {
        return new Table(name, size, columns, shapes, crs, newOrigin, notes, style);
    }

    public Table withNotes(List<String> more) {
        return new Table(
                name,
                size,
                columns,
                shapes,
                crs,
                origin,
                Stream.concat(notes.stream(), more.stream()).toList(),
                style);
    }

    /** A table without geometry takes no style. */
    public Table styled(Style newStyle) {
        return new Table(name, size, columns, shapes, crs, origin, notes, shapes.present() ? newStyle : null);
    }

    /** The table of the given rows of this one, in that order. */
    public Table rows(int[] rows) {
        IntUnaryOperator source = row -> rows[row];
        return new Table(
                name,
                rows.length,
                columns.stream().map(column -> column.through(source)).toList(),
                shapes.through(source),
                crs,
                row -> origin.apply(rows[row]),
                notes,
                style);
    }

    public Optional<Column> find(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equals(columnName))
                .findFirst();
    }

    public Column column(String columnName) {
        return find(columnName).orElseThrow(() -> new IllegalArgumentException(name + " has no column " + columnName));
    }

    public BadInputException fault(int row, String problem) {
        return new BadInputException(origin.apply(row) + ": " + problem);
    }

    /** The rows of several tables, one after another. A table that lacks a column leaves it empty. */
    public static Table stacked(String name, List<Table> tables) {
        List<Table> parts = tables.stream().filter(table -> table.size > 0).toList();
        if (parts.size() <= 1) {
            return parts.isEmpty() ? tables.get(0) : parts.get(0);
        }
        int[] start = new int[parts.size() + 1];
        Map<String, @Nullable Column[]> byName = new LinkedHashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            start[part + 1] = start[part] + parts.get(part).size;
            for (Column column : parts.get(part).columns) {
                byName.computeIfAbsent(column.name(), key -> new Column[parts.size()])[part] = column;
            }
        }
        IntUnaryOperator partOf = row -> {
            int found = Arrays.binarySearch(start, row);
            return found >= 0 ? found : -found - 2;
        };
        List<Column> columns = new ArrayList<>();
        byName.forEach((columnName, pieces) -> {
            List<Column.Type> types = Arrays.stream(pieces)
                    .filter(Objects::nonNull)
                    .map(Column::type)
                    .distinct()
                    .toList();
            columns.add(new Column(columnName, types.size() == 1 ? types.get(0) : Column.Type.TEXT, row -> {
                int part = partOf.applyAsInt(row);
                Column piece = pieces[part];
                return piece == null ? null : piece.value(row - start[part]);
            }));
        });
        Table mapped = parts.stream()
                .filter(table -> table.shapes.present())
                .findFirst()
                .orElse(parts.get(0));
        Shapes shapes = new Shapes(
                mapped.shapes.kind(),
                row -> parts.get(partOf.applyAsInt(row)).shapes.at(row - start[partOf.applyAsInt(row)]));
        return new Table(
                name,
                start[parts.size()],
                columns,
                shapes,
                mapped.crs,
                row -> parts.get(partOf.applyAsInt(row)).origin.apply(row - start[partOf.applyAsInt(row)]),
                parts.stream().flatMap(table -> table.notes.stream()).distinct().toList(),
                mapped.style);
    }
}
