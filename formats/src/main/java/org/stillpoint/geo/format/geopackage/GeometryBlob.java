package org.stillpoint.geo.format.geopackage;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.stillpoint.geo.table.Shapes;

/** GeoPackage geometry: a short header, then WKB. */
final class GeometryBlob {
    private static final int HEADER = 8;
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};
    private static final int DEEPEST = 8;

    private GeometryBlob() {}

    /** Encodes a point, a line or a polygon without holes in two dimensions. */
    static byte[] encode(Geometry geometry, int srsId) {
        boolean line = geometry instanceof LineString;
        boolean polygon = geometry instanceof Polygon;
        Coordinate[] vertices = geometry.getCoordinates();
        ByteBuffer blob = ByteBuffer.allocate(HEADER + (polygon ? 13 : line ? 9 : 5) + 16 * vertices.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        blob.put((byte) 'G')
                .put((byte) 'P')
                .put((byte) 0)
                .put((byte) 1)
                .putInt(srsId)
                .put((byte) 1)
                .putInt(polygon ? 3 : line ? 2 : 1);
        if (polygon) {
            blob.putInt(1);
        }
        if (line || polygon) {
            blob.putInt(vertices.length);
        }
        for (Coordinate vertex : vertices) {
            blob.putDouble(vertex.x).putDouble(vertex.y);
        }
        return blob.array();
    }

    /** The geometry, or nothing if the blob is damaged or of a kind that JTS lacks. */
    static Optional<Geometry> decode(byte[] blob) {
        try {
            ByteBuffer wkb = ByteBuffer.wrap(blob)
                    .position(HEADER + ENVELOPE_BYTES[(blob[3] >> 1) & 7])
                    .slice();
            byte[] bytes = new byte[wkb.remaining()];
            wkb.get(0, bytes);
            return blob[0] == 'G' && blob[1] == 'P' && shallow(wkb, 0)
                    ? Optional.of(new WKBReader(Shapes.FACTORY).read(bytes))
                    : Optional.empty();
        } catch (ParseException | IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    /** Walks the WKB, so that only points, lines, polygons and modest collections reach the recursive reader. */
    private static boolean shallow(ByteBuffer wkb, int depth) {
        int code = wkb.order(wkb.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
        int type = (code & 0xFFFF) % 1000;
        int ordinates = 2 + Integer.bitCount((code & 0xFFFF) / 1000) + Integer.bitCount(code >>> 30);
        long count = type == 1 ? 1 : Integer.toUnsignedLong(wkb.getInt());
        if (type == 1 || type == 2) {
            wkb.position((int) Math.min(Integer.MAX_VALUE, wkb.position() + 8L * ordinates * count));
            return true;
        }
        if (type == 3) {
            for (long ring = 0; ring < count; ring++) {
                long vertices = Integer.toUnsignedLong(wkb.getInt());
                wkb.position((int) Math.min(Integer.MAX_VALUE, wkb.position() + 8L * ordinates * vertices));
            }
            return true;
        }
        boolean sound = depth < DEEPEST && (type == 4 || type == 5 || type == 7);
        for (long part = 0; sound && part < count; part++) {
            sound = shallow(wkb, depth + 1);
        }
        return sound;
    }
}
