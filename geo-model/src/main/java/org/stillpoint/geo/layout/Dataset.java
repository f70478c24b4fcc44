package org.stillpoint.geo.layout;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Ticks;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * A job's points and observations, with a row for each measurement, and the account of how they were read. Immutable.
 *
 * <p>Whatever their layout, the observations come out with the documented fields: lines, liquid levels, or heights,
 * coordinates or displacements by point and epoch. Tables that could be read in two ways are refused, with the option
 * that settles it.
 */
public final class Dataset {
    /** Where the observations hold shots, this column numbers the files that their rows came from. */
    public static final String FILE_NUMBER = "file_number";

    private static final int COMPARED_ROWS = 50;
    private static final List<Field> OF_MARKS = List.of(
            Field.ID,
            Field.X,
            Field.Y,
            Field.Z,
            Field.HEIGHT,
            Field.ROLE,
            Field.BASE,
            Field.WEIGHT,
            Field.FIX,
            Field.REF_AXES);

    private final @Nullable SourceTable layer;
    private final Assembly assembly;
    private final Conditions conditions;
    private final Hints hints;
    private final Map<String, String> implied;
    private final boolean planned;
    private final Lazy<Table> observations = new Lazy<>(this::measured);

    private Dataset(
            @Nullable SourceTable layer,
            Assembly assembly,
            Conditions conditions,
            Hints hints,
            Map<String, String> implied,
            boolean planned) {
        this.layer = layer;
        this.assembly = assembly;
        this.conditions = conditions;
        this.hints = hints;
        this.implied = implied;
        this.planned = planned;
    }

    /** Two layers as a host such as GeoServer hands them over. */
    public static Dataset of(@Nullable Table points, Table observations, Hints hints) {
        return of(
                points == null ? null : SourceTable.of(points, "layer"),
                List.of(SourceTable.of(observations, "layer")),
                hints);
    }

    /** The same table as points and as observations means that there are no separate points. */
    public static Dataset of(@Nullable SourceTable points, List<SourceTable> observations, Hints hints) {
        SourceTable layer =
                points == null || same(points.table(), observations.get(0).table()) ? null : points;
        try {
            Conditions conditions = new Conditions(observations, hints);
            return new Dataset(
                    layer,
                    new Assembly(layer == null ? null : layer.table(), conditions.measurements(), hints),
                    conditions,
                    hints,
                    Map.of(),
                    false);
        } catch (BadInputException e) {
            throw e.at("observations");
        }
    }

    private static boolean same(Table a, Table b) {
        return a.size() == b.size()
                && a.size() > 0
                && a.columns().size() == b.columns().size()
                && IntStream.range(0, a.columns().size()).allMatch(k -> {
                    Column one = a.columns().get(k);
                    Column other = b.columns().get(k);
                    return one.name().equals(other.name())
                            && IntStream.range(0, Math.min(a.size(), COMPARED_ROWS))
                                    .allMatch(row -> one.text(row).equals(other.text(row)));
                });
    }

    public Dataset implying(Map<String, String> options) {
        return new Dataset(layer, assembly, conditions, hints, Map.copyOf(options), planned);
    }

    /** The same with every line that is listed, also those that have no measurement. */
    public Dataset asPlanned() {
        return new Dataset(layer, assembly, conditions, hints, implied, true);
    }

    /** The points layer; else the points that the observations bring; else null. */
    public @Nullable Table points() {
        return layer != null ? layer.table() : assembly.ownPoints;
    }

    public Table observations() {
        return observations.get();
    }

