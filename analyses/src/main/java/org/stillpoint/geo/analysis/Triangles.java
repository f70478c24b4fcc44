package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.shape.PlaneStrain;
import org.stillpoint.estimators.shape.StrainField;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/**
 * The layer of triangles, with the strain of each in the plan.
 *
 * <p>A comparison ends with {@code Triangles.addedTo(result, answers, alpha)}, once its verdict is stated. The layer comes
 * last and is empty for heights alone. The findings go into the result's summary.
 */
final class Triangles {
    /** A corner costs solutions of the whole network, so this bounds the corners times the points. */
    private static final int MOST_WORK = 1_000_000;

    private static final int FEWEST_CORNERS = 20;

    private final Answers answers;
    private final Survey survey;
    private final Variance variance;
    private final StrainMesh mesh;
    private final List<PlaneStrain> strains;
    private final double[] statistics;
    private final double[] criticals;

    private Triangles(Answers answers, double alpha) {
        this.answers = answers;
        Movements movements = answers.judged().movements();
        survey = movements.survey();
        variance = movements.tests().variance();
        Estimate displacements = answers.judgement().comparison().displacements();
        int[] points = movements
                .points()
                .filter(point -> movements.spatial()
                        && survey.positions().has(point)
                        && Double.isFinite(movements.mm(point, 0) + movements.mm(point, 1)))
                .toArray();
        mesh = new StrainMesh(survey, points, displacements.parts()::of);
        double[] site = survey.axes().atSite();
        double[][] axes = new double[2][];
        Arrays.setAll(axes, k -> Arrays.copyOf(Blocks.slice(site, k, 3), survey.dimension()));
        // Earth-centred displacements come on true north, from which a grid's north differs.
        IntFunction<double[]> planM = point -> survey.axes().geocentric()
                ? Blocks.times(site, survey.positions().geocentricM(point))
                : survey.positions().metres(point);
        int corners = Math.max(FEWEST_CORNERS, MOST_WORK / Math.max(1, points.length));
        strains = StrainField.of(displacements, axes, planM, mesh.triangles, corners);
        double level = Significance.sidak(alpha, strains.size());
        double[] ofRank = new double[4];
        Arrays.setAll(ofRank, rank -> rank == 0 || strains.isEmpty() ? Double.NaN : variance.critical(rank, level));
        statistics = new double[strains.size()];
        criticals = new double[strains.size()];
        for (int row = 0; row < statistics.length; row++) {
            PlaneStrain.Form form = strains.get(row).form();
            statistics[row] = form.value() / (form.rank() * variance.factor());
            criticals[row] = ofRank[form.rank()];
        }
    }

    /** The chance of any false alarm among the triangles is alpha. */
    static Result addedTo(Result result, Answers answers, double alpha) {
        Triangles triangles = new Triangles(answers, alpha);
        triangles.state(result.summary());
        return new Result(
                Stream.concat(result.layers().stream(), Stream.of(triangles.layer()))
                        .toList(),
                result.summary());
    }

    private IntStream rows() {
        return IntStream.range(0, strains.size());
    }

    private boolean tested(int row) {
        return !Double.isNaN(criticals[row]);
    }

    private boolean strained(int row) {
        return statistics[row] > criticals[row];
    }

    private boolean doubted(int row) {
        return answers.doubt(mesh.triangles.get(row));
    }

    private double sizePpm(int row) {
        return Math.abs(largest(row).value());
    }

    private PlaneStrain.Figure largest(int row) {
        PlaneStrain strain = strains.get(row);
        return strain.dilatation().value() < 0 ? strain.lesser() : strain.greater();
    }

    /** Millimetres on the map's ground for each ppm, so that the strained triangles' crosses stay about within them. */
    private double crossScale() {
        boolean any = rows().anyMatch(this::strained);
        double[] fitting = rows().filter(
                        row -> any ? strained(row) : strains.get(row).hasCofactor())
                .mapToDouble(row -> 600
                        * Math.sqrt(mesh.area(mesh.triangles.get(row)))
                        / Math.max(
                                sizePpm(row),
                                5 * variance.deviation(largest(row).cofactor())))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return fitting.length == 0 ? 1 : MapScale.roundDown(fitting[fitting.length / 10]);
    }

