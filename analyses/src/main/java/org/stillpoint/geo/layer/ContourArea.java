package org.stillpoint.geo.layer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stillpoint.geo.survey.Positions;

/** Where contours may run: the triangles between a structure's points, without far marks and without gaps. */
final class ContourArea {
    private static final int MOST_POINTS = 10_000;

    /** A triangle spans a gap if its longest side is this many times the usual one. */
    private static final double GAP = 2;

    /** A mark stands apart if its nearest point of the structure is so many times further off than is usual there. */
    private static final double FAR_REFERENCE = 1.1;

    private static final double FAR_OTHER = 3;

    /**
     * A triangle whose outline is less than so many times its longest side passes close by its third point, and would
     * ignore what was measured there. But an arched crest has no others, and only a straight row gets none at all.
     */
    private static final double SLIVER = 2.03;

    private static final double STRAIGHT = 2.002;

    final int[] points;
    final List<int[]> triangles;
    final double usualSideM;

    private final Positions positions;

    ContourArea(Positions positions, int[] measured, BitSet reference) {
        this.positions = positions;
        int[] all = thinned(measured);
        List<int[]> whole = new Mesh(positions, all).triangles();
        points = near(all, whole, reference);
        List<int[]> mesh = points.length == all.length ? whole : new Mesh(positions, points).triangles();
        usualSideM = median(mesh.stream().mapToDouble(this::longestSideM));
        List<int[]> stout = kept(mesh, SLIVER);
        triangles = stout.isEmpty() ? kept(mesh, STRAIGHT) : stout;
    }

    private List<int[]> kept(List<int[]> mesh, double leastOutline) {
        return mesh.stream()
                .filter(corners -> longestSideM(corners) <= GAP * usualSideM
                        && sidesM(corners).sum() >= leastOutline * longestSideM(corners))
                .toList();
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** One point from each cell of a grid, where there are more than a map can show. */
    private int[] thinned(int[] all) {
        if (all.length <= MOST_POINTS) {
            return all;
        }
        double cellM = positions.spanM() / Math.sqrt(MOST_POINTS);
        Set<Long> taken = new HashSet<>();
        return Arrays.stream(all)
                .filter(point -> {
                    double[] at = positions.metres(point);
                    return taken.add(((long) Math.floor(at[0] / cellM) << 32) + (long) Math.floor(at[1] / cellM));
                })
                .toArray();
    }

    /** The ground between a structure and a far mark was not measured, and need not do what either does. */
    private int[] near(int[] all, List<int[]> mesh, BitSet reference) {
        double[] nearestM = new double[Arrays.stream(all).max().orElse(0) + 1];
        Arrays.fill(nearestM, Double.POSITIVE_INFINITY);
        for (int[] corners : mesh) {
            for (int from : corners) {
                for (int to : corners) {
                    if (to != from && !reference.get(to)) {
                        nearestM[from] = Math.min(nearestM[from], positions.distanceM(from, to));
                    }
                }
            }
        }
        double[] spacingsM = Arrays.stream(all)
                .filter(point -> !reference.get(point))
                .mapToDouble(point -> nearestM[point])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (spacingsM.length == 0) {
            return Arrays.stream(all).allMatch(reference::get) ? all : new int[0];
        }
        // A lone point amid the others, such as the middle of a tank's floor, is part of the structure.
        BitSet outline = outline(mesh, nearestM.length);
        double usualM = spacingsM[(spacingsM.length - 1) / 2];
        return Arrays.stream(all)
                .filter(point -> nearestM[point] <= (reference.get(point) ? FAR_REFERENCE : FAR_OTHER) * usualM
                        || (!reference.get(point) && !outline.get(point)))
                .toArray();
    }

    /** Around an inner point, each neighbour stands in two triangles, so that their numbers cancel. */
    private static BitSet outline(List<int[]> mesh, int size) {
        int[] unpaired = new int[size];
        for (int[] corners : mesh) {
            for (int corner : corners) {
                unpaired[corner] ^= corners[0] ^ corners[1] ^ corners[2] ^ corner;
            }
        }
        BitSet outline = new BitSet();
        IntStream.range(0, size).filter(point -> unpaired[point] != 0).forEach(outline::set);
        return outline;
    }

    private DoubleStream sidesM(int[] corners) {
        return IntStream.range(0, 3).mapToDouble(k -> positions.distanceM(corners[k], corners[(k + 1) % 3]));
    }

    private double longestSideM(int[] corners) {
        return sidesM(corners).max().orElseThrow();
    }
}
