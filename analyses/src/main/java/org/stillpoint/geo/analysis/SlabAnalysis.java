package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.shape.RigidFit;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Judgement;
import org.stillpoint.geo.crs.CrsChoices;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layer.Mesh;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;

/**
 * The tilt and the change of shape of a slab, from levelling (Filipiak-Kowszyk and Kamiński) or hydrostatic readings (Kamiński).
 *
 * <p>Each epoch's heights are split into a plane and the shape r: H = c − Y·εx + X·εy + r, with X and Y in metres on the
 * local plane. Both epochs are fitted on the same points. Displacements are relative to the origin. Local heights assume
 * that the plane keeps its height at the pivot, which no measurement can confirm.
 */
public final class SlabAnalysis {
    /** Changes of shape that are this close count as equal, so that rounded coordinates never pick another origin. */
    private static final double TIE_MM = 1e-3;

    private final Survey survey;
    private final Summary summary;
    private final boolean hydrostatic;
    private final TwoEpochs epochs;
    private final double[] weights;
    private int[] neighbours = new int[0];

    private SlabAnalysis(Survey survey, CompareOptions options) {
        this.survey = survey;
        hydrostatic = survey.kind() == Survey.Kind.READINGS;
        summary = Findings.begin(hydrostatic ? "hydrostatic" : "plate", survey);
        weights = Survey.blaming("points", () -> survey.points().numbers(Field.WEIGHT));
        Arrays.setAll(weights, point -> Double.isNaN(weights[point]) ? 1 : weights[point]);
        checkPoints();
        epochs = new TwoEpochs(survey, options, summary, common -> {
            neighbours = new Mesh(
                            survey.positions(),
                            common.stream().filter(point -> weights[point] > 0).toArray())
                    .neighbours();
            return neighbours;
        });
    }

    /** The origin is an id and the pivot is "x,y" on the map; either may be null. */
    public static Result run(Survey survey, CompareOptions options, @Nullable String origin, @Nullable String pivot) {
        return new SlabAnalysis(survey, options)
                .analyse(
                        Objects.requireNonNullElse(origin, "").strip(),
                        Objects.requireNonNullElse(pivot, "").strip());
    }

    private void checkPoints() {
        Positions positions = survey.positions();
        int[] lost = IntStream.range(0, weights.length)
                .filter(point -> !positions.has(point))
                .toArray();
        int[] negative = IntStream.range(0, weights.length)
                .filter(point -> weights[point] < 0)
                .toArray();
        if (lost.length > 0) {
            throw new BadInputException(
                    "points",
                    "A tilt needs the points' coordinates, but these have none: "
                            + survey.points().list(lost) + ".");
        } else if (negative.length > 0) {
            throw new BadInputException(
                    "points",
                    "These points have a negative weight: " + survey.points().list(negative) + ".");
        } else if (positions.crs().geographic() && positions.spanM() > 100_000) {
            throw new BadInputException(
                            "crs",
                            "Read as degrees, the points span " + Math.round(positions.spanM() / 1000)
                                    + " km. If they are metres, set the option crs to local.")
                    .offering(CrsChoices.LOCAL);
        }
    }

    private Result analyse(String originId, String pivotText) {
        CompareOptions options = epochs.options;
        // A lone reference sensor is the very point in doubt, so the search for stable groups takes in all sensors.
        Judging search =
                epochs.compare(hydrostatic && options.frame() == FrameKind.AUTO ? new BitSet() : survey.reference());
        Comparison searched = search.comparison();
        Estimate changes = epochs.pair.displacements();
        int named = hydrostatic
                ? survey.referenceSensor()
                : originId.isEmpty() ? -1 : survey.points().named("origin", originId);
        if (named >= 0 && !changes.has(named)) {
            throw new BadInputException(
                    "origin", "The origin " + survey.points().id(named) + " was not measured in both epochs.");
        }
        int[] part = named >= 0
                ? changes.parts().members()[changes.parts().of(named)]
                : Arrays.stream(changes.parts().members())
                        .max(Comparator.comparingInt(members -> members.length))
                        .orElseThrow();
        BitSet fitted = new BitSet();
        Arrays.stream(part).filter(point -> weights[point] > 0).forEach(fitted::set);
        if (fitted.cardinality() < 2) {
            throw new BadInputException(
                    "points", "A tilt needs at least two points with a weight that were measured in both epochs.");
        }
        RigidFit change = fit(changes, fitted);
        Estimate bending = change.shape();
        int origin = named >= 0 ? named : chooseOrigin(bending, fitted, searched);
        Judging judging =
                options.frame() == FrameKind.AUTO ? search.from(origin, named >= 0, options.significance()) : search;
        Comparison comparison = judging.comparison();
        double[] pivot = !pivotText.isEmpty()
                ? parsePivot(pivotText)
                : hydrostatic ? change.centreM() : survey.positions().metres(origin);
        Variance variance = comparison.variance();
        Estimate local = change.local(pivot);
        List<RigidFit> apart = options.method() == EpochPair.Method.COORDINATES
                ? epochs.pair.adjustments().stream()
                        .map(epoch -> fit(epoch, fitted))
                        .toList()
                : List.of();
        SlabLayers layers = new SlabLayers(survey, variance, pivot, epochs.labels, apart);
        Distortion distortion = new Distortion(survey, changes, bending, variance, neighbours);
        Answers answers = epochs.settle(judging);
        Result result = epochs.result(
                answers,
                List.of(
                        Column.ofReal("dshape_mm", point -> bending.valueMm(point, 0))
                                .where(bending::has),
                        Column.ofReal("sd_dshape", point -> variance.deviation(bending.cofactor(point)[0]))
                                .where(bending::has),
                        Column.ofReal("local_mm", point -> local.valueMm(point, 0))
                                .where(local::has),
                        Column.ofReal("sd_local", point -> variance.deviation(local.cofactor(point)[0]))
                                .where(local::has)),
                List.of(layers.plate(), distortion.layer(answers), layers.covariances(comparison.displacements())));
        Rotations rotations = new Rotations(
                summary,
                variance,
                options.significance().alpha(),
                answers,
                fitted.stream().toArray());
        rotations.ofSlab(change, apart, hydrostatic);
        distortion.state(summary, fitted, answers);
        stateOrigin(
                origin,
                local,
                pivotText.isEmpty() ? hydrostatic ? "the sensors' centroid" : "the origin" : pivotText,
                variance);
        checkOrigin(origin, bending, fitted, search.judgement());
        return result;
    }

