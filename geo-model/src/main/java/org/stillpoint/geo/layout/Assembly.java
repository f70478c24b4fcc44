package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Ids;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Brings a job's tables together as one, with a row for each measurement. */
final class Assembly {
    /** Lines are one campaign, whatever their days, where fewer than this share of them recur. */
    private static final double RECURRING = 0.5;

    /** Two heights of a point in one epoch differ by less than this. */
    private static final double REPEATED_M = 0.1;

    final List<String> notes = new ArrayList<>();
    final List<Account> accounts = new ArrayList<>();
    final Table observations;
    final String content;
    final @Nullable Table ownPoints;

    private final List<Layout> layouts;

    Assembly(@Nullable Table points, List<SourceTable> given, Hints hints) {
        List<SourceTable> sources = GnssStations.joined(given, notes);
        Predicate<String> marks = points == null ? null : marks(points);
        layouts = ShotFiles.inEpochs(
                sources.stream()
                        .map(source -> labelled(understood(source, marks, sources.size() > 1), sources.size() > 1))
                        .toList(),
                notes);
        Layout first = layouts.get(0);
        for (Layout layout : layouts) {
            if (layout.lines() != first.lines()) {
                throw new BadInputException((first.lines() ? first : layout)
                                        .source()
                                        .table()
                                        .name() + " holds lines between points, but "
                                + (first.lines() ? layout : first)
                                        .source()
                                        .table()
                                        .name() + " values of single points. Give one kind at a time.")
                        .offering(Likeness.asRegressors(Likeness.quantities(
                                (first.lines() ? layout : first).source().table())));
            }
        }
        List<Part> found =
                layouts.stream().flatMap(layout -> layout.parts().stream()).toList();
        PointResults.Chosen chosen = shots()
                ? ShotFiles.chosen(found)
                : first.lines() ? ofLines(found) : new PointResults(layouts, hints, notes).choose();
        List<Part> parts = shots() ? found : NoData.blanked(chosen.parts(), chosen.values(), notes);
        boolean brings = points == null
                && !first.lines()
                && (first.shape() != Layout.Shape.LONG || !chosen.values().contains(Field.READING));
        List<Part> placed = IntStream.range(0, parts.size())
                .mapToObj(k -> brings ? withPlace(parts.get(k), found.get(k)) : parts.get(k))
                .toList();
        boolean spatial = chosen.values().contains(Field.Z);
        Table own = brings ? OwnPoints.of(placed, spatial).orElse(null) : null;
        layouts.forEach(layout -> accounts.add(account(layout, own == null ? parts : placed, own != null)));
        content = chosen.what() + unitOf(parts, chosen.values());
        checkRepeats(parts, chosen.values().get(0));
        Table all = joined(parts.stream().map(Assembly::upwards).toList(), first.lines());
        Crs crs = chosen.values().contains(Field.X) && !first.lines()
                ? EarthCentred.system(all, parts, points != null, notes)
                : all.crs();
        observations = all.withShapes(all.shapes(), crs);
        ownPoints = own == null || crs.equals(all.crs()) ? own : own.withShapes(own.shapes(), crs);
    }

    boolean shots() {
        return layouts.stream().anyMatch(layout -> layout.shape() == Layout.Shape.SHOTS);
    }

    boolean lines() {
        return layouts.get(0).lines();
    }

    static Predicate<String> marks(Table points) {
        Lazy<Set<String>> ids = new Lazy<>(() -> {
            try {
                Cells cells = new Fields(points).required(Field.ID);
                return IntStream.range(0, points.size())
                        .mapToObj(row -> Ids.loose(cells.text(row)))
                        .collect(Collectors.toSet());
            } catch (BadInputException e) {
                throw e.at("points");
            }
        });
        return id -> ids.get().contains(Ids.loose(id));
    }

