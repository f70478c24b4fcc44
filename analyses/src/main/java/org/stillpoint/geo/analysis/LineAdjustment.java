package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.layer.EllipseColumns;
import org.stillpoint.geo.quality.QualityControl;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The adjustment of epochs of levelling lines or baselines. */
final class LineAdjustment implements AdjustAnalysis.Method {
    private static final double HIGHEST_M = 1e5;

    private final double alpha;
    private final boolean constrained;
    private final Survey survey;
    private final Summary summary;
    private final Datum datum;
    private final QualityControl quality;

    LineAdjustment(Survey survey, FrameKind frame, Significance significance, QualityOptions checks, Summary summary) {
        this.survey = survey;
        this.summary = summary;
        constrained = frame == FrameKind.AUTO || frame == FrameKind.FIXED;
        alpha = significance.alpha();
        datum = new Datum(
                survey, frame, survey.dimension() == 1 ? givenHeightsMm(survey) : givenCoordinatesMm(survey), summary);
        quality =
                new QualityControl(survey, checks, significance, survey.epochs().count());
    }

    @Override
    public FrameKind frame() {
        return datum.kind;
    }

    @Override
    public Fit adjust(int epoch) {
        return quality.check(
                        survey.epochs().label(epoch),
                        constrained ? survey.constrainedNetwork(epoch, datum::adjust) : survey.wholeNetwork(epoch),
                        datum::adjust)
                .used();
    }

    @Override
    public Table layer(int epoch, Variance variance) {
        Adjustment adjustment = quality.epoch(epoch).used();
        String label = survey.epochs().label(epoch);
        Datum.Placed placed = datum.place(label, adjustment);
        return layer(label, placed, variance, survey.centring().variancesMm2(adjustment, placed.frame()));
    }

    @Override
    public List<Table> checks() {
        return quality.report(summary);
    }

    /** On the baselines' own axes. Degrees say nothing about local ones. */
    private static double[] givenCoordinatesMm(Survey survey) {
        Positions positions = survey.positions();
        double[] heights = givenHeightsMm(survey);
        double[] given = new double[3 * heights.length];
        Arrays.fill(given, Double.NaN);
        for (int point : IntStream.range(0, heights.length)
                .filter(positions::has)
                .filter(point -> !Double.isNaN(heights[point]))
                .toArray()) {
            if (survey.axes().geocentric() || !positions.crs().geographic()) {
                double[] metres = survey.axes().geocentric() ? positions.geocentricM(point) : positions.metres(point);
                for (int axis = 0; axis < 3; axis++) {
                    given[3 * point + axis] =
                            axis == 2 && !survey.axes().geocentric() ? heights[point] : 1000 * metres[axis];
                }
            }
        }
        return given;
    }

    private static double[] givenHeightsMm(Survey survey) {
        double[] heights = Survey.blaming("points", () -> survey.points().numbers(Field.HEIGHT));
        Arrays.setAll(
                heights,
                point -> 1000
                        * (Double.isNaN(heights[point]) ? survey.positions().zM(point) : heights[point]));
        return heights;
    }

    private Table layer(String epoch, Datum.Placed placed, Variance variance, double[] centringMm2) {
        int[] points = placed.estimate().parts().points().stream()
                .filter(survey::controlled)
                .toArray();
        int dimension = survey.dimension();
        IntFunction<double[]> cofactor = point -> {
            double[] block = placed.estimate().cofactor(point);
            for (int axis = 0; axis < dimension; axis++) {
                block[axis * (dimension + 1)] += centringMm2[point * dimension + axis] / variance.factor();
            }
            return block;
        };
        PlaneAxes axes = PlaneAxes.of(
                        survey.observations().optional(Field.FILE_AXES).text(0))
                .orElse(PlaneAxes.EAST_NORTH);
        List<Column> columns = new ArrayList<>();
        if (dimension == 1) {
            columns.add(Column.ofReal("height_m", point -> placed.metres(point, 0)));
        }
        for (int k = 0; k < dimension && dimension > 1; k++) {
            int axis = axes.source(k);
            columns.add(Column.ofReal("xyz".charAt(k) + "_m", point -> axes.sign(axis) * placed.metres(point, axis)));
            columns.add(Column.ofReal(
                    "sd_" + "xyz".charAt(k) + "_mm", point -> variance.deviation(cofactor.apply(point)[4 * axis])));
        }
        columns.add(Column.ofReal("sd_mm", point -> variance.deviation(Blocks.trace(cofactor.apply(point)))));
        if (dimension == 3 && survey.axes().geocentric() && survey.positions().any()) {
            columns.addAll(onEarth(placed, variance, cofactor));
        }
        return AdjustAnalysis.layer(
                survey, epoch, columns, placed.frame(), survey.positions().points(point -> point), points);
    }

    /** What Earth-centred coordinates and their cofactors mean at each point. A part that nothing places has no latitude. */
    private List<Column> onEarth(Datum.Placed placed, Variance variance, IntFunction<double[]> cofactor) {
        IntFunction<Coordinate> place = point -> {
            Coordinate degrees = Ellipsoid.geographic(IntStream.range(0, 3)
                    .mapToDouble(axis -> placed.metres(point, axis))
                    .toArray());
            return Math.abs(degrees.getZ()) < HIGHEST_M ? degrees : new Coordinate(Double.NaN, Double.NaN);
        };
        IntFunction<double[]> local = point -> survey.axes().localCofactor(point, cofactor.apply(point));
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofExact("lon_deg", point -> place.apply(point).x),
                Column.ofExact("lat_deg", point -> place.apply(point).y),
                Column.ofReal("ell_h_m", point -> place.apply(point).getZ())));
        IntStream.range(0, 3)
                .forEach(axis -> columns.add(Column.ofReal(
                        "sd_" + "enu".charAt(axis) + "_mm",
                        point -> variance.deviation(local.apply(point)[4 * axis]))));
        EllipseColumns ellipse = new EllipseColumns(local, variance);
        columns.addAll(ellipse.standard());
        columns.addAll(ellipse.confidence(alpha));
        return columns;
    }
}
