package org.stillpoint.geo.layout;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * One table, understood.
 *
 * @param shape what its rows and columns are
 * @param lines whether a row is a line between two points
 * @param parts its measurements; none if it can't be understood, which the survey then explains
 */
record Layout(SourceTable source, Shape shape, boolean lines, List<Part> parts) {
    static final List<Field> OF_LINES = List.of(
            Field.DH,
            Field.FORWARD,
            Field.BACK,
            Field.DX,
            Field.DY,
            Field.DZ,
            Field.SIGMA,
            Field.SX,
            Field.SY,
            Field.SZ,
            Field.RXY,
            Field.RXZ,
            Field.RYZ,
            Field.LENGTH,
            Field.SETUPS,
            Field.INSTRUMENT,
            Field.OBSERVES,
            Field.FILE_AXES,
            Field.BLOCK,
            Field.COVARIANCE);
    private static final List<Field> OF_POINTS = List.of(
            Field.X,
            Field.Y,
            Field.Z,
            Field.HEIGHT,
            Field.READING,
            Field.DH,
            Field.DX,
            Field.DY,
            Field.DZ,
            Field.DE,
            Field.DN,
            Field.DU,
            Field.SETTLEMENT,
            Field.VALUE,
            Field.SIGMA,
            Field.SX,
            Field.SY,
            Field.SZ,
            Field.RXY,
            Field.RXZ,
            Field.RYZ,
            Field.TEMPERATURE,
            Field.INSTRUMENT,
            Field.ROLE,
            Field.BASE,
            Field.WEIGHT);

    /** The fields in which a point's own measurement may stand. */
    static final Set<Field> POINT_VALUES = EnumSet.of(
            Field.X,
            Field.Y,
            Field.Z,
            Field.HEIGHT,
            Field.READING,
            Field.DH,
            Field.DX,
            Field.DY,
            Field.DZ,
            Field.DE,
            Field.DN,
            Field.DU,
            Field.SETTLEMENT,
            Field.VALUE);

    static final Set<Field> LINE_VALUES = EnumSet.of(Field.DH, Field.FORWARD, Field.BACK, Field.DX);

    /** The ways in which measurements are laid out. */
    enum Shape {
        LONG("a row for each measurement"),
        SHOTS("a row for each pointing"),
        WIDE("a column for each epoch"),
        TRANSPOSED("a row for each epoch");

        final String words;

        Shape(String words) {
            this.words = words;
        }
    }

    /** The marks are those of the points layer, or null without one. */
    static Layout of(SourceTable source, @Nullable Predicate<String> marks, List<String> notes) {
        return ShotColumns.of(source, notes)
                .map(shots -> new Layout(source, Shape.SHOTS, true, List.of(shots)))
                .orElseGet(() -> withoutShots(source, marks, notes));
    }

    private static Layout withoutShots(SourceTable source, @Nullable Predicate<String> marks, List<String> notes) {
        Table table = source.table();
        List<Compound> headers = table.columns().stream().map(Compound::of).toList();
        Fields fields = new Fields(table.withColumns(headers.stream()
                .filter(header -> plain(header))
                .map(header -> header.field() == Field.DE || header.field() == Field.DN
                        ? header.column().named(header.field().header(header.unit()))
                        : header.column())
                .toList()));
        Keys keys = new Keys(fields);
        Map<Field, Part.Slot> slots = keys.ends();
        boolean lines = slots.size() == 2
                || lineGeometry(table)
                || (!slots.isEmpty()
                        && !fields.has(Field.ID)
                        && LINE_VALUES.stream().anyMatch(fields::has));
        if (!lines) {
            slots.clear();
        }
        keys.epoch(!lines).ifPresent(epoch -> slots.put(Field.EPOCH, epoch));
        List<String> keyHeaders = headersOf(slots);
        Part.Slot when = slots.get(Field.EPOCH);
        if (!lines && when != null && PointColumns.fit(fields, headers, when, marks)) {
            return new Layout(
                    source, Shape.TRANSPOSED, false, new PointColumns(table, slots, marks, notes).parts(headers));
        }
        for (Field field : lines ? OF_LINES : OF_POINTS) {
            fields.column(field)
                    .filter(column -> !keyHeaders.contains(column.name()))
                    .ifPresent(column -> slots.put(field, slotOf(column, field, headers)));
        }
        if (!lines) {
            if (table.columns().stream()
                    .anyMatch(column -> Vocabulary.of("polar").names(column.name()))) {
                slots.computeIfPresent(
                        Field.SIGMA,
                        (field, slot) -> Header.of(slot.column().name()).name().equals("sd") ? null : slot);
            }
            keys.id(keyHeaders).ifPresent(id -> slots.put(Field.ID, id));
        }
        List<String> taken = headersOf(slots);
        List<Compound> rest = headers.stream()
                .filter(header -> !taken.contains(header.column().name()))
                .toList();
        List<Part> epochs = new EpochColumns(table, slots, lines, notes).parts(rest);
        List<Part> parts = !epochs.isEmpty() ? epochs : longParts(source, slots, lines, rest);
        return new Layout(
                source,
                epochs.isEmpty() ? Shape.LONG : Shape.WIDE,
                lines,
                lines
                        ? parts.stream().map(part -> Runs.averaged(part, notes)).toList()
                        : withUnitColumn(table, parts).stream()
                                .map(Layout::withGeometry)
                                .toList());
    }

