package org.stillpoint.process;

import static org.stillpoint.process.Parameters.ALPHA;
import static org.stillpoint.process.Parameters.BLUNDERS;
import static org.stillpoint.process.Parameters.CENTRING_MM;
import static org.stillpoint.process.Parameters.EXPECT;
import static org.stillpoint.process.Parameters.FRAME;
import static org.stillpoint.process.Parameters.FRAME_OR_GIVEN;
import static org.stillpoint.process.Parameters.FREE_SCALE;
import static org.stillpoint.process.Parameters.INITIAL;
import static org.stillpoint.process.Parameters.LAYOUT;
import static org.stillpoint.process.Parameters.METHOD;
import static org.stillpoint.process.Parameters.ORIGIN;
import static org.stillpoint.process.Parameters.PAIRS;
import static org.stillpoint.process.Parameters.PIVOT;
import static org.stillpoint.process.Parameters.PLAIN_FRAME;
import static org.stillpoint.process.Parameters.POINT_ALPHA;
import static org.stillpoint.process.Parameters.REFERENCE;
import static org.stillpoint.process.Parameters.REWEIGHT;
import static org.stillpoint.process.Parameters.SIGMA_ARCSEC;
import static org.stillpoint.process.Parameters.SIGMA_PPM;
import static org.stillpoint.process.Parameters.SLAB_FRAME;
import static org.stillpoint.process.Parameters.SNAP_M;
import static org.stillpoint.process.Parameters.TOLERANCE_MM;
import static org.stillpoint.process.Parameters.VALUES;
import static org.stillpoint.process.Parameters.VARIANCE;
import static org.stillpoint.process.Parameters.WEIGHTS;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.analysis.AdjustAnalysis;
import org.stillpoint.geo.analysis.DisplacementAnalysis;
import org.stillpoint.geo.analysis.GnssAnalysis;
import org.stillpoint.geo.analysis.InspectAnalysis;
import org.stillpoint.geo.analysis.PlanAnalysis;
import org.stillpoint.geo.analysis.SeriesAnalysis;
import org.stillpoint.geo.analysis.SlabAnalysis;
import org.stillpoint.geo.analysis.SplitBaseAnalysis;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Survey.Kind;

/** The processes on offer. A new one is a recipe and its place in {@link #ALL}. */
public final class Recipes {
    private static final String OR_RESULTS =
            " They may also be heights, settlements or coordinates by date, with a row "
                    + "for each point and date, or a column or a row for each date.";
    private static final String OR_GNSS_FILES = " GNSS files in DynaML, DNA, TDEF or SINEX are read as they come.";

    private static final String BY_TOTAL_STATION = "a wall by total station";
    private static final Sample WALL = new Sample("wall", "points.shp", "observations.csv", List.of());

    static final Recipe DISPLACEMENTS = Recipe.named(
                    "Displacements",
                    "Displacements between two epochs",
                    "This finds which points moved between two epochs, how far, and how surely. It takes levelling, a total "
                            + "station's angles and distances, or heights, settlements or coordinates by date.")
            .reads(
                    Help.LEVELLING + " They may be a total station's raw files, or a table of its shots." + OR_RESULTS
                            + OR_GNSS_FILES,
                    Kind.LEVELLING,
                    Kind.SIGHTS,
                    Kind.HEIGHTS,
                    Kind.COORDINATES)
            .with(VALUES)
            .takes(Group.EPOCHS, Group.FRAME, Group.TESTS, Group.PRECISION, Group.CHECKS, Group.MAP, Group.TABLES)
            .takes(Group.TOTAL_STATION)
            .with(FREE_SCALE)
            .with(SIGMA_PPM)
            .with(FRAME_OR_GIVEN)
            .with(EXPECT.asBasic())
            .gives(
                    Layer.DISPLACEMENTS,
                    Layer.VECTORS,
                    Layer.CONTOURS,
                    Layer.OBSERVATIONS,
                    Layer.LOOPS,
                    Layer.VARIANCES,
                    Layer.TRIANGLES)
            .maps(Layer.DISPLACEMENTS, Layer.CONTOURS, Layer.OBSERVATIONS, Layer.TRIANGLES)
            .sample(Sample.shapefiles("building"))
            .otherSample(BY_TOTAL_STATION, WALL)
            .runs(run -> DisplacementAnalysis.run(run.survey(), run.comparison()));

