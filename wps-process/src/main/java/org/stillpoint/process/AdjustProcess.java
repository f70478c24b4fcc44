package org.stillpoint.process;

import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.analysis.AdjustAnalysis;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;

/** Adjusts each epoch of a network. */
@DescribeProcess(
        title = "Adjust a network",
        description =
                "Adjusts each epoch of a levelling network by least squares, with standard deviations and residuals.")
@Usage(sample = "building", options = "frame=fixed")
public class AdjustProcess {
    @DescribeResults({
        @DescribeResult(
                name = "adjusted",
                description = Help.ADJUSTED,
                type = SimpleFeatureCollection.class,
                primary = true),
        @DescribeResult(name = "observations", description = Help.RESIDUALS, type = SimpleFeatureCollection.class),
        @DescribeResult(name = "summary", description = Help.SUMMARY, type = SimpleFeatureCollection.class),
    })
    public Map<String, Object> execute(
            @DescribeParameter(name = "points", description = Help.POINTS, min = 0) @Nullable
                    SimpleFeatureCollection points,
            @DescribeParameter(name = "observations", description = Help.LEVELLING)
                    SimpleFeatureCollection observations,
            @DescribeParameter(name = "frame", description = Help.FRAME, min = 0, defaultValue = "AUTO")
                    FrameKind frame,
            @DescribeParameter(name = "reference", description = Help.REFERENCE, min = 0) @Nullable String reference,
            @DescribeParameter(name = "alpha", description = Help.ALPHA, min = 0, defaultValue = "0.05") Double alpha,
            @DescribeParameter(name = "variance", description = Help.VARIANCE, min = 0, defaultValue = "APOSTERIORI")
                    Variance.Choice variance,
            @DescribeParameter(name = "sigma_mm", description = Help.SIGMA, min = 0, defaultValue = "1") Double sigmaMm,
            @DescribeParameter(name = "weights", description = Help.WEIGHTS, min = 0, defaultValue = "AUTO")
                    SurveyOptions.Weights weights,
            @DescribeParameter(name = "day_order", description = Help.DAY_ORDER, min = 0, defaultValue = "AUTO")
                    Dates.DayOrder dayOrder,
            @DescribeParameter(name = "snap_m", description = Help.SNAP, min = 0, defaultValue = "0.05") Double snapM) {
        Survey survey =
                Layers.survey(points, observations, new SurveyOptions(reference, sigmaMm, weights, dayOrder, snapM));
        return AdjustAnalysis.run(survey, frame, new Significance(alpha, null, variance))
                .features();
    }
}
