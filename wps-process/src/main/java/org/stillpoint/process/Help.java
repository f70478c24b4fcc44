package org.stillpoint.process;

/**
 * The help of the inputs and outputs that the typed classes have. Their annotations need constants, and the declarations
 * share them. Any other help stands in its declaration.
 */
final class Help {
    static final String POINTS =
            "The points have an id and a position, and optionally role (reference or object), base, height_m and weight.";
    static final String LEVELLING =
            "The observations are levelling lines with from_id, to_id, epoch and dh_m, and optionally sigma_mm, "
                    + "length_m or setups.";
    static final String READINGS =
            "The observations are hydrostatic readings with id, epoch and reading_mm, and optionally temp_c.";
    static final String BASELINES =
            "The observations are baselines with from_id, to_id, epoch, dx_m, dy_m and dz_m, and optionally "
                    + "sx_mm, sy_mm, sz_mm, rxy, rxz and ryz.";
    static final String LINES =
            "The observations are levelling lines (from_id, to_id, dh_m) or baselines (from_id, to_id, dx_m, "
                    + "dy_m, dz_m), with their precision and epoch.";
    static final String ANY_KIND =
            "The observations are levelling lines, hydrostatic readings or baselines, with dates as their epochs.";
    static final String PLANNED =
            "The observations are planned lines with from_id and to_id, and optionally sigma_mm, length_m or "
                    + "setups. Planned baselines have sx_mm, sy_mm and sz_mm.";
    static final String INITIAL = "The comparison starts from the epoch with this label. Blank takes the first.";
    static final String CURRENT = "The comparison ends at the epoch with this label. Blank takes the last.";
    static final String FRAME =
            "The frame is what the results are relative to. With auto, that is the stable group among the reference "
                    + "points, or among all points if none is marked. With free, it is all points, and with elastic the "
                    + "reference points. With fixed, the reference points did not move. With iwst or stepwise, it is the "
                    + "points that the method finds stable.";
    static final String REFERENCE =
            "These points are meant to stand still. Give their ids, with commas between. They replace the role field.";
    static final String EXPECT =
            "The direction in which you expect points to move decides between rival stable groups. With subsidence "
                    + "nothing rises, and with uplift nothing sinks.";
    static final String ORIGIN =
            "Displacements refer to the point with this id. Blank takes the reference sensor or, on a levelled slab, "
                    + "a stable outer point.";
    static final String PIVOT =
            "The fitted plane keeps its height at this place, given as x,y. Blank takes the origin or, for sensors, "
                    + "their centroid.";
    static final String LAYOUT =
            "The layout says which hydrostatic measurements are independent. With readings, each reading is. With "
                    + "chain, the differences between consecutive sensors are, and with star the differences from the origin.";
    static final String DEPTH_MM =
            "The connecting pipe lies this many millimetres below the zero of the readings. The temperature "
                    + "correction uses it.";
    static final String AXES =
            "Baselines are either local (east, north and up) or geocentric (Earth-centred). With auto, they are "
                    + "whichever agrees with the points.";
    static final String PAIRS =
            "Each of these pairs of object points gets its mutual displacement. Write them as A:B,C:D.";
    static final String METHOD =
            "The method coordinates adjusts each epoch and subtracts. The method observations adjusts the "
                    + "differences of the lines.";
    static final String ALPHA =
            "This is the chance of any false alarm among the points, and the significance level of the test of the "
                    + "whole network.";
    static final String POINT_ALPHA =
            "Each point is tested at this significance level. Blank shares the overall significance level among "
                    + "the points, by the Sidak correction.";
    static final String VARIANCE =
            "With aposteriori, the variance is estimated from the residuals, where there is redundancy. With apriori, "
                    + "the given sigmas are trusted.";
    static final String SIGMA_MM =
            "One measurement is good to about so many millimetres: this is its standard deviation, unless the "
                    + "file gives one. For a levelling line, "
                    + "it counts per root km where the line has a length, and else per root set-up.";
    static final String WEIGHTS =
            "A levelling line's weight follows from this. With auto, it follows from the line's sigma, else its "
                    + "length, else its set-ups. With equal, all lines count alike.";
    static final String BLUNDERS =
            "With report, lines that hold a blunder are named and kept. With remove, they are left out.";
    static final String TOLERANCE_MM =
            "Loop misclosures and forward-back differences may reach this many millimetres per root km, or per root "
                    + "set-up where the lines have set-ups but no lengths. Blank tests none.";
    static final String REWEIGHT =
            "Reweighting scales each epoch's and each instrument's sigmas to what the residuals show.";
    static final String EXAGGERATION =
            "The arrows on the map are this many times their true length. Blank takes a factor that suits the data.";
    static final String DAY_ORDER =
            "This says whether the day or the month comes first in an epoch such as 03/04/2024, or the year in one such as 24-03-01.";
    static final String SNAP_M = "The end of a line without ids may lie this many metres from its point.";
    static final String PLAIN_FRAME =
            "The frame is what the results are relative to. With free, that is all points, and with elastic the "
                    + "reference points. With fixed, the reference points keep their coordinates. With auto, the frame is "
                    + "elastic if there are reference points (in adjust, fixed if their role is fixed), and else free.";
    static final String SLAB_FRAME =
            "The frame is what the results are relative to. With auto, that is the origin. Any other frame works as "
                    + "in the process Displacements.";
    static final String WARN_MM = "A displacement of this many millimetres or more raises a warning.";
    static final String ALARM_MM = "A displacement of this many millimetres or more raises an alarm.";
    static final String WARN_MMYR = "A latest rate of this many millimetres a year or more raises a warning.";
    static final String ALARM_MMYR = "A latest rate of this many millimetres a year or more raises an alarm.";
    static final String FORECAST =
            "The forecast is for this day, such as 2027-03-31. Blank takes one usual interval after the last epoch.";
    static final String DISPLACEMENTS_OUT = "Each point has its displacement, with deviations and tests.";
    static final String ADJUSTED_OUT = "Each point has its height or coordinates in each epoch, with deviations.";
    static final String VECTORS_OUT = "The displacements are drawn as exaggerated lines.";
    static final String CONTOURS_OUT = "These lines join places of equal vertical displacement.";
    static final String PLATE_OUT = "Each epoch has its shape, plane and local heights.";
    static final String DISTORTION_OUT = "Each two neighbours have their differential settlement, as 1:n.";
    static final String COVARIANCE_OUT =
            "The displacements, shapes and local heights have their covariances, for up to 100 points.";
    static final String PAIRS_OUT = "Pairs of reference points and of chosen points have their mutual displacements.";
    static final String STRAIN_OUT = "Each baseline has its change beyond the network's rotation.";
    static final String SERIES_OUT = "Each point has its displacement in each epoch.";
    static final String OBSERVATIONS_OUT = "Each line has its residual, redundancy and tests.";
    static final String LOOPS_OUT = "These are the misclosures and the forward-back differences.";
    static final String VARIANCES_OUT = "Each epoch and each instrument has its variance test.";
    static final String SUMMARY_OUT = "The summary holds the verdict, warnings, figures and options.";

    private Help() {}
}
