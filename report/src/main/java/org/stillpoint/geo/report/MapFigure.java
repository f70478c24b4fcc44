package org.stillpoint.geo.report;

import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The map: lines, contours, points with their arrows and ellipses, a scale bar and a key. */
final class MapFigure {
    private static final double WIDTH = 700;
    private static final double MARGIN = 48;
    private static final int MOST_DRAWN = 2000;
    private static final int MOST_LABELLED = 150;

    private final PointRows points;
    private final int[] rows;
    private final Envelope extent = new Envelope();
    private final List<Envelope> labels = new ArrayList<>();
    private final double exaggeration;
    private final double scale;
    private final double height;

    private final Svg svg;

    private MapFigure(PointRows points, int[] ranked, IntPredicate shown) {
        this.points = points;
        Table table = points.table();
        String epoch = table.name().equals("adjusted") ? table.column("epoch").text(table.size() - 1) : "";
        rows = IntStream.concat(
                        Arrays.stream(ranked).limit(MOST_LABELLED),
                        IntStream.range(0, table.size())
                                .filter(row -> table.size() <= MOST_DRAWN
                                        || new SplittableRandom(row).nextInt(table.size()) < MOST_DRAWN))
                .distinct()
                .filter(shown)
                .filter(row -> points.position(row) != null
                        && (epoch.isEmpty() || table.column("epoch").text(row).equals(epoch)))
                .toArray();
        exaggeration =
                points.compared() || !points.has("ell_a_mm") ? points.summary().number("exaggeration") : forEllipses();
        for (int row : rows) {
            Coordinate at = Objects.requireNonNull(points.position(row));
            double[] shift = shiftM(row);
            extent.expandToInclude(at);
            extent.expandToInclude(at.x + shift[0], at.y + shift[1]);
            extent.expandToInclude(at.x, at.y + riseM(row));
        }
        scale = Math.min(
                (WIDTH - 2 * MARGIN) / Math.max(1e-3, extent.getWidth()), 400 / Math.max(1e-3, extent.getHeight()));
        height = scale * extent.getHeight() + 2 * MARGIN;
        svg = new Svg(WIDTH, height + 50, "Map");
    }

    /** An adjustment or a plan has no arrows, so its longest ellipse sets the exaggeration. */
    private double forEllipses() {
        Envelope site = new Envelope();
        Arrays.stream(rows).forEach(row -> site.expandToInclude(Objects.requireNonNull(points.position(row))));
        double longestMm = Arrays.stream(rows)
                .mapToDouble(row -> points.number("ell_a_mm", row))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return longestMm * site.maxExtent() > 0 ? MapScale.roundDown(50 * site.maxExtent() / longestMm) : 1;
    }

    /** The length of the second arrow, which shows the vertical part of a movement in 3D. */
    private double riseM(int row) {
        return points.spatial() && points.moved(row) && !points.heightless(row)
                ? points.number("up_mm", row) * exaggeration / 1000
                : 0;
    }

    static DomContent of(Result result, PointRows points, int[] ranked) {
        MapFigure map = new MapFigure(points, ranked, row -> true);
        result.find("observations")
                .filter(lines -> lines.size() <= 4 * MOST_DRAWN)
                .ifPresent(map::drawLines);

        map.drawLabels();
        result.find("contours").filter(lines -> lines.size() <= MOST_DRAWN).ifPresent(map::drawContours);
        map.drawPoints();
        map.drawKey();
        return figure(map.svg.content(), figcaption(map.caption()));
    }

    /** A second map, of the triangles and their corners. It is left out where none is strained, or there are too many. */
    static Optional<DomContent> ofStrain(Table triangles, PointRows points, int[] ranked) {
        if (triangles.size() > MOST_DRAWN || !StrainCrosses.any(triangles)) {
            return Optional.empty();
        }
        Set<String> corners = Stream.of("a_id", "b_id", "c_id")
                .flatMap(field -> IntStream.range(0, triangles.size()).mapToObj(triangles.column(field)::text))
                .collect(Collectors.toSet());
        MapFigure map = new MapFigure(
                points,
                ranked,
                row -> corners.contains(points.table().column("id").text(row)));
        StrainCrosses crosses =
                new StrainCrosses(triangles, map.scale * points.summary().number("cross_mm_per_ppm") / 1000);
        crosses.draw(map.svg, map::path);
        Arrays.stream(map.rows).limit(MOST_LABELLED).forEach(row -> {
            double[] at = map.onPage(Objects.requireNonNull(points.position(row)));
            map.label("label", at[0], at[1] - 3, points.id(row));
        });
        map.drawScale();
        crosses.drawKey(map.svg, 10, map.height + 32);
        return Optional.of(
                figure(
                        map.svg.content(),
                        figcaption(
                                "Triangles that are significantly strained are tinted, and have a cross of their principal strains. A dashed outline means that errors may be the cause.")));
    }

