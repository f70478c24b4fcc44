package org.stillpoint.geo.report;

import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static org.stillpoint.geo.report.MapView.MOST_DRAWN;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.stillpoint.geo.report.Labels.Text;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** The map: lines, contours, and points with their arrows, ellipses and labels. */
final class MapFigure {
    /** So many points of a crowded map are labelled, and so many of any map may have a leader. */
    private static final int TELLING_IN_CROWD = 6;

    private static final int MOST_LED = 40;
    private static final double HEAD = 7;

    private final PointRows points;
    private final MapView view;
    private final Svg svg;
    private final Labels labels;

    private MapFigure(PointRows points, int[] ranked, IntPredicate shown) {
        this.points = points;
        view = new MapView(points, ranked, shown);
        svg = new Svg(MapView.WIDTH, view.height, "Map");
        labels = new Labels(svg, new Envelope(0, MapView.WIDTH, 0, view.height));
    }

    static DomContent of(Result result, PointRows points, int[] ranked) {
        MapFigure map = new MapFigure(points, ranked, row -> true);
        result.find("observations")
                .filter(lines -> lines.size() <= 4 * MOST_DRAWN)
                .ifPresent(map::drawLines);
        Optional<Table> contours =
                result.find("contours").filter(lines -> lines.size() > 0 && lines.size() <= MOST_DRAWN);
        map.labelPoints();
        contours.ifPresent(map::drawContours);
        return map.finish(map.caption(contours.isPresent()));
    }

    /** The points as they were read, with no result. Nothing unless they have positions. */
    static Optional<DomContent> ofMarks(Table marks, Summary summary) {
        if (marks.find("x").isEmpty() || !(summary.number("metres_per_x") > 0)) {
            return Optional.empty();
        }
        Column role = marks.column("role");
        Column x = marks.column("x");
        Column y = marks.column("y");
        Table drawn = marks.withColumns(List.of(
                        marks.column("id"),
                        Column.ofReal("sd_mm", row -> Double.NaN),
                        Column.ofText("status", row -> role.text(row).replace("reference", "frame"))))
                .withShapes(
                        new Shapes(
                                Shapes.Kind.POINT,
                                row -> Double.isNaN(x.number(row) + y.number(row))
                                        ? null
                                        : new GeometryFactory()
                                                .createPoint(new Coordinate(x.number(row), y.number(row)))),
                        marks.crs());
        MapFigure map = new MapFigure(new PointRows(drawn, summary), new int[0], row -> true);
        map.labelPoints();
        return Optional.of(each(h2("Map"), map.finish(map.place())));
    }

    private DomContent finish(String caption) {
        drawPoints();
        new MapKey(svg, view, view.hasArrows()).ofPoints(points);
        return figure(svg.content(), figcaption(caption));
    }

    /** A second map, of the triangles and their corners. It is left out where none is strained, or there are too many. */
    static Optional<DomContent> ofStrain(Table triangles, PointRows points, int[] ranked) {
        if (triangles.size() > MOST_DRAWN || !StrainCrosses.any(triangles)) {
            return Optional.empty();
        }
        Set<String> corners = Stream.of("a_id", "b_id", "c_id")
                .flatMap(field -> IntStream.range(0, triangles.size()).mapToObj(triangles.column(field)::text))
                .collect(Collectors.toSet());
        MapFigure map = new MapFigure(points, ranked, row -> corners.contains(points.wholeId(row)));
        StrainCrosses crosses =
                new StrainCrosses(triangles, map.view.scale * points.summary().number("cross_mm_per_ppm") / 1000);
        crosses.draw(map.svg, map.view::path, map.labels);
        Arrays.stream(map.view.rows).limit(MapView.MOST_LABELLED).forEach(row -> {
            double[] at = map.view.place(row);
            map.labels.beside(new Text("label", 10, points.id(row)), at[0], at[1], 0);
        });
        new MapKey(map.svg, map.view, false).ofStrain(crosses);
        return Optional.of(
                figure(
                        map.svg.content(),
                        figcaption(
                                "Triangles that are significantly strained are tinted, and have a cross of their principal strains. A dashed outline means that errors may be the cause.")));
    }

