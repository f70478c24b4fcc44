package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Ids;
import org.stillpoint.geo.field.LimitHeaders;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** The points layer that a table of heights or coordinates brings with it: each point's position, role and limits. */
final class OwnPoints {
    static final Set<Field> FIELDS = EnumSet.of(Field.X, Field.Y, Field.ROLE, Field.BASE, Field.WEIGHT);

    private static final Pattern NEEDLESS_ZEROS = Pattern.compile("(?:\\.|(\\.\\d{0,20}[1-9]))0++$");

    private OwnPoints() {}

    /** Nothing if the parts give their points no place, role or limit. Only measured coordinates keep their z. */
    static Optional<Table> of(List<Part> parts, boolean withZ) {
        IdentityHashMap<Table, List<Column>> ofTables = new IdentityHashMap<>();
        if (parts.stream()
                .noneMatch(part -> part.has(Field.ROLE)
                        || !limits(part, ofTables).isEmpty()
                        || (part.has(Field.X) && part.has(Field.Y)))) {
            return Optional.empty();
        }
        List<Table> tables = new ArrayList<>();
        for (Part part : parts) {
            Map<Field, Part.Slot> slots = new EnumMap<>(part.slots());
            slots.keySet()
                    .removeIf(field -> !FIELDS.contains(field)
                            && field != Field.ID
                            && field != Field.EPOCH
                            && !(withZ && field == Field.Z));
            if (!part.has(Field.X) || !part.has(Field.Y)) {
                slots.keySet().removeAll(Set.of(Field.X, Field.Y));
            }
            tables.add(new Part(part.table(), slots, part.rows())
                    .standard(limits(part, ofTables))
                    .withShapes(Shapes.NONE, part.table().crs()));
        }
        Table all = Table.stacked(parts.get(0).table().name(), tables);
        Table points = all.rows(firstRows(all));
        return Optional.of(Table.of(
                        all.name(),
                        points.size(),
                        points.columns().stream()
                                .filter(column -> !column.name().equals(Field.EPOCH.header()))
                                .map(column -> LimitHeaders.names(column.name())
                                        ? gathered(all, points, column.name())
                                        : column)
                                .toList())
                .withOrigin(points.origin())
                .withShapes(Shapes.NONE, all.crs()));
    }

    /** Where the points stand in the header, a column of limits belongs to none of them. */
    private static List<Column> limits(Part part, IdentityHashMap<Table, List<Column>> ofTables) {
        return !part.has(Field.ID) || part.slot(Field.ID).headers().isEmpty()
                ? List.of()
                : ofTables.computeIfAbsent(
                        part.table(),
                        table -> table.columns().stream()
                                .filter(column -> LimitHeaders.names(column.name()))
                                .toList());
    }

    /** A limit may stand in any of a point's rows. Where they disagree all are kept, for the check of limits to refuse. */
    private static Column gathered(Table all, Table points, String name) {

        Supervision.checkpoint();
        Cells own = new Fields(points).required(Field.ID);
        Map<String, Integer> exact = new HashMap<>();
        Map<String, Integer> loose = new HashMap<>();
        for (int point = 0; point < points.size(); point++) {
            exact.put(own.text(point), point);
            loose.putIfAbsent(Ids.loose(own.text(point)), point);
        }
        Cells id = new Fields(all).required(Field.ID);
        Column limit = all.column(name);
        Map<Integer, Map<String, Object>> values = new HashMap<>();
        for (int row = 0; row < all.size(); row++) {
            Object value = limit.value(row);
            String text = Wording.trimmed(Column.spell(value));
            if (value != null && !Numerals.missing(text)) {
                values.computeIfAbsent(
                                exact.computeIfAbsent(id.text(row), spelling -> loose.get(Ids.loose(spelling))),
                                point -> new LinkedHashMap<>())
                        .putIfAbsent(
                                text.endsWith("0")
                                        ? NEEDLESS_ZEROS.matcher(text).replaceFirst("$1")
                                        : text,
                                value);
            }
        }
        boolean agree = values.values().stream().allMatch(found -> found.size() == 1);
        return new Column(name, agree ? limit.type() : Column.Type.TEXT, point -> {
            Map<String, Object> found = values.get(point);
            return found == null
                    ? null
                    : found.size() == 1
                            ? found.values().iterator().next()
                            : String.join(LimitHeaders.DISAGREEING, found.keySet());
        });
    }

    /** Each point's first row that says most. Spellings of one id are two points only where one epoch has both. */
    private static int[] firstRows(Table all) {
        Fields fields = new Fields(all);
        Cells id = fields.required(Field.ID);
        Cells epoch = fields.optional(Field.EPOCH);
        List<Column> details = Stream.of(Field.X, Field.ROLE)
                .flatMap(field -> fields.column(field).stream())
                .toList();
        IntUnaryOperator says = row -> (int)
                details.stream().filter(column -> column.value(row) != null).count();
        Map<String, Integer> rows = new LinkedHashMap<>();
        for (int row = 0; row < all.size(); row++) {
            rows.merge(
                    id.requiredText(row),
                    row,
                    (a, b) -> says.applyAsInt(a) < details.size() && says.applyAsInt(b) > says.applyAsInt(a) ? b : a);
        }
        Map<String, List<String>> spellings = rows.keySet().stream().collect(Collectors.groupingBy(Ids::loose));
        spellings.values().removeIf(alike -> alike.size() == 1);
        Map<List<String>, String> seen = new HashMap<>();
        for (int row = 0; row < all.size() && !spellings.isEmpty(); row++) {
            String name = id.text(row);
            if (spellings.containsKey(Ids.loose(name))
                    && !seen.computeIfAbsent(List.of(Ids.loose(name), epoch.text(row)), both -> Ids.visible(name))
                            .equals(Ids.visible(name))) {
                spellings.remove(Ids.loose(name));
            }
        }
        spellings.values().forEach(alike -> alike.subList(1, alike.size()).forEach(rows::remove));
        return rows.values().stream().mapToInt(row -> row).toArray();
    }
}
