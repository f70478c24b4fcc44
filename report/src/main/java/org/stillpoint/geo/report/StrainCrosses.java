package org.stillpoint.geo.report;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * The triangles on the map, with a cross in each that is significantly strained.
 *
 * @param perPpm the length of an arm on the page for each ppm
 */
record StrainCrosses(Table triangles, double perPpm) {
    private static boolean strained(Table triangles, int row) {
        return triangles.column("status").text(row).equals("significant");
    }

    static boolean any(Table triangles) {
        return IntStream.range(0, triangles.size()).anyMatch(row -> strained(triangles, row));
    }

    void draw(Svg svg, Function<@Nullable Geometry, double[]> onPage, Labels labels) {
        for (int row = 0; row < triangles.size(); row++) {
            double[] ring = onPage.apply(triangles.shapes().at(row));
            boolean sure = triangles.column("verdict").text(row).equals("moved");
            svg.line(!strained(triangles, row) ? "mesh" : sure ? "mesh strained" : "mesh doubted", ring);
            if (strained(triangles, row)) {
                double x = (ring[0] + ring[2] + ring[4]) / 3;
                double y = (ring[1] + ring[3] + ring[5]) / 3;
                double azimuth = Math.toRadians(triangles.column("e1_az_deg").number(row));
                labels.reserve(
                        x,
                        y,
                        0.75
                                * perPpm
                                * Math.max(
                                        Math.abs(triangles.column("e1_ppm").number(row)),
                                        Math.abs(triangles.column("e2_ppm").number(row))));
                arm(svg, x, y, azimuth, triangles.column("e1_ppm").number(row));
                arm(svg, x, y, azimuth + Math.PI / 2, triangles.column("e2_ppm").number(row));
            }
        }
    }

    /** Arrows point outwards for stretching, and inwards for shortening. */
    private void arm(Svg svg, double x, double y, double azimuth, double ppm) {
        double length = Math.abs(ppm) * perPpm;
        Arrays.stream(new double[] {length, -length}).filter(half -> half != 0).forEach(half -> {
            double dx = half * Math.sin(azimuth);
            double dy = -half * Math.cos(azimuth);
            if (ppm > 0) {
                svg.arrow("stretched", x, y, dx, dy, 3.5);
            } else {
                svg.arrow("shortened", x + dx, y + dy, -dx, -dy, 3.5);
            }
        });
    }

    void drawKey(Svg svg, double x, double y) {
        double ppm = MapScale.roundDown(25 / perPpm);
        for (int sign : new int[] {1, -1}) {
            double middle = x + (sign > 0 ? 25 : 215);
            arm(svg, middle, y, Math.PI / 2, sign * ppm);
            svg.text(
                    "",
                    middle + 31,
                    y + 4,
                    (sign > 0 ? "Stretched by " : "Shortened by ") + Column.spell(Column.rounded(ppm)) + " ppm");
        }
    }
}
