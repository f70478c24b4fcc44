package org.stillpoint.geo.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.TagCreator;
import j2html.tags.DomContent;
import j2html.tags.specialized.TdTag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.analysis.RateUnit;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The report's tables. A long one is cut to its most telling rows, and says so. */
final class Tables {
    private static final int MOST_ROWS = 300;
    private static final String DATE = "\\d{4}-\\d\\d-\\d\\d";
    private static final Pattern AROUND_DATE = Pattern.compile("(?=" + DATE + ")|(?<=" + DATE + ")");
    private static final Pattern LONG_WORD = Pattern.compile("\\S{14}");
    private static final int MOST_ROOMY_COLUMNS = 8;
    private static final Set<String> NOTABLE =
            Set.of("moved", "undecided", "blunder", "removed", "exceeded", "significant", "unchecked");

    /** The fields that are shown, in this order, each as name|decimals, and a heading where the dictionary's won't do. */
    private static final List<Shown> FIELDS = shown(
            "id",
            "from_id",
            "to_id",
            "back_id",
            "a_id",
            "b_id",
            "c_id",
            "epoch",
            "instrument",
            "kind",
            "route",
            "length_m|0",
            "height_m|5",
            "x_m|4",
            "y_m|4",
            "z_m|4",
            "dh_m|5",
            "value_gon|5",
            "value_m|4",
            "sigma_mm|2",
            "sigma_sec|1",
            "east_mm|2",
            "sd_e_mm|2",
            "north_mm|2",
            "sd_n_mm|2",
            "up_mm|2",
            "sd_u_mm|2",
            "e1_ppm|0",
            "sd_e1|0",
            "e2_ppm|0",
            "sd_e2|0",
            "e1_az_deg|0",
            "shear_ppm|0",
            "dilat_ppm|0",
            "rot_urad|0",
            "t_value|1",
            "t_crit|1",
            "mdd_mm|2",
            "shape_mm|2",
            "sd_shape|2",
            "plane_mm|2",
            "height_mm|2",
            "diff_mm|2",
            "sd_mm|2",
            "sd_a_mm|2",
            "sd_b_mm|2",
            "one_in|0",
            "net_one_in|0",
            "ds_mm|2",
            "strain_ppm|1",
            "sd_ppm|1",
            "resid_mm|2",
            "resid_sec|1",
            "redund|2",
            "w_test|1",
            "mdb_mm|2",
            "mdb_sec|1",
            "misclos_mm|2",
            "limit_mm|2",
            "dof|1",
            "sigma0|2",
            "low|2",
            "high|2",
            "passed",
            "status",
            "verdict");

    private static final Set<String> PER_YEAR =
            Set.of("rate_e", "rate_n", "rate_mmyr", "sd_rate", "speed_mmyr", "sd_speed", "rate_now");
    private static final List<Shown> RATES = shown(
            "id",
            "since",
            "rate_e|2|East, UNIT",
            "rate_n|2|North, UNIT",
            "rate_mmyr|2|Rate, UNIT",
            "sd_rate|2|Deviation, UNIT",
            "speed_mmyr|2|Speed, UNIT",
            "sd_speed|2|Deviation, UNIT",
            "rate_now|2|Latest rate, UNIT",
            "curved",
            "fcast_mm|1",
            "fcast_lo|1",
            "fcast_hi|1",
            "level");

    private static final List<Shown> FRAMES =
            shown("id", "up_el_mm|2", "sd_el_mm|2", "up_fix_mm|2", "sd_fix_mm|2", "discrep_mm|2");

    /** A field with its heading, which is empty for the dictionary's. One without decimals is no number. */
    private record Shown(String name, String heading, OptionalInt decimals) {}

    private Tables() {}

    private static List<Shown> shown(String... fields) {
        return Arrays.stream(fields)
                .map(field -> field.split("\\|", -1))
                .map(parts -> new Shown(
                        parts[0],
                        parts.length > 2 ? parts[2] : "",
                        parts.length > 1 && !parts[1].isEmpty()
                                ? OptionalInt.of(Integer.parseInt(parts[1]))
                                : OptionalInt.empty()))
                .toList();
    }

    static String fixed(double value, int decimals) {
        return Wording.fixed(value, decimals).replace('-', '−');
    }

    /** A layer's results. They end with its status; what follows belongs to one method, or is the user's own. */
    static DomContent results(String title, Table layer, int[] ranked) {
        int end = layer.find("status")
                .map(layer.columns()::indexOf)
                .orElse(layer.columns().size() - 1);
        List<Column> columns = new ArrayList<>(layer.columns().subList(0, end + 1));
        if (PointRows.judged(layer)) {
            columns.set(end, Column.ofText("verdict", row -> verdict(layer, row)));
        }
        return of(
                title,
                layer.withColumns(columns),
                FIELDS,
                ranked,
                layer.find("suspect").filter(flag -> flag.type() == Column.Type.BOOLEAN));
    }

    /** What stands in the place of the status: the verdict, and why it is open. */
    private static String verdict(Table layer, int row) {
        String status = layer.column("status").text(row);
        String verdict = layer.column("verdict").text(row);
        if (verdict.equals("undecided")) {
            return verdict
                    + layer.find("why")
                            .map(why -> " (" + Words.code("why", why.text(row)) + ")")
                            .orElse("");
        }
        return verdict.isEmpty() || status.equals("significant") || status.equals("noise")
                ? Words.code("status", status)
                : verdict + (status.equals("frame") ? ", taken as still" : "");
    }

