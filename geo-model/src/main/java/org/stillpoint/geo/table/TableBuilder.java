package org.stillpoint.geo.table;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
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
import org.stillpoint.geo.crs.Crs;

/** Gathers features whose fields are only known as they come, and works out each column's type. */
public final class TableBuilder {
    private static final int MOST_COLUMNS = 2000;

    private final String name;
    private final int mostRows;
    private final Map<String, List<@Nullable Object>> cells = new LinkedHashMap<>();
    private final List<@Nullable Geometry> geometries = new ArrayList<>();

    public TableBuilder(String name, int mostRows) {
        this.name = name;
        this.mostRows = mostRows;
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
        List<@Nullable Object> column = cells.computeIfAbsent(field, key -> new ArrayList<>());
        if (cells.size() > MOST_COLUMNS) {
            throw new BadInputException(name + " has more than " + MOST_COLUMNS + " fields.");
        }
        if (column.size() > size()) {
            throw new BadInputException(name + ", feature " + (size() + 1) + ": the field " + field + " occurs twice.");
        }
        while (column.size() < size()) {
            column.add(null);
        }
        column.add(plain(value));
        return this;
    }

    public void endRow(@Nullable Geometry geometry) {
        if (size() >= mostRows) {
            throw tooManyRows(name, mostRows);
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
        cells.forEach((field, values) -> {
            Set<Column.Type> types = values.stream()
                    .filter(Objects::nonNull)
                    .map(Column.Type::of)
                    .collect(Collectors.toSet());
            Column.Type type = types.size() == 1 ? types.iterator().next() : Column.Type.TEXT;
            if (types.equals(Set.of(Column.Type.REAL, Column.Type.INTEGER))) {
                type = Column.Type.REAL;
                values.replaceAll(value -> value instanceof Long whole ? (Object) whole.doubleValue() : value);
            }
            columns.add(new Column(field, type, row -> row < values.size() ? values.get(row) : null));
        });
        boolean mapped = geometries.stream().anyMatch(Objects::nonNull);
        return Table.of(name, size(), columns)
                .withShapes(mapped ? new Shapes(Shapes.Kind.ANY, geometries::get) : Shapes.NONE, crs);
    }
}
