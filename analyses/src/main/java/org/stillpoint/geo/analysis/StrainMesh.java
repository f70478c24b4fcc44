package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.math.Vector3D;
import org.stillpoint.geo.layer.Mesh;
import org.stillpoint.geo.survey.Survey;

/** The Delaunay triangles in which a strain in the plan means something, and how many others there are. */
final class StrainMesh {
    private static final double SMALLEST_ANGLE = Math.toRadians(10);
    /** The rise over the run from which points stand above one another. */
    private static final double STEEP = 2;

    private static final double SAME_PLACE_M = 0.05;
    private static final double WIDEST_STACK_M = 2;
    // The bounds of a triangle's longest side, in spacings of the points.
    private static final double SHORTEST = 0.05;
    private static final double LONGEST = 4;
    private static final double LONGEST_TO_REFERENCE = 2.5;

    /** Each has its corners anticlockwise, from the first by id. */
    final List<int[]> triangles = new ArrayList<>();
    /** The points that stand below another, and so are no corners. */
    final BitSet stacked = new BitSet();

    int thin;
    int steep;
    int far;

    private final Coordinate[] places;
    private final Comparator<Integer> byId;

    /** Points of different parts have different frames, so no triangle joins them. */
    StrainMesh(Survey survey, int[] points, IntUnaryOperator part) {
        places = new Coordinate[survey.points().count()];
        for (int point : points) {
            double[] at = survey.positions().metres(point);
            places[point] = new Coordinate(at[0], at[1], survey.positions().zM(point));
        }
        byId = Comparator.comparing(survey.points()::id);
        int[] corners = uppermost(points);
        List<int[]> all = new Mesh(survey.positions(), corners).triangles();
        double[] spacings = spacings(all);
        double[] sorted = Arrays.stream(corners)
                .mapToDouble(point -> spacings[point])
                .sorted()
                .toArray();
        double usual = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        BitSet marked = survey.reference();
        IntPredicate reference = Arrays.stream(corners).allMatch(marked::get) ? point -> false : marked::get;
        for (int[] triangle : all) {
            double[] sides = sides(triangle).sorted().toArray();
            double own = Arrays.stream(triangle)
                    .mapToDouble(point -> spacings[point])
                    .min()
                    .orElseThrow();
            double reach = Arrays.stream(triangle).anyMatch(reference)
                    ? LONGEST_TO_REFERENCE * usual
                    : LONGEST * Math.max(usual, own);
            boolean outlying = Arrays.stream(triangle)
                    .anyMatch(point -> spacings[point] > LONGEST_TO_REFERENCE * Math.max(usual, own));
            if (sides[2] > reach
                    || outlying
                    || Arrays.stream(triangle).map(part).distinct().count() > 1) {
                far++;
            } else if (sides[2] < SHORTEST * usual
                    || 2 * Math.abs(area(triangle)) < Math.sin(SMALLEST_ANGLE) * sides[1] * sides[2]) {
                thin++;
            } else if (steep(triangle)) {
                steep++;
            } else {
                triangles.add(ordered(triangle));
            }
        }
        triangles.sort(Arrays::compare);
    }

    /** Of points above one another, as on a wall's face, the highest stands for all. */
    private int[] uppermost(int[] points) {
        STRtree index = new STRtree();
        Arrays.stream(points).forEach(point -> index.insert(new Envelope(places[point]), point));
        Comparator<Integer> highestFirst = Comparator.<Integer>comparingDouble(
                        point -> Double.isNaN(places[point].getZ()) ? Double.MAX_VALUE : -places[point].getZ())
                .thenComparing(byId);
        for (int point : points) {
            Envelope around = new Envelope(places[point]);
            around.expandBy(WIDEST_STACK_M);
            index.query(around, item -> {
                int other = (Integer) item;
                double run = places[point].distance(places[other]);
                if (highestFirst.compare(other, point) < 0
                        && run < WIDEST_STACK_M
                        && (run < SAME_PLACE_M || places[other].getZ() - places[point].getZ() > STEEP * run)) {
                    stacked.set(point);
                }
            });
        }
        return Arrays.stream(points).filter(point -> !stacked.get(point)).toArray();
    }

    /** Each point's distance to its second nearest neighbour, as points often come in close pairs. */
    private double[] spacings(List<int[]> all) {
        double[] nearest = new double[places.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        double[] second = nearest.clone();
        int[] neighbour = new int[places.length];
        for (int[] triangle : all) {
            for (int k = 0; k < 6; k++) {
                int point = triangle[k / 2];
                int other = triangle[(k / 2 + 1 + k % 2) % 3];
                double length = places[point].distance(places[other]);
                if (length < nearest[point]) {
                    second[point] = nearest[point];
                    nearest[point] = length;
                    neighbour[point] = other;
                } else if (other != neighbour[point]) {
                    second[point] = Math.min(second[point], length);
                }
            }
        }
        return second;
    }

    private DoubleStream sides(int[] triangle) {
        return IntStream.range(0, 3).mapToDouble(k -> places[triangle[k]].distance(places[triangle[(k + 1) % 3]]));
    }

    /** In square metres, and positive if the corners go anticlockwise. */
    double area(int[] triangle) {
        return -Triangle.signedArea(places[triangle[0]], places[triangle[1]], places[triangle[2]]);
    }

    /** False where a height is unknown. */
    private boolean steep(int[] triangle) {
        Vector3D first = new Vector3D(places[triangle[0]], places[triangle[1]]);
        Vector3D second = new Vector3D(places[triangle[0]], places[triangle[2]]);
        return Math.hypot(
                        first.getY() * second.getZ() - first.getZ() * second.getY(),
                        first.getZ() * second.getX() - first.getX() * second.getZ())
                > STEEP * 2 * Math.abs(area(triangle));
    }

    private int[] ordered(int[] triangle) {
        int[] sorted = Arrays.stream(triangle)
                .boxed()
                .sorted(byId)
                .mapToInt(point -> point)
                .toArray();
        return area(sorted) > 0 ? sorted : new int[] {sorted[0], sorted[2], sorted[1]};
    }
}
