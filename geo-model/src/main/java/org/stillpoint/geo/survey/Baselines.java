package org.stillpoint.geo.survey;

import java.util.BitSet;
import java.util.List;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Table;

/** GNSS baselines, each with its full covariance. One without deviations gets sigma_mm on every axis. */
class Baselines extends Lines {
    private static final List<Field> COMPONENTS = List.of(Field.DX, Field.DY, Field.DZ);
    private static final List<Field> DEVIATIONS = List.of(Field.SX, Field.SY, Field.SZ);

    private double[] lengthErrorsMm = {};

    Baselines(Fields fields, Points points, SurveyOptions options, boolean planned, List<Finding> findings) {
        super(fields, points, options, 3);
        Table table = fields.table();
        List<Cells> components =
                planned ? List.of() : COMPONENTS.stream().map(fields::required).toList();
        boolean own = DEVIATIONS.stream().anyMatch(fields::has);
        List<Cells> deviations = DEVIATIONS.stream()
                .map(field -> own ? fields.required(field) : fields.optional(Field.SIGMA))
                .toList();
        Correlations correlations = new Correlations(fields);
        BitSet bare = new BitSet();
        for (int row = 0; row < table.size(); row++) {
            double[] sigmas = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                valuesMm[3 * row + axis] =
                        planned ? 0 : 1000 * components.get(axis).requiredNumber(row);
                sigmas[axis] = deviations.get(axis).positive(row);
                if (Double.isNaN(sigmas[axis])) {
                    sigmas[axis] = options.sigmaMm();
                    bare.set(row);
                }
            }
            System.arraycopy(correlations.covariance(row, sigmas), 0, covariances, 9 * row, 9);
        }
        if (!bare.isEmpty() && (own || bare.cardinality() < table.size())) {
            findings.add(
                    Finding.of(Code.BASELINES_UNWEIGHTED, pointsOn(bare.stream().toArray(), points))
                            .with("sigma_mm", options.sigmaMm())
                            .with("sources", Finding.each(bare.stream().toArray(), table.origin())));
        }
    }

    /** Adds a deviation in proportion to the length, whatever deviation a baseline has already. Observed coordinates get none. */
    Baselines growWithLength(double sigmaPpm, Fields fields, Positions positions) {
        List<Cells> components = COMPONENTS.stream().map(fields::optional).toList();
        Cells stated = fields.optional(Field.LENGTH);
        lengthErrorsMm = new double[fields.table().size()];
        for (int row = 0; row < lengthErrorsMm.length; row++) {
            double lengthM = from(row) < 0 ? 0 : spanM(row, components, stated, positions);
            if (Double.isNaN(lengthM)) {
                throw fields.table()
                        .fault(
                                row,
                                "sigma_ppm needs the length of this baseline. Give it a length_m, or its points coordinates.");
            }
            lengthErrorsMm[row] = sigmaPpm * lengthM / 1000;
        }
        return this;
    }

    /** A planned baseline may lack its vector. Then it has the length that it states, or else that between its points. */
    private double spanM(int row, List<Cells> components, Cells stated, Positions positions) {
        double lengthM = Blocks.length(
                components.stream().mapToDouble(cells -> cells.number(row)).toArray());
        if (Double.isNaN(lengthM)) {
            lengthM = stated.positive(row);
        }
        if (Double.isNaN(lengthM) && positions.has(from(row)) && positions.has(to(row))) {
            double riseM = positions.zM(to(row)) - positions.zM(from(row));
            lengthM = Math.hypot(positions.distanceM(from(row), to(row)), Double.isNaN(riseM) ? 0 : riseM);
        }
        return lengthM;
    }

    @Override
    double extraVarianceMm2(int row) {
        return lengthErrorsMm.length == 0 ? 0 : lengthErrorsMm[row] * lengthErrorsMm[row];
    }

    double[] vectorMm(int row) {
        return Blocks.slice(valuesMm, row, 3);
    }

    @Override
    public double lengthM(int row) {
        return Blocks.length(vectorMm(row)) / 1000;
    }
}
