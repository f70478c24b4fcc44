package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Parts a job's tables into measurements of points, and the quantities by date that the option regressors names.
 *
 * <p>A quantity stands in a table of its own, or else in a column beside the measurements.
 */
public final class Conditions {
    static final String OPTION = "regressors";
    private static final Pattern POWER = Pattern.compile("\\^ ?(\\d{1,3})$");
    private static final int MOST_DEGREE = 4;
    private static final int MOST_QUANTITIES = 8;

    private final List<SourceTable> measurements = new ArrayList<>();
    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Account> accounts = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();

    Conditions(List<SourceTable> tables, Hints hints) {
        List<Named> named = parse(hints.regressors());
        List<SourceTable> own = tables.stream()
                .filter(source -> standsAlone(source, tables, named))
                .toList();
        measurements.addAll(tables);
        measurements.removeAll(own);
        if (measurements.isEmpty()) {
            measurements.addAll(own);
            own = List.of();
        }
        own.forEach(source -> account(source, named));
        for (Named name : named) {
            List<Quantity.Piece> pieces = pieces(own, name);
            if (pieces.isEmpty()) {
                pieces = pieces(measurements, name);
                measurements.replaceAll(source -> without(source, name));
            }
            if (pieces.isEmpty()) {
                throw new BadInputException(
                        OPTION,
                        "No table among the observations has the column '" + Wording.shortened(name.header)
                                + "', which the option regressors names. Give its table, with a row for each date, as one more file of observations.");
            }
            quantities.add(new Quantity(name.header, name.degree, pieces));
        }
    }

    private record Named(String header, int degree) {
        /** The unit may be left out. */
        Optional<Column> in(Table table) {
            String wanted = Header.bare(header);
            return table.columns().stream()
                    .filter(column -> Header.bare(column.name()).equals(wanted))
                    .findFirst()
                    .or(() -> table.columns().stream()
                            .filter(column -> Header.of(column.name()).name().equals(wanted))
                            .findFirst());
        }
    }

    private static List<Named> parse(String text) {
        List<Named> named = Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .map(Conditions::named)
                .toList();
        if (named.size() > MOST_QUANTITIES
                || named.stream()
                                .map(name -> Header.bare(name.header))
                                .distinct()
                                .count()
                        < named.size()) {
            throw new BadInputException(
                    OPTION,
                    "The option regressors takes up to " + MOST_QUANTITIES
                            + " headers, each once. level_m^3 includes the lower powers.");
        }
        return named;
    }

    private static Named named(String item) {
        Matcher power = POWER.matcher(item);
        Named name = power.find()
                ? new Named(item.substring(0, power.start()).strip(), Integer.parseInt(power.group(1)))
                : new Named(item, 1);
        if (name.degree < 1
                || name.degree > MOST_DEGREE
                || Header.bare(name.header).isEmpty()) {
            throw new BadInputException(
                    OPTION,
                    "Write a regressor as its header, with a power from 1 to " + MOST_DEGREE
                            + " if any, as in level_m^3; not as '" + Wording.shortened(item) + "'.");
        }
        return name;
    }

    static boolean namesPoints(Table table) {
        return table.columns().stream()
                .map(column -> Header.of(column.name()))
                .anyMatch(
                        header -> Stream.of(Field.ID, Field.FROM, Field.TO).anyMatch(field -> field.rank(header) >= 0));
    }

    /** A logger's table names no points either. Its other columns are sensors, which the other tables share. */
    private static boolean standsAlone(SourceTable source, List<SourceTable> all, List<Named> named) {
        Table table = source.table();
        if (named.stream().allMatch(name -> name.in(table).isEmpty())
                || namesPoints(table)
                || source.fromInstrument()) {
            return false;
        }
        List<String> others = others(table, named);
        List<Table> plain = all.stream()
                .map(SourceTable::table)
                .filter(other -> named.stream().allMatch(name -> name.in(other).isEmpty()))
                .toList();
        return others.isEmpty()
                || (plain.stream()
                                .noneMatch(other -> others.stream()
                                        .anyMatch(header -> other.find(header).isPresent()))
                        && (!plain.isEmpty() || all.stream().anyMatch(other -> namesPoints(other.table()))));
    }

    /** The headers that are neither the date nor a regressor. */
    private static List<String> others(Table table, List<Named> named) {
        List<String> used = Stream.concat(
                        named.stream().flatMap(name -> name.in(table).stream()), dates(table).stream())
                .map(Column::name)
                .toList();
        return table.columns().stream()
                .map(Column::name)
                .filter(header -> !used.contains(header))
                .toList();
    }

    static Optional<Column> dates(Table table) {
        return new Fields(table)
                .column(Field.EPOCH)
                .or(() -> table.columns().stream()
                        .filter(column -> table.size() > 0 && Dates.isDate(column.text(0)))
                        .findFirst());
    }

    private static List<Quantity.Piece> pieces(List<SourceTable> tables, Named name) {
        return tables.stream()
                .flatMap(source -> name.in(source.table()).stream()
                        .map(values -> new Quantity.Piece(
                                source.table(),
                                dates(source.table()).orElse(Column.ofText("epoch", row -> source.label())),
                                values)))
                .toList();
    }

    /** A sensor's temperature still corrects its readings. */
    private static SourceTable without(SourceTable source, Named name) {
        Table table = source.table();
        return name.in(table)
                .filter(column -> Field.TEMPERATURE.rank(Header.of(column.name())) < 0
                        || (namesPoints(table) && !new Fields(table).has(Field.READING)))
                .map(taken -> source.with(table.withColumns(table.columns().stream()
                        .filter(column -> !column.equals(taken))
                        .toList())))
                .orElse(source);
    }

    private void account(SourceTable source, List<Named> named) {
        Table table = source.table();
        List<String> others = others(table, named);
        others.stream().filter(header -> !unused.contains(header)).forEach(unused::add);
        accounts.add(new Account(
                "observations",
                table.name(),
                source.format(),
                Account.OF_REGRESSORS,
                table.size(),
                table.columns().stream()
                        .map(column -> new Account.Use(
                                column.name(),
                                others.contains(column.name())
                                        ? null
                                        : dates(table).equals(Optional.of(column)) ? Field.EPOCH : Field.VALUE,
                                "",
                                ""))
                        .toList()));
    }

    /** Whether the table has a column that the option names. */
    static boolean anyIn(Table table, Hints hints) {
        return parse(hints.regressors()).stream()
                .anyMatch(name -> name.in(table).isPresent());
    }

    /** One of a job's tables without its regressors; nothing if it holds no measurements. */
    static Optional<SourceTable> measured(SourceTable source, List<SourceTable> all, Hints hints) {
        List<Named> named = parse(hints.regressors());
        SourceTable rest = source;
        for (Named name : named) {
            rest = without(rest, name);
        }
        return standsAlone(source, all, named) ? Optional.empty() : Optional.of(rest);
    }

    List<SourceTable> measurements() {
        return measurements;
    }

    List<Account> accounts() {
        return accounts;
    }

    /** In the order in which the option names them. */
    public List<Quantity> quantities() {
        return List.copyOf(quantities);
    }

    /** The other columns of the regressors' own tables. */
    public List<String> unused() {
        return List.copyOf(unused);
    }
}
