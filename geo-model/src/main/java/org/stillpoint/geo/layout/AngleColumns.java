package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.field.AngleUnit;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Ticks;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Brings a table's angles to gon. A unit that no header names must be proved by the numbers, or is asked for. */
final class AngleColumns {
    private static final int LOOKED_AT = 2000;

    /** A sight's two faces add up to the full circle within this much of it. */
    private static final double FACES_CLOSE = 2e-4;

    /** Within this many gon of the horizontal, most sights of a survey lie. */
    private static final double USUAL_SLOPE_GON = 25;

    private final Table table;
    private final Map<Field, List<Column>> found;
    private final IntFunction<String> sight;
    private final List<String> notes;
    private final Lazy<Optional<AngleUnit>> proved = new Lazy<>(this::prove);

    /** The function tells which rows are of one station and target. */
    AngleColumns(Table table, Map<Field, List<Column>> found, IntFunction<String> sight, List<String> notes) {
        this.table = table;
        this.found = found;
        this.sight = sight;
        this.notes = notes;
    }

    /** A field's columns as one, in gon. Each row takes the first of them that it has filled. */
    Part.Slot slot(Field field, List<Column> columns) {
        List<AngleUnit> units =
                columns.stream().map(column -> unit(field, column)).toList();
        Column joined = inGon(field, columns.get(0), units.get(0));
        for (int k = 1; k < columns.size(); k++) {
            Column earlier = joined;
            Column next = inGon(field, columns.get(k), units.get(k));
            joined = new Column(
                    earlier.name(),
                    Column.Type.REAL,
                    row -> earlier.value(row) != null ? earlier.value(row) : next.value(row));
        }
        return new Part.Slot(
                joined,
                units.stream().map(AngleUnit::words).distinct().collect(Collectors.joining(" and ")),
                "",
                columns.stream().map(Column::name).toList());
    }

    private Column inGon(Field field, Column column, AngleUnit unit) {
        Cells cells = new Cells(table, column, field, "");
        return new Column(column.name(), Column.Type.REAL, row -> {
            Object value = column.value(row);
            if (value == null || Ticks.is(value)) {
                return value;
            }
            try {
                double gon = value instanceof String text && unit != AngleUnit.GON
                        ? AngleUnit.sexagesimalGon(Wording.trimmed(text))
                        : Double.NaN;
                gon = Double.isNaN(gon) ? unit.toGon(cells.written(row)) : gon;
                if (Math.abs(gon) > 800 || (field == Field.ZENITH && (gon < 0 || gon > 400))) {
                    throw new NumberFormatException(
                            "is no " + (field == Field.ZENITH ? "zenith " : "") + "angle in " + unit.words());
                }
                return Double.isNaN(gon) ? null : gon;
            } catch (NumberFormatException e) {
                throw table.fault(
                                row,
                                column.name() + " '" + Wording.shortened(cells.text(row)) + "' " + e.getMessage() + ".")
                        .offering(Numerals.choices(e));
            }
        });
    }

    private AngleUnit unit(Field field, Column column) {
        Optional<AngleUnit> stated = AngleUnit.of(column.name());
        if (stated.isPresent()) {
            return stated.get();
        } else if (rows().anyMatch(row -> AngleUnit.sexagesimal(Wording.trimmed(column.text(row))))) {
            return AngleUnit.DMS;
        } else if (numbers(column).allMatch(number -> number == 1 || number == 0)) {
            // The ticks of a plan.
            return AngleUnit.GON;
        }
        String name = field.header().replace("_gon", "");
        AngleUnit unit = proved.get()
                .orElseThrow(() -> new BadInputException(
                                "fields",
                                table.name() + " doesn't say whether '" + column.name()
                                        + "' is in gon, in degrees or in DDD.MMSS."
                                        + " Name the unit in the header, as in [gon], [deg] or [dms], or set the option fields to "
                                        + Stream.of("_gon=", "_deg=", "_dms=")
                                                .map(end -> name + end + column.name())
                                                .collect(Collectors.joining(" or "))
                                        + ".")
                        .offering(inEachUnit()));
        notes.add(table.name() + " names no unit for '" + column.name() + "'. Its angles show that they are in "
                + unit.words() + ".");
        return unit;
    }

    private IntStream rows() {
        return IntStream.range(0, Math.min(table.size(), LOOKED_AT));
    }

    private DoubleStream numbers(Column column) {
        return new Sample(column, table.size()).numbers();
    }

    private Stream<Column> unitless(Field field) {
        return found.getOrDefault(field, List.of()).stream()
                .filter(column -> AngleUnit.of(column.name()).isEmpty());
    }

