package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.quality.SightFit;
import org.stillpoint.estimators.quality.SightScreening;
import org.stillpoint.estimators.quality.Unchecked;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.geo.layer.AdjustedPlaces;
import org.stillpoint.geo.survey.Points;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The fields that measured and planned sights share. Angles and lengths never share one. */
record SightColumns(Survey survey, SightFit fit) {
    /** Above this many sights, only those of a blunder are sorted into inseparable sets. */
    private static final int MOST_SORTED = 20_000;

    private Sight sight(int row) {
        return fit.whole().sight(row);
    }

    boolean angular(int row) {
        return sight(row).kind().angular();
    }

    /** One field in millimetres and one in seconds of arc, for values in the sights' own units. */
    List<Column> inUnits(String name, IntToDoubleFunction value) {
        return List.of(
                Column.ofReal(name + "_mm", row -> angular(row) ? Double.NaN : value.applyAsDouble(row)),
                Column.ofReal(
                        name + "_sec",
                        row -> angular(row) ? value.applyAsDouble(row) / Sight.MICRORADIANS_PER_SECOND : Double.NaN));
    }

    /** How precise each sight is, and how well the others check it. */
    List<Column> checks(SightScreening screening) {
        Lazy<double[]> sigmas = new Lazy<>(fit.whole()::sigmas);
        Lazy<int[]> sets = new Lazy<>(() -> inseparable(screening));
        List<Column> columns = new ArrayList<>(inUnits("sigma", row -> sigmas.get()[row]));
        columns.add(Column.ofInteger("readings", row -> survey.sights().readings(sight(row))));
        columns.add(Column.ofReal("redund", this::redundancy));
        columns.addAll(inUnits("mdb", screening::detectable));
        columns.add(Column.ofInteger("insep_no", row -> sets.get()[row]));
        return columns;
    }

    double redundancy(int row) {
        return fit.place(row) < 0 ? Double.NaN : fit.solution().reliability().redundancy(fit.place(row));
    }

    /** The sights of a blunder share a number also where their tests are only nearly the same. */
    private int[] inseparable(SightScreening screening) {
        int[] sets = fit.whole().rows() > MOST_SORTED ? new int[fit.whole().rows()] : Unchecked.inseparable(fit);
        int last = Arrays.stream(sets).max().orElse(0);
        for (Blunder blunder : screening.search().blunders()) {
            int[] rows = blunder.lines();
            if (rows.length > 1) {
                int number = sets[rows[0]] > 0 ? sets[rows[0]] : ++last;
                Arrays.stream(rows).forEach(row -> sets[row] = number);
            }
        }
        return sets;
    }

    /** The layer of the sights, between the places that a solution gives their ends. */
    Table layer(List<Column> figures, Solution places) {
        Points points = survey.points();
        return Table.of(
                        ObservationLayer.NAME,
                        fit.whole().rows(),
                        List.of(
                                Column.ofText(
                                        "from_id",
                                        row -> sight(row).from() < 0
                                                ? ""
                                                : points.id(sight(row).from())),
                                Column.ofText(
                                        "to_id", row -> points.id(sight(row).to())),
                                Column.ofText(
                                        "back_id",
                                        row -> sight(row).kind() == SightKind.ANGLE
                                                ? points.id(sight(row).back())
                                                : null),
                                Column.ofText("kind", row -> kind(sight(row).kind()))))
                .plus(figures)
                .withShapes(
                        new AdjustedPlaces(survey, places)
                                .lines(
                                        row -> sight(row).from(),
                                        row -> sight(row).to()),
                        survey.crs());
    }

    private static String kind(SightKind kind) {
        return switch (kind) {
            case EAST_STEP -> "vector east";
            case NORTH_STEP -> "vector north";
            case UP_STEP -> "vector up";
            case EAST -> "coordinate east";
            case NORTH -> "coordinate north";
            case UP -> "coordinate up";
            default -> kind.words();
        };
    }
}
