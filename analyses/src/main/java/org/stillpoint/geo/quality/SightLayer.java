package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.quality.GrossError;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.quality.SightFit;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The sights of one epoch, a row for each observed number, with their residuals and tests. One that was removed keeps its row. */
final class SightLayer {
    private final Survey survey;
    private final SightEpoch epoch;
    private final SightFit used;
    private final Solution solution;
    private final BitSet suspects;
    /** The test of each blunder when it was found. */
    private final Map<Integer, Double> foundForms = new HashMap<>();

    private final IntToDoubleFunction aside;

    private SightLayer(Survey survey, SightEpoch epoch) {
        this.survey = survey;
        this.epoch = epoch;
        used = epoch.used();
        solution = used.solution();
        aside = used.residualsAside();
        suspects = epoch.screening().search().suspects();
        for (GrossError error : epoch.screening().grossErrors()) {
            IntStream.concat(Arrays.stream(error.rows()), Arrays.stream(error.rivals()))
                    .forEach(suspects::set);
        }
        for (Blunder blunder : epoch.screening().search().blunders()) {
            Arrays.stream(blunder.lines()).forEach(row -> foundForms.put(row, blunder.form()));
        }
    }

    static Table of(Survey survey, SightEpoch epoch) {
        return new SightLayer(survey, epoch).table();
    }

    private Table table() {
        SightNetwork network = epoch.network();
        SightColumns fields = new SightColumns(survey, epoch.screening().kept());
        Variance own = Variance.ofFits(List.of(solution), Variance.Choice.APOSTERIORI);
        List<Column> columns = new ArrayList<>(List.of(Column.ofText("epoch", row -> epoch.label())));
        columns.add(Column.ofReal("value_gon", row -> network.sight(row).value() / Sight.MICRORADIANS_PER_GON)
                .where(fields::angular));
        columns.add(Column.ofReal("value_m", row -> network.sight(row).value() / 1000)
                .where(row -> !fields.angular(row)));
        columns.addAll(fields.inUnits("resid", this::residual));
        columns.addAll(fields.checks(epoch.screening()));
        columns.addAll(List.of(
                Column.ofReal("w_test", this::standardised),
                Column.ofReal(
                        "tau_test", row -> own.estimated() ? standardised(row) / Math.sqrt(own.factor()) : Double.NaN),
                Column.ofFlag("blunder", suspects::get),
                Column.ofText("status", this::status)));
        return fields.layer(columns, solution).styled(Style.named(ObservationLayer.NAME));
    }

    /** For a removed sight, what the others say of it. */
    private double residual(int row) {
        return used.place(row) < 0 ? aside.applyAsDouble(row) : solution.residual(used.place(row))[0];
    }

    /** Baarda's w, with the residual's sign. A gross error has none. */
    private double standardised(int row) {
        int place = used.place(row);
        if (place < 0) {
            return Math.copySign(Math.sqrt(foundForms.getOrDefault(row, Double.NaN)), residual(row));
        }
        Reliability reliability = solution.reliability();
        return reliability.checked(place)
                ? solution.weightedResidual(place)[0] / Math.sqrt(reliability.biasWeight(place)[0])
                : Double.NaN;
    }

    private String status(int row) {
        if (used.place(row) < 0 || suspects.get(row)) {
            return used.place(row) < 0 ? "removed" : "blunder";
        }
        double size = Math.abs(standardised(row));
        return Double.isNaN(size) && survey.sights().readings(epoch.network().sight(row)) > 1
                ? "good"
                : ObservationLayer.grade(size);
    }
}
