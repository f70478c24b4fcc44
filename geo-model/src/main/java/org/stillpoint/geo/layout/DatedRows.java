package org.stillpoint.geo.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Table;

/** The tables of regressors that a site keeps, such as a reservoir's level by day. */
public final class DatedRows {
    private DatedRows() {}

    /** Whether the table has a column that the option regressors names. */
    public static boolean holdRegressors(SourceTable source, Hints hints) {
        return Conditions.anyIn(source.table(), hints);
    }

    /** The older table without the days for which the newer one has all its columns. */
    public static SourceTable notIn(SourceTable older, SourceTable newer) {
        Table table = older.table();
        if (table.columns().stream()
                .anyMatch(column -> newer.table().find(column.name()).isEmpty())) {
            return older;
        }
        Set<String> repeated = new HashSet<>(dates(newer.table()));
        List<String> dates = dates(table);
        int[] rows = IntStream.range(0, dates.size())
                .filter(row -> !repeated.contains(dates.get(row)))
                .toArray();
        return rows.length == dates.size() ? older : older.with(table.rows(rows));
    }

    private static List<String> dates(Table table) {
        return new Keys(new Fields(table))
                .epoch(true)
                .map(slot -> IntStream.range(0, table.size())
                        .mapToObj(row -> Wording.trimmed(slot.column().text(row)))
                        .toList())
                .orElse(List.of());
    }
}
