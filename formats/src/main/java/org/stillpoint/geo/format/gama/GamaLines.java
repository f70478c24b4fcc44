package org.stillpoint.geo.format.gama;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.gama.Weights.Weight;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The table of a revised file's observations, with a row for each. Its cells are worked out on demand. */
final class GamaLines {
    private static final double DEFAULT_SIGMA = 10;
    private static final Long YES = 1L;

    private final GamaFile file;
    private final Set<Kind> kinds;
    private final Conventions conventions;
    private final Weights weigher;
    private final List<Observation> rows = new ArrayList<>();
    private final List<String> sets = new ArrayList<>();

    /** Null for a row of a cluster without a matrix. */
    private final List<@Nullable Weight> weights = new ArrayList<>();

    GamaLines(GamaFile file, Revision revision, Conventions conventions) {
        this.file = file;
        this.conventions = conventions;
        kinds = revision.kinds;
        weigher = new Weights(file.name, conventions, file.budget);
        for (int number = 0; number < file.clusters.size(); number++) {
            Supervision.checkpoint();
            Cluster cluster = file.clusters.get(number);
            BandMatrix matrix = cluster.covariance();
            int first = rows.size();
            int[] axes = new int[cluster.members().size()];
            for (int member = 0; member < axes.length; member++) {
                axes[member] = revision.axes(number, member);
                if (axes[member] != 0) {
                    rows.add(cluster.members().get(member));
                    if (matrix == null) {
                        requireSigma(cluster.members().get(member));
                    }
                }
            }
            weights.addAll(
                    matrix == null
                            ? Collections.nCopies(rows.size() - first, null)
                            : weigher.of(cluster, matrix, axes, first));
            sets.addAll(Collections.nCopies(rows.size() - first, String.valueOf(number + 1)));
        }
    }

    private void requireSigma(Observation observation) {
        Kind kind = observation.kind();
        if (kind.byAxis() || (Double.isNaN(observation.sigma()) && !levelled(observation))) {
            throw Tag.fault(
                    file.name,
                    observation.line(),
                    "<" + kind.element + "> needs "
                            + (kind.byAxis()
                                    ? ""
                                    : "stdev, " + kind.fallback
                                            + (kind == Kind.HEIGHT ? " or " : " on <points-observations>, or "))
                            + "a <cov-mat>.");
        } else if (!(sigma(observation) > 0 && Double.isFinite(sigma(observation)))) {
            throw Tag.fault(file.name, observation.line(), "the standard deviation must be positive.");
        }
    }

    private static boolean levelled(Observation observation) {
        return observation.kind() == Kind.HEIGHT
                && !Double.isNaN(observation.extras().km());
    }

    private double sigma(Observation observation) {
        return Double.isNaN(observation.sigma())
                ? Math.sqrt(observation.extras().km()) * file.parameter("sigma-apr", DEFAULT_SIGMA)
                : observation.sigma() * observation.secondsPerUnit();
    }

    /** Of a row with a single value, or of the height among its values. */
    private double sigma(int row) {
        Weight weight = weights.get(row);
        return weight == null ? sigma(rows.get(row)) : Math.sqrt(weight.covariance()[weight.covariance().length - 1]);
    }

    private double covariance(int row, int a, int b) {
        Weight weight = weights.get(row);
        return weight == null || !kind(row).byAxis() ? Double.NaN : weight.covariance()[3 * a + b];
    }

    private Kind kind(int row) {
        return rows.get(row).kind();
    }

    private double component(int row, int axis) {
        return Double.isNaN(covariance(row, axis, axis))
                ? Double.NaN
                : conventions.along(axis, rows.get(row).extras().components());
    }

    /** Height differences, among which an observed height is one from nowhere. */
    Table levelling() {
        return table(
                List.of(
                        Column.ofExact(
                                "dh_m",
                                row -> kind(row).byAxis()
                                        ? component(row, 2)
                                        : rows.get(row).value()),
                        Column.ofExact("sigma_mm", this::sigma)),
                "en");
    }

    Table baselines() {
        return table(components(), conventions.axes().letters());
    }