    private List<Column> figure(String name, String deviation, Function<PlaneStrain, PlaneStrain.Figure> of) {
        return List.of(
                Column.ofReal(name, row -> of.apply(strains.get(row)).value()),
                Column.ofReal(
                        deviation,
                        row -> variance.deviation(of.apply(strains.get(row)).cofactor())));
    }

    private Table layer() {
        List<Column> columns = new ArrayList<>();
        IntStream.range(0, 3)
                .forEach(k -> columns.add(Column.ofText(
                        "abc".charAt(k) + "_id",
                        row -> survey.points().id(mesh.triangles.get(row)[k]))));
        columns.addAll(figure("e1_ppm", "sd_e1", PlaneStrain::greater));
        columns.addAll(figure("e2_ppm", "sd_e2", PlaneStrain::lesser));
        columns.addAll(figure("e1_az_deg", "sd_e1_az", PlaneStrain::azimuthDeg));
        columns.addAll(figure("shear_ppm", "sd_shear", PlaneStrain::shear));
        columns.addAll(figure("dilat_ppm", "sd_dilat", PlaneStrain::dilatation));
        columns.addAll(figure("rot_urad", "sd_rot", PlaneStrain::rotation));
        columns.addAll(List.of(
                Column.ofReal("t_value", row -> statistics[row]),
                Column.ofReal("t_crit", row -> criticals[row]),
                Column.ofFlag("strained", this::strained).where(this::tested),
                Column.ofText("status", row -> !tested(row) ? "untested" : strained(row) ? "significant" : "noise"),
                Column.ofText("verdict", row -> !strained(row) ? "stable" : doubted(row) ? "undecided" : "moved")
                        .where(this::tested)));
        Shapes shapes = new Shapes(
                Shapes.Kind.POLYGON,
                row -> Shapes.FACTORY.createPolygon(IntStream.rangeClosed(0, 3)
                        .mapToObj(k -> survey.positions().at(mesh.triangles.get(row)[k % 3]))
                        .toArray(Coordinate[]::new)));
        return Table.of("triangles", strains.size(), columns)
                .withShapes(survey.positions().any() ? shapes : Shapes.NONE, survey.crs())
                .styled(new MapScale(survey.positions(), crossScale()).style("triangles"));
    }

    private String[] ids(int row) {
        return Arrays.stream(mesh.triangles.get(row))
                .mapToObj(survey.points()::id)
                .toArray(String[]::new);
    }

    private void state(Summary summary) {
        int[] strained = Ranking.descending(rows().filter(this::strained).toArray(), this::sizePpm);
        int tested = (int) rows().filter(this::tested).count();
        if (strained.length > 0) {
            int most = strained[0];
            int[] corners = Arrays.stream(strained)
                    .flatMap(row -> Arrays.stream(mesh.triangles.get(row)))
                    .distinct()
                    .toArray();
            summary.add(Finding.of(Code.TRIANGLES_STRAINED, survey.points().idsOf(corners))
                    .with("strained", strained.length)
                    .with("tested", tested)
                    .with("doubted", (int)
                            Arrays.stream(strained).filter(this::doubted).count())
                    .with("corners", List.of(ids(most)))
                    .with("strain_ppm", largest(most).value())
                    .showing("size_ppm", sizePpm(most))
                    .with("sd_ppm", variance.deviation(largest(most).cofactor())));
        } else if (tested > 0) {
            summary.add(Finding.of(Code.TRIANGLES_UNSTRAINED).with("tested", tested));
        }
        if (!strains.isEmpty()) {
            summary.put("cross_mm_per_ppm", crossScale());
        }
        if (mesh.thin + mesh.steep + mesh.far > 0 || !mesh.stacked.isEmpty()) {
            summary.add(Finding.of(
                            Code.TRIANGLES_LEFT_OUT,
                            survey.points().idsOf(mesh.stacked.stream().toArray()))
                    .with("kept", strains.size())
                    .with("thin", mesh.thin)
                    .with("steep", mesh.steep)
                    .with("far", mesh.far)
                    .with("stacked", mesh.stacked.cardinality()));
        }
        int beyond =
                (int) strains.stream().filter(strain -> !strain.hasCofactor()).count();
        if (beyond > 0) {
            summary.add(
                    Finding.of(Code.TRIANGLES_UNTESTED).with("untested", beyond).with("triangles", strains.size()));
        }
    }
}