    private RigidFit fit(Estimate heights, BitSet fitted) {
        return new RigidFit(
                heights,
                point -> survey.controlled(point) ? survey.positions().metres(point) : new double[3],
                point -> fitted.get(point) ? weights[point] : 0);
    }

    private double[] parsePivot(String text) {
        String[] numbers = text.split("\\s*,\\s*|\\s+", -1);
        if (numbers.length != 2
                || !Arrays.stream(numbers).allMatch(number -> number.matches("[+-]?\\d{1,10}(\\.\\d*)?"))) {
            throw new BadInputException(
                    "pivot",
                    "The pivot is x,y in the points' coordinates, such as 120.5,40, not '" + Wording.shortened(text)
                            + "'.");
        }
        Positions positions = survey.positions();
        Coordinate at = positions
                .plane()
                .metres(new Coordinate(Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1])));
        double awayM = at.distance(positions.plane().metres(positions.centre()));
        if (awayM > 3 * positions.spanM()) {
            summary.add(Finding.of(Code.PIVOT_FAR).with("distance_m", awayM));
        }
        return new double[] {at.x, at.y, 0};
    }

    /** The paper's check: a point may be the origin unless its r changed the most. */
    private static IntPredicate passesCheck(Estimate bending, BitSet fitted) {
        DoubleSummaryStatistics range = fitted.stream()
                .mapToDouble(point -> Math.abs(bending.valueMm(point, 0)))
                .summaryStatistics();
        return point -> Math.abs(bending.valueMm(point, 0)) < range.getMax() - TIE_MM
                || range.getMax() - range.getMin() < TIE_MM;
    }

    /** In order of importance: in the stable group, passing the check, on the outline, and with the least change of shape. */
    private int chooseOrigin(Estimate bending, BitSet fitted, Comparison searched) {
        Geometry hull = new ConvexHull(
                        fitted.stream().mapToObj(survey.positions()::at).toArray(Coordinate[]::new), Shapes.FACTORY)
                .getConvexHull();
        Set<Coordinate> corners = Set.copyOf(Arrays.asList(hull.getCoordinates()));
        IntPredicate passes = passesCheck(bending, fitted);
        // A blunder in the one line to the end of a spur would move all other points.
        BitSet checked = new BitSet();
        Adjustment last =
                epochs.pair.adjustments().get(epochs.pair.adjustments().size() - 1);
        Network lines = last.network();
        IntStream.range(0, lines.lines())
                .filter(last.reliability()::checked)
                .flatMap(line -> IntStream.of(lines.from(line), lines.to(line)))
                .filter(point -> point >= 0)
                .forEach(checked::set);
        return bending.parts().points().stream()
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(
                                point -> !searched.frame().get(point))
                        .thenComparing(point -> !checked.get(point))
                        .thenComparing(point -> !passes.test(point))
                        .thenComparing(point -> fitted.get(point)
                                && !corners.contains(survey.positions().at(point)))
                        .thenComparingDouble(point -> Math.rint(Math.abs(bending.valueMm(point, 0)) / TIE_MM)))
                .orElseThrow();
    }

    private void stateOrigin(int origin, Estimate local, String pivot, Variance variance) {
        double upMm = local.valueMm(origin, 0);
        double sdMm = variance.deviation(local.cofactor(origin)[0]);
        summary.put("origin", survey.points().id(origin))
                .put("pivot", pivot)
                .put("origin_up_mm", upMm)
                .put("sd_origin_mm", sdMm);
        summary.add(Finding.of(Code.ORIGIN_MOVEMENT, survey.points().idsOf(origin))
                .with("up_mm", upMm)
                .with("sd_mm", sdMm)
                .with("pivot", pivot)
                .showing("sensor", hydrostatic));
    }

    private void checkOrigin(int origin, Estimate bending, BitSet fitted, Judgement search) {
        Comparison searched = search.comparison();
        boolean passed = !fitted.get(origin) || passesCheck(bending, fitted).test(origin);
        summary.put("origin_check", passed ? "passed" : "failed");
        if (!passed) {
            summary.add(Finding.of(Code.ORIGIN_DOUBTFUL, survey.points().idsOf(origin)));
        }
        if (searched.kind() == FrameKind.AUTO
                && searched.groups().unsupported().isEmpty()
                && searched.tests().moved(origin)) {
            summary.add(Finding.of(Code.ORIGIN_MOVED, survey.points().idsOf(origin))
                    .with("up_mm", searched.upMm(origin))
                    .with("doubted", !search.verdicts().is(origin, Answer.MOVED))
                    .with("stable", survey.points().idsOf(searched.frame())));
        }
        BitSet marks = survey.reference();
        marks.and(fitted);
        if (!hydrostatic && !marks.isEmpty() && marks.cardinality() < fitted.cardinality()) {
            summary.add(Finding.of(Code.PLANE_THROUGH_REFERENCE, survey.points().idsOf(marks)));
        }
    }
}
