package org.stillpoint.process;

/** The descriptions of the inputs and outputs that several processes share. Each opens with a short title and a colon. */
final class Help {
    static final String POINTS = "Points: id, position, and optionally role (reference or object) and height_m.";
    static final String LEVELLING =
            "Observations: levelling lines with from_id, to_id, epoch and dh_m, and optionally sigma_mm, length_m or setups.";
    static final String INITIAL = "Initial epoch: its label. Blank takes the first.";
    static final String CURRENT = "Current epoch: its label. Blank takes the last.";
    static final String FRAME =
            "Frame: what displacements are relative to. free: all points; elastic: the reference points; "
                    + "fixed: the reference points did not move; auto: elastic if there are reference points, else free.";
    static final String REFERENCE = "Reference points: comma-separated ids, which replace the role field.";
    static final String METHOD =
            "Method: coordinates adjusts each epoch and subtracts; observations adjusts the differences of the lines.";
    static final String ALPHA =
            "Significance level: that of the global test, and the chance of any false alarm among the points.";
    static final String POINT_ALPHA = "Level for each point: blank takes the Sidak correction of alpha.";
    static final String VARIANCE =
            "Variance: aposteriori estimates it from the residuals, where there is redundancy; apriori trusts the given sigmas.";
    static final String SIGMA =
            "Precision in mm: of a line without its own sigma; per root km where it has a length, else per root set-up.";
    static final String WEIGHTS = "Weights: auto takes a line's sigma, else its length, else its set-ups.";
    static final String DAY_ORDER = "Day and month: which comes first in an epoch such as 03/04/2024.";
    static final String SNAP = "Snapping distance in m: how far from a point the end of a line without ids may lie.";
    static final String EXAGGERATION = "Exaggeration: of the arrows on the map. Blank takes one that suits the data.";

    static final String DISPLACEMENTS = "Displacements: of each point, with their deviations and tests.";
    static final String ADJUSTED = "Adjusted points: their heights or coordinates in each epoch, with deviations.";
    static final String VECTORS = "Vectors: the displacements as exaggerated lines.";
    static final String RESIDUALS = "Observations: each line's residual and tests.";
    static final String SUMMARY = "Summary: the verdict, warnings, figures and options.";

    private Help() {}
}
