package org.stillpoint.process;

import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.survey.SurveyOptions;

/** The process stillpoint:Hydrostatic as a typed method. Its signature is fixed; newer options go through {@link Recipes} or GeoTools. */
@DescribeProcess(
        title = "Hydrostatic levelling",
        description =
                "This gives displacements and tilt from two epochs of hydrostatic readings, and the reference sensor's "
                        + "own displacement.")
@Usage(
        sample = "hydrostatic",
        map = {"displacements", "distortion"},
        observations = "observations.csv",
        options = "sigma_mm=0.1")
public class HydrostaticProcess {
    @DescribeResults({
        @DescribeResult(
                name = "displacements",
                description = Help.DISPLACEMENTS_OUT,
                type = SimpleFeatureCollection.class,
                primary = true),
        @DescribeResult(name = "vectors", description = Help.VECTORS_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "contours", description = Help.CONTOURS_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "plate", description = Help.PLATE_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "distortion", description = Help.DISTORTION_OUT, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "covariance", description = Help.COVARIANCE_OUT, type = SimpleFeatureCollection.class),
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
            @DescribeParameter(name = "observations", description = Help.READINGS) SimpleFeatureCollection observations,
            @DescribeParameter(name = "initial", description = Help.INITIAL, min = 0) @Nullable String initial,
            @DescribeParameter(name = "current", description = Help.CURRENT, min = 0) @Nullable String current,
            @DescribeParameter(name = "frame", description = Help.SLAB_FRAME, min = 0, defaultValue = "AUTO")
                    FrameKind frame,
            @DescribeParameter(name = "reference", description = Help.REFERENCE, min = 0) @Nullable String reference,
            @DescribeParameter(name = "expect", description = Help.EXPECT, min = 0, defaultValue = "ANY")
                    FrameChoice.Expectation expect,
            @DescribeParameter(name = "origin", description = Help.ORIGIN, min = 0) @Nullable String origin,
            @DescribeParameter(name = "pivot", description = Help.PIVOT, min = 0) @Nullable String pivot,
            @DescribeParameter(name = "layout", description = Help.LAYOUT, min = 0, defaultValue = "READINGS")
                    SurveyOptions.Layout layout,
            @DescribeParameter(name = "depth_mm", description = Help.DEPTH_MM, min = 0, defaultValue = "0")
                    Double depthMm,
            @DescribeParameter(name = "alpha", description = Help.ALPHA, min = 0, defaultValue = "0.05") Double alpha,
            @DescribeParameter(name = "point_alpha", description = Help.POINT_ALPHA, min = 0) @Nullable
                    Double pointAlpha,
            @DescribeParameter(name = "variance", description = Help.VARIANCE, min = 0, defaultValue = "APOSTERIORI")
                    Variance.Choice variance,
            @DescribeParameter(name = "sigma_mm", description = Help.SIGMA_MM, min = 0, defaultValue = "1")
                    Double sigmaMm,
            @DescribeParameter(name = "blunders", description = Help.BLUNDERS, min = 0, defaultValue = "REPORT")
                    QualityOptions.Blunders blunders,
            @DescribeParameter(name = "exaggeration", description = Help.EXAGGERATION, min = 0) @Nullable
                    Double exaggeration,
            @DescribeParameter(name = "day_order", description = Help.DAY_ORDER, min = 0, defaultValue = "AUTO")
                    Dates.DayOrder dayOrder) {
        return new FeatureProcess(Recipes.HYDROSTATIC)
                .run(
                        HydrostaticProcess.class,
                        points,
                        observations,
                        Arguments.NONE
                                .with(Parameters.INITIAL, initial)
                                .with(Parameters.CURRENT, current)
                                .with(Parameters.FRAME, frame)
                                .with(Parameters.REFERENCE, reference)
                                .with(Parameters.EXPECT, expect)
                                .with(Parameters.ORIGIN, origin)
                                .with(Parameters.PIVOT, pivot)
                                .with(Parameters.LAYOUT, layout)
                                .with(Parameters.DEPTH_MM, depthMm)
                                .with(Parameters.ALPHA, alpha)
                                .with(Parameters.POINT_ALPHA, pointAlpha)
                                .with(Parameters.VARIANCE, variance)
                                .with(Parameters.SIGMA_MM, sigmaMm)
                                .with(Parameters.BLUNDERS, blunders)
                                .with(Parameters.EXAGGERATION, exaggeration)
                                .with(Parameters.DAY_ORDER, dayOrder));
    }
}
