package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.survey.Survey;

/**
 * Finds points that came to lie at another point's place. Where one station sights each target, a wrong id leaves no
 * residual, and would pass for a movement of metres.
 */
final class Misplaced {
    private static final double LEAST_MM = 200;
    /** A point must be this many times as far from its own place as from the other's, and as most points are from theirs. */
    private static final double CLEARLY = 10;

    private static final int MOST_TRIED = 50;

    private final Survey survey;
    private final int dimension;
    private final List<Finding> findings = new ArrayList<>();
    /** Where the points belong: as given, or else as first adjusted. */
    private final double[] placesMm;

    Misplaced(Survey survey) {
        this.survey = survey;
        dimension = survey.dimension();
        placesMm = survey.sights().anchors().givenMm().clone();
    }

    List<Finding> findings() {
        return findings;
    }

    void check(SightEpoch epoch) {
        Solution solution = epoch.used().solution();
        int[] points = IntStream.range(0, solution.size())
                .filter(point -> solution.knows(point, 0) && !Double.isNaN(placesMm[point * dimension]))
                .filter(survey::comparable)
                .toArray();
        double[] adjustedMm = aligned(solution, points);
        IntToDoubleFunction offMm = point -> apartMm(adjustedMm, point, point);
        double usualMm = median(points, offMm);
        Arrays.stream(points)
                .filter(point -> offMm.applyAsDouble(point) > Math.max(LEAST_MM, CLEARLY * usualMm))
                .limit(MOST_TRIED)
                .forEach(point -> IntStream.range(0, solution.size())
                        .filter(other -> apartMm(adjustedMm, point, other)
                                < Math.min(offMm.applyAsDouble(point) / CLEARLY, Math.max(LEAST_MM, 3 * usualMm)))
                        .boxed()
                        .min(Comparator.comparingDouble(other -> apartMm(adjustedMm, point, other)))
                        .ifPresent(other -> findings.add(finding(epoch, point, other, offMm.applyAsDouble(point)))));
        if (usualMm < LEAST_MM || points.length == 0) {
            for (int entry = 0; entry < placesMm.length; entry++) {
                if (Double.isNaN(placesMm[entry])
                        && solution.knows(entry / dimension, entry % dimension)
                        && survey.comparable(entry / dimension)) {
                    placesMm[entry] = adjustedMm[entry];
                }
            }
        }
    }

    private static double median(int[] points, IntToDoubleFunction value) {
        return points.length == 0
                ? 0
                : Arrays.stream(points).mapToDouble(value).sorted().toArray()[points.length / 2];
    }

    /** A misplaced point drags a free network with it, so that is moved back by the half of its points that fit best. */
    private double[] aligned(Solution solution, int[] points) {
        double[] allMm = new double[placesMm.length];
        Arrays.setAll(allMm, entry -> solution.valueMm(entry / dimension, entry % dimension));
        for (int round = 0; round < 6 && points.length > 3 && solution.parts().count() == 1; round++) {
            IntToDoubleFunction offMm = point -> apartMm(allMm, point, point);
            double usualMm = median(points, offMm);
            if (Arrays.stream(points).allMatch(point -> offMm.applyAsDouble(point) < LEAST_MM)) {
                break;
            }
            Defect defect = solution.parts().defect(0).at(allMm.clone());
            IntPredicate known =
                    entry -> !Double.isNaN(placesMm[entry]) && solution.knows(entry / dimension, entry % dimension);
            Motion back = defect.fit(
                    Arrays.stream(points)
                            .filter(point -> offMm.applyAsDouble(point) <= usualMm)
                            .toArray(),
                    entry -> known.test(entry) ? 1 : 0,
                    entry -> known.test(entry) ? placesMm[entry] - allMm[entry] : 0);
            Arrays.setAll(allMm, entry -> allMm[entry] + defect.movedMm(back, entry));
        }
        return allMm;
    }

    /** From an adjusted point to where another belongs; NaN if that isn't known. A height counts where both have one. */
    private double apartMm(double[] adjustedMm, int point, int other) {
        double[] step = new double[dimension];
        Arrays.setAll(step, axis -> adjustedMm[point * dimension + axis] - placesMm[other * dimension + axis]);
        return Blocks.length(Double.isNaN(step[dimension - 1]) ? Arrays.copyOf(step, 2) : step);
    }

    private Finding finding(SightEpoch epoch, int point, int other, double offMm) {
        SightNetwork network = epoch.used().network();
        int[] rows = IntStream.range(0, network.rows())
                .filter(row -> network.sight(row).to() == point)
                .map(row -> network.sight(row).tag())
                .distinct()
                .toArray();
        return Finding.of(Code.TARGET_MISPLACED, survey.points().idsOf(point))
                .with("epoch", epoch.label())
                .with("fitting_id", survey.points().id(other))
                .with("distance_m", offMm / 1000)
                .with("lines", Finding.each(rows, survey::line));
    }
}
