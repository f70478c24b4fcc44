package org.stillpoint.geo.layer;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.result.Sentences;
import org.stillpoint.geo.survey.Survey;

/**
 * Tested displacements as east, north and up, as the first two, or as up alone.
 *
 * @param frame the points that they are relative to
 */
public record Movements(Survey survey, PointTests tests, BitSet frame) {
    public static Movements of(Survey survey, Comparison comparison) {
        return new Movements(survey, comparison.tests(), comparison.frame());
    }

    public boolean has(int point) {
        return tests.displacements().has(point);
    }

    public IntStream points() {
        return IntStream.range(0, survey.points().count()).filter(this::has);
    }

    /** Whether there are horizontal displacements. */
    public boolean spatial() {
        return survey.dimension() > 1;
    }

    /** Whether there are vertical displacements. Even then, a point in 3D may lack its own. */
    public boolean vertical() {
        return survey.dimension() != 2;
    }

    /** Axis 0 is east and 1 north; the last is up. NaN where there is no displacement. */
    public double mm(int point, int axis) {
        return knows(point, axis)
                ? survey.axes().local(point, tests.displacements().vectorMm(point))[axis]
                : Double.NaN;
    }

    private boolean knows(int point, int axis) {
        return has(point) && tests.displacements().knows(point, axis);
    }

    /** Its entries are NaN on an axis with no displacement. */
    public double[] cofactor(int point) {
        double[] block =
                survey.axes().localCofactor(point, tests.displacements().cofactor(point));
        int dimension = survey.dimension();
        for (int k = 0; k < block.length && tests.displacements().knownAxes(point) < dimension; k++) {
            block[k] = knows(point, k / dimension) && knows(point, k % dimension) ? block[k] : Double.NaN;
        }
        return block;
    }

    public double sdMm(int point, int axis) {
        return knows(point, axis)
                ? tests.variance().deviation(cofactor(point)[axis * (survey.dimension() + 1)])
                : Double.NaN;
    }

    public double upMm(int point) {
        return vertical() ? mm(point, survey.dimension() - 1) : Double.NaN;
    }

    public double sdUpMm(int point) {
        return vertical() ? sdMm(point, survey.dimension() - 1) : Double.NaN;
    }

    public double lengthMm(int point) {
        return has(point) ? Blocks.length(tests.displacements().knownMm(point)) : Double.NaN;
    }

    /** The word that the styles draw a point by. */
    public String status(int point) {
        if (!has(point)) {
            return survey.controlled(point) && !survey.comparable(point) ? "station" : "none";
        }
        return tests.moved(point) ? "moved" : frame.get(point) ? "frame" : "unmoved";
    }

    /** A point's id and displacement, for a sentence. */
    public String describe(int point) {
        return Sentences.word("displacement", figures(point));
    }

    /** The same, for a finding. */
    public Map<String, Object> figures(int point) {
        return Map.of(
                "id",
                survey.points().id(point),
                "east_mm",
                spatial() ? mm(point, 0) : Double.NaN,
                "north_mm",
                spatial() ? mm(point, 1) : Double.NaN,
                "up_mm",
                upMm(point),
                "spatial",
                spatial() && (knows(point, 0) || Double.isNaN(upMm(point))));
    }
}