    /** Two faces show the full circle, and so do several readings between 360 and 400. */
    private Optional<AngleUnit> prove() {
        double[] all = ShotColumns.ANGLES.stream()
                .flatMap(this::unitless)
                .flatMapToDouble(this::numbers)
                .toArray();
        if (Arrays.stream(all).anyMatch(number -> number > 400)) {
            return Optional.empty();
        }
        long beyond = Arrays.stream(all).filter(number -> number > 360.1).count();
        List<double[]> pairs =
                unitless(Field.ZENITH).findFirst().map(this::facePairs).orElse(List.of());
        return Stream.of(AngleUnit.GON, AngleUnit.DEGREES, AngleUnit.DMS)
                .filter(unit -> pairs.isEmpty() ? unit == AngleUnit.GON && beyond > 1 : closes(pairs, unit))
                .filter(unit -> unit == AngleUnit.GON || beyond == 0)
                .filter(unit -> unit != AngleUnit.DMS
                        || Arrays.stream(all).noneMatch(number -> Double.isNaN(lenientGon(unit, number))))
                .collect(Collectors.collectingAndThen(
                        Collectors.toList(),
                        units -> units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty()));
    }

    private List<double[]> facePairs(Column zenith) {
        Map<String, Double> first = new HashMap<>();
        List<double[]> pairs = new ArrayList<>();
        rows().forEach(row -> {
            double number = Sample.lenient(zenith.value(row));
            Double earlier = Double.isNaN(number) ? null : first.putIfAbsent(sight.apply(row), number);
            if (earlier != null && Math.min(earlier, number) < 170 && Math.max(earlier, number) > 210) {
                pairs.add(new double[] {earlier, number});
            }
        });
        return pairs;
    }

    private static boolean closes(List<double[]> pairs, AngleUnit unit) {
        return 4
                        * pairs.stream()
                                .filter(pair ->
                                        Math.abs((lenientGon(unit, pair[0]) + lenientGon(unit, pair[1])) / 400 - 1)
                                                < FACES_CLOSE)
                                .count()
                > 3L * pairs.size();
    }

    private static double lenientGon(AngleUnit unit, double number) {
        try {
            return unit.toGon(number);
        } catch (NumberFormatException notPacked) {
            return Double.NaN;
        }
    }

    /** Whether a column such as V, which doesn't say from where it counts, holds elevations and not zenith angles. */
    boolean elevations(Column column) {
        AngleUnit unit =
                AngleUnit.of(column.name()).orElseGet(() -> proved.get().orElse(AngleUnit.DEGREES));
        double[] gon = rows().mapToDouble(row -> AngleUnit.sexagesimal(Wording.trimmed(column.text(row)))
                        ? inGon(Field.ELEVATION, column, AngleUnit.DMS).number(row)
                        : lenientGon(unit, Sample.lenient(column.value(row))))
                .filter(Double::isFinite)
                .toArray();
        double offLevel = Sample.median(Arrays.stream(gon).map(angle -> Math.abs(Math.abs(angle) % 200 - 100)));
        boolean negative = Arrays.stream(gon).anyMatch(angle -> angle < 0);
        boolean pastVertical = Arrays.stream(gon).anyMatch(angle -> angle > 100 && angle < 135);
        if (negative && !pastVertical) {
            return true;
        } else if (!negative && (pastVertical || !(offLevel > USUAL_SLOPE_GON))) {
            return false;
        }
        throw new BadInputException(
                        "fields",
                        table.name() + " doesn't show whether '" + column.name()
                                + "' counts from the zenith or from the horizon." + " Set the option fields to zenith="
                                + column.name() + " or elevation_angle=" + column.name() + ".")
                .offering(
                        FieldMapping.choice(Field.ZENITH, column.name()),
                        FieldMapping.choice(Field.ELEVATION, column.name()));
    }

    /** A table's angles share their unit, so one answer serves for all that state none. */
    private List<Remedy> inEachUnit() {
        return Stream.of(
                        Map.entry("gon", "The angles are in gon (400 to the circle)"),
                        Map.entry("deg", "The angles are in decimal degrees"),
                        Map.entry("dms", "The angles are degrees, minutes and seconds (DDD.MMSS)"))
                .map(unit -> Remedy.of(
                        unit.getValue(),
                        FieldMapping.OPTION,
                        found.entrySet().stream()
                                .filter(angle -> angle.getKey().header().endsWith("_gon")
                                        && AngleUnit.of(angle.getValue().get(0).name())
                                                .isEmpty())
                                .map(angle -> angle.getKey().header().replace("_gon", "_" + unit.getKey()) + "="
                                        + angle.getValue().get(0).name())
                                .collect(Collectors.joining(","))))
                .toList();
    }

    /** Elevations as zenith angles. */
    static Part.Slot fromZenith(Part.Slot elevation) {
        Column column = elevation.column();
        return elevation.holding(new Column(
                column.name(),
                Column.Type.REAL,
                row -> column.value(row) instanceof Double gon ? (Object) ((900 - gon) % 400) : column.value(row)));
    }
}
