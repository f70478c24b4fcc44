package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.crs.SurveyPlane;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.result.Finding;

/** The height differences, vectors and observed coordinates in a table of shots. */
final class Ties {
    private static final List<Field> COMPONENTS = List.of(Field.DX, Field.DY, Field.DZ);
    private static final List<SightKind> STEPS = List.of(SightKind.EAST_STEP, SightKind.NORTH_STEP, SightKind.UP_STEP);
    private static final List<SightKind> COORDINATES = List.of(SightKind.EAST, SightKind.NORTH, SightKind.UP);

    private final Shots shots;
    private final SightWeights weights;
    private final BitSet levelled = new BitSet();
    private final List<BitSet> stepped = List.of(new BitSet(), new BitSet(), new BitSet());
    private final int[] levelledRows;
    private final @Nullable LevellingLines levelling;
    private final List<Cells> components;
    private final List<Cells> deviations;
    private final Cells sigma;
    private final Correlations correlations;
    private @Nullable CentredVectors centred;

    /** Sights whose errors are correlated, with their covariance row by row. */
    record Cluster(List<Sight> sights, double[] covariance) {}

    Ties(Shots shots, Points points, SurveyOptions options, SightWeights weights, List<Finding> findings) {
        this.shots = shots;
        this.weights = weights;
        components = COMPONENTS.stream().map(shots::cells).toList();
        deviations = Stream.of(Field.SX, Field.SY, Field.SZ).map(shots::cells).toList();
        sigma = shots.cells(Field.SIGMA);
        correlations = new Correlations(new Fields(shots.table));
        filled(Field.DH).forEach(row -> (shots.polar(row) ? shots.derived : levelled).set(row));
        IntStream.range(0, 3)
                .forEach(axis -> filled(COMPONENTS.get(axis))
                        .forEach(row -> (shots.polar(row) ? shots.derived : stepped.get(axis)).set(row)));
        levelledRows = levelled.stream().toArray();
        levelling = levelled.isEmpty()
                ? null
                : new LevellingLines(
                        new Fields(shots.table
                                .withColumns(shots.table.columns().stream()
                                        .filter(column -> !column.name().equals(Legs.COLUMN))
                                        .toList())
                                .rows(levelledRows)),
                        points,
                        options,
                        shots.planned,
                        findings);
    }

    private IntStream filled(Field field) {
        Cells cells = shots.cells(field);
        return !shots.has(field)
                ? IntStream.empty()
                : shots.rows().filter(shots.planned ? shots.marked(field) : row -> !Double.isNaN(cells.number(row)));
    }

    boolean has(int row) {
        return levelled.get(row) || vector(row);
    }

    private boolean vector(int row) {
        return stepped.get(0).get(row)
                || stepped.get(1).get(row)
                || stepped.get(2).get(row);
    }

    /** Whether any depends on heights. */
    boolean vertical() {
        return !levelled.isEmpty() || !stepped.get(2).isEmpty();
    }

    private boolean wholeVector(int row) {
        return stepped.stream().allMatch(rows -> rows.get(row)) && shots.from[row] >= 0 && !shots.asGiven(row);
    }

    /** Finds out whether the vectors are Earth-centred, and refuses coordinates that have no place on the plane. */
    void orient(Points points, GivenPlaces given, SurveyOptions options) {
        int[] rows = stepped.get(0).stream().filter(this::wholeVector).toArray();
        Positions positions = points.positions();
        if (rows.length > 0
                && !shots.planned
                && (given.plane.form() != SurveyPlane.Form.LOCAL || options.axes() == Axes.Choice.GEOCENTRIC)) {
            Baselines baselines =
                    new Baselines(new Fields(shots.table.rows(rows)), points, options, false, new ArrayList<>());
            centred = Axes.of(baselines, rows.length, positions, options.axes()).geocentric()
                    ? new CentredVectors(positions, given)
                    : null;
        }
        if (given.plane.form() == SurveyPlane.Form.TANGENT
                || !given.plane.axes().equals(PlaneAxes.EAST_NORTH)) {
            shots.rows()
                    .filter(row -> shots.from[row] < 0 && vector(row))
                    .findFirst()
                    .ifPresent(row -> {
                        throw shots.table.fault(
                                row,
                                "beside sights, observed coordinates need points on a conformal grid that counts east and north, and "
                                        + positions.crs().label() + " is none.");
                    });
        }
    }

    /** A row's three components as they were given; NaN where it lacks one. */
    private double[] vectorMm(int row) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> !stepped.get(axis).get(row)
                        ? Double.NaN
                        : shots.planned ? 0 : 1000 * components.get(axis).number(row))
                .toArray();
    }

    /** A row's height difference, and its vector or coordinates. */
    List<Cluster> of(int row) {
        List<Cluster> clusters = new ArrayList<>();
        boolean absolute = shots.from[row] < 0;
        if (levelling != null && levelled.get(row)) {
            int line = Arrays.binarySearch(levelledRows, row);
            clusters.add(new Cluster(
                    List.of(sight(absolute ? SightKind.UP : SightKind.RISE, row, levelling.valuesMm[line])),
                    new double[] {levelling.covariances[line]}));
        }
        if (vector(row)) {
            double[] vectorMm = vectorMm(row);
            int[] axes = IntStream.range(0, 3)
                    .filter(axis -> !Double.isNaN(vectorMm[axis]))
                    .toArray();
            double lengthMm = absolute
                    ? 0
                    : Blocks.length(
                            Arrays.stream(vectorMm).filter(Double::isFinite).toArray());
            double assumed = Blocks.length(
                    new double[] {weights.sigmaMm(), weights.sigmaPpm() * 1e-6 * lengthMm, weights.centringMm()});
            double[] whole = correlations.covariance(
                    row,
                    deviations.stream()
                            .mapToDouble(cells -> DoubleStream.of(cells.positive(row), sigma.positive(row), assumed)
                                    .filter(Double::isFinite)
                                    .findFirst()
                                    .orElseThrow())
                            .toArray());
            clusters.add(new Cluster(
                    Arrays.stream(axes)
                            .mapToObj(axis -> sight((absolute ? COORDINATES : STEPS).get(axis), row, vectorMm[axis]))
                            .toList(),
                    Arrays.stream(axes)
                            .flatMap(a -> Arrays.stream(axes).map(b -> 3 * a + b))
                            .mapToDouble(k -> whole[k])
                            .toArray()));
            if (centred != null && wholeVector(row)) {
                clusters.add(onPlane(centred, row, clusters.remove(clusters.size() - 1)));
            }
        }
        return clusters;
    }

    private Cluster onPlane(CentredVectors vectors, int row, Cluster vector) {
        if (!shots.block(row).isEmpty()) {
            throw shots.table.fault(row, "beside sights, Earth-centred baselines can't be in a cov_block.");
        }
        try {
            return vectors.onPlane(vector);
        } catch (BadInputException e) {
            throw shots.table.fault(row, String.valueOf(e.getMessage())).offering(e.choices());
        }
    }

    private Sight sight(SightKind kind, int row, double valueMm) {
        return new Sight(
                kind, kind.absolute() ? Sight.NONE : shots.from[row], shots.to(row), Sight.NONE, valueMm, 0, row);
    }
}
