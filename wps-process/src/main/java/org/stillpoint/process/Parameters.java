package org.stillpoint.process;

import java.util.ArrayList;
import java.util.List;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.ExtraErrors;
import org.stillpoint.geo.survey.SurveyOptions;

/**
 * Every parameter of the recipes. One that is {@code shared} reaches each recipe that takes its group; any other
 * reaches those that name it. A recipe has at most six that are not advanced.
 *
 * <p>The QGIS WPS plugin takes a name with "date", "datum" or "column", or a label with "date", for another kind of input.
 */
final class Parameters {
    private static final List<Parameter<?>> SHARED = new ArrayList<>();

    static final Parameter<String> INITIAL =
            shared(Parameter.of(Group.EPOCHS, "initial", String.class, "First epoch to compare", Help.INITIAL));
    static final Parameter<String> CURRENT =
            shared(Parameter.of(Group.EPOCHS, "current", String.class, "Last epoch to compare", Help.CURRENT));

    static final Parameter<FrameKind> FRAME =
            shared(Parameter.of(Group.FRAME, "frame", FrameKind.class, "Frame of reference", Help.FRAME)
                    .offering(List.of(
                            FrameKind.AUTO,
                            FrameKind.FREE,
                            FrameKind.ELASTIC,
                            FrameKind.FIXED,
                            FrameKind.IWST,
                            FrameKind.STEPWISE))
                    .byDefault(FrameKind.AUTO));
    /** The frame where the input may be heights or coordinates. */
    static final Parameter<FrameKind> FRAME_OR_GIVEN = FRAME.offering(List.of(FrameKind.values()))
            .withHelp(FRAME.help() + " With given, heights and coordinates are taken as they are, in their own datum. "
                    + "That is what auto means for them when no reference point is marked.");
    /** The frame where no two epochs are compared. */
    static final Parameter<FrameKind> PLAIN_FRAME = FRAME.withHelp(Help.PLAIN_FRAME);

    static final Parameter<FrameKind> SLAB_FRAME = FRAME.withHelp(Help.SLAB_FRAME);
    static final Parameter<String> REFERENCE =
            shared(Parameter.of(Group.FRAME, "reference", String.class, "Reference points", Help.REFERENCE));
    static final Parameter<FrameChoice.Expectation> EXPECT =
            shared(Parameter.of(Group.FRAME, "expect", FrameChoice.Expectation.class, "Expected movement", Help.EXPECT)
                    .byDefault(FrameChoice.Expectation.ANY)
                    .asAdvanced());

    static final Parameter<String> ORIGIN =
            shared(Parameter.of(Group.SLAB, "origin", String.class, "Origin point", Help.ORIGIN));
    static final Parameter<String> PIVOT =
            shared(Parameter.of(Group.SLAB, "pivot", String.class, "Pivot of the tilt", Help.PIVOT)
                    .asAdvanced());

    static final Parameter<SurveyOptions.Layout> LAYOUT =
            shared(Parameter.of(Group.SENSORS, "layout", SurveyOptions.Layout.class, "Hydrostatic layout", Help.LAYOUT)
                    .byDefault(SurveyOptions.Layout.READINGS)
                    .asAdvanced());
    static final Parameter<Double> DEPTH_MM =
            shared(Parameter.of(Group.SENSORS, "depth_mm", Double.class, "Depth of the hydrostatic pipe", Help.DEPTH_MM)
                    .in("mm")
                    .byDefault(0.0)
                    .asAdvanced());

    static final Parameter<Axes.Choice> AXES =
            shared(Parameter.of(Group.BASELINES, "axes", Axes.Choice.class, "Baseline axes", Help.AXES)
                    .byDefault(Axes.Choice.AUTO)
                    .asAdvanced());

    static final Parameter<Double> SIGMA_PPM = shared(Parameter.of(
                    Group.BASELINES,
                    "sigma_ppm",
                    Double.class,
                    "Precision by length",
                    "A baseline has this further standard deviation on each axis, in millimetres for each kilometre of its "
                            + "length. It is added in quadrature, also to deviations that the file gives. So has a "
                            + "total station's distance that has no deviation of its own. Blank takes 0 for baselines and 1 for distances.")
            .in("ppm")
            .asAdvanced());

    static final Parameter<Double> SIGMA_ARCSEC = shared(Parameter.of(
                    Group.TOTAL_STATION,
                    "sigma_arcsec",
                    Double.class,
                    "Precision of angles",
                    "A direction or an angle without its own sigma has this standard deviation after one round, in seconds "
                            + "of arc. One second is 3.09 cc, or 0.309 mgon.")
            .in("seconds of arc")
            .byDefault(ExtraErrors.USUAL_ARCSEC)
            .asAdvanced());

    static final Parameter<Double> REFRACTION = shared(Parameter.of(
                    Group.TOTAL_STATION,
                    "refraction",
                    Double.class,
                    "Coefficient of refraction",
                    "Zenith angles are corrected with this coefficient of refraction. With 1, it cancels the Earth's curvature.")
            .byDefault(ExtraErrors.USUAL_REFRACTION)
            .asAdvanced());

