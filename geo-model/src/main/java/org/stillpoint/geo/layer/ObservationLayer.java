package org.stillpoint.geo.layer;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The lines of one adjustment with their residuals. */
public final class ObservationLayer {
    public static final String NAME = "observations";

    private ObservationLayer() {}

    public static Table of(Survey survey, String epoch, Adjustment adjustment) {
        Network network = adjustment.network();
        Reliability reliability = adjustment.reliability();
        IntToDoubleFunction standardised =
                line -> adjustment.residualMm(line, 0) / Math.sqrt(reliability.residualCofactor(line, 0));
        List<Column> columns = List.of(
                Column.ofText("from_id", line -> survey.fromId(network.tag(line))),
                Column.ofText("to_id", line -> survey.toId(network.tag(line))),
                Column.ofText("epoch", line -> epoch),
                Column.ofReal("dh_m", line -> network.valueMm(line, 0) / 1000),
                Column.ofReal("sigma_mm", line -> Math.sqrt(network.covariance(line)[0])),
                Column.ofReal("resid_mm", line -> adjustment.residualMm(line, 0)),
                Column.ofReal("redund", reliability::redundancy),
                Column.ofReal("w_test", standardised),
                Column.ofText(
                        "status",
                        line -> !reliability.checked(line)
                                ? "unchecked"
                                : Math.abs(standardised.applyAsDouble(line)) < 2 ? "good" : "large"));
        return Table.of(NAME, network.lines(), columns)
                .withShapes(survey.lines(network::tag), survey.crs())
                .styled(Style.named(NAME));
    }
}
