package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Reads a table with a row for each epoch and one or more columns for each point, as loggers write it. */
final class PointColumns {
    /** A short code with a number, such as RH2, is a name even where its letters mean something else. */
    private static final Pattern CODE = Pattern.compile("\\p{L}{0,3}[-_ .]?\\d[\\d.-]{0,10}\\p{L}?|\\p{L}{1,2}");

    private static final Pattern PROCESSING = Pattern.compile("(?i)_(avg|smp)(?=$|\\()");

    private final Table table;
    private final Map<Field, Part.Slot> shared;
    private final @Nullable Predicate<String> marks;
    private final List<String> notes;
    private final Map<String, Map<Field, Part.Slot>> groups = new LinkedHashMap<>();
    private final List<String> unused = new ArrayList<>();

    /** The shared slots hold the epoch. The marks are those of the points layer, or null without one. */
    PointColumns(Table table, Map<Field, Part.Slot> shared, @Nullable Predicate<String> marks, List<String> notes) {
        this.table = table;
        this.shared = shared;
        this.marks = marks;
        this.notes = notes;
    }

    /** Whether the points stand in the header, and not in a column of ids. */
    static boolean fit(Fields fields, List<Compound> headers, Part.Slot epoch, @Nullable Predicate<String> marks) {
        Table table = fields.table();
        List<Compound> numeric = headers.stream()
                .filter(header -> !epoch.headers().contains(header.column().name())
                        && Sample.holdsNumbers(header.column(), Math.min(table.size(), 100)))
                .toList();
        // Among sensors called A to H, the fifth is no easting.
        boolean lettered = numeric.stream()
                                .filter(header -> !header.label().isEmpty()
                                        && CODE.matcher(header.whole().label()).matches()
                                        && Field.of(Header.of(header.column().name()))
                                                .isEmpty())
                                .count()
                        > 1
                && !(fields.has(Field.X)
                        && fields.has(Field.Y)
                        && numeric.stream().noneMatch(header -> header.label().equalsIgnoreCase("a")));
        boolean measured = numeric.stream()
                .anyMatch(header -> header.label().isEmpty()
                        && Layout.POINT_VALUES.contains(header.field())
                        && !(lettered
                                && Header.of(header.column().name()).name().length() == 1)
                        && !(marks != null && marks.test(header.whole().label())));
        if (measured
                || table.shapes().present()
                || numeric.stream()
                                .filter(header -> header.namesEpoch()
                                        && EpochLabels.holdsDate(header.label())
                                        && !Numerals.numeric(header.label()))
                                .count()
                        > 1) {
            return false;
        }
        Column id = new Keys(fields)
                .id(epoch.headers())
                .map(Part.Slot::column)
                .filter(column -> fields.has(Field.ID) || !Sample.holdsNumbers(column, 1))
                .orElse(null);
        if (id == null) {
            return !numeric.isEmpty();
        }
        // A logger may name itself in every row, or count its rows.
        long ids = distinct(id, table.size());
        return (ids == 1 || (ids == table.size() && Vocabulary.of("counter").names(id.name())))
                && 2 * distinct(epoch.column(), table.size()) > table.size()
                && numeric.stream()
                                .filter(header -> !header.column().name().equals(id.name()))
                                .count()
                        > 1;
    }

    private static long distinct(Column column, int rows) {
        return IntStream.range(0, rows).mapToObj(column::text).distinct().count();
    }

    /** One part for each point. */
    List<Part> parts(List<Compound> headers) {
        List<String> clocks = Objects.requireNonNull(shared.get(Field.EPOCH)).headers();
        List<Compound> rest = headers.stream()
                .filter(header -> !clocks.contains(header.column().name()))
                .toList();
        for (Compound header : rest) {
            Supervision.checkpoint();
            take(header, rest);
        }
        dropStrangers();
        groups.values().removeIf(group -> {
            boolean valueless = Layout.POINT_VALUES.stream().noneMatch(group::containsKey);
            group.values().stream()
                    .filter(slot -> valueless)
                    .forEach(slot -> unused.add(slot.column().name()));
            return valueless;
        });
        if (groups.isEmpty()) {
            return List.of();
        } else if (!unused.isEmpty()) {
            notes.add(
                    table.name() + ": these columns are no sensors, and were not read: " + Wording.list(unused) + ".");
        }
        List<Part> parts = new ArrayList<>();
        groups.forEach((point, own) -> {
            own.put(Field.ID, Part.Slot.constant(Field.ID, point));
            parts.add(Part.filled(table, shared, own, Layout.POINT_VALUES));
        });
        return Summaries.dropped(parts, Field.EPOCH, notes);
    }

