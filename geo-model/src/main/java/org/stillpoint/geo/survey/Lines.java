package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.table.Table;

/** Lines between points, each with a value and a covariance: what levelling and baselines have in common. */
abstract class Lines implements Measurements {
    private static final Pattern ENTRY = Pattern.compile("-?\\d+(\\.\\d*)?([eE][+-]?\\d+)?");

    final LineEnds ends;
    final Legs legs;
    final int dimension;
    final double[] valuesMm;
    final double[] covariances;
    private final List<String> ids;
    private final Table table;
    private final Cells block;
    private final Cells jointRows;

    Lines(Fields fields, Points points, SurveyOptions options, int dimension) {
        this.dimension = dimension;
        legs = new Legs(dimension == 1 ? fields.table() : fields.table().withColumns(List.of()));
        ends = new LineEnds(fields, points, options.snapM(), legs::has);
        ids = legs.forks() == 0
                ? points.ids()
                : Stream.concat(
                                points.ids().stream(),
                                Stream.generate(() -> "a set-up").limit(legs.forks()))
                        .toList();
        table = fields.table();
        block = fields.optional(Field.BLOCK);
        jointRows = fields.optional(Field.COVARIANCE);
        valuesMm = new double[table.size() * dimension];
        covariances = new double[table.size() * dimension * dimension];
    }

    @Override
    public Network network(int[] rows) {
        Network.Builder builder = Network.builder(ids, dimension);
        for (int first = 0, end = 1; first < rows.length; first = end++) {
            int row = rows[first];
            String label = block.text(row);
            while (!label.isEmpty()
                    && end < rows.length
                    && block.text(rows[end]).equals(label)) {
                end++;
            }
            try {
                if (label.isEmpty()) {
                    add(builder, row);
                } else {
                    addBlock(builder, Arrays.copyOfRange(rows, first, end));
                }
            } catch (BadInputException e) {
                throw table.fault(row, String.valueOf(e.getMessage())).offering(e.choices());
            }
        }
        return builder.build();
    }

    /** Adds a row that is correlated with no other. */
    void add(Network.Builder builder, int row) {
        builder.add(
                row,
                from(row),
                to(row),
                Blocks.slice(valuesMm, row, dimension),
                Blocks.addToDiagonal(
                        scaled(new int[] {row}, Blocks.slice(covariances, row, dimension * dimension)),
                        extraVarianceMm2(row)));
    }

    /** The covariance that the rows state, after any factors that they have. */
    double[] scaled(int[] rows, double[] covariance) {
        return covariance;
    }

    /** What is added to a row's own variance on each axis. */
    double extraVarianceMm2(int row) {
        return 0;
    }

    /** Consecutive lines with one cov_block are correlated; each has its rows of their matrix in cov_rows. */
    private void addBlock(Network.Builder builder, int[] rows) {
        int side = rows.length * dimension;
        double[] covariance = scaled(rows, jointCovariance(jointRows, rows, side));
        for (int k = 0; k < side; k++) {
            covariance[k * side + k] += extraVarianceMm2(rows[k / dimension]);
        }
        builder.addCorrelated(
                rows,
                Arrays.stream(rows).map(this::from).toArray(),
                Arrays.stream(rows).map(this::to).toArray(),
                Arrays.stream(rows)
                        .mapToObj(row -> Blocks.slice(valuesMm, row, dimension))
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                covariance);
    }

    /** The matrix of so many rows and columns that the cells of a block hold. */
    static double[] jointCovariance(Cells jointRows, int[] rows, int side) {
        List<String> entries = Arrays.stream(rows)
                .mapToObj(jointRows::text)
                .flatMap(text -> Arrays.stream(text.split("\\s+", -1)))
                .toList();
        if (entries.size() != (long) side * side || !entries.stream().allMatch(ENTRY.asMatchPredicate())) {
            throw new BadInputException(
                    "the cov_rows of this cov_block must hold " + side + " × " + side + " numbers.");
        }
        return entries.stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Override
    public int from(int row) {
        return ends.from[row];
    }

    @Override
    public int to(int row) {
        return ends.to[row];
    }

    @Override
    public @Nullable LineString route(int row) {
        return ends.route(row);
    }
}
