package org.stillpoint.process;

import org.stillpoint.geo.result.Summary;

/**
 * A layer or a plain table that a process takes or gives.
 *
 * @param help whole sentences that make sense without the label
 */
public record Layer(String name, String label, String help) {
    static final Layer POINTS = new Layer("points", "Points", Help.POINTS);

    static final Layer DISPLACEMENTS = new Layer("displacements", "Displacements", Help.DISPLACEMENTS_OUT);
    static final Layer ADJUSTED = new Layer("adjusted", "Adjusted points", Help.ADJUSTED_OUT);
    static final Layer VECTORS = new Layer("vectors", "Vectors", Help.VECTORS_OUT);
    static final Layer CONTOURS = new Layer("contours", "Contours", Help.CONTOURS_OUT);
    static final Layer PLATE = new Layer("plate", "Plate", Help.PLATE_OUT);
    static final Layer DISTORTION = new Layer("distortion", "Distortion", Help.DISTORTION_OUT);
    static final Layer COVARIANCE = new Layer("covariance", "Covariances", Help.COVARIANCE_OUT);
    static final Layer PAIRS = new Layer("pairs", "Pairs", Help.PAIRS_OUT);
    static final Layer STRAIN = new Layer("strain", "Strain", Help.STRAIN_OUT);
    static final Layer TRIANGLES = new Layer(
            "triangles",
            "Triangles",
            "Each triangle of neighbours has its strain in the plan, where there are horizontal displacements.");
    static final Layer SERIES = new Layer("series", "Series", Help.SERIES_OUT);
    static final Layer TERMS =
            new Layer("terms", "Terms", "Each point has the seasons, steps and responses that its history shows.");
    static final Layer OBSERVATIONS = new Layer("observations", "Observations", Help.OBSERVATIONS_OUT);
    static final Layer LOOPS = new Layer("loops", "Loops", Help.LOOPS_OUT);
    static final Layer VARIANCES = new Layer("variances", "Variances", Help.VARIANCES_OUT);
    static final Layer COLUMNS = new Layer("columns", "Columns", "Each column of each file has its meaning and unit.");
    static final Layer EPOCHS =
            new Layer("epochs", "Epochs", "The epochs stand in their order, with what each was made of.");
    static final Layer MARKS =
            new Layer("marks", "Marks", "Each point has its role, its position and its number of epochs.");
    static final Layer SUMMARY = new Layer(Summary.LAYER, "Summary", Help.SUMMARY_OUT);
}
