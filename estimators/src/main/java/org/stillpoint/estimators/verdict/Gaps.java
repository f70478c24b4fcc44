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

    private Gaps() {}

    /** Whether no point of the group is near one of the frame: within two to four times the frame's own spacing. */
    static boolean between(Defect positions, int[] frame, int[] group) {
        double cellMm = 2 * spacingMm(positions, frame);
        Set<List<Long>> taken = new HashSet<>();
        Arrays.stream(frame).forEach(point -> taken.add(cell(positions.position(point), cellMm, 0, 0)));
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
                        .mapToDouble(other -> Math.hypot(other[0] - at[0], other[1] - at[1]))
                        .filter(mm -> mm > STACKED_MM)
                        .min()
                        .orElse(STACKED_MM))
                .sorted()
                .toArray();
        return nearest[count / 2];
    }
}