    private Layout understood(SourceTable source, @Nullable Predicate<String> marks, boolean several) {

        Supervision.checkpoint();
        Table table = source.table();
        if (table.size() == 0) {
            throw new BadInputException(table.name() + " holds no observations.");
        }
        Layout layout = Layout.of(source, marks, notes);
        if (layout.parts().isEmpty()) {
            throw new BadInputException(table.name()
                    + " has neither the fields of lines (from_id, to_id, dh_m) nor those of"
                    + " points (id with height_m, x and y, or reading_mm). Its fields are: "
                    + Wording.list(table.columns().stream().map(Column::name).toList())
                    + ". If one of them is meant, say so with the option fields, as in from_id=NAME or height_m=NAME.");
        }
        return several && layout.lines() && layout.shape() != Layout.Shape.WIDE
                ? layout.with(
                        layout.parts().stream().map(Assembly::asOneCampaign).toList())
                : layout;
    }

    /** A table without an epoch's column is one epoch, named after its sheet or file. */
    private static Layout labelled(Layout layout, boolean several) {
        String label = layout.source().label();
        return layout.with(layout.parts().stream()
                .map(part -> part.has(Field.EPOCH) || (label.isEmpty() && !several)
                        ? part
                        : part.with(Field.EPOCH, Part.Slot.constant(Field.EPOCH, label)))
                .toList());
    }

    /** One of several files, whose lines carry the days on which they were levelled, is named after the first. */
    static Part asOneCampaign(Part part) {
        if (!part.has(Field.EPOCH)) {
            return part;
        }
        Part.Slot epoch = part.slot(Field.EPOCH);
        String firstDay = part.text(Field.EPOCH, 0);
        if (Header.of(epoch.column().name()).name().startsWith("epo")
                || !Dates.isDate(firstDay)
                || Arrays.stream(part.rows())
                        .allMatch(row -> part.text(Field.EPOCH, row).equals(firstDay))) {
            return part;
        }
        Map<String, String> days = new HashMap<>();
        long recurring = Arrays.stream(part.rows())
                .filter(row -> !days.computeIfAbsent(part.subject(row), line -> part.text(Field.EPOCH, row))
                        .equals(part.text(Field.EPOCH, row)))
                .count();
        return part.has(Field.FROM) && recurring >= RECURRING * days.size()
                ? part
                : part.with(
                        Field.EPOCH, epoch.holding(Column.ofText(epoch.column().name(), row -> firstDay)));
    }

    private static PointResults.Chosen ofLines(List<Part> parts) {
        Part first = parts.get(0);
        return first.has(Field.DX) && !first.has(Field.DH)
                ? new PointResults.Chosen(parts, List.of(Field.DX, Field.DY, Field.DZ), "baselines")
                : new PointResults.Chosen(
                        parts, List.of(Field.DH), first.has(Field.DH) ? "height differences" : "lines");
    }

    private static Part withPlace(Part chosen, Part found) {
        Part placed = chosen;
        for (Field field : OwnPoints.FIELDS) {
            placed = found.has(field) && !chosen.has(field) ? placed.with(field, found.slot(field)) : placed;
        }
        return placed;
    }

    private static Part upwards(Part part) {
        if (!part.has(Field.SETTLEMENT)) {
            return part;
        }
        Cells down = part.cells(Field.SETTLEMENT);
        return part.with(Field.SETTLEMENT, null)
                .with(
                        Field.DU,
                        part.slot(Field.SETTLEMENT)
                                .holding(Column.ofExact(down.name(), row -> 0.0 - down.written(row))));
    }

