package org.stillpoint.geo.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import j2html.tags.DomContent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The tables that only a series has: levels, the worst distortions, and seasons and steps. */
final class SeriesTables {
    private static final int MOST_PAIRS = 15;
    private static final List<String> LEVELS = List.of("alarm", "warning", "unchecked");

    private SeriesTables() {}

    /** Alarms first; rows at no level, or of a layer without levels, come last. */
    static int[] urgencies(Table layer) {
        Column level = layer.find("level").orElse(Column.ofText("level", row -> null));
        return IntStream.range(0, layer.size())
                .map(row -> LEVELS.indexOf(level.text(row)))
                .map(place -> place < 0 ? LEVELS.size() : place)
                .toArray();
    }

    /** The points that are at a level or heading for one. */
    static DomContent levels(Table points) {
        if (points.find("limit_name").isEmpty()) {
            return each();
        }
        int[] urgency = urgencies(points);
        Column used = points.column("used_pct");
        Table listed = points.rows(IntStream.range(0, points.size())
                .filter(row -> urgency[row] < LEVELS.size() || filled(points, row, "warn_date", "alarm_date"))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> urgency[row])
                        .thenComparingDouble(row -> -used.number(row)))
                .mapToInt(row -> row)
                .toArray());
        return Tables.chosen(
                "Levels, and when the next limit is reached",
                listed.plus(List.of(limit(listed), reached(listed, "warn"), reached(listed, "alarm"))),
                "id",
                "level",
                "reason",
                "the limit||Limit",
                "used_pct|1",
                "verdict",
                "warn when||Warning expected",
                "alarm when||Alarm expected");
    }

    private static boolean filled(Table layer, int row, String... fields) {
        return Arrays.stream(fields).anyMatch(field -> !text(layer, field, row).isEmpty());
    }

    private static String text(Table layer, String field, int row) {
        return layer.find(field).map(column -> column.text(row)).orElse("");
    }

    static Column limit(Table layer) {
        return Column.ofText("the limit", row -> switch (text(layer, "reason", row)) {
            case "" -> null;
            case "distortion" -> "1:" + text(layer, "limit_val", row);
            case "rate" -> text(layer, "limit_val", row) + " mm/yr";
            default -> text(layer, "limit_val", row) + " mm";
        });
    }

    private static Column reached(Table layer, String level) {
        return Column.ofText(
                        level + " when",
                        row -> text(layer, level + "_date", row) + " ("
                                + (filled(layer, row, level + "_to")
                                        ? text(layer, level + "_from", row) + " to " + text(layer, level + "_to", row)
                                        : "from " + text(layer, level + "_from", row))
                                + ")")
                .where(row -> filled(layer, row, level + "_date"));
    }

    /** Pairs at a level first, then the significant ones, each from the steepest on. */
    static DomContent distortions(Table pairs) {
        int[] urgency = urgencies(pairs);
        Column status = pairs.column("status");
        Column oneIn = pairs.column("one_in");
        Table worst = pairs.rows(IntStream.range(0, pairs.size())
                .filter(row -> urgency[row] < LEVELS.size() || status.text(row).equals("significant"))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(row -> urgency[row]).thenComparingDouble(oneIn::number))
                .limit(MOST_PAIRS)
                .mapToInt(row -> row)
                .toArray());
        return worst.size() == 0
                ? each()
                : each(
                        Tables.chosen(
                                "The worst distortions",
                                worst.plus(List.of(
                                        limit(worst),
                                        Column.ofReal(
                                                "whole n",
                                                row -> Math.ceil(
                                                        worst.column("one_in").number(row))))),
                                "from_id",
                                "to_id",
                                "since",
                                "length_m|1",
                                "diff_mm|2",
                                "sd_mm|2",
                                "whole n|0|Distortion, 1:n",
                                "verdict",
                                "level",
                                "the limit||Limit",
                                "used_pct|1"),
                        p(worst.size() + " of " + pairs.size() + " pairs. The GeoPackage holds them all.")
                                .withClass("note"));
    }

    static DomContent terms(Table points, int[] ranked) {
        return Tables.chosen(
                "Seasons and steps",
                points.rows(Arrays.stream(ranked)
                        .filter(row -> filled(points, row, "season_mm", "half_mm", "step_mm"))
                        .toArray()),
                "id",
                "season_mm|2",
                "peak_month|0",
                "half_mm|2",
                "step_mm|2",
                "step_date");
    }
}
