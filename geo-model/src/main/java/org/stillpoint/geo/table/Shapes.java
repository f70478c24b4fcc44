package org.stillpoint.geo.table;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/** The geometry of a table's rows, with x to the east and y to the north. */
public record Shapes(Kind kind, Geometries geometries) {
    public static final GeometryFactory FACTORY = new GeometryFactory();
    public static final Shapes NONE = new Shapes(Kind.NONE, row -> null);

    /** What the geometries are. Layers that were read may hold anything. */
    public enum Kind {
        NONE,
        POINT,
        LINE,
        ANY,
        /** Polygons without holes, whose vertices go anticlockwise. */
        POLYGON
    }

    /** The geometry in each row, or null. */
    @FunctionalInterface
    public interface Geometries {
        @Nullable
        Geometry at(int row);
    }

    public static LineString line(Coordinate... vertices) {
        return FACTORY.createLineString(vertices);
    }

    public boolean present() {
        return kind != Kind.NONE;
    }

    public @Nullable Geometry at(int row) {
        return geometries.at(row);
    }

    public Shapes through(IntUnaryOperator source) {
        return new Shapes(kind, row -> geometries.at(source.applyAsInt(row)));
    }
}
