package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Differential settlement: the greatest on a slab, and that between neighbours as an angular distortion of 1:n. */
final class Distortion {
    private final Survey survey;
    private final Estimate changes;
    private final Estimate bending;
    private final Variance variance;
    private final int[] from;
    private final int[] to;

    /** The bending is what is left of the changes without the slab's tilt. */
    Distortion(Survey survey, Estimate changes, Estimate bending, Variance variance, int[] neighbours) {
        this.survey = survey;
        this.changes = changes;
        this.bending = bending;
        this.variance = variance;
        int[] usable = IntStream.range(0, neighbours.length / 2)
                .filter(pair -> bending.has(neighbours[2 * pair]) && bending.has(neighbours[2 * pair + 1]))
                .toArray();
        from = Arrays.stream(usable).map(pair -> neighbours[2 * pair]).toArray();
        to = Arrays.stream(usable).map(pair -> neighbours[2 * pair + 1]).toArray();
    }

    private double lengthM(int pair) {
        return survey.positions().distanceM(from[pair], to[pair]);
    }

    private double differenceMm(int pair) {
        return Column.rounded(changes.mutualMm(from[pair], to[pair])[0]);
    }

    private double sdMm(int pair) {
        return variance.deviation(changes.mutualCofactor(from[pair], to[pair])[0]);
    }

    private double oneIn(int pair) {
        return oneIn(lengthM(pair), differenceMm(pair));
    }

    static double oneIn(double lengthM, double differenceMm) {
        return 1000 * lengthM / Math.abs(differenceMm);
    }

    private boolean significant(int pair) {
        return significant(differenceMm(pair), sdMm(pair));
    }

    static boolean significant(double differenceMm, double sdMm) {
        return Math.abs(differenceMm) > 3 * sdMm;
    }

    Table layer(Answers answers) {
        return Table.of(
                        "distortion",
                        from.length,
                        List.of(
                                Column.ofText("from_id", pair -> survey.points().id(from[pair])),
                                Column.ofText("to_id", pair -> survey.points().id(to[pair])),
                                Column.ofReal("length_m", this::lengthM),
                                Column.ofReal("diff_mm", this::differenceMm),
                                Column.ofReal("sd_mm", this::sdMm),
                                Column.ofReal("one_in", this::oneIn),
                                Column.ofReal(
                                        "net_one_in",
                                        pair -> 1000
                                                * lengthM(pair)
                                                / Math.abs(Column.rounded(bending.mutualMm(from[pair], to[pair])[0]))),
                                Column.ofText("status", pair -> significant(pair) ? "significant" : "noise"),
                                answers.column(this::significant, pair -> from[pair], pair -> to[pair])))
                .withShapes(survey.positions().lines(pair -> from[pair], pair -> to[pair]), survey.crs())
                .styled(Style.named("distortion"));
    }

    void state(Summary summary, BitSet slab, Answers answers) {
        int[] highestFirst =
                Ranking.descending(slab.stream().toArray(), point -> Column.rounded(changes.valueMm(point, 0)));
        int low = highestFirst[highestFirst.length - 1];
        double greatestMm = changes.mutualMm(low, highestFirst[0])[0];
        double sdMm = variance.deviation(changes.mutualCofactor(low, highestFirst[0])[0]);
        summary.put("differential_mm", greatestMm).put("sd_differential_mm", sdMm);
        summary.add(Finding.of(Code.DIFFERENTIAL_SETTLEMENT, survey.points().idsOf(low, highestFirst[0]))
                .with("difference_mm", greatestMm)
                .with("sd_mm", sdMm)
                .with("doubted", answers.doubt(low, highestFirst[0]))
                .with("lowest", survey.points().id(low))
                .with("highest", survey.points().id(highestFirst[0])));
        // Noise between two close points must not pass for the worst distortion.
        IntStream.range(0, from.length)
                .filter(pair -> differenceMm(pair) != 0)
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(pair -> !significant(pair))
                        .thenComparingDouble(this::oneIn))
                .ifPresent(pair -> {
                    summary.put("distortion_one_in", oneIn(pair));
                    summary.add(
                            Finding.of(Code.ANGULAR_DISTORTION, survey.points().idsOf(from[pair], to[pair]))
                                    .with("one_in", oneIn(pair))
                                    .with("significant", significant(pair))
                                    .with("doubted", significant(pair) && answers.doubt(from[pair], to[pair]))
                                    .showing("from", survey.points().id(from[pair]))
                                    .showing("to", survey.points().id(to[pair])));
                });
    }
}
