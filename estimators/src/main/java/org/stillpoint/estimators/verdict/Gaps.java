package org.stillpoint.estimators.verdict;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Defect;

/** Tells a group of points that stands apart in the plan, as reference marks do, from one that adjoins the rest. */
final class Gaps {
    private static final int SAMPLE = 25;

    /** Prisms that are closer than this in the plan are stacked, and say nothing of the spacing. */
    private static final double STACKED_MM = 1000;

    /** A larger frame is judged by its nearest neighbours alone. */
    private static final int MOST_LINKED = 3000;

    /** A step between clusters is usual if the frame has so many of at least that length. One may be the group's own gap. */
    private static final int USUAL_STEPS = 3;

    private Gaps() {}

    /** Whether no point of the group is near one of the frame: within two to four times the frame's own spacing. */
    static boolean between(Defect positions, int[] frame, int[] group) {
        double cellMm = 2 * spacingMm(positions, frame);
        Set<List<Long>> taken = new HashSet<>();
        Arrays.stream(frame).forEach(point -> taken.add(cell(positions.position(point), cellMm, 0, 0)));
        return apart(positions, group, taken, cellMm) && !nextCluster(positions, frame, group);
    }

    /** Prisms come in rings or profiles. A group adjoins the frame if it is about as near as those are to one another. */
    private static boolean nextCluster(Defect positions, int[] frame, int[] group) {
        if (frame.length > MOST_LINKED || frame.length <= 3 * USUAL_STEPS) {
            return false;
        }
        double[][] at = Arrays.stream(frame).mapToObj(positions::position).toArray(double[][]::new);
        double reachMm = 1.5 * linksMm(at)[frame.length - USUAL_STEPS];
        return Arrays.stream(group)
                .mapToObj(positions::position)
                .anyMatch(own -> Arrays.stream(at).anyMatch(other -> planMm(own, other) < reachMm));
    }

    /** The edges of the shortest tree through the points, ascending, after a zero for its root. */
    private static double[] linksMm(double[][] at) {
        double[] links = new double[at.length];
        Arrays.fill(links, 1, at.length, Double.POSITIVE_INFINITY);
        boolean[] joined = new boolean[at.length];
        for (int last = 0; last >= 0; ) {
            joined[last] = true;
            int next = -1;
            for (int k = 0; k < at.length; k++) {
                if (!joined[k]) {
                    links[k] = Math.min(links[k], planMm(at[last], at[k]));
                    next = next < 0 || links[k] < links[next] ? k : next;
                }
            }
            last = next;
        }
        Arrays.sort(links);
        return links;
    }

    private static double planMm(double[] a, double[] b) {
        return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }

    private static boolean apart(Defect positions, int[] group, Set<List<Long>> taken, double cellMm) {
        return Arrays.stream(group)
                .noneMatch(point -> IntStream.range(0, 9)
                        .anyMatch(k -> taken.contains(cell(positions.position(point), cellMm, k % 3 - 1, k / 3 - 1))));
    }

    private static List<Long> cell(double[] atMm, double cellMm, int east, int north) {
        return List.of((long) Math.floor(atMm[0] / cellMm) + east, (long) Math.floor(atMm[1] / cellMm) + north);
    }

    private static double spacingMm(Defect positions, int[] points) {
        int count = Math.min(SAMPLE, points.length);
        double[] nearest = IntStream.range(0, count)
                .mapToObj(k -> positions.position(points[(int) ((long) k * points.length / count)]))
                .mapToDouble(at -> Arrays.stream(points)
                        .mapToObj(positions::position)
                        .mapToDouble(other -> planMm(at, other))
                        .filter(mm -> mm > STACKED_MM)
                        .min()
                        .orElse(STACKED_MM))
                .sorted()
                .toArray();
        return nearest[count / 2];
    }
}