    /** A table with a row for each axis of a point would pass for one with repeated measurements. */
    private void checkRepeats(List<Part> parts, Field value) {
        if (!EnumSet.of(Field.HEIGHT, Field.DU, Field.SETTLEMENT).contains(value)) {
            return;
        }

        for (Part part :
                parts.stream().filter(candidate -> candidate.has(Field.EPOCH)).toList()) {

            Supervision.checkpoint();
            Cells cells = part.cells(value);
            Map<String, Integer> seen = new HashMap<>();
            for (int row : part.rows()) {
                Integer earlier = seen.putIfAbsent(part.subject(row) + "\n" + part.text(Field.EPOCH, row), row);
                if (earlier != null
                        && (value == Field.HEIGHT
                                ? Math.abs(cells.number(row) - cells.number(earlier)) > REPEATED_M
                                : Math.abs(cells.number(row) - cells.number(earlier)) > 0
                                        && namedApart(part.table(), row, earlier))) {
                    throw part.table()
                            .fault(
                                    row,
                                    "point " + part.subject(row) + " has two different values in epoch "
                                            + part.text(Field.EPOCH, row) + ": " + cells.text(row) + " here, and "
                                            + cells.text(earlier) + " in "
                                            + part.table().origin().apply(earlier) + ".");
                }
            }
        }
    }

    private static boolean namedApart(Table table, int row, int other) {
        return table.columns().stream()
                .anyMatch(column -> Stream.of(column.text(row), column.text(other))
                                .noneMatch(cell -> Numerals.missing(cell) || Numerals.numeric(cell))
                        && !column.text(row).equals(column.text(other)));
    }

    private static String unit(Part part, Field field) {
        String stated = part.slot(field).unit();
        if (field == Field.X || field == Field.Y) {
            Crs crs = part.table().crs();
            return Units.metres(stated).isPresent()
                    ? Units.name(stated)
                    : part.name(Field.X).equals("longitude") || crs.geographic()
                            ? "degrees"
                            : Math.abs(crs.unit() - 0.3048) < 1e-5 ? "feet" : "metres";
        } else if (field.angular()) {
            return stated;
        } else if (field == Field.TEMPERATURE) {
            return Units.celsius(stated).isPresent() ? stated.toUpperCase(Locale.ROOT) : "°C";
        }
        return field.unitMetres() == 0
                ? ""
                : Units.name(!stated.isEmpty() ? stated : field.unitMetres() == 1 ? "m" : "mm");
    }

    private static String unitOf(List<Part> parts, List<Field> values) {
        String units = parts.stream()
                .flatMap(part -> values.stream().filter(part::has).map(field -> unit(part, field)))
                .distinct()
                .collect(Collectors.joining(" and "));
        return units.isEmpty() ? "" : " in " + units;
    }

    private static Account account(Layout layout, List<Part> parts, boolean bringsPoints) {
        Table table = layout.source().table();
        if (layout.source().fromInstrument() && Likeness.of(layout.source()) == Likeness.POINTS) {
            return new Account(
                    "points",
                    table.name(),
                    layout.source().format(),
                    "a record for each station",
                    table.size(),
                    List.of(new Account.Use("station", Field.ID, "", "")));
        }
        Map<String, Account.Use> uses = new HashMap<>();
        for (Part part : parts.stream()
                .filter(candidate -> candidate.table().equals(table))
                .toList()) {
            part.slots()
                    .forEach((field, slot) -> slot.headers()
                            .forEach(header -> uses.computeIfAbsent(
                                    header, name -> new Account.Use(name, field, slot.of(), unit(part, field)))));
        }
        for (Column column : bringsPoints ? table.columns() : List.<Column>of()) {
            Field.LIMITS.stream()
                    .filter(limit -> limit.rank(Header.of(column.name())) >= 0)
                    .findFirst()
                    .ifPresent(limit -> uses.putIfAbsent(column.name(), new Account.Use(column.name(), limit, "", "")));
        }
        return new Account(
                "observations",
                table.name(),
                layout.source().format(),
                layout.source().fromInstrument() ? "the format's own records" : layout.shape().words,
                table.size(),
                table.columns().stream()
                        .map(Column::name)
                        .filter(name -> uses.containsKey(name)
                                || !(layout.source().fromInstrument()
                                        || Vocabulary.of("feature_number").names(name)))
                        .map(name -> uses.getOrDefault(
                                name,
                                new Account.Use(
                                        name.startsWith(FieldMapping.UNUSED + " ")
                                                ? name.substring(FieldMapping.UNUSED.length() + 1)
                                                : name,
                                        null,
                                        "",
                                        "")))
                        .toList());
    }

