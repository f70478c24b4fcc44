package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Sentences;
import org.stillpoint.geo.result.Summary;

/** Says which shifts, turns and changes of scale the observations leave open. */
final class DefectFindings {
    /** A free motion moves a part's points by about 1. Less than this, squared, is no motion. */
    private static final double NONE = 1e-6;

    private DefectFindings() {}

    /** States the greatest defect of any epoch as a number, and each different part's in words. */
    static void state(List<Parts> epochs, int dimension, Summary summary) {
        List<Map<String, Object>> parts = epochs.stream()
                .flatMap(epoch -> motions(epoch, dimension))
                .distinct()
                .toList();
        int size = epochs.stream()
                .mapToInt(epoch -> IntStream.range(0, epoch.count())
                        .map(part -> epoch.defect(part).size())
                        .sum())
                .max()
                .orElse(0);
        summary.put("defect", size).put("free_motions", Sentences.word("free_motions", Map.of("parts", parts)));
        summary.add(Finding.of(Code.DATUM_DEFECT).with("defect", size).with("parts", parts));
    }

    private static Stream<Map<String, Object>> motions(Parts parts, int dimension) {
        int[][] members = parts.members();
        return IntStream.range(0, members.length)
                .filter(parts::floating)
                .mapToObj(part -> motions(parts.defect(part), members[part], dimension));
    }

    /** A motion that moves the corners of a probe alike is a shift, and one that keeps their directions is a change of scale. */
    private static Map<String, Object> motions(Defect defect, int[] points, int dimension) {
        double[] first = defect.position(points[0]);
        double extentMm = Arrays.stream(defect.entries(points))
                .mapToDouble(entry ->
                        Math.abs(defect.position(entry / dimension)[entry % dimension] - first[entry % dimension]))
                .max()
                .orElse(0);
        double[] cornersMm = new double[(dimension + 1) * dimension];
        Arrays.setAll(cornersMm, k -> first[k % dimension] + (k / dimension == k % dimension + 1 ? extentMm : 0));
        Defect probe = defect.at(cornersMm);
        int size = defect.size();
        double[] unequal = new double[size * size];
        double[] turning = new double[size * size];
        for (int corner = 0; corner < dimension; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                double[] moved = probe.row((corner + 1) * dimension + axis);
                double[] origin = probe.row(axis);
                for (int k = 0; k < unequal.length; k++) {
                    double product = (moved[k / size] - origin[k / size]) * (moved[k % size] - origin[k % size]);
                    unequal[k] += product;
                    turning[k] += axis == corner ? 0 : product;
                }
            }
        }
        return Map.of("shifts", size - rank(unequal), "turns", rank(turning), "scale", rank(unequal) > rank(turning));
    }

    private static int rank(double[] gram) {
        return (int) Arrays.stream(Blocks.eigenvalues(gram))
                .filter(value -> value > NONE)
                .count();
    }
}
