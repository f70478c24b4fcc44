package org.stillpoint.geo.survey;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Table;

/** Levelled height differences, each weighted by its own sigma, its length or its number of set-ups. */
final class LevellingLines implements Measurements {
    private final List<String> ids;
    private final LineEnds ends;
    private final double[] dhMm;
    private final double[] sigmaMm;

    LevellingLines(Fields fields, Points points, SurveyOptions options, List<String> warnings) {
        ends = new LineEnds(fields, points, options.snapM());
        ids = points.ids();
        Table table = fields.table();
        Cells dh = fields.required(Field.DH);
        Cells sigma = fields.optional(Field.SIGMA);
        Cells length = options.weights() == SurveyOptions.Weights.LENGTH
                ? fields.required(Field.LENGTH)
                : fields.optional(Field.LENGTH);
        Cells setups = options.weights() == SurveyOptions.Weights.SETUPS
                ? fields.required(Field.SETUPS)
                : fields.optional(Field.SETUPS);
        dhMm = new double[table.size()];
        sigmaMm = new double[table.size()];
        IntStream.Builder bare = IntStream.builder();
        for (int row = 0; row < table.size(); row++) {
            dhMm[row] = 1000 * dh.requiredNumber(row);
            double own = options.weights() == SurveyOptions.Weights.AUTO ? sigma.positive(row) : Double.NaN;
            double units = !Double.isNaN(own)
                    ? 1
                    : switch (options.weights()) {
                        case AUTO ->
                            Double.isNaN(length.positive(row)) ? setups.positive(row) : length.positive(row) / 1000;
                        case LENGTH -> Math.min(length.requiredNumber(row), length.positive(row)) / 1000;
                        case SETUPS -> Math.min(setups.requiredNumber(row), setups.positive(row));
                        case EQUAL -> 1;
                    };
            if (Double.isNaN(units)) {
                bare.add(row);
                units = 1;
            }
            sigmaMm[row] = Double.isNaN(own) ? options.sigmaMm() * Math.sqrt(units) : own;
        }
        int[] unweighted = bare.build().toArray();
        if (unweighted.length > 0 && unweighted.length < table.size()) {
            warnings.add("Unlike the others, these lines have no sigma, length or set-ups, and got sigma_mm = "
                    + options.sigmaMm() + ": " + Wording.list(unweighted, table.origin()) + ".");
        }
    }

    @Override
    public Network network(int[] rows) {
        Network.Builder builder = Network.builder(ids, 1);
        for (int row : rows) {
            builder.add(row, from(row), to(row), new double[] {dhMm[row]}, new double[] {sigmaMm[row] * sigmaMm[row]});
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
