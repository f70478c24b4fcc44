package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.shape.RigidFit;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;

/**
 * Displacements in 3D from baselines, and their split into a rotation and strains (Kamiński's DiSTFA).
 *
 * <p>Three small rotations are fitted to the displacements, with the levers of the initial epoch. What is left at each
 * point is the change of s, and its difference along a baseline is that baseline's strain.
 */
public final class GnssAnalysis {
    private GnssAnalysis() {}

    public static Result run(Survey survey, CompareOptions options) {
        Summary summary = Findings.begin("gnss", survey);
        TwoEpochs epochs = new TwoEpochs(survey, options, summary);
        Judging judging = epochs.compare(survey.reference());
        Estimate changes = epochs.pair.displacements();
        Adjustment initial = options.method() == EpochPair.Method.COORDINATES
                ? epochs.pair.adjustments().get(0)
                : Adjustment.free(survey.network(survey.epochs().find("initial", options.initial(), 0)));
        int[] part = Arrays.stream(changes.parts().members())
                .max(Comparator.comparingInt(members -> members.length))
                .orElseThrow();
        IntFunction<double[]> positionM = point -> new double[] {
            initial.valueMm(point, 0) / 1000, initial.valueMm(point, 1) / 1000, initial.valueMm(point, 2) / 1000
        };
        RigidFit fit = new RigidFit(changes, positionM, point -> Arrays.binarySearch(part, point) >= 0 ? 1 : 0);
        Estimate shape = fit.shape();
        Variance variance = judging.comparison().variance();
        List<Column> further = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int axis = k;
            further.add(Column.ofReal(
                            "s" + "xyz".charAt(axis) + "_mm",
                            point -> survey.axes().local(point, shape.vectorMm(point))[axis])
                    .where(shape::has));
            further.add(Column.ofReal(
                            "sd_s" + "xyz".charAt(axis) + "_mm",
                            point -> variance.deviation(
                                    survey.axes().localCofactor(point, shape.cofactor(point))[4 * axis]))
                    .where(shape::has));
        }
        List<Adjustment> adjustments = epochs.pair.adjustments();
        Strains strains = new Strains(
                survey,
                shape,
                initial,
                adjustments.get(adjustments.size() - 1).network(),
                variance,
                options.significance().alpha());
        Answers answers = epochs.settle(judging);
        Result result = epochs.result(answers, further, List.of(strains.layer(answers)));
        new Rotations(summary, variance, options.significance().alpha(), answers, part)
                .ofNetwork(fit, survey.axes().atSite());
        strains.state(summary, answers);
        if (changes.parts().count() > 1) {
            summary.add(Finding.of(Code.LARGEST_PART_ONLY, survey.points().idsOf(part)));
        }
        summary.add(Finding.of(Code.TRANSLATION_UNSEEN));
        return Triangles.addedTo(result, answers, options.significance().alpha());
    }
}
