package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layer.ObservationLayer;
import org.stillpoint.geo.layer.PointLayer;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Adjusts each epoch on its own, with its own variance factor. */
public final class AdjustAnalysis {
    private AdjustAnalysis() {}

    public static Result run(Survey survey, FrameKind frame, Significance significance) {
        Summary summary = Findings.begin("adjust", survey);
        Datum datum = new Datum(survey, frame, givenHeightsMm(survey), summary);
        List<Adjustment> adjustments = new ArrayList<>();
        List<Table> adjusted = new ArrayList<>();
        List<Table> lines = new ArrayList<>();
        BitSet unobserved = new BitSet();
        unobserved.set(0, survey.points().count());
        for (int epoch = 0; epoch < survey.epochs().count(); epoch++) {
            String label = survey.epochs().label(epoch);
            Supervision.progress(20 + 60 * epoch / survey.epochs().count(), "Adjusting epoch " + label);
            Network network = survey.network(epoch);
            Adjustment adjustment = epoch == 0
                    ? datum.adjust(network)
                    : adjustments.get(epoch - 1).next(network);
            adjustments.add(adjustment);
            Variance variance = Variance.pooled(List.of(adjustment), significance.variance());
            Findings.parts(summary, survey, "Epoch " + label, adjustment.parts());
            Findings.fallback(summary, "Epoch " + label + ": ", variance);
            adjusted.add(layer(survey, label, datum.place(label, adjustment), variance));
            lines.add(ObservationLayer.of(survey, label, adjustment));
            unobserved.andNot(adjustment.parts().points());
        }
        if (!unobserved.isEmpty()) {
            summary.warn(
                    "No usable line reaches these points: " + survey.points().list(unobserved) + ".");
        }
        Variance pooled = Variance.pooled(adjustments, significance.variance());
        summary.put("frame", datum.kind)
                .put("alpha", significance.alpha())
                .put("variance", pooled.estimated() ? Variance.Choice.APOSTERIORI : Variance.Choice.APRIORI)
                .put("dof", pooled.degreesOfFreedom())
                .put("sigma0", Math.sqrt(pooled.estimate()));
        summary.verdict("Adjusted " + Wording.count(survey.points().count() - unobserved.cardinality(), "point")
                + " in "
                + Wording.count(adjustments.size(), "epoch") + ", in the " + summary.text("frame") + " frame, with "
                + pooled.degreesOfFreedom() + " degrees of freedom and sigma0 = "
                + Wording.fixed(Math.sqrt(pooled.estimate()), 3) + ".");
        return new Result(
                List.of(Table.stacked("adjusted", adjusted), Table.stacked(ObservationLayer.NAME, lines)), summary);
    }

    private static double[] givenHeightsMm(Survey survey) {
        double[] heights = Survey.blaming("points", () -> survey.points().numbers(Field.HEIGHT));
        Arrays.setAll(
                heights,
                point -> 1000
                        * (Double.isNaN(heights[point]) ? survey.positions().zM(point) : heights[point]));
        return heights;
    }

    private static Table layer(Survey survey, String epoch, Datum.Placed placed, Variance variance) {
        int[] points = placed.estimate().parts().points().stream().toArray();
        List<Column> columns = List.of(
                Column.ofText("epoch", point -> epoch),
                Column.ofReal("height_m", point -> placed.metres(point, 0)),
                Column.ofReal(
                        "sd_mm", point -> variance.deviation(placed.estimate().cofactor(point)[0])),
                Column.ofFlag("in_frame", placed.frame()::get),
                Column.ofText("status", point -> placed.frame().get(point) ? "frame" : "adjusted"));
        return PointLayer.of("adjusted", survey, survey.points().count(), point -> point, columns)
                .rows(points)
                .styled(Style.named("adjusted"));
    }
}