    private Table measured() {
        Table read = assembly.observations;
        Table all = read.withNotes(assembly.notes)
                .withNotes(
                        layer != null && read.shapes().present()
                                ? read.crs().doubtsConvertingTo(layer.table().crs())
                                : List.of());
        if (planned || !assembly.lines() || holdsShots()) {
            return all;
        }
        Fields fields = new Fields(all);
        List<Column> values = (fields.has(Field.DH) ? Stream.of(Field.DH) : Stream.of(Field.DX, Field.DY, Field.DZ))
                .flatMap(field -> fields.column(field).stream())
                .toList();
        Cells block = fields.optional(Field.BLOCK);
        BitSet blank = new BitSet();
        for (int row = 0; row < all.size() && !values.isEmpty(); row++) {
            boolean missing = true;
            for (Column column : values) {
                Object value = column.value(row);
                missing &= value == null || (value instanceof String text && Numerals.missing(text));
            }
            blank.set(row, missing && block.text(row).isEmpty());
        }
        if (blank.isEmpty() || blank.cardinality() == all.size()) {
            return all;
        }
        return all.rows(IntStream.range(0, all.size())
                        .filter(row -> !blank.get(row))
                        .toArray())
                .withNotes(List.of("These lines have no measurement, and are left out: "
                        + Wording.list(blank.stream().toArray(), all.origin()) + "."));
    }

    /** Whether there are angles or distances among the observations. All columns then have their documented names. */
    public boolean holdsShots() {
        return assembly.shots();
    }

    /** Whether the shots are only marked, as in a plan. */
    public boolean holdsTicks() {
        Table table = observations();
        return ShotColumns.VALUES.stream()
                .flatMap(field -> table.find(field.header()).stream())
                .anyMatch(column -> IntStream.range(0, Math.min(table.size(), COMPARED_ROWS))
                        .anyMatch(row -> Ticks.is(column.value(row))));
    }

    /** Whether the only shots are distances under a header that also names the length of a planned levelling line. */
    public boolean mayBeLengths() {
        return assembly.accounts.stream()
                .flatMap(account -> account.columns().stream())
                .filter(use -> use.field() != null && use.field().ofShots() && ShotColumns.VALUES.contains(use.field()))
                .allMatch(use -> Field.LENGTH.rank(Header.of(use.header())) >= 0);
    }

    /** Whether the points came with an instrument's or a program's file, whose reader chose their roles. */
    public boolean pointsFromRecords() {
        return layer != null && layer.fromInstrument();
    }

    /** What the option regressors names. */
    public Conditions conditions() {
        return conditions;
    }

    public Hints hints() {
        return hints;
    }

    /** The values of options that the files themselves state. */
    public Map<String, String> implied() {
        return implied;
    }

    /** What the observations are, with their unit, such as "heights in metres". */
    public String content() {
        return assembly.content;
    }

    /** The headers of the observations' columns that no result rests on. */
    public List<String> unused() {
        return assembly.accounts.stream()
                .flatMap(account -> account.columns().stream())
                .filter(use -> use.field() == null)
                .map(Account.Use::header)
                .distinct()
                .toList();
    }

    /** How each table was read, the points layer first. */
    public List<Account> accounts() {
        return Stream.concat(
                        Stream.ofNullable(layer).map(Dataset::ofMarks),
                        Stream.concat(assembly.accounts.stream(), conditions.accounts().stream()))
                .toList();
    }

    private static Account ofMarks(SourceTable source) {
        Table table = source.table();
        Fields fields = new Fields(table);
        Map<String, Field> found = new HashMap<>();
        OF_MARKS.stream()
                .filter(field -> !table.shapes().present() || (field != Field.X && field != Field.Y))
                .forEach(field -> fields.column(field).ifPresent(column -> found.put(column.name(), field)));
        for (Column column : table.columns()) {
            Field.of(Header.of(column.name()))
                    .filter(Field.LIMITS::contains)
                    .ifPresent(limit -> found.putIfAbsent(column.name(), limit));
        }
        return new Account(
                "points",
                table.name(),
                source.format(),
                "a row for each point",
                table.size(),
                table.columns().stream()
                        .map(column -> new Account.Use(
                                column.name(),
                                found.get(column.name()),
                                "",
                                Units.name(Header.of(column.name()).unit())))
                        .toList());
    }
}
