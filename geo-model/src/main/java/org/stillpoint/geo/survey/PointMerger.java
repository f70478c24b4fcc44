package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Lays a newer points layer over an older one. The newer wins for the points that it lists, in the columns that it has. */
public final class PointMerger {
    private static final List<Field> PLACE = List.of(Field.X, Field.Y, Field.Z);
    private static final List<Field> TEXTS = List.of(Field.ID, Field.ROLE, Field.BASE);
    private static final List<Field> NUMBERS = List.of(Field.HEIGHT, Field.WEIGHT);

    /** For each point of the result, its row in either layer, or −1. */
    private final int[] olderRows;

    private final int[] newerRows;

    private PointMerger(Table older, Table newer) {
        Points before = new Points(older);
        Points now = new Points(newer);
        int[] olderOf = new int[newer.size()];
        int[] newerOf = new int[older.size()];
        Arrays.fill(olderOf, -1);
        Arrays.fill(newerOf, -1);
        // Another spelling counts only for a point that nobody names exactly.
        for (boolean exactly : new boolean[] {true, false}) {
            for (int row = 0; row < olderOf.length; row++) {
                int found = olderOf[row] >= 0 ? -1 : before.find(now.id(row));
                if (found >= 0
                        && newerOf[found] < 0
                        && (!exactly || before.id(found).equals(now.id(row)))) {
                    olderOf[row] = found;
                    newerOf[found] = row;
                }
            }
        }
        if (Arrays.stream(newerOf).allMatch(row -> row >= 0)) {
            olderRows = olderOf;
            newerRows = IntStream.range(0, newer.size()).toArray();
        } else {
            newerRows = IntStream.concat(
                            Arrays.stream(newerOf),
                            IntStream.range(0, newer.size()).filter(row -> olderOf[row] < 0))
                    .toArray();
            olderRows = IntStream.range(0, newerRows.length)
                    .map(row -> row < older.size() ? row : -1)
                    .toArray();
        }
    }

    /** The points keep their order, with new ones last, unless the newer layer lists them all. */
    public static Table of(Table older, Table newer) {
        Table fresh = newer.crs().missing() && !degrees(newer) ? newer.withShapes(newer.shapes(), older.crs()) : newer;
        return new PointMerger(older, fresh).merged(older, fresh);
    }

    /** Whether the newer layer lists every point of the older one. */
    public static boolean covers(Table older, Table newer) {
        return Arrays.stream(new PointMerger(older, newer).newerRows).allMatch(row -> row >= 0);
    }

    private static boolean degrees(Table table) {
        return new Fields(table)
                .column(Field.X)
                .filter(x -> Header.of(x.name()).name().startsWith("lon"))
                .isPresent();
    }

    private Table merged(Table older, Table newer) {
        boolean placed = new Points(newer).positions().any();
        Table before = older;
        Table now = newer;
        if (!placed) {
            now = withoutFields(newer, List.of(Field.X, Field.Y)).withShapes(Shapes.NONE, older.crs());
        } else if (Arrays.stream(newerRows).allMatch(row -> row >= 0)) {
            before = withoutFields(older, new Fields(newer).has(Field.Z) ? PLACE : List.of(Field.X, Field.Y))
                    .withShapes(Shapes.NONE, newer.crs());
        } else if (!placedAlike(older, newer)) {
            Crs crs = new Points(newer).positions().crs();
            now = withGeometry(newer, crs);
            before = withGeometry(older, crs);
        }
        return stacked(standard(before, now), standard(now, before));
    }

    private static boolean placedAlike(Table older, Table newer) {
        Fields one = new Fields(older);
        Fields other = new Fields(newer);
        return older.crs().equals(newer.crs())
                && older.shapes().present() == newer.shapes().present()
                && PLACE.stream()
                        .allMatch(axis -> (!one.has(axis) && axis == Field.Z)
                                || one.column(axis)
                                        .map(Column::name)
                                        .equals(other.column(axis).map(Column::name)));
    }

    private static Table withoutFields(Table table, List<Field> fields) {
        List<Column> columns = new ArrayList<>(table.columns());
        fields.forEach(field -> new Fields(table).column(field).ifPresent(columns::remove));
        return table.withColumns(columns);
    }

    private static Table withGeometry(Table table, Crs crs) {
        Positions positions = new Points(table).positions();
        UnaryOperator<Geometry> conversion = positions.crs().conversionTo(crs);
        Shapes shapes = new Shapes(
                Shapes.Kind.POINT,
                row -> positions.has(row) ? conversion.apply(Shapes.FACTORY.createPoint(positions.at(row))) : null);
        boolean heights = IntStream.range(0, table.size()).anyMatch(row -> !Double.isNaN(positions.zM(row)));
        return withoutFields(table, PLACE)
                .plus(heights ? List.of(Column.ofExact("z_m", positions::zM)) : List.of())
                .withShapes(shapes, crs)
                .withNotes(positions.crs().doubtsConvertingTo(crs));
    }

    /** A field that the two layers head differently gets its documented name and unit. */
    private static Table standard(Table table, Table other) {
        Fields own = new Fields(table);
        Fields others = new Fields(other);
        List<Column> columns = new ArrayList<>(table.columns());
        for (Field field : Stream.concat(TEXTS.stream(), NUMBERS.stream()).toList()) {
            own.column(field)
                    .filter(column -> others.column(field)
                            .filter(theirs -> !theirs.name().equals(column.name()))
                            .isPresent())
                    .ifPresent(column -> columns.set(
                            columns.indexOf(column),
                            TEXTS.contains(field)
                                    ? column.named(field.header())
                                    : Column.ofExact(field.header(), own.optional(field)::number)));
        }
        return table.withColumns(columns);
    }

    private Table stacked(Table older, Table newer) {
        List<Column> rest = new ArrayList<>(older.columns());
        List<Column> columns = new ArrayList<>();
        for (Column now : newer.columns()) {
            Optional<Column> before = rest.stream()
                    .filter(column -> column.name().equalsIgnoreCase(now.name()))
                    .findFirst();
            before.ifPresent(rest::remove);
            columns.add(before.map(column -> overlaid(column, now)).orElse(now.through(row -> newerRows[row])));
        }
        rest.forEach(column -> columns.add(column.through(row -> olderRows[row])));
        Shapes shapes = new Shapes(
                (newer.shapes().present() ? newer : older).shapes().kind(),
                row -> newerRows[row] >= 0 && newer.shapes().present()
                        ? newer.shapes().at(newerRows[row])
                        : olderRows[row] >= 0 ? older.shapes().at(olderRows[row]) : null);
        return Table.of(newer.name(), newerRows.length, columns)
                .withShapes(shapes, newer.crs())
                .withOrigin(row -> newerRows[row] >= 0
                        ? newer.origin().apply(newerRows[row])
                        : older.origin().apply(olderRows[row]))
                .withNotes(Stream.concat(
                                Arrays.stream(newerRows).anyMatch(row -> row < 0)
                                        ? older.notes().stream()
                                        : Stream.of(),
                                newer.notes().stream())
                        .distinct()
                        .toList());
    }

    private Column overlaid(Column older, Column newer) {
        boolean mixed = older.type() != newer.type() && Arrays.stream(newerRows).anyMatch(row -> row < 0);
        return new Column(
                newer.name(),
                mixed ? Column.Type.TEXT : newer.type(),
                row -> newerRows[row] >= 0 ? newer.value(newerRows[row]) : older.value(olderRows[row]));
    }
}