    private Table joined(List<Part> parts, boolean lines) {
        Part first = parts.get(0);
        if (parts.size() == 1 && !shots() && (lines || first.has(Field.READING)) && asWritten(first)) {
            return first.has(Field.EPOCH) && first.slot(Field.EPOCH).headers().isEmpty()
                    ? first.table().plus(List.of(first.slot(Field.EPOCH).column()))
                    : first.table();
        }
        Crs crs = parts.stream()
                .map(Part::table)
                .filter(table -> !lines || table.shapes().present())
                .map(Table::crs)
                .findFirst()
                .orElse(Crs.MISSING);
        noteSharedEpochs(shots() ? parts.stream().filter(ShotFiles::sighted).toList() : parts, lines);
        return Table.stacked(
                layouts.size() == 1 ? first.table().name() : "The observations",
                parts.stream()
                        .map(part -> lines
                                ? converted(part.standard(further(part, parts)), crs)
                                : part.standard(List.of()).withShapes(Shapes.NONE, crs))
                        .toList());
    }

    /** Whether the survey would find the same fields in the table as it stands. */
    private static boolean asWritten(Part part) {
        Fields fields = new Fields(part.table());
        return part.rows().length == part.table().size()
                && part.slots().entrySet().stream()
                        .allMatch(entry -> (entry.getKey() == Field.EPOCH
                                        && entry.getValue().headers().isEmpty()
                                        && !fields.has(Field.EPOCH))
                                || fields.column(entry.getKey())
                                        .equals(Optional.of(entry.getValue().column())));
    }

    private List<Column> further(Part part, List<Part> parts) {
        if (!shots()) {
            return records(part);
        }
        Long number = (long) IntStream.range(0, parts.size())
                .filter(k -> parts.get(k).table().equals(part.table()))
                .findFirst()
                .orElseThrow();
        return Stream.concat(
                        records(part).stream()
                                .filter(column ->
                                        Field.ofAny(Header.of(column.name())).isEmpty()),
                        Stream.of(new Column(Dataset.FILE_NUMBER, Column.Type.INTEGER, row -> number)))
                .toList();
    }

    /** The columns that an instrument's reader made for the survey's own use. */
    private List<Column> records(Part part) {
        return layouts.stream()
                        .anyMatch(layout -> layout.source().fromInstrument()
                                && layout.source().table().equals(part.table()))
                ? part.table().columns().stream()
                        .filter(column -> Field.of(Header.of(column.name())).isEmpty())
                        .toList()
                : List.of();
    }

    private static Table converted(Table table, Crs crs) {
        UnaryOperator<Geometry> conversion = table.crs().conversionTo(crs);
        return table.withNotes(table.shapes().present() ? table.crs().doubtsConvertingTo(crs) : List.of())
                .withShapes(
                        new Shapes(table.shapes().kind(), row -> {
                            Geometry geometry = table.shapes().at(row);
                            return geometry == null ? null : conversion.apply(geometry);
                        }),
                        crs);
    }

    private void noteSharedEpochs(List<Part> parts, boolean lines) {
        Map<String, Table> holders = new HashMap<>();
        Set<String> shared = new LinkedHashSet<>();
        for (Part part : layouts.size() > 1 ? parts : List.<Part>of()) {
            // A file for each point holds every epoch.
            if (lines || !part.slot(Field.ID).headers().isEmpty()) {
                Arrays.stream(part.rows())
                        .mapToObj(row -> part.text(Field.EPOCH, row))
                        .filter(label -> !holders.computeIfAbsent(label, key -> part.table())
                                .equals(part.table()))
                        .forEach(shared::add);
            }
        }
        if (!shared.isEmpty()) {
            notes.add("These epochs occur in several files, and each is taken as one: "
                    + Wording.list(List.copyOf(shared)) + ".");
        }
    }
}
