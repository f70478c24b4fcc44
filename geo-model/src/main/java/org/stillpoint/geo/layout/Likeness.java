package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** What a table seems to be on its own, before anyone has said whether it holds points or observations. */
public enum Likeness {
    /** Lines or shots between points. */
    LINES,
    /** Values of points in several epochs, or numbers that have yet to be explained. */
    VALUES,
    /** A row for each point, with a place or a value: the points, or one epoch. */
    LIST,
    /** A row for each point that can be no epoch. */
    POINTS,
    /** Numbers by date that name no point: a logger's sensors, or what the points respond to. */
    DATED,
    /** No survey data. */
    OTHER;

    private static final int LOOKED_AT = 200;

    public static Likeness of(SourceTable source) {
        Table table = source.table();
        if (source.fromInstrument()) {
            return table.find(Field.OBSERVES.header())
                            .filter(kind -> table.size() > 0 && kind.text(0).equals("station"))
                            .isPresent()
                    ? POINTS
                    : names(table, Field.TO) ? LINES : VALUES;
        }
        try {
            return of(Layout.of(source, null, new ArrayList<>()));
        } catch (BadInputException open) {
            return names(table, Field.FROM) && names(table, Field.TO)
                    ? LINES
                    : names(table, Field.X) && !names(table, Field.EPOCH) ? LIST : VALUES;
        }
    }

    private static Likeness of(Layout layout) {
        Table table = layout.source().table();
        if (layout.lines()) {
            return LINES;
        } else if (layout.shape() != Layout.Shape.WIDE
                && !quantities(table).isEmpty()
                && !names(table, Field.X)
                && !names(table, Field.HEIGHT)) {
            return DATED;
        } else if (layout.parts().isEmpty()) {
            return names(table, Field.ID) && describesPoints(table)
                    ? POINTS
                    : table.columns().size() > 1 && table.columns().stream().anyMatch(column -> numeric(table, column))
                            ? VALUES
                            : OTHER;
        }
        Part part = layout.parts().get(0);
        return layout.shape() == Layout.Shape.LONG
                        && IntStream.of(part.rows())
                                .allMatch(row -> part.text(Field.EPOCH, row).equals(part.text(Field.EPOCH, 0)))
                ? LIST
                // The day on which each mark was set is no epoch.
                : layout.shape() == Layout.Shape.LONG
                                && !part.slot(Field.ID).headers().isEmpty()
                                && !Layout.repeats(part.slot(Field.ID).column(), table.size())
                        ? LIST
                        : VALUES;
    }

    /** Whether a header names the field. */
    public static boolean names(Table table, Field field) {
        return table.columns().stream().anyMatch(column -> field.rank(Header.of(column.name())) >= 0);
    }

    /** Whether it says what the points are for, which a mere epoch has no need to. */
    public static boolean describesPoints(Table table) {
        return Stream.concat(Stream.of(Field.ROLE, Field.BASE, Field.FIX), Field.LIMITS.stream())
                .anyMatch(field -> names(table, field));
    }

    /** The headers of the numbers in a table that has a row for each date and names no point; else none. */
    public static List<String> quantities(Table table) {
        Optional<Column> dates = Conditions.namesPoints(table) ? Optional.empty() : Conditions.dates(table);
        return dates.isEmpty() || Layout.repeats(dates.get(), table.size())
                ? List.of()
                : table.columns().stream()
                        .filter(column -> !column.equals(dates.get()) && numeric(table, column))
                        .map(Column::name)
                        .toList();
    }

    /** The answers that take such a table's numbers for what the points respond to. */
    public static List<Remedy> asRegressors(List<String> headers) {
        return Stream.concat(
                        headers.stream(), Stream.of(String.join(",", headers)).filter(all -> headers.size() > 1))
                .map(named ->
                        Remedy.of("The points respond to " + named.replace(",", " and "), Conditions.OPTION, named))
                .toList();
    }

    private static boolean numeric(Table table, Column column) {
        return Sample.holdsNumbers(column, Math.min(table.size(), LOOKED_AT));
    }
}
