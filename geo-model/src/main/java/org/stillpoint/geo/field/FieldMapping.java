package org.stillpoint.geo.field;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The user's word on which columns hold which fields, written as from_id=Start,dh_mm=Rise. */
public final class FieldMapping {
    /** In place of a field, this sets a column aside. It then stands before the column's header. */
    public static final String UNUSED = "unused";

    public static final String OPTION = "fields";

    /** As many as a table may have columns. */
    private static final int MOST_PAIRS = 2000;

    private final List<Entry> entries;

    /** The unit is empty unless the field was named with another than its own. No field leaves the column unused. */
    private record Entry(@Nullable Field field, String unit, String column) {
        String renamed(String header) {
            return field == null
                    ? UNUSED + " " + header
                    : field.header(unit.isEmpty() ? Header.of(header).unit() : unit);
        }

        boolean fits(String header) {
            String plain = Wording.trimmed(header);
            return plain.regionMatches(true, 0, column, 0, column.length())
                    && (plain.length() == column.length()
                            || Header.label(header).equalsIgnoreCase(column));
        }
    }

    private FieldMapping(List<Entry> entries) {
        this.entries = entries;
    }

    public static FieldMapping parse(String text) {
        // Of two pairs for one column, the later is a correction.
        Map<String, Entry> byColumn = new LinkedHashMap<>();
        List<String> pairs = pairs(text);
        if (pairs.size() > MOST_PAIRS) {
            throw new BadInputException(
                    OPTION,
                    "The option fields takes up to " + MOST_PAIRS
                            + " pairs. Rename or delete the columns in the file instead.");
        }
        pairs.stream()
                .map(FieldMapping::entry)
                .forEach(entry -> byColumn.put(entry.column.toLowerCase(Locale.ROOT), entry));
        return new FieldMapping(List.copyOf(byColumn.values()));
    }

    private static List<String> pairs(String text) {
        return Arrays.stream(text.split("[,;](?=[^,;=]*=)", -1))
                .filter(pair -> !pair.isBlank())
                .toList();
    }

    /** The answer that gives a column to a field. */
    public static Remedy choice(String label, String field, String header) {
        return Remedy.of(label, OPTION, field + "=" + header);
    }

    public static Remedy choice(Field field, String header) {
        return choice("'" + header + "' is the " + FieldWords.meaning(field), FieldWords.name(field), header);
    }

    /** A refusal whose choices keep the mapping that was given, as each replaces the option's whole text. */
    public static BadInputException keeping(String given, BadInputException refusal) {
        return !given.contains("=") || refusal.choices().isEmpty()
                ? refusal
                : refusal.offering(refusal.choices().stream()
                        .map(choice -> {
                            String added = choice.options().get(OPTION);
                            return added == null ? choice : choice.and(OPTION, joined(given, added));
                        })
                        .toList());
    }

    /** The added pairs know the columns by the names that the given ones gave them, and overrule those. */
    private static String joined(String given, String added) {
        List<Entry> before = parse(given).entries;
        List<String> later = pairs(added).stream()
                .map(pair -> {
                    String column = entry(pair).column;
                    return pair.substring(0, pair.indexOf('=') + 1)
                            + before.stream()
                                    .filter(entry -> entry.renamed(entry.column).equalsIgnoreCase(column))
                                    .map(Entry::column)
                                    .findFirst()
                                    .orElse(column);
                })
                .toList();
        return Stream.concat(
                        pairs(given).stream()
                                .filter(pair -> later.stream()
                                        .noneMatch(other -> entry(pair).fits(entry(other).column))),
                        later.stream())
                .collect(Collectors.joining(","));
    }

    private static Entry entry(String pair) {
        String[] sides = pair.split("=", 2);
        Header target = Header.of(sides[0]);
        if (sides.length == 2 && target.name().equals(UNUSED)) {
            return new Entry(null, "", sides[1].strip());
        }
        Field field = Field.ofAny(target)
                .filter(known -> sides.length == 2)
                .orElseThrow(() -> new BadInputException(
                        "fields",
                        "Write the option fields as FIELD=COLUMN, such as from_id=Start,dh_mm=Rise. '"
                                + Wording.shortened(pair) + "' names no field."));
        if (field.angular()) {
            String unit = AngleUnit.of(sides[0])
                    .or(() -> AngleUnit.of(sides[1]))
                    .map(AngleUnit::symbol)
                    .orElse("");
            return new Entry(field, unit, sides[1].strip());
        }
        return new Entry(
                field, sides[0].strip().equalsIgnoreCase(field.header()) ? "" : target.unit(), sides[1].strip());
    }

    public boolean names(String header) {
        return entries.stream().anyMatch(entry -> entry.fits(header));
    }

    /** Refuses a mapping that names a column which none of the tables has. */
    public void check(List<Table> tables) {
        List<String> headers = tables.stream()
                .flatMap(table -> table.columns().stream())
                .map(Column::name)
                .distinct()
                .toList();
        for (Entry entry : entries) {
            Supervision.checkpoint();
            if (headers.stream().noneMatch(entry::fits)) {
                throw new BadInputException(
                        "fields",
                        "The option fields names '" + Wording.shortened(entry.column) + "', but the input has only: "
                                + Wording.list(headers) + ".");
            }
        }
    }

    /** Renames the chosen columns, and steps aside any other that would pass for the same field. */
    public Table apply(Table table) {
        List<Entry> used = entries.stream()
                .filter(entry -> table.columns().stream().anyMatch(column -> entry.fits(column.name())))
                .toList();
        return table.withColumns(table.columns().stream()
                .map(column -> {
                    Supervision.checkpoint();
                    Header header = Header.of(column.name());
                    for (Entry entry : used) {
                        if (entry.fits(column.name())) {
                            return column.named(entry.renamed(column.name()));
                        }
                    }
                    return used.stream().anyMatch(entry -> entry.field != null && entry.field.rank(header) >= 0)
                            ? column.named("in_" + column.name())
                            : column;
                })
                .toList());
    }
}