    static final Parameter<Boolean> FREE_SCALE = Parameter.of(
                    Group.TOTAL_STATION,
                    "free_scale",
                    Boolean.class,
                    "Take the scale from the stable points",
                    "Each epoch's scale is taken from the stable points, and not from its distances. That removes errors of the atmosphere, and hides an even expansion of those points.")
            .byDefault(false)
            .asAdvanced();

    static final Parameter<String> PAIRS =
            shared(Parameter.of(Group.PAIRS, "pairs", String.class, "Pairs of points to compare", Help.PAIRS));

    static final Parameter<EpochPair.Method> METHOD =
            shared(Parameter.of(Group.TESTS, "method", EpochPair.Method.class, "Method of comparison", Help.METHOD)
                    .byDefault(EpochPair.Method.COORDINATES)
                    .asAdvanced());
    static final Parameter<Double> ALPHA =
            shared(Parameter.of(Group.TESTS, "alpha", Double.class, "Significance level", Help.ALPHA)
                    .byDefault(0.05)
                    .asAdvanced());
    static final Parameter<Double> POINT_ALPHA = shared(Parameter.of(
                    Group.TESTS, "point_alpha", Double.class, "Significance level for each point", Help.POINT_ALPHA)
            .asAdvanced());
    static final Parameter<Variance.Choice> VARIANCE = shared(
            Parameter.of(Group.TESTS, "variance", Variance.Choice.class, "Precision used in the tests", Help.VARIANCE)
                    .byDefault(Variance.Choice.APOSTERIORI)
                    .asAdvanced());

    static final Parameter<Double> SIGMA_MM =
            shared(Parameter.of(Group.PRECISION, "sigma_mm", Double.class, "Measuring precision", Help.SIGMA_MM)
                    .in("mm")
                    .byDefault(1.0));
    static final Parameter<Double> CENTRING_MM = shared(Parameter.of(
                    Group.PRECISION,
                    "centring_mm",
                    Double.class,
                    "Centring error",
                    "Each point has this standard deviation of its own in each epoch, in millimetres on each axis: seating, "
                            + "centring or antenna height. No loop shows it, so the residuals don't scale it.")
            .in("mm")
            .byDefault(0.0)
            .asAdvanced());
    static final Parameter<SurveyOptions.Weights> WEIGHTS = shared(Parameter.of(
                    Group.PRECISION, "weights", SurveyOptions.Weights.class, "Weights of levelling lines", Help.WEIGHTS)
            .byDefault(SurveyOptions.Weights.AUTO)
            .asAdvanced());

    static final Parameter<QualityOptions.Blunders> BLUNDERS = shared(Parameter.of(
                    Group.CHECKS, "blunders", QualityOptions.Blunders.class, "What to do with blunders", Help.BLUNDERS)
            .byDefault(QualityOptions.Blunders.REPORT)
            .asAdvanced());
    static final Parameter<Double> TOLERANCE_MM =
            shared(Parameter.of(Group.CHECKS, "tolerance_mm", Double.class, "Loop tolerance", Help.TOLERANCE_MM)
                    .in("mm per root km")
                    .asAdvanced());
    static final Parameter<Boolean> REWEIGHT =
            shared(Parameter.of(Group.CHECKS, "reweight", Boolean.class, "Reweight by the residuals", Help.REWEIGHT)
                    .byDefault(false)
                    .asAdvanced());

    static final Parameter<Double> EXAGGERATION = shared(
            Parameter.of(Group.MAP, "exaggeration", Double.class, "Exaggeration of the arrows", Help.EXAGGERATION)
                    .asAdvanced());

    static final Parameter<Hints.Values> VALUES = Parameter.of(
                    Group.TABLES,
                    "values",
                    Hints.Values.class,
                    "What the numbers are",
                    "This says what the bare numbers of a wide table are: heights, settlements (which count downwards), "
                            + "displacements (which count upwards) or readings of a liquid's level. With auto, the headers, the "
                            + "units or an unmistakable size decide.")
            .byDefault(Hints.Values.AUTO)
            .asAdvanced();
    static final Parameter<Dates.DayOrder> DAY_ORDER = shared(
            Parameter.of(Group.TABLES, "day_order", Dates.DayOrder.class, "Order of day and month", Help.DAY_ORDER)
                    .byDefault(Dates.DayOrder.AUTO)
                    .asAdvanced());
    static final Parameter<Double> SNAP_M =
            shared(Parameter.of(Group.TABLES, "snap_m", Double.class, "Snapping distance of line ends", Help.SNAP_M)
                    .in("m")
                    .byDefault(0.05)
                    .asAdvanced());
    static final Parameter<Double> CAMPAIGN_DAYS = shared(Parameter.of(
                    Group.TABLES,
                    "campaign_days",
                    Double.class,
                    "Length of a campaign",
                    "Observations no more than this many days apart are one epoch. Blank joins them only where that is "
                            + "unmistakable.")
            .in("days")
            .asAdvanced());

    private Parameters() {}

    private static <T> Parameter<T> shared(Parameter<T> parameter) {
        SHARED.add(parameter);
        return parameter;
    }

    static List<Parameter<?>> of(Group group) {
        return SHARED.stream().filter(parameter -> parameter.group() == group).toList();
    }
}
