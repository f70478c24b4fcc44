package org.stillpoint.geo.survey;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.table.Table;

/** Lines between points, each with a value and a covariance: what levelling and baselines have in common. */
abstract class Lines implements Measurements {
    final LineEnds ends;
    final int dimension;
    final double[] valuesMm;
    final double[] covariances;
    private final List<String> ids;
    private final Table table;

    Lines(Fields fields, Points points, SurveyOptions options, int dimension) {
        this.dimension = dimension;
        ends = new LineEnds(fields, points, options.snapM());
        ids = points.ids();
        table = fields.table();
        valuesMm = new double[table.size() * dimension];
        covariances = new double[table.size() * dimension * dimension];
    }

    @Override
    public Network network(int[] rows) {
        Network.Builder builder = Network.builder(ids, dimension);
        for (int row : rows) {
            try {
                builder.add(
                        row,
                        from(row),
                        to(row),
                        Blocks.slice(valuesMm, row, dimension),
                        Blocks.slice(covariances, row, dimension * dimension));
            } catch (BadInputException e) {
                throw table.fault(row, String.valueOf(e.getMessage()));
            }
        }
        return builder.build();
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
