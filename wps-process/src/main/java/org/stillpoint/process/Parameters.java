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
 * reaches those that name it.
 *
 * <p>The QGIS WPS plugin takes a name with "date", "datum" or "column", or a label with "date", for another kind of input.
 */
final class Parameters {
    private static final List<Parameter<?>> SHARED = new ArrayList<>();

    static final Parameter<String> INITIAL = shared(Parameter.of(
            Group.EPOCHS,
            "initial",
            String.class,
            "Initial epoch",
            "The comparison starts from the epoch with this label. Blank takes the first."));
    static final Parameter<String> CURRENT = shared(Parameter.of(
            Group.EPOCHS,
            "current",
            String.class,
            "Current epoch",
            "The comparison ends at the epoch with this label. Blank takes the last."));

    static final Parameter<FrameKind> FRAME = shared(Parameter.of(
                    Group.FRAME,
                    "frame",
                    FrameKind.class,
                    "Frame",
                    "The frame is what the results are relative to. With auto, that is the stable group among the reference "
                            + "points, or among all points if none is marked. With free, it is all points, and with elastic the "
                            + "reference points. With fixed, the reference points did not move. With iwst or stepwise, it is the "
                            + "points that the method finds stable.")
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
    static final Parameter<FrameKind> PLAIN_FRAME = FRAME.withHelp(
            "The frame is what the results are relative to. With free, that is all points, and with elastic the "
                    + "reference points. With fixed, the reference points keep their coordinates. With auto, the frame is "
                    + "elastic if there are reference points (in adjust, fixed if their role is fixed), and else free.");

    static final Parameter<FrameKind> SLAB_FRAME = FRAME.withHelp(
            "The frame is what the results are relative to. With auto, that is the origin. Any other frame works as "
                    + "in the process Displacements.");
    static final Parameter<String> REFERENCE = shared(Parameter.of(
            Group.FRAME,
            "reference",
            String.class,
            "Reference points",
            "These ids, separated by commas, are the reference points. They replace the role field."));
    static final Parameter<FrameChoice.Expectation> EXPECT = shared(Parameter.of(
                    Group.FRAME,
                    "expect",
                    FrameChoice.Expectation.class,
                    "Expected movement",
                    "The direction in which you expect points to move decides between rival stable groups.")
            .byDefault(FrameChoice.Expectation.ANY));

    static final Parameter<String> ORIGIN = shared(Parameter.of(
            Group.SLAB,
            "origin",
            String.class,
            "Origin",
            "Displacements refer to the point with this id. Blank takes the reference sensor or, on a levelled slab, "
                    + "a stable outer point."));
    static final Parameter<String> PIVOT = shared(Parameter.of(
                    Group.SLAB,
                    "pivot",
                    String.class,
                    "Pivot",
                    "The fitted plane keeps its height at this place, given as x,y. Blank takes the origin or, for sensors, "
                            + "their centroid.")
            .asAdvanced());

    static final Parameter<SurveyOptions.Layout> LAYOUT = shared(Parameter.of(
                    Group.SENSORS,
                    "layout",
                    SurveyOptions.Layout.class,
                    "Hydrostatic layout",
                    "The layout says which hydrostatic measurements are independent. With readings, each reading is. With "
                            + "chain, the differences between consecutive sensors are, and with star the differences from the origin.")
            .byDefault(SurveyOptions.Layout.READINGS));
    static final Parameter<Double> DEPTH_MM = shared(Parameter.of(
                    Group.SENSORS,
                    "depth_mm",
                    Double.class,
                    "Pipe depth",
                    "The connecting pipe lies this many millimetres below the zero of the readings. The temperature "
                            + "correction uses it.")
            .in("mm")
            .byDefault(0.0)
            .asAdvanced());

    static final Parameter<Axes.Choice> AXES = shared(Parameter.of(
                    Group.BASELINES,
                    "axes",
                    Axes.Choice.class,
                    "Baseline axes",
                    "Baselines are either local (east, north and up) or geocentric (Earth-centred). With auto, they are "
                            + "whichever agrees with the points.")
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
            .in("ppm"));

    static final Parameter<Double> SIGMA_ARCSEC = shared(Parameter.of(
                    Group.TOTAL_STATION,
                    "sigma_arcsec",
                    Double.class,
                    "Precision of angles",
                    "A direction or an angle without its own sigma has this standard deviation after one round, in seconds "
                            + "of arc. One second is 3.09 cc, or 0.309 mgon.")
            .in("seconds of arc")
            .byDefault(ExtraErrors.USUAL_ARCSEC));

    static final Parameter<Double> REFRACTION = shared(Parameter.of(
                    Group.TOTAL_STATION,
                    "refraction",
                    Double.class,
                    "Refraction",
                    "Zenith angles are corrected with this coefficient of refraction. With 1, it cancels the Earth's curvature.")
            .byDefault(ExtraErrors.USUAL_REFRACTION)
            .asAdvanced());

    static final Parameter<Boolean> FREE_SCALE = Parameter.of(
                    Group.TOTAL_STATION,
                    "free_scale",
                    Boolean.class,
                    "Free scale",
                    "Each epoch's scale is taken from the stable points, and not from its distances. That removes errors of the atmosphere, and hides an even expansion of those points.")
            .byDefault(false)
            .asAdvanced();

    static final Parameter<String> PAIRS = shared(Parameter.of(
            Group.PAIRS,
            "pairs",
            String.class,
            "Pairs",
            "Each of these pairs of object points gets its mutual displacement. Write them as A:B,C:D."));

    static final Parameter<EpochPair.Method> METHOD = shared(Parameter.of(
                    Group.TESTS,
                    "method",
                    EpochPair.Method.class,
                    "Method",
                    "The method coordinates adjusts each epoch and subtracts. The method observations adjusts the "
                            + "differences of the lines.")
            .byDefault(EpochPair.Method.COORDINATES)
            .asAdvanced());
    static final Parameter<Double> ALPHA = shared(Parameter.of(
                    Group.TESTS,
                    "alpha",
                    Double.class,
                    "Significance level",
                    "This is the significance level of the global test, and the chance of any false alarm among the points.")
            .byDefault(0.05));
    static final Parameter<Double> POINT_ALPHA = shared(Parameter.of(
                    Group.TESTS,
                    "point_alpha",
                    Double.class,
                    "Level for each point",
                    "Each point is tested at this significance level. Blank takes the Sidak correction of alpha.")
            .asAdvanced());
    static final Parameter<Variance.Choice> VARIANCE = shared(Parameter.of(
                    Group.TESTS,
                    "variance",
                    Variance.Choice.class,
                    "Variance",
                    "With aposteriori, the variance is estimated from the residuals, where there is redundancy. With apriori, "
                            + "the given sigmas are trusted.")
            .byDefault(Variance.Choice.APOSTERIORI)
            .asAdvanced());

    static final Parameter<Double> SIGMA_MM = shared(Parameter.of(
                    Group.PRECISION,
                    "sigma_mm",
                    Double.class,
                    "Precision",
                    "A measurement without its own sigma has this standard deviation, in millimetres. For a levelling line, "
                            + "it counts per root km where the line has a length, and else per root set-up.")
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
            .byDefault(0.0));
    static final Parameter<SurveyOptions.Weights> WEIGHTS = shared(Parameter.of(
                    Group.PRECISION,
                    "weights",
                    SurveyOptions.Weights.class,
                    "Weights",
                    "A levelling line's weight follows from this. With auto, it follows from the line's sigma, else its "
                            + "length, else its set-ups.")
            .byDefault(SurveyOptions.Weights.AUTO)
            .asAdvanced());

    static final Parameter<QualityOptions.Blunders> BLUNDERS = shared(Parameter.of(
                    Group.CHECKS,
                    "blunders",
                    QualityOptions.Blunders.class,
                    "Blunders",
                    "With report, lines that hold a blunder are named and kept. With remove, they are left out.")
            .byDefault(QualityOptions.Blunders.REPORT));
    static final Parameter<Double> TOLERANCE_MM = shared(Parameter.of(
                    Group.CHECKS,
                    "tolerance_mm",
                    Double.class,
                    "Tolerance",
                    "Loop misclosures and forward-back differences may reach this many millimetres per root km, or per root "
                            + "set-up where the lines have set-ups but no lengths. Blank tests none.")
            .in("mm per root km"));
    static final Parameter<Boolean> REWEIGHT = shared(Parameter.of(
                    Group.CHECKS,
                    "reweight",
                    Boolean.class,
                    "Reweight",
                    "Reweighting scales each epoch's and each instrument's sigmas to what the residuals show.")
            .byDefault(false)
            .asAdvanced());

    static final Parameter<Double> EXAGGERATION = shared(Parameter.of(
                    Group.MAP,
                    "exaggeration",
                    Double.class,
                    "Exaggeration",
                    "The arrows on the map are this many times their true length. Blank takes a factor that suits the data.")
            .asAdvanced());

    static final Parameter<Hints.Values> VALUES = Parameter.of(
                    Group.TABLES,
                    "values",
                    Hints.Values.class,
                    "What the numbers are",
                    "This says what the bare numbers of a wide table are: heights, settlements (which count downwards), "
                            + "displacements (which count upwards) or readings of a liquid's level. With auto, the headers, the "
                            + "units or an unmistakable size decide.")
            .byDefault(Hints.Values.AUTO);
    static final Parameter<Dates.DayOrder> DAY_ORDER = shared(Parameter.of(
                    Group.TABLES,
                    "day_order",
                    Dates.DayOrder.class,
                    "Day and month",
                    "This says whether the day or the month comes first in an epoch such as 03/04/2024, or the year in one such as 24-03-01.")
            .byDefault(Dates.DayOrder.AUTO)
            .asAdvanced());
    static final Parameter<Double> SNAP_M = shared(Parameter.of(
                    Group.TABLES,
                    "snap_m",
                    Double.class,
                    "Snapping distance",
                    "The end of a line without ids may lie this many metres from its point.")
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
