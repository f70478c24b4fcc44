package org.stillpoint.process;

import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.survey.SurveyOptions;

/** The process stillpoint:Plan as a typed method. Its signature is fixed; newer options go through {@link Recipes} or GeoTools. */
@DescribeProcess(
        title = "What a planned network could detect",
        description =
                "This gives the precision, redundancy and detectable displacement of a network before it is measured, "
                        + "and its weakest lines.")
@Usage(sample = "plan", options = "sigma_mm=0.12")
public class PlanProcess {
    @DescribeResults({
        @DescribeResult(
                name = "displacements",
                description = Help.DISPLACEMENTS_OUT,
                type = SimpleFeatureCollection.class,
                primary = true),
        @DescribeResult(
                name = "observations",
                description = Help.OBSERVATIONS_OUT,
                type = SimpleFeatureCollection.class),
        @DescribeResult(name = "summary", description = Help.SUMMARY_OUT, type = SimpleFeatureCollection.class),
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = Help.POINTS, min = 0) @Nullable
                    SimpleFeatureCollection points,
            @DescribeParameter(name = "observations", description = Help.PLANNED) SimpleFeatureCollection observations,
            @DescribeParameter(name = "initial", description = Help.INITIAL, min = 0) @Nullable String initial,
            @DescribeParameter(name = "frame", description = Help.PLAIN_FRAME, min = 0, defaultValue = "AUTO")
                    FrameKind frame,
            @DescribeParameter(name = "reference", description = Help.REFERENCE, min = 0) @Nullable String reference,
            @DescribeParameter(name = "alpha", description = Help.ALPHA, min = 0, defaultValue = "0.05") Double alpha,
            @DescribeParameter(name = "point_alpha", description = Help.POINT_ALPHA, min = 0) @Nullable
                    Double pointAlpha,
            @DescribeParameter(name = "sigma_mm", description = Help.SIGMA_MM, min = 0, defaultValue = "1")
                    Double sigmaMm,
            @DescribeParameter(name = "weights", description = Help.WEIGHTS, min = 0, defaultValue = "AUTO")
                    SurveyOptions.Weights weights,
            @DescribeParameter(name = "day_order", description = Help.DAY_ORDER, min = 0, defaultValue = "AUTO")
                    Dates.DayOrder dayOrder,
            @DescribeParameter(name = "snap_m", description = Help.SNAP_M, min = 0, defaultValue = "0.05")
                    Double snapM) {
        return new FeatureProcess(Recipes.PLAN)
                .run(
                        PlanProcess.class,
                        points,
                        observations,
                        Arguments.NONE
                                .with(Parameters.INITIAL, initial)
                                .with(Parameters.FRAME, frame)
                                .with(Parameters.REFERENCE, reference)
                                .with(Parameters.ALPHA, alpha)
                                .with(Parameters.POINT_ALPHA, pointAlpha)
                                .with(Parameters.SIGMA_MM, sigmaMm)
                                .with(Parameters.WEIGHTS, weights)
                                .with(Parameters.DAY_ORDER, dayOrder)
                                .with(Parameters.SNAP_M, snapM));
    }
}
