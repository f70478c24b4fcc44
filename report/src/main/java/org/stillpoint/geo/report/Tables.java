package org.stillpoint.geo.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.analysis.RateUnit;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The report's tables. A long one is cut to its most telling rows, and says so. */
final class Tables {
    private static final int MOST_ROWS = 300;
    private static final Set<String> NOTABLE =
            Set.of("moved", "undecided", "blunder", "removed", "exceeded", "significant", "unchecked");

    /** The fields that are shown, in this order, each as name|heading|decimals. */
    private static final List<Shown> FIELDS = shown(
            "id|Point",
            "from_id|From",
            "to_id|To",
            "back_id|Back",
            "a_id|Corner",
            "b_id|Corner",
            "c_id|Corner",
            "epoch|Epoch",
            "instrument|Instrument",
            "kind|Kind",
            "route|Route",
            "length_m|Length m|0",
            "height_m|Height m|5",
            "x_m|X m|4",
            "y_m|Y m|4",
            "z_m|Z m|4",
            "dh_m|Δh m|5",
            "value_gon|gon|5",
            "value_m|m|4",
            "sigma_mm|σ mm|2",
            "sigma_sec|σ ″|1",
            "east_mm|East mm|2",
            "sd_e_mm|σ east|2",
            "north_mm|North mm|2",
            "sd_n_mm|σ north|2",
            "up_mm|Up mm|2",
            "sd_u_mm|σ up|2",
            "e1_ppm|e₁ ppm|0",
            "sd_e1|σ|0",
            "e2_ppm|e₂ ppm|0",
            "sd_e2|σ|0",
            "e1_az_deg|e₁ az. °|0",
            "shear_ppm|Shear ppm|0",
            "dilat_ppm|Dilatation ppm|0",
            "rot_urad|Rotation µrad|0",
            "t_value|Test|1",
            "t_crit|Critical|1",
            "mdd_mm|Detectable mm|2",
            "shape_mm|Shape mm|2",
            "sd_shape|σ shape|2",
            "plane_mm|Plane mm|2",
            "height_mm|Height mm|2",
            "diff_mm|Difference mm|2",
            "sd_mm|σ mm|2",
            "sd_a_mm|σ greatest|2",
            "sd_b_mm|σ least|2",
            "one_in|1:n|0",
            "net_one_in|1:n without tilt|0",
            "ds_mm|Change mm|2",
            "strain_ppm|Strain ppm|1",
            "sd_ppm|σ ppm|1",
            "resid_mm|Residual mm|2",
            "resid_sec|Residual ″|1",
            "redund|Redundancy|2",
            "w_test|w|1",
            "mdb_mm|Detectable mm|2",
            "mdb_sec|Detectable ″|1",
            "misclos_mm|Misclosure mm|2",
            "limit_mm|Limit mm|2",
            "dof|Redundancy|1",
            "sigma0|σ₀|2",
            "low|Lower bound|2",
            "high|Upper bound|2",
            "passed|Passed",
            "status|Status");

    private static final Set<String> PER_YEAR =
            Set.of("rate_e", "rate_n", "rate_mmyr", "sd_rate", "speed_mmyr", "sd_speed", "rate_now");
    private static final List<Shown> RATES = shown(
            "id|Point",
            "since|Since",
            "rate_e|East UNIT|2",
            "rate_n|North UNIT|2",
            "rate_mmyr|Rate UNIT|2",
            "sd_rate|σ rate|2",
            "speed_mmyr|Speed UNIT|2",
            "sd_speed|σ speed|2",
            "rate_now|Now UNIT|2",
            "curved|Rate changes",
            "fcast_mm|Forecast mm|1",
            "fcast_lo|From|1",
            "fcast_hi|To|1",
            "level|Level");

    private static final List<Shown> FRAMES = shown(
            "id|Point",
            "up_el_mm|Elastic mm|2",
            "sd_el_mm|σ elastic|2",
            "up_fix_mm|Fixed mm|2",
            "sd_fix_mm|σ fixed|2",
            "discrep_mm|Difference mm|2");

    /** A field with its heading. One without decimals is no number. */
    private record Shown(String name, String heading, OptionalInt decimals) {}

    private Tables() {}

    private static List<Shown> shown(String... fields) {
        return Arrays.stream(fields)
                .map(field -> field.split("\\|", -1))
                .map(parts -> new Shown(
                        parts[0],
                        parts[1],
                        parts.length > 2 ? OptionalInt.of(Integer.parseInt(parts[2])) : OptionalInt.empty()))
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
            columns.set(end, Column.ofText("status", row -> verdict(layer, row)));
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
                            .map(why -> " (" + why.text(row).replace('_', ' ') + ")")
                            .orElse("");
        }
        return verdict.isEmpty() || status.equals("significant") || status.equals("noise")
                ? status
                : verdict + (status.equals("frame") ? ", in frame" : "");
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
                                .replace("Rate UNIT", spatial ? "Up UNIT" : "Rate UNIT")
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
                table.name(),
                table,
                table.columns().stream()
                        .map(column -> new Shown(column.name(), column.name(), OptionalInt.empty()))
                        .toList(),
                IntStream.range(0, table.size()).toArray(),
                Optional.empty());
    }

    /** Some fields of a table whose rows are in order already, each as name|heading|decimals. */
    static DomContent chosen(String title, Table table, String... fields) {
        return of(title, table, shown(fields), IntStream.range(0, table.size()).toArray(), Optional.empty());
    }

    static DomContent frames(Table layer, int[] ranked) {
        return of("The elastic and the fixed frame", layer, FRAMES, ranked, Optional.empty());
    }

    private static IntPredicate notable(Table layer) {
        Optional<Column> status = layer.find(PointRows.judged(layer) ? "verdict" : "status");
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
                                        field -> th(field.heading)
                                                .withCondClass(field.decimals.isPresent(), "number")))),
                                tbody(each(
                                        rows,
                                        row -> tr(each(fields, field -> cell(layer, row, field, suspect)))
                                                .withCondClass(notable.test(row), "notable"))))
                        .withCondClass(
                                Stream.of("value_m", "e1_ppm")
                                        .anyMatch(name -> layer.find(name).isPresent()),
                                "wide"),
                rows.size() == layer.size()
                        ? each()
                        : p(rows.size() + " of " + layer.size()
                                        + " rows, the most notable first. The result's layers hold them all.")
                                .withClass("note"));
    }

    private static DomContent cell(Table layer, int row, Shown field, Optional<Column> suspect) {
        boolean doubted = field.name.equals("status")
                && suspect.isPresent()
                && Boolean.TRUE.equals(suspect.get().value(row));
        return td(text(layer.column(field.name).value(row), field) + (doubted ? ", suspect" : ""))
                .withCondClass(field.decimals.isPresent(), "number")
                .withCondClass(Set.of("level", "the limit", "since").contains(field.name), "word");
    }

    private static String text(@Nullable Object value, Shown field) {
        if (value instanceof Number number && field.decimals.isPresent()) {
            return fixed(number.doubleValue(), field.decimals.getAsInt());
        }
        return value instanceof Boolean flag ? flag ? "yes" : "no" : Column.spell(value);
    }
}
