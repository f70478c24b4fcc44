package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Ticks;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Rows of one table with at most one column for each field: a whole long table, or one epoch of a wide one.
 *
 * @param rows those of the table that belong to it
 */
record Part(Table table, Map<Field, Slot> slots, int[] rows) {
    /** The fields whose values stay text. */
    static final Set<Field> TEXTS = EnumSet.of(
            Field.ID,
            Field.FROM,
            Field.TO,
            Field.EPOCH,
            Field.INSTRUMENT,
            Field.OBSERVES,
            Field.FILE_AXES,
            Field.BLOCK,
            Field.COVARIANCE,
            Field.BACKSIGHT,
            Field.SET,
            Field.ROUND,
            Field.FACE,
            Field.AS_GIVEN,
            Field.ROLE,
            Field.BASE);

    /**
     * A field's column.
     *
     * @param unit that of its numbers; empty if nothing says
     * @param of the epoch or the point that its header names; else empty
     * @param headers those of the table's columns that it stands for
     */
    record Slot(Column column, String unit, String of, List<String> headers) {
        static Slot of(Column column) {
            return new Slot(column, Header.of(column.name()).unit(), "", List.of(column.name()));
        }

        static Slot of(Compound header) {
            return new Slot(
                    header.column(),
                    header.unit(),
                    header.label(),
                    List.of(header.column().name()));
        }

        /** A value that no column holds, such as the name of the file. */
        static Slot constant(Field field, String text) {
            return new Slot(Column.ofText(field.header(), row -> text), "", "", List.of());
        }

        Slot in(String newUnit) {
            return new Slot(column, newUnit, of, headers);
        }

        Slot holding(Column other) {
            return new Slot(other, unit, of, headers);
        }
    }

    static Part whole(Table table, Map<Field, Slot> slots) {
        return new Part(
                table, new EnumMap<>(slots), IntStream.range(0, table.size()).toArray());
    }

    /** The rows in which one of the given slots has a value, with the slots that all such parts share. */
    static Part filled(Table table, Map<Field, Slot> shared, Map<Field, Slot> own, Set<Field> values) {
        Map<Field, Slot> slots = new EnumMap<>(Field.class);
        slots.putAll(shared);
        slots.putAll(own);
        Column[] columns = own.entrySet().stream()
                .filter(entry -> values.contains(entry.getKey()))
                .map(entry -> entry.getValue().column)
                .toArray(Column[]::new);
        Supervision.checkpoint();
        return new Part(
                table,
                slots,
                IntStream.range(0, table.size())
                        .filter(row -> anyValue(columns, row))
                        .toArray());
    }

    private static boolean anyValue(Column[] columns, int row) {
        for (Column column : columns) {
            if (!Numerals.missing(column.text(row))) {
                return true;
            }
        }
        return false;
    }

    boolean has(Field field) {
        return slots.containsKey(field);
    }

    Slot slot(Field field) {
        return Objects.requireNonNull(slots.get(field));
    }

    Cells cells(Field field) {
        return new Cells(table, slot(field).column, field, slot(field).unit);
    }

    /** The same rows with one slot put in or, if it is null, taken out. */
    Part with(Field field, @Nullable Slot slot) {
        Map<Field, Slot> changed = new EnumMap<>(slots);
        if (slot == null) {
            changed.remove(field);
        } else {
            changed.put(field, slot);
        }
        return new Part(table, changed, rows);
    }

    /** The same rows, with a field's column taken as another field's. */
    Part renamed(Field from, Field to) {
        return has(from) && from != to ? with(to, slot(from)).with(from, null) : this;
    }

    /** What a row measures: its point, or the two ends of its line. */
    String subject(int row) {
        return has(Field.FROM) && has(Field.TO)
                ? text(Field.FROM, row) + " → " + text(Field.TO, row)
                : has(Field.ID) ? text(Field.ID, row) : "";
    }

    String text(Field field, int row) {
        return has(field) ? Wording.trimmed(slot(field).column.text(row)) : "";
    }

    /** The rows under the documented names and in the documented units. Coordinates keep their own unit. */
    Table standard(List<Column> further) {
        List<Column> columns = new ArrayList<>();
        slots.forEach((field, slot) ->
                columns.add(TEXTS.contains(field) ? slot.column.named(field.header()) : numbers(field)));
        columns.addAll(further);
        return table.withColumns(columns).rows(rows);
    }

    /** The ticks of a plan stay as they are. */
    private Column numbers(Field field) {
        Column given = slot(field).column;
        if (field.angular()) {
            return given.named(field.header());
        }
        Column numbers = Column.ofExact(name(field), cells(field)::number);
        return !ShotColumns.VALUES.contains(field) || given.type() == Column.Type.REAL
                ? numbers
                : new Column(
                        numbers.name(),
                        numbers.type(),
                        row -> Ticks.is(given.value(row)) ? given.value(row) : numbers.value(row));
    }

    boolean inDegrees() {
        return has(Field.X) && Header.of(slot(Field.X).column.name()).name().startsWith("lon");
    }

    String name(Field field) {
        if (field == Field.X || field == Field.Y) {
            return inDegrees() ? (field == Field.X ? "longitude" : "latitude") : field.header(slot(field).unit);
        }
        return field == Field.Z ? "z_m" : field.header();
    }
}
