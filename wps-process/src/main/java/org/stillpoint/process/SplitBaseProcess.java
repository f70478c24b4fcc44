package org.stillpoint.process;

import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.survey.SurveyOptions;

/** The process stillpoint:SplitBase as a typed method. Its signature is fixed; newer options go through {@link Recipes} or GeoTools. */
@DescribeProcess(
        title = "Reference marks in two groups",
        description =
                "This gives displacements in the fixed and the elastic frame where a bridge or dam parts the reference "
                        + "marks, and tests the two groups against each other.")
@Usage(sample = "bridge", options = "pairs=N5:S5,N4:N5")
public class SplitBaseProcess {
    @DescribeResults({
        @DescribeResult(
                name = "displacements",
                description = Help.DISPLACEMENTS_OUT,
                type = SimpleFeatureCollection.class,
                primary = true),
        @DescribeResult(name = "vectors", description = Help.VECTORS_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "contours", description = Help.CONTOURS_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "pairs", description = Help.PAIRS_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(
                name = "observations",
                description = Help.OBSERVATIONS_OUT,
                type = SimpleFeatureCollection.class),
        @DescribeResult(name = "loops", description = Help.LOOPS_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "variances", description = Help.VARIANCES_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "summary", description = Help.SUMMARY_OUT, type = SimpleFeatureCollection.class),
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = Help.POINTS) SimpleFeatureCollection points,
            @DescribeParameter(name = "observations", description = Help.LEVELLING)
                    SimpleFeatureCollection observations,
            @DescribeParameter(name = "initial", description = Help.INITIAL, min = 0) @Nullable String initial,
            @DescribeParameter(name = "current", description = Help.CURRENT, min = 0) @Nullable String current,
            @DescribeParameter(name = "frame", description = Help.FRAME, min = 0, defaultValue = "AUTO")
                    FrameKind frame,
            @DescribeParameter(name = "reference", description = Help.REFERENCE, min = 0) @Nullable String reference,
            @DescribeParameter(name = "expect", description = Help.EXPECT, min = 0, defaultValue = "ANY")
                    FrameChoice.Expectation expect,
            @DescribeParameter(name = "pairs", description = Help.PAIRS, min = 0) @Nullable String pairs,
            @DescribeParameter(name = "method", description = Help.METHOD, min = 0, defaultValue = "OBSERVATIONS")
                    EpochPair.Method method,
            @DescribeParameter(name = "alpha", description = Help.ALPHA, min = 0, defaultValue = "0.05") Double alpha,
            @DescribeParameter(name = "point_alpha", description = Help.POINT_ALPHA, min = 0) @Nullable
                    Double pointAlpha,
            @DescribeParameter(name = "variance", description = Help.VARIANCE, min = 0, defaultValue = "APOSTERIORI")
                    Variance.Choice variance,
            @DescribeParameter(name = "sigma_mm", description = Help.SIGMA_MM, min = 0, defaultValue = "1")
                    Double sigmaMm,
            @DescribeParameter(name = "weights", description = Help.WEIGHTS, min = 0, defaultValue = "AUTO")
                    SurveyOptions.Weights weights,
            @DescribeParameter(name = "blunders", description = Help.BLUNDERS, min = 0, defaultValue = "REPORT")
                    QualityOptions.Blunders blunders,
            @DescribeParameter(name = "tolerance_mm", description = Help.TOLERANCE_MM, min = 0) @Nullable
                    Double toleranceMm,
            @DescribeParameter(name = "reweight", description = Help.REWEIGHT, min = 0, defaultValue = "false")
                    Boolean reweight,
            @DescribeParameter(name = "exaggeration", description = Help.EXAGGERATION, min = 0) @Nullable
                    Double exaggeration,
            @DescribeParameter(name = "day_order", description = Help.DAY_ORDER, min = 0, defaultValue = "AUTO")
                    Dates.DayOrder dayOrder,
            @DescribeParameter(name = "snap_m", description = Help.SNAP_M, min = 0, defaultValue = "0.05")
                    Double snapM) {
        return new FeatureProcess(Recipes.SPLIT_BASE)
                .run(
                        SplitBaseProcess.class,
                        points,
                        observations,
                        Arguments.NONE
                                .with(Parameters.INITIAL, initial)
                                .with(Parameters.CURRENT, current)
                                .with(Parameters.FRAME, frame)
                                .with(Parameters.REFERENCE, reference)
                                .with(Parameters.EXPECT, expect)
                                .with(Parameters.PAIRS, pairs)
                                .with(Parameters.METHOD, method)
                                .with(Parameters.ALPHA, alpha)
                                .with(Parameters.POINT_ALPHA, pointAlpha)
                                .with(Parameters.VARIANCE, variance)
                                .with(Parameters.SIGMA_MM, sigmaMm)
                                .with(Parameters.WEIGHTS, weights)
                                .with(Parameters.BLUNDERS, blunders)
                                .with(Parameters.TOLERANCE_MM, toleranceMm)
                                .with(Parameters.REWEIGHT, reweight)
                                .with(Parameters.EXAGGERATION, exaggeration)
                                .with(Parameters.DAY_ORDER, dayOrder)
                                .with(Parameters.SNAP_M, snapM));
    }
}