    static final Recipe ADJUST = Recipe.named(
                    "Adjust",
                    "Adjust a network",
                    "This adjusts each epoch of a levelling, baseline or total-station network by least squares, with "
                            + "standard deviations, residuals and a search for blunders.")
            .reads(
                    "The observations are levelling lines (from_id, to_id, dh_m), baselines (from_id, to_id, dx_m, dy_m, "
                            + "dz_m) or a total station's angles and distances, with their precision and epoch."
                            + OR_GNSS_FILES,
                    Kind.LEVELLING,
                    Kind.SIGHTS,
                    Kind.BASELINES)
            .takes(Group.FRAME, Group.BASELINES, Group.TESTS, Group.PRECISION, Group.CHECKS, Group.TABLES)
            .takes(Group.TOTAL_STATION)
            .with(PLAIN_FRAME)
            .with(basic(SIGMA_ARCSEC, BLUNDERS, TOLERANCE_MM))
            .without(EXPECT, METHOD, POINT_ALPHA)
            .gives(Layer.ADJUSTED, Layer.OBSERVATIONS, Layer.LOOPS, Layer.VARIANCES)
            .maps(Layer.ADJUSTED, Layer.OBSERVATIONS)
            .sample(Sample.shapefiles("building"))
            .otherSample(BY_TOTAL_STATION, WALL)
            .runs(run -> AdjustAnalysis.run(run.survey(), run.get(FRAME), run.significance(), run.quality()));

    static final Recipe PLATE = Recipe.named(
                    "Plate",
                    "Tilt and change of shape of a slab",
                    "This splits a levelled slab's movement into a tilt and a change of shape, with differential settlement "
                            + "and angular distortion. It needs no reference mark.")
            .reads(Help.LEVELLING, Kind.LEVELLING)
            .needsPoints()
            .takes(
                    Group.EPOCHS,
                    Group.FRAME,
                    Group.SLAB,
                    Group.TESTS,
                    Group.PRECISION,
                    Group.CHECKS,
                    Group.MAP,
                    Group.TABLES)
            .with(advanced(SLAB_FRAME, REFERENCE))
            .gives(slabLayers())
            .maps(Layer.DISPLACEMENTS, Layer.DISTORTION)
            .sample(Sample.shapefiles("slab", "initial=P", "current=option2", "origin=1"))
            .runs(Recipes::slab);

    static final Recipe HYDROSTATIC = Recipe.named(
                    "Hydrostatic",
                    "Hydrostatic levelling",
                    "This gives displacements and tilt from two epochs of hydrostatic readings, and the reference sensor's "
                            + "own displacement.")
            .reads(Help.READINGS, Kind.READINGS)
            .needsPoints()
            .with(VALUES)
            .takes(
                    Group.EPOCHS,
                    Group.FRAME,
                    Group.SLAB,
                    Group.SENSORS,
                    Group.TESTS,
                    Group.PRECISION,
                    Group.CHECKS,
                    Group.MAP,
                    Group.TABLES)
            .with(advanced(SLAB_FRAME, REFERENCE))
            .with(basic(VALUES, LAYOUT))
            .without(METHOD, WEIGHTS, TOLERANCE_MM, REWEIGHT, SNAP_M)
            .gives(slabLayers())
            .maps(Layer.DISPLACEMENTS, Layer.DISTORTION)
            .sample(new Sample("hydrostatic", "points.shp", "observations.csv", List.of("sigma_mm=0.1")))
            .runs(Recipes::slab);

