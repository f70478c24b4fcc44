package org.stillpoint.geo.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** A result's first layer, as the figures of the report need it. */
record PointRows(Table table, Summary summary) {
    static PointRows of(Result result) {
        return new PointRows(result.tables().get(0), result.summary());
    }

    boolean has(String field) {
        return table.find(field).isPresent()
                && table.columns().indexOf(table.column(field))
                        <= table.columns().indexOf(table.column("status"));
    }

    /** Whether the layer holds an analysis's points, and is no plain table. */
    boolean analysed() {
        return table.find("id").isPresent() && table.find("status").isPresent() && has(headline());
    }

    /** Whether there are measured displacements, as against a plan or an adjustment. */
    boolean compared() {
        return has("up_mm") || spatial();
    }

    boolean series() {
        return summary.text("analysis").equals("series");
    }

    /** Whether this is a site's first epoch, with nothing to compare yet. */
    boolean begun() {
        return series() && summary.text("current").isEmpty();
    }

    /** Whether epochs were compared. */
    boolean measured() {
        return analysed() && compared() && !begun();
    }

    Stream<Finding> found(Code... codes) {
        return summary.findings().stream().filter(finding -> List.of(codes).contains(finding.code()));
    }

    int[] where(IntPredicate test) {
        return IntStream.range(0, table.size()).filter(test).toArray();
    }

    /** Each once, since an adjustment has a row for each epoch. */
    List<String> ids(int[] rows) {
        return Arrays.stream(rows).mapToObj(this::wholeId).distinct().toList();
    }

    /** The limit that a point has reached. Outside a series, a field of that name is the user's own. */
    String level(int row) {
        return series() ? table.find("level").map(level -> level.text(row)).orElse("") : "";
    }

    boolean spatial() {
        return has("east_mm");
    }

    /** The axes that there are displacements on, as the fields' names begin. */
    List<String> axes() {
        return !spatial() ? List.of("up") : has("up_mm") ? List.of("east", "north", "up") : List.of("east", "north");
    }

    boolean planar() {
        return axes().size() == 2;
    }

    /** The field that a point is labelled with. */
    String headline() {
        return planar() ? "horiz_mm" : compared() ? "up_mm" : has("mdd_mm") ? "mdd_mm" : "sd_mm";
    }

    double number(String field, int row) {
        return table.column(field).number(row);
    }

    String wholeId(int row) {
        return table.column("id").text(row);
    }

    String id(int row) {
        return Words.id(wholeId(row));
    }

    /** One of down, up, shifted, undecided, frame, station, none and still. */
    String kind(int row) {
        String status = table.column("status").text(row);
        return switch (verdict(row)) {
            case "moved" -> heightless(row) ? "shifted" : number("up_mm", row) < 0 ? "down" : "up";
            case "undecided" -> "undecided";
            default -> List.of("frame", "station", "none").contains(status) ? status : "still";
        };
    }

    /** A layer without verdicts is taken by its tests. */
    private String verdict(int row) {
        return table.column(judged(table) ? "verdict" : "status").text(row);
    }

    /** A result's verdict comes right after its status. A field of that name elsewhere is the user's own. */
    static boolean judged(Table layer) {
        List<Column> columns = layer.columns();
        int next = layer.find("status").map(columns::indexOf).orElse(columns.size()) + 1;
        return next < columns.size() && columns.get(next).name().equals("verdict");
    }

    boolean undecided(int row) {
        return verdict(row).equals("undecided");
    }

    /** The displacement that an undecided point may have, if that is clearly more than its own; else NaN. */
    double largerMm(int row) {
        double possibleMm = undecided(row) ? possibleMm(row) : Double.NaN;
        return Math.abs(possibleMm) > sizeMm(row) + 0.1 ? possibleMm : Double.NaN;
    }

    /** The largest displacement that an undecided point may have: signed for heights alone, and else its length. */
    double possibleMm(int row) {
        return number("maybe_mm", row);
    }

    double sizeMm(int row) {
        return Math.hypot(horizontal(row) ? number("horiz_mm", row) : 0, heightless(row) ? 0 : number("up_mm", row));
    }

    /** Whether a point has a horizontal displacement. In 3D, it may have only a height. */
    boolean horizontal(int row) {
        return spatial() && !Double.isNaN(number("horiz_mm", row));
    }

    boolean heightless(int row) {
        return planar() || Double.isNaN(number("up_mm", row));
    }

    boolean moved(int row) {
        return verdict(row).equals("moved");
    }

    /** The rows with a figure: those that moved or may have first, and then by size. */
    int[] ranked() {
        Column headline = table.column(spatial() ? "horiz_mm" : headline());
        List<Column> parts = axes().size() == 3 ? List.of(headline, table.column("up_mm")) : List.of(headline);
        return IntStream.range(0, table.size())
                .filter(row -> parts.stream().anyMatch(part -> part.value(row) != null))
                .mapToLong(row -> {
                    float size = (float) parts.stream()
                            .mapToDouble(part -> Math.pow(part.number(row), 2))
                            .filter(Double::isFinite)
                            .sum();
                    return (undecided(row) || moved(row) ? Long.MIN_VALUE : 0)
                            | (long) (Integer.MAX_VALUE - Float.floatToIntBits(size)) << 31
                            | row;
                })
                .sorted()
                .mapToInt(key -> (int) (key & Integer.MAX_VALUE))
                .toArray();
    }

    /** How many deviations reach to the bound of a point's test, along one axis. */
    double reach(int row) {
        return Math.sqrt((!horizontal(row) ? 1 : heightless(row) ? 2 : 3) * number("t_crit", row));
    }

    /** In metres east and north. */
    Coordinate metres(Coordinate onMap) {
        return new Coordinate(onMap.x * summary.number("metres_per_x"), onMap.y * summary.number("metres_per_y"));
    }

    @Nullable
    Coordinate position(int row) {
        Geometry point = table.shapes().at(row);
        return point == null ? null : metres(point.getCoordinate());
    }
}
