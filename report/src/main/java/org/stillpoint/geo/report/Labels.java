package org.stillpoint.geo.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * Places text inside a frame, clear of other text and of whatever was reserved. The first to ask gets the room.
 *
 * <p>Each text is drawn to the width that was reckoned with, so the reader's fonts can't make two collide.
 */
final class Labels {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final Geometry UNIT_CIRCLE =
            SHAPES.createPoint(new Coordinate()).buffer(1, 4).getBoundary();
    private static final double GAP = 1;

    /** Where a label may stand from its point, the best first. */
    private static final int[][] SIDES = {{0, -1}, {1, 0}, {-1, 0}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};

    /** How far a label with a leader may stand off. */
    private static final double[] LEADERS = {14, 24, 38, 56, 80};

    private final Svg svg;
    private final Envelope frame;
    private final Quadtree taken = new Quadtree();
    private final Quadtree written = new Quadtree();

    /** A text with its style and the size of its letters. */
    record Text(String style, double size, String words) {
        double width() {
            return size
                    * (style.contains("strong") ? 1.05 : 1)
                    * words.codePoints().mapToDouble(Text::ems).sum();
        }

        private static double ems(int letter) {
            return " .,:;'ijlI".indexOf(letter) >= 0
                    ? 0.28
                    : letter >= 0x2E80 || "MWmw…".indexOf(letter) >= 0
                            ? 0.92
                            : Character.isUpperCase(letter) ? 0.7 : 0.56;
        }

        private double height() {
            return 1.15 * size;
        }
    }

    Labels(Svg svg, Envelope frame) {
        this.svg = svg;
        this.frame = frame;
    }

    private static Geometry line(double... xy) {
        return SHAPES.createLineString(IntStream.range(0, xy.length / 2)
                .mapToObj(k -> new Coordinate(xy[2 * k], xy[2 * k + 1]))
                .toArray(Coordinate[]::new));
    }

    private static Geometry square(double x, double y, double reach) {
        return SHAPES.toGeometry(new Envelope(x - reach, x + reach, y - reach, y + reach));
    }

    private static void insert(Quadtree index, Geometry shape) {
        index.insert(shape.getEnvelopeInternal(), shape);
    }

    private static boolean hits(Quadtree index, Geometry shape) {
        List<?> near = index.query(shape.getEnvelopeInternal());
        return near.stream().anyMatch(other -> shape.intersects((Geometry) other));
    }

    void reserve(double x, double y, double reach) {
        insert(taken, square(x, y, reach));
    }

    void reserveLine(double... xy) {
        insert(taken, line(xy));
    }

    void reserveEllipse(double x, double y, double major, double minor, double azimuthDeg) {
        insert(
                taken,
                AffineTransformation.scaleInstance(minor, major)
                        .rotate(Math.toRadians(azimuthDeg))
                        .translate(x, y)
                        .transform(UNIT_CIRCLE));
    }

    /** Whether text lies within reach of a place. */
    boolean cover(double x, double y, double reach) {
        return hits(written, square(x, y, reach));
    }

    /** Centres a text on a place, turned by an angle in radians. False if there is no room. */
    boolean put(Text text, double x, double y, double angle) {
        double wide = text.width() / 2 + GAP;
        double high = text.height() / 2 + GAP;
        Geometry box = AffineTransformation.rotationInstance(angle, x, y)
                .transform(SHAPES.toGeometry(new Envelope(x - wide, x + wide, y - high, y + high)));
        if (!frame.covers(box.getEnvelopeInternal()) || hits(taken, box)) {
            return false;
        }
        insert(taken, box);
        insert(written, box);
        svg.label(text, x, y, Math.toDegrees(angle));
        return true;
    }

    private boolean beside(Text text, double x, double y, double reach, int[] side) {
        return put(
                text,
                x + side[0] * (reach + text.width() / 2 + 2 * GAP),
                y + side[1] * (reach + text.height() / 2 + 2 * GAP),
                0);
    }

    /** Next to a symbol of that reach. False if no side is free. */
    boolean beside(Text text, double x, double y, double reach) {
        return Arrays.stream(SIDES).anyMatch(side -> beside(text, x, y, reach, side));
    }

    /** Further off, with a line that leads to the symbol. */
    void led(Text text, double x, double y, double reach) {
        for (double off : LEADERS) {
            for (int[] side : SIDES) {
                double[] leader = {x, y, x + side[0] * (reach + off), y + side[1] * (reach + off)};
                if (!hits(written, line(leader)) && beside(text, x, y, reach + off, side)) {
                    reserveLine(leader);
                    svg.line("leader", leader);
                    return;
                }
            }
        }
    }

    /** On a line and along it, at a straight stretch as near its middle as there is room. */
    void along(Text text, double[] path) {
        Geometry line = line(path);
        LengthIndexedLine along = new LengthIndexedLine(line);
        double half = text.width() / 2 + GAP;
        double middle = line.getLength() / 2;
        double step = Math.max(3, middle / 40);
        for (int k = 0; Math.ceil(k / 2.0) * step <= middle - half; k++) {
            double at = middle + (k % 2 == 0 ? 1 : -1) * Math.ceil(k / 2.0) * step;
            LineSegment chord = new LineSegment(along.extractPoint(at - half), along.extractPoint(at + half));
            Coordinate centre = along.extractPoint(at);
            // The slope's arc tangent keeps the text upright.
            if (chord.getLength() > 1.7 * half && put(text, centre.x, centre.y, Math.atan(Math.tan(chord.angle())))) {
                return;
            }
        }
    }
}
