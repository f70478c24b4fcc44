package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The strain of each baseline: the change of its vector that the network's rotation does not explain. */
final class Strains {
    private final Survey survey;
    private final Estimate shape;
    private final Adjustment initial;
    private final Variance variance;
    private final int[] from;
    private final int[] to;
    private final double[][] cofactors;
    private final BitSet significant = new BitSet();

    Strains(Survey survey, Estimate shape, Adjustment initial, Network current, Variance variance, double alpha) {
        this.survey = survey;
        this.shape = shape;
        this.initial = initial;
        this.variance = variance;
        Set<Long> seen = new HashSet<>();
        int[] lines = IntStream.range(0, current.lines())
                .filter(line -> shape.has(current.from(line)) && shape.has(current.to(line)))
                .filter(line -> seen.add((long) Math.min(current.from(line), current.to(line)) * shape.size()
                        + Math.max(current.from(line), current.to(line))))
                .toArray();
        from = Arrays.stream(lines).map(current::from).toArray();
        to = Arrays.stream(lines).map(current::to).toArray();
        cofactors = IntStream.range(0, from.length)
                .mapToObj(line -> shape.mutualCofactor(from[line], to[line]))
                .toArray(double[][]::new);
        double critical = variance.critical(1, Significance.sidak(alpha, from.length));
        IntStream.range(0, from.length)
                .filter(line -> Math.pow(strainPpm(line) / sdPpm(line), 2) > critical)
                .forEach(significant::set);
    }

    /** The baseline over its squared length, so that its product with a change of the vector is the strain. */
    private double[] gauge(int line) {
        double[] baseline = initial.mutualMm(from[line], to[line]);
        double squared = Blocks.dot(baseline, baseline);
        Arrays.setAll(baseline, axis -> 1e6 * baseline[axis] / squared);
        return baseline;
    }

    private double strainPpm(int line) {
        return Blocks.dot(gauge(line), shape.mutualMm(from[line], to[line]));
    }

    private double sdPpm(int line) {
        return variance.deviation(Blocks.rotated(cofactors[line], gauge(line))[0]);
    }

    private boolean significant(int line) {
        return significant.get(line);
    }

    Table layer(Answers answers) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("from_id", line -> survey.points().id(from[line])),
                Column.ofText("to_id", line -> survey.points().id(to[line]))));
        for (int k = 0; k < 3; k++) {
            int axis = k;
            columns.add(Column.ofReal(
                    "ds" + "xyz".charAt(axis) + "_mm",
                    line -> survey.axes().local(from[line], shape.mutualMm(from[line], to[line]))[axis]));
            columns.add(Column.ofReal(
                    "sd_ds" + "xyz".charAt(axis) + "_mm",
                    line -> variance.deviation(survey.axes().localCofactor(from[line], cofactors[line])[4 * axis])));
        }
        columns.addAll(List.of(
                Column.ofReal("ds_mm", line -> Blocks.length(shape.mutualMm(from[line], to[line]))),
                Column.ofReal("strain_ppm", this::strainPpm),
                Column.ofReal("sd_ppm", this::sdPpm),
                Column.ofText("status", line -> significant(line) ? "significant" : "noise"),
                answers.column(this::significant, line -> from[line], line -> to[line])));
        return Table.of("strain", from.length, columns)
                .withShapes(survey.positions().lines(line -> from[line], line -> to[line]), survey.crs())
                .styled(Style.named("strain"));
    }

    void state(Summary summary, Answers answers) {
        int[] strained = Ranking.descending(
                IntStream.range(0, from.length).filter(this::significant).toArray(), line -> Math.abs(strainPpm(line)));
        summary.add(
                strained.length == 0
                        ? Finding.of(Code.NO_STRAIN)
                        : Finding.of(
                                        Code.STRAIN,
                                        survey.points()
                                                .idsOf(Arrays.stream(strained)
                                                        .flatMap(line -> IntStream.of(from[line], to[line]))
                                                        .distinct()
                                                        .toArray()))
                                .with("baselines", strained.length)
                                .with("doubted", (int) Arrays.stream(strained)
                                        .filter(line -> answers.doubt(from[line], to[line]))
                                        .count())
                                .with("from", survey.points().id(from[strained[0]]))
                                .with("to", survey.points().id(to[strained[0]]))
                                .with("strain_ppm", strainPpm(strained[0]))
                                .with("sd_ppm", sdPpm(strained[0])));
    }
}
