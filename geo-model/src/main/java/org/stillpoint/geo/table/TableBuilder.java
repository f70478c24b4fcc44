package org.stillpoint.geo.table;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.crs.Crs;

/** Gathers features whose fields are only known as they come, and works out each column's type. */
public final class TableBuilder {
    private static final int MOST_COLUMNS = 2000;

    private static final int LONGEST_FIELD_NAME = 1000;

    // Generous estimates of the memory that things take.
    private static final int CELL_BYTES = 40;
    private static final int TEXT_BYTES = 40;
    private static final int VERTEX_BYTES = 48;
    private static final int PART_BYTES = 112;

    private final String name;
    private final int mostRows;
    private final Meter meter;
    private final Map<String, Cells> cells = new LinkedHashMap<>();
    private final List<@Nullable Geometry> geometries = new ArrayList<>();

    /** Is told what the table is about to grow by, and may refuse it. */
    public interface Meter {
        default void bytes(long more) {}

        default void row() {}
    }

    /** The filled cells of a column. An empty one takes no room, as a field may occur in a single row of millions. */
    private static final class Cells {
        final List<Object> values = new ArrayList<>();
        int[] rows = new int[4];
        int latestRow = -1;

        void add(int row, Object value) {
            if (values.size() == rows.length) {
                rows = Arrays.copyOf(rows, 2 * rows.length);
            }
            rows[values.size()] = row;
            values.add(value);
        }

        @Nullable
        Object at(int row) {
            int place =
                    row < values.size() && rows[row] == row ? row : Arrays.binarySearch(rows, 0, values.size(), row);
            return place < 0 ? null : values.get(place);
        }
    }

    public TableBuilder(String name, int mostRows) {
        this(name, mostRows, new Meter() {});
    }

    public TableBuilder(String name, Meter meter) {
        this(name, Integer.MAX_VALUE, meter);
    }

    private TableBuilder(String name, int mostRows, Meter meter) {
        this.name = name;
        this.mostRows = mostRows;
        this.meter = meter;
    }

    /** Refuses a header that is too long to be one. */
    public static void checkFieldName(String name, String field) {
        if (field.length() > LONGEST_FIELD_NAME) {
            throw new BadInputException(name + ": the header that begins '" + field.substring(0, 40)
                    + "' has more than " + LONGEST_FIELD_NAME + " characters, which is the limit.");
        }
    }

    public static BadInputException tooManyRows(String name, int mostRows) {
        return new BadInputException(
                name + " has more than " + mostRows + " features, which is the limit (--max-features).");
    }

    public int size() {
        return geometries.size();
    }

    /** Sets a field of the row that {@link #endRow} will close. */
    public TableBuilder put(String field, @Nullable Object value) {
        checkFieldName(name, field);
        Cells column = cells.computeIfAbsent(field, key -> new Cells());
        if (cells.size() > MOST_COLUMNS) {
            throw new BadInputException(name + " has more than " + MOST_COLUMNS + " fields.");
        }
        if (column.latestRow == size()) {
            throw new BadInputException(name + ", feature " + (size() + 1) + ": the field " + field + " occurs twice.");
        }
        column.latestRow = size();
        Object plain = plain(value);
        if (plain != null) {
            meter.bytes(CELL_BYTES + (plain instanceof String text ? TEXT_BYTES + 2L * text.length() : 0));
            column.add(size(), plain);
        }
        return this;
    }

    public void endRow(@Nullable Geometry geometry) {
        if (size() >= mostRows) {
            throw tooManyRows(name, mostRows);
        }
        meter.row();
        if (geometry != null) {
            meter.bytes(
                    (long) VERTEX_BYTES * geometry.getNumPoints() + (long) PART_BYTES * geometry.getNumGeometries());
        }
        geometries.add(geometry == null || geometry.isEmpty() ? null : geometry);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        } else if (value instanceof Float number) {
            return Double.valueOf(number.toString());
        } else if (value instanceof BigDecimal number) {
            return number.scale() <= 0 && number.precision() - number.scale() < 19
                    ? (Object) number.longValue()
                    : (Object) number.doubleValue();
        } else if (value instanceof java.sql.Date date) {
            return Days.beginningAt(Instant.ofEpochMilli(date.getTime())).orElseGet(date::toLocalDate);
        } else if (value instanceof java.sql.Time time) {
            return time.toLocalTime().toString();
        } else if (value instanceof java.util.Date date) {
            return LocalDateTime.ofInstant(date.toInstant(), ZoneOffset.UTC);
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        return value;
    }

    public Table build(Crs crs) {
        List<Column> columns = new ArrayList<>();
        cells.forEach((field, column) -> {
            Supervision.checkpoint();
            List<Object> values = column.values;
            Set<Column.Type> types = values.stream().map(Column.Type::of).collect(Collectors.toSet());
            Column.Type type = types.size() == 1 ? types.iterator().next() : Column.Type.TEXT;
            if (types.equals(Set.of(Column.Type.REAL, Column.Type.INTEGER))) {
                type = Column.Type.REAL;
                values.replaceAll(value -> value instanceof Long whole ? (Object) whole.doubleValue() : value);
            }
            columns.add(new Column(field, type, column::at));
        });
        boolean mapped = geometries.stream().anyMatch(Objects::nonNull);
        return Table.of(name, size(), columns)
                .withShapes(mapped ? new Shapes(Shapes.Kind.ANY, geometries::get) : Shapes.NONE, crs);
    }
}