    private String caption() {
        String arrows = points.compared()
                ? (points.spatial()
                                ? "Arrows are the horizontal displacements, with their confidence ellipses"
                                        + (points.planar()
                                                ? ""
                                                : ", and the thinner ones beside them the vertical, with up to the north")
                                : "Arrows point down for subsidence and up for heave")
                        + ", at an exaggeration of " + Column.spell(exaggeration)
                        + (points.planar()
                                ? " : 1. Labels give their length in mm."
                                : " : 1. Labels give the vertical displacement in mm; so do the contours.")
                : points.has("mdd_mm")
                        ? "Labels give the detectable displacement in mm."
                        : "Labels give the last epoch's standard deviation in mm.";
        return arrows
                + (!points.compared() && points.has("ell_a_mm")
                        ? " Confidence ellipses are exaggerated " + Column.spell(exaggeration) + " : 1."
                        : "")
                + (Arrays.stream(rows).anyMatch(points::undecided)
                        ? " A question mark follows the figure of an undecided point, and the larger one that it may have."
                        : "")
                + " Grid north is up. Coordinate system: "
                + points.summary().text("crs") + "."
                + (points.table().size() > MOST_DRAWN
                        ? " Of " + points.table().size() + " points, " + rows.length
                                + " are drawn: the largest figures and a random sample."
                        : "");
    }

    private double[] shiftM(int row) {
        if (!points.compared() || (points.spatial() ? !points.horizontal(row) : points.heightless(row))) {
            return new double[2];
        }
        return new double[] {
            points.spatial() ? points.number("east_mm", row) * exaggeration / 1000 : 0,
            points.number(points.spatial() ? "north_mm" : "up_mm", row) * exaggeration / 1000
        };
    }

    private double[] onPage(Coordinate metres) {
        Coordinate centre = extent.centre();
        return new double[] {WIDTH / 2 + scale * (metres.x - centre.x), height / 2 - scale * (metres.y - centre.y)};
    }

    private double[] path(@Nullable Geometry line) {
        return line == null
                ? new double[0]
                : Arrays.stream(line.getCoordinates())
                        .map(points::metres)
                        .map(this::onPage)
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
    }

    private void drawLines(Table lines) {
        Map<Geometry, Boolean> routes = new LinkedHashMap<>();
        Column blunder = lines.find("blunder").orElse(Column.ofFlag("blunder", row -> false));
        for (int row = 0; row < lines.size(); row++) {
            Geometry route = lines.shapes().at(row);
            if (route != null) {
                routes.merge(route, Boolean.TRUE.equals(blunder.value(row)), Boolean::logicalOr);
            }
        }
        routes.forEach((route, flagged) -> svg.line(flagged ? "blunder" : "faint", path(route)));
    }

    private void drawContours(Table contours) {
        for (int row = 0; row < contours.size(); row++) {
            double[] path = path(contours.shapes().at(row));
            svg.line("contour", path);
            int middle = path.length / 4 * 2;
            label(
                    "level",
                    (path[middle - 2] + path[middle]) / 2,
                    (path[middle - 1] + path[middle + 1]) / 2 + 3,
                    contours.column("up_mm").text(row).replace('-', '−')
                            + (contours.find("verdict")
                                            .filter(verdict -> verdict.text(0).equals("undecided"))
                                            .isPresent()
                                    ? "?"
                                    : ""));
        }
    }