    private void take(Compound header, List<Compound> all) {
        Column column = header.column();
        String name = PROCESSING.matcher(Header.label(column.name())).replaceFirst("");
        Field field = header.field();
        if (marks != null && marks.test(name)) {
            put(name, Field.VALUE, header.whole());
        } else if (field != null && !header.label().isEmpty() && !header.derived() && qualifies(header, all)) {
            put(PROCESSING.matcher(header.label()).replaceFirst(""), field, header);
        } else if (marks == null && sensor(name, column)) {
            put(name, Field.VALUE, header.whole());
        } else if (!Vocabulary.of("feature_number").names(name)) {
            unused.add(column.name());
        }
    }

    /** Whether a header is a point with a field, and not a name such as H1 or N-4. */
    private boolean qualifies(Compound header, List<Compound> all) {
        boolean shortName = Header.bare(Header.label(header.column().name())).length()
                        - Header.bare(header.label()).length()
                <= 1;
        boolean plane = Stream.of(Field.X, Field.Y)
                .allMatch(axis -> all.stream()
                        .anyMatch(
                                other -> other.field() == axis && other.label().equals(header.label())));
        boolean separate = Wording.shortened(header.column().name()).matches(".*(^\\p{L}[ _]\\p{L}|\\d[ _]\\p{L}).*");
        if (Header.label(header.column().name()).endsWith("_Std")) {
            // A logger's scatter within an interval is not the precision of its mean.
            return false;
        }
        boolean axis = header.field() == Field.X || header.field() == Field.Y;
        return (marks == null || marks.test(header.label()) || header.field() == Field.TEMPERATURE)
                && (plane || (!axis && header.field() != Field.VALUE && (!shortName || separate)));
    }

    private boolean sensor(String name, Column column) {
        Header header = Header.of(column.name());
        boolean foreignUnit = !header.unit().isEmpty() && header.metres().isEmpty() && !Numerals.numeric(header.unit());
        boolean known = Stream.of(
                                "housekeeping",
                                "derived",
                                "year",
                                "month",
                                "day",
                                "hour",
                                "minute",
                                "counter",
                                "feature_number")
                        .anyMatch(group -> Vocabulary.of(group).occursIn(name))
                || Field.of(header)
                        .filter(field -> field != Field.ROLE && field != Field.BASE)
                        .isPresent();
        return Sample.holdsNumbers(column, table.size())
                && !foreignUnit
                && !name.startsWith("unnamed_")
                && (!known
                        || (CODE.matcher(name).matches()
                                && (name.length() == 1 || name.chars().anyMatch(Character::isDigit))));
    }

    /** Among sensors with codes, a column with a word for its name is one of them only if its numbers are like theirs. */
    private void dropStrangers() {
        List<Sample> coded = groups.entrySet().stream()
                .filter(group -> CODE.matcher(group.getKey()).matches()
                        && group.getValue().containsKey(Field.VALUE))
                .map(group -> values(group.getValue()))
                .toList();
        if (marks != null || coded.size() < 2 || 2 * coded.size() <= groups.size()) {
            return;
        }
        DoubleSummaryStatistics range =
                coded.stream().flatMapToDouble(Sample::numbers).summaryStatistics();
        double reach = range.getMax() - range.getMin();
        int decimals = Sample.decimals(coded.stream().flatMapToDouble(Sample::numbers));
        groups.entrySet().removeIf(group -> {
            if (CODE.matcher(group.getKey()).matches()
                    || !group.getValue().containsKey(Field.VALUE)
                    || Field.ROLE.rank(Header.of(group.getKey())) >= 0) {
                return false;
            }
            Sample own = values(group.getValue());
            boolean stranger = Math.abs(Sample.median(own.numbers()) - range.getAverage()) > 2 * reach
                    || (Sample.decimals(own.numbers()) < decimals - 1
                            && own.numbers().distinct().count() > 1);
            group.getValue().values().stream()
                    .filter(slot -> stranger)
                    .forEach(slot -> unused.add(slot.column().name()));
            return stranger;
        });
    }

    private Sample values(Map<Field, Part.Slot> group) {
        return new Sample(Objects.requireNonNull(group.get(Field.VALUE)).column(), table.size());
    }

    private void put(String point, Field field, Compound header) {
        String unit = header.unit().isEmpty()
                        && Units.known(Header.of(header.column().name()).unit())
                ? Header.of(header.column().name()).unit()
                : header.unit();
        Part.Slot slot = new Part.Slot(
                header.column(), unit, point, List.of(header.column().name()));
        if (groups.computeIfAbsent(point, key -> new EnumMap<>(Field.class)).put(field, slot) != null) {
            throw new BadInputException(
                    table.name() + ": two columns hold " + field.header() + " of " + Wording.shortened(point) + ".");
        }
    }
}
