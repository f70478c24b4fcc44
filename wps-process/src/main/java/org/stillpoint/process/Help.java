package org.stillpoint.process;

/** The descriptions in the typed classes' annotations, which need constants. Each opens with a short title and a colon. */
final class Help {
    static final String POINTS =
            "Points: id, position, and optionally role (reference or object), base, height_m and weight.";
    static final String LEVELLING =
            "Observations: levelling lines with from_id, to_id, epoch and dh_m, and optionally sigma_mm, "
                    + "length_m or setups.";
    static final String READINGS =
            "Observations: hydrostatic readings with id, epoch and reading_mm, and optionally temp_c.";
    static final String BASELINES =
            "Observations: baselines with from_id, to_id, epoch, dx_m, dy_m and dz_m, and optionally sx_mm, "
                    + "sy_mm, sz_mm, rxy, rxz and ryz.";
    static final String LINES =
            "Observations: levelling lines (from_id, to_id, dh_m) or baselines (from_id, to_id, dx_m, dy_m, "
                    + "dz_m), with their precision and epoch.";
    static final String ANY_KIND =
            "Observations: levelling lines, hydrostatic readings or baselines, with dates as their epochs.";
    static final String PLANNED =
            "Observations: planned lines with from_id and to_id, and optionally sigma_mm, length_m or setups; "
                    + "for baselines, sx_mm, sy_mm and sz_mm.";
    static final String PLAIN_FRAME =
            "Frame: what results are relative to. free: all points; elastic: the reference points; fixed: the "
                    + "reference points keep their coordinates; auto: elastic if there are reference points (in adjust, fixed if their role is fixed), else free.";
    static final String SLAB_FRAME =
            "Frame: auto gives displacements from the origin; any other gives them as the process Displacements "
                    + "does.";
    static final String INITIAL = "Initial epoch: its label. Blank takes the first.";
    static final String CURRENT = "Current epoch: its label. Blank takes the last.";
    static final String FRAME =
            "Frame: what results are relative to. auto: the stable group among the reference points, or among "
                    + "all if none is marked; free: all points; elastic: the reference points; fixed: the reference "
                    + "points did not move; iwst and stepwise: the points that those methods find stable.";
    static final String REFERENCE = "Reference points: comma-separated ids, which replace the role field.";
    static final String EXPECT = "Expected movement: knowledge that decides between rival stable groups.";
    static final String ORIGIN =
            "Origin: the id of the point that displacements refer to. Blank takes the reference sensor or, on a "
                    + "levelled slab, a stable outer point.";
    static final String PIVOT =
            "Pivot: x,y of the place where the fitted plane is taken to keep its height. Blank takes the origin "
                    + "or, for sensors, their centroid.";
    static final String LAYOUT =
            "Hydrostatic layout: what is independent. readings: each reading; chain: the differences between "
                    + "consecutive sensors; star: the differences from the origin.";
    static final String DEPTH_MM =
            "Pipe depth in mm: how far the connecting pipe lies below the zero of the readings, for the "
                    + "temperature correction.";
    static final String AXES =
            "Baseline axes: local is east, north and up; geocentric is Earth-centred; auto takes whichever "
                    + "agrees with the points.";
    static final String PAIRS = "Pairs: of object points whose mutual displacement is wanted, as A:B,C:D.";
    static final String METHOD =
            "Method: coordinates adjusts each epoch and subtracts; observations adjusts the differences of the "
                    + "lines.";
    static final String WARN_MM = "Warning limit in mm: on the size of a displacement.";
    static final String ALARM_MM = "Alarm limit in mm: on the size of a displacement.";
    static final String WARN_MMYR = "Warning limit in mm a year: on the size of the latest rate.";
    static final String ALARM_MMYR = "Alarm limit in mm a year: on the size of the latest rate.";
    static final String FORECAST =
            "Forecast for: a day such as 2027-03-31. Blank takes one usual interval after the last epoch.";
    static final String ALPHA =
            "Significance level: that of the global test, and the chance of any false alarm among the points.";
    static final String POINT_ALPHA = "Level for each point: blank takes the Sidak correction of alpha.";
    static final String VARIANCE =
            "Variance: aposteriori estimates it from the residuals, where there is redundancy; apriori trusts "
                    + "the given sigmas.";
    static final String SIGMA_MM =
            "Precision in mm: of a measurement without its own sigma; for a levelling line, per root km where "
                    + "it has a length, else per root set-up.";
    static final String WEIGHTS = "Weights: auto takes a levelling line's sigma, else its length, else its set-ups.";
    static final String BLUNDERS = "Blunders: report them and keep their lines, or remove those lines.";
    static final String TOLERANCE_MM =
            "Tolerance in mm per root km: for loop misclosures and forward-back differences. Blank tests none.";
    static final String REWEIGHT =
            "Reweight: scale each epoch's and each instrument's sigmas to what the residuals show.";
    static final String EXAGGERATION = "Exaggeration: of the arrows on the map. Blank takes one that suits the data.";
    static final String DAY_ORDER = "Day and month: which comes first in an epoch such as 03/04/2024.";
    static final String SNAP_M = "Snapping distance in m: how far from a point the end of a line without ids may lie.";
    static final String DISPLACEMENTS_OUT = "Displacements: of each point, with their deviations and tests.";
    static final String ADJUSTED_OUT = "Adjusted points: their heights or coordinates in each epoch, with deviations.";
    static final String VECTORS_OUT = "Vectors: the displacements as exaggerated lines.";
    static final String CONTOURS_OUT = "Contours: lines of equal vertical displacement.";
    static final String PLATE_OUT = "Plate: each epoch's shape, plane and local heights.";
    static final String DISTORTION_OUT = "Distortion: the differential settlement between neighbours, as 1:n.";
    static final String COVARIANCE_OUT =
            "Covariances: of the displacements, shapes and local heights, for up to 100 points.";
    static final String PAIRS_OUT = "Pairs: the mutual displacements of reference points and of chosen points.";
    static final String STRAIN_OUT = "Strain: each baseline's change beyond the network's rotation.";
    static final String SERIES_OUT = "Series: each point's displacement in each epoch.";
    static final String OBSERVATIONS_OUT = "Observations: each line's residual, redundancy and tests.";
    static final String LOOPS_OUT = "Loops: misclosures and forward-back differences.";
    static final String VARIANCES_OUT = "Variances: each epoch's and each instrument's variance test.";
    static final String SUMMARY_OUT = "Summary: the verdict, warnings, figures and options.";

    private Help() {}
}
