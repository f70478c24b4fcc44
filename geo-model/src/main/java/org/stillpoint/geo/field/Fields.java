package org.stillpoint.geo.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Finds the input fields among a table's columns. */
public final class Fields {
    private static final int MOST_CHOICES = 8;

    private final Table table;
    private final List<Header> headers;

    public Fields(Table table) {
        this.table = table;
        headers = oriented(
                table.columns().stream().map(column -> Header.of(column.name())).toList());
    }

    /** Beside "X (north)", a plain Y is the easting, and the other way round. */
    private static List<Header> oriented(List<Header> headers) {
        boolean swapped = headers.stream()
                .map(Header::name)
                .anyMatch(name -> Header.axis(name) == (name.contains("x") ? Field.Y : Field.X));
        return !swapped
                ? headers
                : headers.stream()
                        .map(header -> switch (header.name()) {
                            case "x" -> new Header("north", header.unit());
                            case "y" -> new Header("east", header.unit());
                            default -> header;
                        })
                        .toList();
    }

    public Table table() {
        return table;
    }

    /** The field's column. Its documented name wins over any other; two equally good ones are an error. */
    public Optional<Column> column(Field field) {
        List<Column> best = new ArrayList<>();
        int bestRank = Integer.MAX_VALUE;
        for (int k = 0; k < headers.size(); k++) {
            Column column = table.columns().get(k);
            int rank = column.name().strip().equalsIgnoreCase(field.header()) ? 0 : field.rank(headers.get(k)) + 1;
            if (field.rank(headers.get(k)) >= 0 && rank <= bestRank) {
                if (rank < bestRank) {
                    best.clear();
                }
                best.add(column);
                bestRank = rank;
            }
        }
        if (best.size() > 1) {
            throw new BadInputException(table.name() + ": both '" + best.get(0).name() + "' and '"
                            + best.get(1).name() + "' could be the field " + field.header()
                            + ". Rename one, or choose with the option fields, as in " + field.header() + "="
                            + best.get(0).name() + ".")
                    .offering(best.stream().map(column -> choice(field, column)).toList());
        }
        return best.stream().findFirst();
    }

    public boolean has(Field field) {
        return column(field).isPresent();
    }

    /** The field's cells, all empty if the table lacks it. */
    public Cells optional(Field field) {
        return new Cells(table, column(field).orElse(Column.ofText(field.header(), row -> null)), field);
    }

    public Cells required(Field field) {
        if (!has(field)) {
            throw new BadInputException(table.name() + " has no field " + field.header() + ". Its fields are: "
                            + Wording.list(
                                    table.columns().stream().map(Column::name).toList())
                            + ". If one of them is meant, say so with the option fields, as in " + field.header()
                            + "=NAME.")
                    .offering(table.columns().stream()
                            .filter(column ->
                                    Field.ofAny(Header.of(column.name())).isEmpty()
                                            && !column.name().startsWith(FieldMapping.UNUSED))
                            .limit(MOST_CHOICES)
                            .map(column -> choice(field, column))
                            .toList());
        }
        return optional(field);
    }

    private static Remedy choice(Field field, Column column) {
        return FieldMapping.choice(field, column.name());
    }
}