    static final Recipe SPLIT_BASE = Recipe.named(
                    "SplitBase",
                    "Reference marks in two groups",
                    "This gives displacements in the fixed and the elastic frame where a bridge or dam parts the reference "
                            + "marks, and tests the two groups against each other.")
            .reads(Help.LEVELLING, Kind.LEVELLING)
            .needsPoints()
            .takes(
                    Group.EPOCHS,
                    Group.FRAME,
                    Group.PAIRS,
                    Group.TESTS,
                    Group.PRECISION,
                    Group.CHECKS,
                    Group.MAP,
                    Group.TABLES)
            .with(METHOD.byDefault(EpochPair.Method.OBSERVATIONS))
            .gives(
                    Layer.DISPLACEMENTS,
                    Layer.VECTORS,
                    Layer.CONTOURS,
                    Layer.PAIRS,
                    Layer.OBSERVATIONS,
                    Layer.LOOPS,
                    Layer.VARIANCES)
            .maps(Layer.DISPLACEMENTS, Layer.OBSERVATIONS)
            .sample(Sample.shapefiles("bridge", "pairs=N5:S5,N4:N5"))
            .runs(run -> SplitBaseAnalysis.run(run.survey(), run.comparison(), run.find(PAIRS)));

    static final Recipe GNSS = Recipe.named(
                    "Gnss",
                    "Displacements, rotations and strains from baselines",
                    "This gives 3D displacements with confidence ellipses from two epochs of GNSS baselines, and splits them "
                            + "into a rotation and strains.")
            .reads(Help.BASELINES + OR_GNSS_FILES, Kind.BASELINES)
            .takes(
                    Group.EPOCHS,
                    Group.FRAME,
                    Group.BASELINES,
                    Group.TESTS,
                    Group.PRECISION,
                    Group.CHECKS,
                    Group.MAP,
                    Group.TABLES)
            .with(CENTRING_MM.asBasic())
            .without(WEIGHTS)
            .gives(
                    Layer.DISPLACEMENTS,
                    Layer.VECTORS,
                    Layer.CONTOURS,
                    Layer.STRAIN,
                    Layer.OBSERVATIONS,
                    Layer.LOOPS,
                    Layer.VARIANCES,
                    Layer.TRIANGLES)
            .maps(Layer.DISPLACEMENTS, Layer.STRAIN)
            .sample(Sample.shapefiles("dam"))
            .runs(run -> GnssAnalysis.run(run.survey(), run.comparison()));

    static final Recipe SERIES = Recipe.named(
                    "Series",
                    "Histories and rates over many epochs",
                    "This follows any number of epochs in one stable frame: histories, rates, acceleration, a forecast, and "
                            + "warning and alarm limits. It takes observations, or heights, settlements or coordinates by date.")
            .reads(
                    "The observations are levelling lines, hydrostatic readings, baselines or a total station's angles and distances, with dates as their epochs."
                            + OR_RESULTS + OR_GNSS_FILES
                            + " A site file, which is the GeoPackage of an earlier run, may be among them, and the new epochs then continue it.",
                    Kind.LEVELLING,
                    Kind.SIGHTS,
                    Kind.READINGS,
                    Kind.BASELINES,
                    Kind.HEIGHTS,
                    Kind.COORDINATES)
            .with(VALUES)
            .takes(Group.EPOCHS, Group.FRAME, Group.SENSORS, Group.BASELINES, Group.TOTAL_STATION)
            .with(FREE_SCALE)
            .with(HistoryParameters.ALL)
            .with(LimitParameters.ALL)
            .takes(Group.TESTS, Group.PRECISION, Group.CHECKS, Group.MAP, Group.TABLES)
            .with(SiteParameters.ALL)
            .with(FRAME_OR_GIVEN.asAdvanced())
            .without(METHOD)
            .gives(
                    Layer.DISPLACEMENTS,
                    Layer.VECTORS,
                    Layer.CONTOURS,
                    Layer.SERIES,
                    Layer.OBSERVATIONS,
                    Layer.LOOPS,
                    Layer.VARIANCES,
                    Layer.TERMS,
                    Layer.DISTORTION)
            .maps(Layer.DISPLACEMENTS, Layer.CONTOURS)
            .sample(Sample.shapefiles("embankment", "warn_mm=8", "alarm_mm=15"))
            .otherSample(BY_TOTAL_STATION, WALL)
            .otherSample(
                    "a dam over three years",
                    Sample.shapefiles("reservoir", "regressors=level_m", "resets=C4@2025-09-20"))
            .runs(run -> SeriesAnalysis.run(
                    run.survey(), run.comparison(), LimitParameters.of(run), HistoryParameters.of(run)));