    Table shots() {
        List<Column> columns = new ArrayList<>();
        if (kinds.contains(Kind.ANGLE)) {
            columns.add(
                    Column.ofText("back_id", row -> id(rows.get(row).extras().back())));
        }
        if (kinds.contains(Kind.DIRECTION)) {
            columns.add(Column.ofText("set", sets::get));
        }
        for (Kind kind : kinds) {
            if (!kind.byAxis()) {
                columns.add(Column.ofExact(
                        kind.column, row -> kind(row) == kind ? conventions.value(rows.get(row)) : Double.NaN));
            }
        }
        if (kinds.stream().anyMatch(Kind::sloping)) {
            IntPredicate sloping = row -> kind(row).sloping();
            columns.add(Column.ofExact("inst_h_m", row -> rows.get(row).extras().instrumentM())
                    .where(sloping));
            columns.add(
                    Column.ofExact("target_h_m", row -> rows.get(row).extras().targetM())
                            .where(sloping));
        }
        if (kinds.stream().anyMatch(Kind::angular)) {
            columns.add(Column.ofExact("sigma_sec", this::sigma)
                    .where(row -> kind(row).angular()));
        }
        if (kinds.stream().anyMatch(kind -> !kind.angular() && !kind.byAxis())) {
            columns.add(Column.ofExact("sigma_mm", this::sigma)
                    .where(row -> !kind(row).angular() && !kind(row).byAxis()));
        }
        if (kinds.stream().anyMatch(Kind::byAxis)) {
            columns.addAll(components());
        }
        columns.add(new Column("as_given", Column.Type.INTEGER, row -> YES));
        return table(columns, conventions.axes().letters());
    }

    private List<Column> components() {
        List<Column> columns = new ArrayList<>();
        IntStream.range(0, 3).forEach(axis -> {
            char letter = "xyz".charAt(axis);
            columns.add(Column.ofExact("d" + letter + "_m", row -> component(row, axis)));
            columns.add(Column.ofExact("s" + letter + "_mm", row -> Math.sqrt(covariance(row, axis, axis))));
            IntStream.range(0, axis)
                    .forEach(other -> columns.add(Column.ofExact(
                            "r" + "xyz".charAt(other) + letter,
                            row -> covariance(row, axis, other)
                                    / Math.sqrt(covariance(row, axis, axis) * covariance(row, other, other)))));
        });
        return columns;
    }

    private static String id(@Nullable GamaPoint point) {
        return point == null ? "" : point.id;
    }

    private Table table(List<Column> values, String axes) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("from_id", row -> id(rows.get(row).from())),
                Column.ofText("to_id", row -> rows.get(row).to().id),
                Column.ofText("observes", row -> kind(row) == Kind.COORDINATE ? "coordinate" : null)));
        columns.addAll(values);
        if (weights.stream().anyMatch(weight -> weight != null && weight.block() >= 0)) {
            columns.add(new Column("cov_block", Column.Type.INTEGER, row -> {
                Weight weight = weights.get(row);
                return weight == null || weight.block() < 0 ? null : Long.valueOf(weight.block());
            }));
            columns.add(Column.ofText("cov_rows", row -> {
                Weight weight = weights.get(row);
                return weight == null ? null : weight.rows();
            }));
        }
        columns.add(
                Column.ofExact("length_m", row -> 1000 * rows.get(row).extras().km())
                        .where(row -> rows.get(row).extras().km() > 0));
        columns.add(Column.ofText("axes_xy", row -> axes));
        return Table.of(file.name, rows.size(), columns)
                .withOrigin(row -> file.name + ", line " + rows.get(row).line())
                .withNotes(weigher.notes());
    }

    /** The lines of vectors whose antenna heights differ. */
    List<String> raisedVectors() {
        return !kinds.contains(Kind.VECTOR)
                ? List.of()
                : rows.stream()
                        .filter(row -> row.kind() == Kind.VECTOR
                                && row.extras().instrumentM() != row.extras().targetM())
                        .map(row -> String.valueOf(row.line()))
                        .distinct()
                        .toList();
    }
}
