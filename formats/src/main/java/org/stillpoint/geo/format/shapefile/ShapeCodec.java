package org.stillpoint.geo.format.shapefile;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** The geometry files of a shapefile, for points and lines. Polygons are only written. Z is read; M is passed over. */
final class ShapeCodec {
    private static final int HEADER = 100;
    private static final int MAGIC = 9994;
    private static final int POINT = 1;
    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTIPOINT = 8;

    private ShapeCodec() {}

    static List<@Nullable Geometry> read(Source shp, Budget budget) {
        List<@Nullable Geometry> shapes = new ArrayList<>();
        ByteBuffer file = ByteBuffer.wrap(shp.bytes());
        Optional<ByteBuffer> index = shp.siblings().apply("shx").map(ByteBuffer::wrap);
        try {
            // An edited file may hold dead records, which only the index tells apart.
            long at = HEADER;
            long end = index.map(shx -> (long) shx.limit()).orElse(2L * file.getInt(24));
            while (at < end) {
                int start = Math.toIntExact(index.isPresent() ? 2L * index.get().getInt((int) at) : at);
                int length = Math.multiplyExact(2, file.getInt(start + 4));
                ByteBuffer record = file.slice(start + 8, length).order(ByteOrder.LITTLE_ENDIAN);
                // The index may name one record any number of times.
                budget.takeRows(shp.name(), 1);
                budget.take(shp.name(), bytes(record));
                shapes.add(shape(record));
                at += index.isPresent() ? 8 : 8L + length;
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException e) {
            throw shp.fault("shape " + (shapes.size() + 1) + " is damaged or cut short.");
        } catch (Budget.Exceeded spent) {
            throw spent;
        } catch (BadInputException e) {
            throw shp.fault("shape " + (shapes.size() + 1) + " " + e.getMessage());
        }
        return shapes;
    }

    /** The memory for a record: each part is a geometry, and so is each vertex of a multipoint. */
    private static long bytes(ByteBuffer record) {
        int kind = record.getInt(0) % 10;
        long parts =
                kind == LINE || kind == MULTIPOINT ? Math.max(0, Math.min(record.getInt(36), record.limit() / 4)) : 1;
        return 100 * parts + 4L * record.limit();
    }

    private static @Nullable Geometry shape(ByteBuffer record) {
        int type = record.getInt(0);
        boolean hasZ = type / 10 == 1;
        if (type == 0) {
            return null;
        } else if (type > 28 || (type % 10 != POINT && type % 10 != LINE && type % 10 != MULTIPOINT)) {
            throw new BadInputException("is neither a point nor a line.");
        } else if (type % 10 == POINT) {
            return Shapes.FACTORY.createPoint(new Coordinate(
                    record.getDouble(4), record.getDouble(12), hasZ ? record.getDouble(20) : Double.NaN));
        }
        int parts = type % 10 == LINE ? record.getInt(36) : 0;
        int count = record.getInt(type % 10 == LINE ? 40 : 36);
        Objects.checkIndex(parts, record.limit() / 4);
        Objects.checkIndex(count, record.limit() / 16);
        int first = type % 10 == LINE ? 44 + 4 * parts : 40;
        Coordinate[] vertices = new Coordinate[count];
        Arrays.setAll(
                vertices,
                k -> new Coordinate(
                        record.getDouble(first + 16 * k),
                        record.getDouble(first + 16 * k + 8),
                        hasZ ? record.getDouble(first + 16 * count + 16 + 8 * k) : Double.NaN));
        if (type % 10 == MULTIPOINT) {
            return Shapes.FACTORY.createMultiPointFromCoords(vertices);
        }
        LineString[] lines = new LineString[parts];
        Arrays.setAll(lines, k -> {
            int end = k + 1 < parts ? record.getInt(48 + 4 * k) : count;
            return Shapes.line(
                    Arrays.copyOfRange(vertices, Objects.checkFromToIndex(record.getInt(44 + 4 * k), end, count), end));
        });
        return parts == 1 ? lines[0] : Shapes.FACTORY.createMultiLineString(lines);
    }

    static void write(Table table, Path shp, Path shx) throws IOException {
        int type =
                switch (table.shapes().kind()) {
                    case POINT -> POINT;
                    case POLYGON -> POLYGON;
                    default -> LINE;
                };
        Envelope extent = new Envelope();
        ByteBuffer index = ByteBuffer.allocate(HEADER + 8 * table.size()).position(HEADER);
        long size = HEADER;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(shp))) {
            out.write(new byte[HEADER]);
            for (int row = 0; row < table.size(); row++) {
                Supervision.checkpoint();
                Geometry geometry = table.shapes().at(row);
                byte[] record = record(row + 1, type, geometry);
                if (geometry != null) {
                    extent.expandToInclude(geometry.getEnvelopeInternal());
                }
                index.putInt(Math.toIntExact(size / 2)).putInt(record.length / 2 - 4);
                out.write(record);
                size += record.length;
            }
        }
        try (OutputStream out = Files.newOutputStream(shp, StandardOpenOption.WRITE)) {
            out.write(header(type, size, extent));
        }
        Files.write(shx, index.put(0, header(type, index.limit(), extent)).array());
    }

    private static byte[] record(int number, int type, @Nullable Geometry geometry) {
        int length = geometry == null ? 4 : type == POINT ? 20 : 48 + 16 * geometry.getNumPoints();
        ByteBuffer record = ByteBuffer.allocate(8 + length)
                .putInt(number)
                .putInt(length / 2)
                .order(ByteOrder.LITTLE_ENDIAN);
        if (geometry != null) {
            record.putInt(type);
            if (type != POINT) {
                box(record, geometry.getEnvelopeInternal())
                        .putInt(1)
                        .putInt(geometry.getNumPoints())
                        .putInt(0);
            }
            // A shapefile takes an anticlockwise ring for a hole.
            for (Coordinate vertex : (type == POLYGON ? geometry.reverse() : geometry).getCoordinates()) {
                record.putDouble(vertex.x).putDouble(vertex.y);
            }
        }
        return record.array();
    }

    private static byte[] header(int type, long size, Envelope extent) {
        ByteBuffer header =
                ByteBuffer.allocate(HEADER).putInt(MAGIC).position(24).putInt(Math.toIntExact(size / 2));
        return box(
                        header.order(ByteOrder.LITTLE_ENDIAN).putInt(1000).putInt(type),
                        extent.isNull() ? new Envelope(0, 0, 0, 0) : extent)
                .array();
    }

    private static ByteBuffer box(ByteBuffer buffer, Envelope box) {
        return buffer.putDouble(box.getMinX())
                .putDouble(box.getMinY())
                .putDouble(box.getMaxX())
                .putDouble(box.getMaxY());
    }
}
