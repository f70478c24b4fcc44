package org.stillpoint.geo.report;

import java.util.Arrays;
import java.util.List;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.table.Column;

/** What stands below a map: the scales, and the symbols that it uses. */
final class MapKey {
    private static final double LINE = 17;

    private final Svg svg;
    private final MapView view;
    private double x = 14;
    private double y;

    MapKey(Svg svg, MapView view, boolean arrows) {
        this.svg = svg;
        this.view = view;
        y = view.height + 7;
        double barM = MapScale.roundDown(150 / view.scale);
        double end = 10 + barM * view.scale;
        svg.line("axis", 10, y - 3, 10, y + 2, end, y + 2, end, y - 3);
        svg.text("", end + 6, y + 3, Column.spell(Column.rounded(barM)) + " m");
        if (arrows) {
            double barMm = MapScale.roundDown(80 / view.perMm());
            svg.arrow("down", 260, y, barMm * view.perMm(), 0);
            svg.text(
                    "", 266 + barMm * view.perMm(), y + 3, Column.spell(Column.rounded(barMm)) + " mm of displacement");
        }
        y += LINE + 4;
        svg.extendTo(y + 12);
    }

    void ofStrain(StrainCrosses crosses) {
        crosses.drawKey(svg, 10, y);
    }

    void ofPoints(PointRows points) {
        for (String entry : List.of(
                points.spatial() ? "down Moved, downwards" : "down Sank",
                points.spatial() ? "up Moved, upwards" : "up Rose",
                points.planar() ? "shifted Moved" : "shifted Moved, height unknown",
                "undecided Undecided",
                points.measured() ? "still Stable" : "still Point",
                points.measured() ? "frame Taken as still" : "frame Reference",
                "station Free station",
                points.begun() ? "none Point" : "none Not compared")) {
            String[] parts = entry.split(" ", 2);
            if (Arrays.stream(view.rows).anyMatch(row -> points.kind(row).equals(parts[0]))) {
                entry(parts[1], () -> svg.marker(parts[0], x, y, 3.5));
            }
        }
        for (String level : List.of("alarm", "warning")) {
            if (Arrays.stream(view.rows).anyMatch(row -> points.level(row).equals(level))) {
                entry(Words.capital(level), () -> svg.level(level, x, y, 6));
            }
        }
        if (points.summary().number("blunders_found") > 0) {
            entry("Blunder", () -> svg.line("blunder", x - 7, y, x + 7, y));
        }
    }

    private void entry(String words, Runnable symbol) {
        double width = 28 + 6.1 * words.length();
        if (x + width > MapView.WIDTH) {
            x = 14;
            y += LINE;
            svg.extendTo(y + 12);
        }
        symbol.run();
        svg.text("", x + 11, y + 4, words);
        x += width;
    }
}
