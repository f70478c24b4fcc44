package org.stillpoint.process;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.FieldWords;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Account;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * How one file is read as one input. A file that holds both the points and the observations has two of these.
 *
 * @param place that of the file among those that were given
 * @param input "points" or "observations"; empty if the file is not used
 */
public record FileReading(
        int place, String input, String format, String layout, int rows, List<ColumnReading> columns) {
    private static final int EXAMPLES = 3;
    private static final int LOOKED_AT = 200;

    /**
     * How one column is read.
     *
     * @param header as the file has it
     * @param field its meaning as the option fields names it; empty while that isn't known
     */
    public record ColumnReading(
            String header, String meaning, String unit, boolean used, String field, List<String> examples) {}

    /** The accounts are none while the files can't be read together. */
    static FileReading of(String input, List<Sorting.Item> tables, List<Account> accounts) {
        Map<String, ColumnReading> columns = new LinkedHashMap<>();
        Set<String> formats = new LinkedHashSet<>();
        Set<String> layouts = new LinkedHashSet<>();
        int rows = 0;
        for (Sorting.Item item : tables) {
            SourceTable source = item.glimpse().source();
            Table mapped = item.glimpse().mapped();
            if (source == null || mapped == null) {
                continue;
            }
            Account account = accounts.stream()
                    .filter(known -> known.input().equals(input) && known.name().equals(mapped.name()))
                    .findFirst()
                    .orElse(null);
            if (account == null && !accounts.isEmpty() && tables.size() > 1 && !source.fromInstrument()) {
                continue;
            }
            formats.add(source.format());
            layouts.add(account == null ? "" : account.layout());
            rows += account == null ? mapped.size() : account.rows();
            // An instrument's records have no columns that a user could correct.
            for (int k = 0; k < mapped.columns().size() && !source.fromInstrument(); k++) {
                Column column = source.table().columns().get(k);
                columns.putIfAbsent(
                        column.name(), column(column, mapped.columns().get(k).name(), mapped.size(), account));
            }
        }
        layouts.remove("");
        Sorting.Item first = tables.get(0);
        return new FileReading(
                first.place(),
                input,
                first.site() ? "Stillpoint site" : String.join(", ", formats),
                first.site() ? "the epochs and options of earlier runs" : String.join("; ", layouts),
                rows,
                List.copyOf(columns.values()));
    }

    private static ColumnReading column(Column column, String mapped, int rows, @Nullable Account account) {
        List<String> examples = IntStream.range(0, Math.min(rows, LOOKED_AT))
                .mapToObj(column::text)
                .filter(cell -> !cell.isBlank())
                .limit(EXAMPLES)
                .map(Wording::shortened)
                .toList();
        Account.Use none = new Account.Use(mapped, null, "", "");
        if (account == null && !mapped.startsWith(FieldMapping.UNUSED + " ")) {
            Optional<Field> named = Field.ofAny(Header.of(mapped));
            return new ColumnReading(
                    column.name(),
                    named.map(FieldWords::meaning).orElse("not known yet"),
                    "",
                    named.isPresent(),
                    named.map(FieldWords::name).orElse(""),
                    examples);
        }
        Account.Use use = account == null
                ? none
                : account.columns().stream()
                        .filter(known -> known.header().equals(mapped))
                        .findFirst()
                        .orElse(none);
        Field field = use.field();
        return new ColumnReading(
                column.name(),
                account == null ? FieldWords.NOT_USED : account.meaning(use),
                use.unit(),
                field != null,
                field == null ? FieldMapping.UNUSED : FieldWords.name(field),
                examples);
    }
}
