package org.stillpoint.process;

import org.stillpoint.geo.result.Summary;

/**
 * A layer or a plain table that a process takes or gives.
 *
 * @param help whole sentences that make sense without the label
 */
public record Layer(String name, String label, String help) {
    static final Layer POINTS = new Layer(
            "points",
            "Points",
            "The points have an id and a position, and optionally role (reference or object), base, height_m and weight.");

    static final Layer DISPLACEMENTS =
            new Layer("displacements", "Displacements", "Each point has its displacement, with deviations and tests.");
    static final Layer ADJUSTED = new Layer(
            "adjusted", "Adjusted points", "Each point has its height or coordinates in each epoch, with deviations.");
    static final Layer VECTORS = new Layer("vectors", "Vectors", "The displacements are drawn as exaggerated lines.");
    static final Layer CONTOURS =
            new Layer("contours", "Contours", "These lines join places of equal vertical displacement.");
    static final Layer PLATE = new Layer("plate", "Plate", "Each epoch has its shape, plane and local heights.");
    static final Layer DISTORTION =
            new Layer("distortion", "Distortion", "Each two neighbours have their differential settlement, as 1:n.");
    static final Layer COVARIANCE = new Layer(
            "covariance",
            "Covariances",
            "The displacements, shapes and local heights have their covariances, for up to 100 points.");
    static final Layer PAIRS = new Layer(
            "pairs", "Pairs", "Pairs of reference points and of chosen points have their mutual displacements.");
    static final Layer STRAIN =
            new Layer("strain", "Strain", "Each baseline has its change beyond the network's rotation.");
    static final Layer TRIANGLES = new Layer(
            "triangles",
            "Triangles",
            "Each triangle of neighbours has its strain in the plan, where there are horizontal displacements.");
    static final Layer SERIES = new Layer("series", "Series", "Each point has its displacement in each epoch.");
    static final Layer TERMS =
            new Layer("terms", "Terms", "Each point has the seasons, steps and responses that its history shows.");
    static final Layer OBSERVATIONS =
            new Layer("observations", "Observations", "Each line has its residual, redundancy and tests.");
    static final Layer LOOPS =
            new Layer("loops", "Loops", "These are the misclosures and the forward-back differences.");
    static final Layer VARIANCES =
            new Layer("variances", "Variances", "Each epoch and each instrument has its variance test.");
    static final Layer COLUMNS = new Layer("columns", "Columns", "Each column of each file has its meaning and unit.");
    static final Layer EPOCHS =
            new Layer("epochs", "Epochs", "The epochs stand in their order, with what each was made of.");
    static final Layer MARKS =
            new Layer("marks", "Marks", "Each point has its role, its position and its number of epochs.");
    static final Layer SUMMARY =
            new Layer(Summary.LAYER, "Summary", "The summary holds the verdict, warnings, figures and options.");
}