    static final Recipe PLAN = Recipe.named(
                    "Plan",
                    "What a planned network could detect",
                    "This gives the precision, redundancy and detectable displacement of a network before it is measured, "
                            + "and its weakest lines.")
            .reads(
                    "The observations are planned lines with from_id and to_id, and optionally sigma_mm, length_m or "
                            + "setups. Planned baselines have sx_mm, sy_mm and sz_mm. Planned sights have a tick under "
                            + "each of hz, zenith, slope and dist that will be measured.",
                    Kind.PLANNED_LEVELLING,
                    Kind.PLANNED_SIGHTS,
                    Kind.PLANNED_BASELINES)
            .with(INITIAL.labelled("Epoch that is the plan")
                    .withHelp("The lines of the epoch with this label are the plan. Blank takes the first.")
                    .asAdvanced())
            .takes(Group.FRAME, Group.TESTS, Group.PRECISION)
            .with(SIGMA_PPM)
            .with(basic(SIGMA_ARCSEC, CENTRING_MM))
            .takes(Group.TABLES)
            .with(PLAIN_FRAME)
            .without(EXPECT, METHOD, VARIANCE)
            .gives(Layer.DISPLACEMENTS, Layer.OBSERVATIONS)
            .maps(Layer.DISPLACEMENTS, Layer.OBSERVATIONS)
            .sample(Sample.shapefiles("plan", "sigma_mm=0.12"))
            .runs(run -> PlanAnalysis.run(
                    run.survey(),
                    run.find(INITIAL),
                    run.get(FRAME),
                    new Significance(run.get(ALPHA), run.find(POINT_ALPHA), Variance.Choice.APRIORI)));

    static final Recipe INSPECT = Recipe.named(
                    "Inspect",
                    "How the files are read",
                    "This shows how the input is read, with no analysis: each file's format, each column's meaning and unit, the "
                            + "epochs in order, the marks, and whatever is not used.")
            .reads("The observations may be of any kind that another process takes.")
            .with(VALUES.asBasic())
            .with(REFERENCE)
            .with(HistoryParameters.REGRESSORS)
            .takes(Group.TABLES)
            .gives(Layer.COLUMNS, Layer.EPOCHS, Layer.MARKS)
            .sample(new Sample("register", "", "heights.csv", List.of()))
            .runs(run -> InspectAnalysis.run(run.dataset(), run.surveyOptions()));

    /** In the order in which they are offered. */
    public static final List<Recipe> ALL =
            List.of(DISPLACEMENTS, ADJUST, PLATE, HYDROSTATIC, SPLIT_BASE, GNSS, SERIES, PLAN, INSPECT);

    private Recipes() {}

    /** The recipe with that name or verb, in any letter case. */
    public static Optional<Recipe> find(String name) {
        return ALL.stream()
                .filter(recipe ->
                        recipe.name().equalsIgnoreCase(name) || recipe.verb().equalsIgnoreCase(name))
                .findFirst();
    }

    private static List<Parameter<?>> basic(Parameter<?>... parameters) {
        return Stream.of(parameters).<Parameter<?>>map(Parameter::asBasic).toList();
    }

    private static List<Parameter<?>> advanced(Parameter<?>... parameters) {
        return Stream.of(parameters).<Parameter<?>>map(Parameter::asAdvanced).toList();
    }

    private static Layer[] slabLayers() {
        return new Layer[] {
            Layer.DISPLACEMENTS,
            Layer.VECTORS,
            Layer.CONTOURS,
            Layer.PLATE,
            Layer.DISTORTION,
            Layer.COVARIANCE,
            Layer.OBSERVATIONS,
            Layer.LOOPS,
            Layer.VARIANCES
        };
    }

    private static Result slab(Run run) {
        return SlabAnalysis.run(run.survey(), run.comparison(), run.find(ORIGIN), run.find(PIVOT));
    }
}