    private void drawPoints() {
        for (int row : rows) {
            double[] at = onPage(Objects.requireNonNull(points.position(row)));
            double[] shift = shiftM(row);
            if (points.has("ell_a_mm") && points.number("ell_a_mm", row) >= 0 && rows.length <= MOST_LABELLED) {
                double perMm = scale * exaggeration / 1000;
                svg.ellipse(
                        "thin",
                        at[0] + scale * shift[0],
                        at[1] - scale * shift[1],
                        perMm * points.number("ell_a_mm", row),
                        perMm * points.number("ell_b_mm", row),
                        points.number("ell_az_deg", row));
            }
            if (riseM(row) != 0) {
                svg.arrow("rise", at[0] + 8, at[1], 0, -scale * riseM(row), 5);
            }
            if ((points.moved(row) || points.spatial() || points.undecided(row))
                    && Math.hypot(shift[0], shift[1]) > 0) {
                svg.arrow(
                        points.moved(row) ? points.kind(row) : "thin",
                        at[0],
                        at[1],
                        scale * shift[0],
                        -scale * shift[1]);
            }
            svg.marker(points.kind(row), at[0], at[1], rows.length > MOST_LABELLED ? 1.8 : 3.5);
        }
    }

    private void drawLabels() {
        for (int row : rows.length > MOST_LABELLED ? Arrays.copyOf(rows, 10) : rows) {
            double[] at = onPage(Objects.requireNonNull(points.position(row)));
            double value = points.number(points.headline(), row);
            String text = points.id(row)
                    + (Double.isNaN(value) || (points.spatial() && !points.moved(row) && !points.undecided(row))
                            ? ""
                            : ": " + (points.compared() && !points.planar() && value >= 0.05 ? "+" : "")
                                    + Tables.fixed(value, points.compared() ? 1 : 2));
            if (points.undecided(row)) {
                double largerMm = points.largerMm(row);
                text += Double.isNaN(largerMm)
                        ? "?"
                        : " or " + (largerMm > 0 && !points.spatial() ? "+" : "") + Tables.fixed(largerMm, 1) + "?";
            }
            String style = points.moved(row) || points.undecided(row) ? "label strong" : "label";
            boolean below =
                    points.kind(row).equals("up") || (points.undecided(row) && !points.spatial() && value >= 0.05);
            if (!label(style, at[0], at[1] + (below ? 16 : -8), text)) {
                label(style, at[0], at[1] + (below ? -8 : 16), text);
            }
        }
    }

    /** False if the place is taken. */
    private boolean label(String style, double x, double y, String text) {
        Envelope box = new Envelope(x - 2.9 * text.length(), x + 2.9 * text.length(), y - 9, y + 1);
        if (labels.stream().anyMatch(box::intersects)) {
            return false;
        }
        labels.add(box);
        svg.label(style, x, y, text);
        return true;
    }

    private void drawScale() {
        double barM = MapScale.roundDown(150 / scale);
        svg.line("axis", 10, height + 4, 10, height + 9, 10 + barM * scale, height + 9, 10 + barM * scale, height + 4);
        svg.text("", 16 + barM * scale, height + 10, Column.spell(Column.rounded(barM)) + " m");
    }

    private void drawKey() {
        drawScale();
        if (points.compared()) {
            double barMm = MapScale.roundDown(80_000 / scale / exaggeration);
            svg.arrow("down", 260, height + 7, barMm * scale * exaggeration / 1000, 0);
            svg.text(
                    "",
                    266 + barMm * scale * exaggeration / 1000,
                    height + 10,
                    Column.spell(Column.rounded(barMm)) + " mm of displacement");
        }

        double x = 14;
        for (String entry : List.of(
                points.spatial() ? "down Moved, downwards" : "down Sank",
                points.spatial() ? "up Moved, upwards" : "up Rose",
                points.planar() ? "shifted Moved" : "shifted Moved, height unknown",
                "undecided Undecided",
                points.compared() ? "still Stable" : "still Point",
                "frame In the frame",
                "station Free station",
                "none Not compared")) {
            String[] parts = entry.split(" ", 2);
            if (Arrays.stream(rows).anyMatch(row -> points.kind(row).equals(parts[0]))) {
                svg.marker(parts[0], x, height + 32, 3.5);
                svg.text("", x + 10, height + 36, parts[1]);
                x += 26 + 5.5 * parts[1].length();
            }
        }
        if (points.summary().number("blunders_found") > 0) {
            svg.line("blunder", x, height + 32, x + 20, height + 32);
            svg.text("", x + 26, height + 36, "Blunder");
        }
    }
}