    private String caption(boolean contoured) {
        String factor = Column.spell(Column.rounded(view.exaggeration)) + " : 1.";
        String arrows = !view.hasArrows()
                ? !points.compared() && points.has("ell_a_mm") ? "Confidence ellipses are exaggerated " + factor : ""
                : (points.spatial()
                                ? "Arrows show the movement sideways"
                                        + (view.crowded() ? "" : ", with confidence ellipses")
                                        + (points.planar() || view.crowded()
                                                ? ""
                                                : "; green ones show the vertical, with up to the north")
                                : "Arrows point down for settlement and up for heave")
                        + ". They are exaggerated " + factor;
        String figures = points.begun()
                ? ""
                : points.planar()
                        ? "Labels give the movement in mm."
                        : points.spatial()
                                ? "Labels give the movement sideways / the change of height in mm"
                                        + (contoured ? ", and contours the latter." : ".")
                                : points.compared()
                                        ? (contoured ? "Labels and contours" : "Labels")
                                                + " give the change of height in mm."
                                        : points.has("mdd_mm")
                                                ? "Labels give the smallest detectable movement in mm."
                                                : "Labels give the last epoch's standard deviation in mm.";
        return Stream.of(
                        arrows,
                        figures,
                        Arrays.stream(view.rows).anyMatch(points::undecided)
                                ? "A question mark follows the figure of an undecided point, and the larger one that it may have."
                                : "",
                        place())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String place() {
        return "Grid north is up. Coordinate system: " + points.summary().text("crs") + "."
                + (view.crowded()
                        ? " Only the most notable points are labelled, and others give way to the labels."
                        : "")
                + (points.table().size() > MOST_DRAWN
                        ? " Of " + points.table().size() + " points, " + view.rows.length
                                + " are drawn: the largest figures and a random sample."
                        : "");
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
        routes.forEach((route, flagged) -> svg.line(flagged ? "blunder" : "faint", view.path(route)));
    }

    /** Each level's longest line is labelled before any level's second. */
    private void drawContours(Table contours) {
        Column level = contours.column("up_mm");
        String doubt = contours.find("verdict")
                        .filter(verdict -> verdict.text(0).equals("undecided"))
                        .isPresent()
                ? "?"
                : "";
        Set<String> seen = new HashSet<>();
        List<Runnable> later = new ArrayList<>();
        List<Integer> longestFirst = IntStream.range(0, contours.size())
                .boxed()
                .sorted(Comparator.comparingDouble(row ->
                        -Objects.requireNonNull(contours.shapes().at(row)).getLength()))
                .toList();
        for (int row : longestFirst) {
            double[] path = view.path(contours.shapes().at(row));
            svg.line("contour", path);
            Text text = new Text("level", 8, level.text(row).replace('-', '−') + doubt);
            if (seen.add(text.words())) {
                labels.along(text, path);
            } else {
                later.add(() -> labels.along(text, path));
            }
        }
        later.forEach(Runnable::run);
    }

    private boolean atLevel(int row) {
        return List.of("alarm", "warning").contains(points.level(row));
    }

    private double reach(int row) {
        return view.symbolReach() + (!atLevel(row) ? 0 : view.crowded() ? 1 : 2.5);
    }

    /** A point's arrows, each as its start and its extent on the page: that of the displacement, and that of the rise. */
    private List<double[]> arrows(int row) {
        double[] at = view.place(row);
        double[] mm = view.hasArrow(row) ? view.shiftMm(row) : new double[2];
        return List.of(
                new double[] {at[0], at[1], view.perMm() * mm[0], -view.perMm() * mm[1]},
                new double[] {at[0] + MapView.RISE_OFFSET, at[1], 0, -view.perMm() * view.riseMm(row)});
    }

    private static double length(double[] arrow) {
        return Math.hypot(arrow[2], arrow[3]);
    }

    /** In a crowd, the points that neither have a label nor are at an alarm give way. */
    private boolean kept(int place) {
        return !view.crowded()
                || place < TELLING_IN_CROWD
                || points.level(view.rows[place]).equals("alarm");
    }

    private void labelPoints() {
        IntStream.range(0, view.rows.length).filter(this::kept).forEach(place -> {
            int row = view.rows[place];
            double[] at = view.place(row);
            labels.reserve(at[0], at[1], reach(row));
            ellipse(row).ifPresent(oval -> labels.reserveEllipse(oval[0], oval[1], oval[2], oval[3], oval[4]));
            arrows(row).stream().filter(arrow -> length(arrow) > 0).forEach(arrow -> {
                labels.reserveLine(arrow[0], arrow[1], arrow[0] + arrow[2], arrow[1] + arrow[3]);
                labels.reserveLine(Svg.head(arrow[0], arrow[1], arrow[2], arrow[3], HEAD));
            });
        });
        for (int place = 0; place < (view.crowded() ? TELLING_IN_CROWD : view.rows.length); place++) {
            int row = view.rows[place];
            double[] at = view.place(row);
            boolean notable = points.moved(row) || points.undecided(row) || atLevel(row);
            Text text = new Text(notable ? "label strong" : "label", 10, words(row));
            // In a crowd, only a leader says which point is meant.
            if ((view.crowded() || !labels.beside(text, at[0], at[1], reach(row))) && place < MOST_LED) {
                labels.led(text, at[0], at[1], reach(row));
            }
        }
    }

    /** The size of a movement sideways, and the signed change of height; or else the point's precision. */
    private String figures(int row) {
        double value = points.number(points.headline(), row);
        if (!points.compared() || points.planar()) {
            return Double.isNaN(value) ? "" : Tables.fixed(value, points.compared() ? 1 : 2);
        }
        String up = Double.isNaN(value) ? "" : (value >= 0.05 ? "+" : "") + Tables.fixed(value, 1);
        String sideways = points.horizontal(row) ? Tables.fixed(points.number("horiz_mm", row), 1) : "";
        return points.spatial() ? (sideways + " / " + up).strip() : up;
    }

    private String words(int row) {
        String figures = points.spatial() && !points.moved(row) && !points.undecided(row) ? "" : figures(row);
        String text = points.id(row) + (figures.isEmpty() ? "" : ": " + figures);
        if (!points.undecided(row)) {
            return text;
        }
        double largerMm = points.largerMm(row);
        return text
                + (Double.isNaN(largerMm)
                        ? "?"
                        : " or " + (largerMm > 0 && !points.spatial() ? "+" : "") + Tables.fixed(largerMm, 1) + "?");
    }

    /** The most telling points come last, and so lie on top. */
    private void drawPoints() {
        int[] drawn = IntStream.range(0, view.rows.length)
                .map(k -> view.rows.length - 1 - k)
                .filter(place -> kept(place) || !covered(view.rows[place]))
                .map(place -> view.rows[place])
                .toArray();
        Arrays.stream(drawn).filter(this::atLevel).forEach(row -> {
            double[] at = view.place(row);
            svg.level(points.level(row), at[0], at[1], reach(row));
        });
        Arrays.stream(drawn).forEach(this::drawPoint);
    }

    private boolean covered(int row) {
        double[] arrow = arrows(row).get(0);
        return labels.cover(arrow[0], arrow[1], reach(row))
                || labels.cover(arrow[0] + arrow[2], arrow[1] + arrow[3], Math.min(HEAD, length(arrow) / 2));
    }

    /** A confidence ellipse at the arrow's tip: its centre, its half axes and its azimuth. */
    private Optional<double[]> ellipse(int row) {
        if (!(points.has("ell_a_mm") && points.number("ell_a_mm", row) >= 0) || view.crowded()) {
            return Optional.empty();
        }
        double[] arrow = arrows(row).get(0);
        return Optional.of(new double[] {
            arrow[0] + arrow[2],
            arrow[1] + arrow[3],
            view.perMm() * points.number("ell_a_mm", row),
            view.perMm() * points.number("ell_b_mm", row),
            points.number("ell_az_deg", row)
        });
    }

    private void drawPoint(int row) {
        double[] at = view.place(row);
        ellipse(row).ifPresent(oval -> svg.ellipse("thin", oval[0], oval[1], oval[2], oval[3], oval[4]));
        List<String> styles = List.of(points.moved(row) ? points.kind(row) : "thin", "rise");
        List<double[]> arrows = arrows(row);
        for (int k = 0; k < arrows.size(); k++) {
            double[] arrow = arrows.get(k);
            if (length(arrow) > 0) {
                svg.arrow(styles.get(k) + " arrow", arrow[0], arrow[1], arrow[2], arrow[3], HEAD);
            }
        }
        svg.marker(points.kind(row), at[0], at[1], view.symbolSize());
    }
}