    /** Height (2024) is no field's own column, although its name without the brackets is. */
    private static boolean plain(Compound header) {
        return header.field() == null || !header.namesEpoch();
    }

    private static Part.Slot slotOf(Column column, Field field, List<Compound> headers) {
        return field != Field.DE && field != Field.DN
                ? Part.Slot.of(column)
                : headers.stream()
                        .filter(header -> header.column().values().equals(column.values()))
                        .map(Part.Slot::of)
                        .findFirst()
                        .orElseThrow();
    }

    private static List<String> headersOf(Map<Field, Part.Slot> slots) {
        return slots.values().stream().flatMap(slot -> slot.headers().stream()).toList();
    }

    static boolean lineGeometry(Table table) {
        return table.shapes().present()
                && IntStream.range(0, table.size())
                        .mapToObj(table.shapes()::at)
                        .filter(Objects::nonNull)
                        .limit(1)
                        .anyMatch(geometry -> geometry.getDimension() == 1);
    }

    private static List<Part> longParts(
            SourceTable source, Map<Field, Part.Slot> slots, boolean lines, List<Compound> rest) {
        Table table = source.table();
        if (lines) {
            return List.of(Part.whole(table, Runs.withNumbered(slots, rest)));
        }
        boolean measured = POINT_VALUES.stream().anyMatch(slots::containsKey)
                || table.shapes().present();
        List<Compound> numeric = rest.stream()
                .filter(header -> !header.derived()
                        && !header.column().name().startsWith("unnamed_")
                        && !Vocabulary.of("feature_number")
                                .names(header.column().name())
                        && new Sample(header.column(), table.size()).numeric())
                .toList();
        if (POINT_VALUES.stream().noneMatch(slots::containsKey)
                && numeric.size() == 1
                && (numeric.get(0).field() != null
                        ? POINT_VALUES.contains(numeric.get(0).field())
                        : !measured && (rest.size() == 1 || slots.containsKey(Field.EPOCH)))) {
            // The only numbers of the table, such as "Height of the stud".
            slots.put(
                    Objects.requireNonNullElse(numeric.get(0).field(), Field.VALUE),
                    Part.Slot.of(numeric.get(0).whole()));
        } else if (!measured) {
            return List.of();
        }
        if (!slots.containsKey(Field.ID)) {
            if (!slots.containsKey(Field.EPOCH)
                    || repeats(Objects.requireNonNull(slots.get(Field.EPOCH)).column(), table.size())) {
                return List.of();
            }
            slots.put(Field.ID, Part.Slot.constant(Field.ID, source.label().isEmpty() ? "1" : source.label()));
        }
        return List.of(Part.whole(table, slots));
    }

    static boolean repeats(Column column, int rows) {
        Set<String> seen = new HashSet<>();
        return IntStream.range(0, rows).anyMatch(row -> !seen.add(column.text(row)));
    }

    /** A database's export may name the unit in a column of its own. */
    private static List<Part> withUnitColumn(Table table, List<Part> parts) {
        Column column = table.columns().stream()
                .filter(candidate -> Vocabulary.of("unit").names(candidate.name()))
                .findFirst()
                .orElse(null);
        List<String> units = column == null
                ? List.of()
                : IntStream.range(0, table.size())
                        .mapToObj(column::text)
                        .map(String::strip)
                        .filter(unit -> !unit.isEmpty())
                        .distinct()
                        .toList();
        if (column == null || parts.isEmpty() || units.stream().noneMatch(Units::known)) {
            return parts;
        } else if (units.size() > 1) {
            throw new BadInputException(table.name() + " holds values in more than one unit: " + Wording.list(units)
                    + ". Keep the rows of one.");
        }
        return parts.stream().map(part -> inUnit(part, units.get(0), column)).toList();
    }

    private static Part inUnit(Part part, String unit, Column column) {
        Map<Field, Part.Slot> slots = new EnumMap<>(part.slots());
        slots.replaceAll((field, slot) -> POINT_VALUES.contains(field)
                        && field != Field.X
                        && field != Field.Y
                        && slot.unit().isEmpty()
                ? new Part.Slot(
                        slot.column(),
                        unit,
                        slot.of(),
                        Stream.concat(slot.headers().stream(), Stream.of(column.name()))
                                .toList())
                : slot);
        return new Part(part.table(), slots, part.rows());
    }

    /** A point's geometry gives the coordinates that no column does. */
    private static Part withGeometry(Part part) {
        Table table = part.table();
        Part placed = part;
        for (Field axis : table.shapes().present() ? List.of(Field.X, Field.Y, Field.Z) : List.<Field>of()) {
            Column column = Column.ofExact(axis.header(), row -> {
                Geometry geometry = table.shapes().at(row);
                return geometry == null || geometry.getNumPoints() != 1
                        ? Double.NaN
                        : axis == Field.Z
                                ? geometry.getCoordinate().getZ()
                                : geometry.getCoordinate().getOrdinate(axis == Field.X ? 0 : 1);
            });
            if (!part.has(axis) && Arrays.stream(part.rows()).anyMatch(row -> column.value(row) != null)) {
                placed = placed.with(axis, new Part.Slot(column, "", "", List.of()));
            }
        }
        return placed;
    }

    Layout with(List<Part> changed) {
        return new Layout(source, shape, lines, changed);
    }
}
