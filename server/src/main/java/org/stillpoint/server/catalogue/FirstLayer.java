package org.stillpoint.server.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.stillpoint.geo.crs.LocalPlane;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Lets a result's first layer tell the story alone, as some clients load no other. No figure of a point changes. */
final class FirstLayer {
    static final String EXAGGERATION = "exaggeration";
    private static final String MOVEMENTS = "displacements";

    private FirstLayer() {}

    /** Draws points that have no positions at the ends of their lines. Else QGIS would open the lines in their place. */
    static Result atLineEnds(Result result, boolean scaleGiven) {
        Table first = result.layers().get(0);
        Table lines = result.find(Analysis.OBSERVATIONS).orElse(first);
        if (first.shapes().present()
                || !lines.shapes().present()
                || first.find("id").isEmpty()
                || lines.find("from_id").isEmpty()) {
            return result;
        }
        Map<String, Coordinate> places = LinePlaces.of(lines);
        if (places.isEmpty()) {
            return result;
        }
        Column ids = first.column("id");
        Shapes points = new Shapes(Shapes.Kind.POINT, row -> {
            Coordinate place = places.get(ids.text(row));
            return place == null ? null : Shapes.FACTORY.createPoint(place);
        });
        Envelope extent = new Envelope();
        places.values().forEach(extent::expandToInclude);
        Summary summary = result.summary();
        LocalPlane plane = new LocalPlane(lines.crs(), extent.centre());
        summary.put("metres_per_x", 1 / plane.unitsPerMetreX()).put("metres_per_y", 1 / plane.unitsPerMetreY());
        Style style = style(first, extent, plane, scaleGiven ? Double.valueOf(summary.number(EXAGGERATION)) : null);
        summary.put(
                Summary.READING,
                (summary.text(Summary.READING) + " The points are drawn at the ends of their lines.").strip());
        if (first.find("verdict").isPresent()) {
            summary.put(EXAGGERATION, style.exaggeration());
        }
        return with(result, first.withShapes(points, lines.crs()).styled(style));
    }

    private static Style style(Table points, Envelope extent, LocalPlane plane, @Nullable Double exaggeration) {
        if (points.find("verdict").isEmpty()) {
            return Style.named(points.name().equals(MOVEMENTS) ? "planned" : points.name());
        }
        boolean spatial = points.find("horiz_mm").isPresent();
        Column shift = points.column(spatial ? "horiz_mm" : "up_mm");
        Column detectable = points.column("mdd_mm");
        // Where nothing moved, the noise must not be blown up to full length.
        double longestMm = IntStream.range(0, points.size())
                .mapToDouble(row -> Math.max(Math.abs(shift.number(row)), detectable.number(row)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double roomM = Math.max(extent.getWidth() / plane.unitsPerMetreX(), extent.getHeight() / plane.unitsPerMetreY())
                / Math.max(4, Math.sqrt(points.size()));
        boolean limited = points.find("level").stream()
                .anyMatch(level -> IntStream.range(0, points.size()).anyMatch(row -> level.value(row) != null));
        return new Style(
                (limited ? "limits" : MOVEMENTS)
                        + (!spatial ? "" : points.find("up_mm").isPresent() ? "3d" : "2d"),
                exaggeration != null
                        ? exaggeration
                        : roomM > 0 && longestMm > 0 ? MapScale.roundDown(1000 * roomM / longestMm) : 1000,
                plane.unitsPerMetreX(),
                plane.unitsPerMetreY());
    }

    private static Result with(Result result, Table first) {
        List<Table> layers = new ArrayList<>(result.layers());
        layers.set(0, first);
        return new Result(layers, result.summary());
    }
}