    static DomContent results(String title, Table layer) {
        IntPredicate notable = notable(layer);
        return results(
                title,
                layer,
                IntStream.concat(
                                IntStream.range(0, layer.size()).filter(notable).limit(MOST_ROWS),
                                IntStream.range(0, Math.min(layer.size(), 2 * MOST_ROWS))
                                        .filter(notable.negate()))
                        .toArray());
    }

    /** Angles and lengths have different units, and side by side they would not fit the page. */
    static DomContent observations(Table layer) {
        Optional<Column> angle = layer.find("sigma_sec");
        if (angle.isEmpty()) {
            return results("Observations", layer);
        }
        IntPredicate angular = row -> angle.get().value(row) != null;
        return each(
                results(
                        "Angles",
                        layer.rows(
                                IntStream.range(0, layer.size()).filter(angular).toArray())),
                results(
                        "Lengths",
                        layer.rows(IntStream.range(0, layer.size())
                                .filter(angular.negate())
                                .toArray())));
    }

    static DomContent rates(Table layer, int[] ranked, RateUnit unit) {
        Table converted = layer.withColumns(layer.columns().stream()
                .map(column -> PER_YEAR.contains(column.name())
                        ? Column.ofReal(column.name(), row -> unit.convert(column.number(row)))
                        : column)
                .toList());
        boolean spatial = layer.find("rate_e").isPresent();
        List<Shown> fields = RATES.stream()
                .map(field -> new Shown(
                        field.name,
                        field.heading
                                .replace("Rate, UNIT", spatial ? "Up, UNIT" : "Rate, UNIT")
                                .replace("UNIT", unit.symbol()),
                        field.decimals))
                .toList();
        return each(
                of("Rates and forecast", converted, fields, ranked, Optional.empty()),
                !spatial
                        ? each()
                        : p("The rate now and the forecast are "
                                        + (layer.find("rate_mmyr").isPresent()
                                                ? "vertical."
                                                : "along the direction in which the point moves."))
                                .withClass("note"));
    }

    /** A table of any columns, as it stands. */
    static DomContent plain(Table table) {
        return of(
                Words.layer(table.name()),
                table,
                table.columns().stream()
                        .map(column -> new Shown(column.name(), "", OptionalInt.empty()))
                        .toList(),
                IntStream.range(0, table.size()).toArray(),
                Optional.empty());
    }

    /** Some fields of a table whose rows are in order already, each as name|decimals|heading. */
    static DomContent chosen(String title, Table table, String... fields) {
        return of(title, table, shown(fields), IntStream.range(0, table.size()).toArray(), Optional.empty());
    }

    static DomContent frames(Table layer, int[] ranked) {
        return of("The elastic and the fixed frame", layer, FRAMES, ranked, Optional.empty());
    }

    private static IntPredicate notable(Table layer) {
        Optional<Column> status = layer.find("status").isEmpty() || PointRows.judged(layer)
                ? layer.find("verdict")
                : layer.find("status");
        Optional<Column> passed = layer.find("passed");
        return row -> status.isPresent()
                ? NOTABLE.contains(status.get().text(row).split("[ ,]", 2)[0])
                : passed.isPresent() && Boolean.FALSE.equals(passed.get().value(row));
    }

    private static DomContent of(
            String title, Table layer, List<Shown> wanted, int[] ranked, Optional<Column> suspect) {
        if (layer.size() == 0) {
            return each();
        }
        List<Integer> rows = (layer.size() <= MOST_ROWS
                        ? IntStream.range(0, layer.size())
                        : Arrays.stream(ranked).limit(MOST_ROWS))
                .boxed()
                .toList();
        List<Shown> fields = wanted.stream()
                .filter(field -> layer.find(field.name)
                        .filter(column ->
                                rows.stream().anyMatch(row -> !column.text(row).isEmpty()))
                        .isPresent())
                .toList();
        IntPredicate notable = notable(layer);
        return each(
                h3(title),
                table(
                                thead(tr(each(
                                        fields,
                                        field -> th(field.heading.isEmpty()
                                                        ? Words.heading(layer.name(), field.name)
                                                        : field.heading)
                                                .withCondClass(field.decimals.isPresent(), "number")))),
                                tbody(each(
                                        rows,
                                        row -> tr(each(fields, field -> cell(layer, row, field, suspect)))
                                                .withCondClass(notable.test(row), "notable"))))
                        .withCondClass(fields.size() > MOST_ROOMY_COLUMNS, "wide"),
                rows.size() == layer.size()
                        ? each()
                        : p(rows.size() + " of " + layer.size()
                                        + " rows, the most notable first. The GeoPackage holds them all.")
                                .withClass("note"));
    }

    private static DomContent cell(Table layer, int row, Shown field, Optional<Column> suspect) {
        boolean doubted = field.name.matches("status|verdict")
                && suspect.isPresent()
                && Boolean.TRUE.equals(suspect.get().value(row));
        return words(text(Words.value(field.name, layer.column(field.name).value(row)), field)
                        + (doubted ? ", suspect" : ""))
                .withCondClass(field.decimals.isPresent(), "number");
    }

    /** A cell that breaks within a word only where the word would widen the table. */
    static TdTag words(String text) {
        return td(datesWhole(text)).withCondClass(LONG_WORD.matcher(text).find(), "long");
    }

    static DomContent datesWhole(String text) {
        return each(Arrays.stream(AROUND_DATE.split(text, -1))
                .map(part -> part.matches(DATE) ? span(part).withClass("word") : TagCreator.text(part)));
    }

    private static String text(@Nullable Object value, Shown field) {
        if (value instanceof Number number && field.decimals.isPresent()) {
            return fixed(number.doubleValue(), field.decimals.getAsInt());
        }
        return value instanceof Boolean flag ? flag ? "yes" : "no" : Column.spell(value);
    }
}
