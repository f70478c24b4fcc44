package org.stillpoint.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;

/** A result as GeoServer can send it: layers that its encoders get right, and the files that only Stillpoint writes. */
final class HostOutputs {
    /** The whole result in one file. */
    record Whole(Layer about, String mediaType, Format format) {}

    static final List<Whole> FILES = List.of(
            new Whole(
                    new Layer(
                            "result", "Result", "This GeoPackage holds every layer, styled for QGIS, and the summary."),
                    "application/geopackage+sqlite3",
                    Format.GPKG),
            new Whole(
                    new Layer("report", "Report", "This page has the verdict, map, profiles and tables, to print."),
                    "text/html",
                    Format.HTML));

    private HostOutputs() {}

    static Map<String, Object> of(Result result, GeoServer geoServer) {
        Map<String, Object> outputs = new LinkedHashMap<>();
        for (Table table : result.tables()) {
            outputs.put(
                    table.name(),
                    TableFeatures.forEncoders(atSensors(table, result.layers().get(0))));
        }
        for (Whole file : FILES) {
            Lazy<byte[]> content = new Lazy<>(() -> written(result, file.format));
            outputs.put(
                    file.about.name(),
                    geoServer.sent(file.mediaType, file.format.ending().substring(1), content));
        }
        return outputs;
    }

    /**
     * GeoServer's CSV has a cell too many for a missing geometry, and its shapefiles need one. So a hydrostatic
     * reading, which starts at no point, becomes a line of no length at its sensor.
     */
    private static Table atSensors(Table table, Table points) {
        if (!table.name().equals(Layer.OBSERVATIONS.name()) || !table.shapes().present()) {
            return table;
        }
        Map<String, @Nullable Geometry> places = new HashMap<>();
        Column id = points.column("id");
        for (int row = 0; row < points.size(); row++) {
            places.put(id.text(row), points.shapes().at(row));
        }
        Column from = table.column("from_id");
        Column to = table.column("to_id");
        Shapes.Geometries lines = row -> {
            Geometry sensor = from.text(row).isEmpty() ? places.get(to.text(row)) : null;
            return sensor == null
                    ? table.shapes().at(row)
                    : Shapes.line(sensor.getCoordinate(), sensor.getCoordinate().copy());
        };
        return table.withShapes(new Shapes(table.shapes().kind(), lines), table.crs());
    }

    private static byte[] written(Result result, Format format) {
        try (Scratch scratch = Scratch.in(Path.of(System.getProperty("java.io.tmpdir")))) {
            Path file = scratch.folder().resolve("result" + format.ending());
            format.write(result, file);
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
