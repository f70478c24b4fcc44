package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.quality.Screening;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.survey.Legs;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The lines of one epoch with their residuals and tests. A removed line keeps its row. A row with several legs shows the tests of its worst. */
public final class ObservationLayer {
    public static final String NAME = "observations";

    private final Adjustment shown;
    private final Adjustment screened;
    private final Network network;
    private final Ways ways;
    private final BitSet suspects;
    /** Each line's number in the adjustment that is shown, or −1. */
    private final int[] place;

    private final double[] foundForm;
    private final Variance own;
    private final Lazy<double[]> standardised = new Lazy<>(this::standardiseAll);

    private ObservationLayer(Legs legs, CheckedEpoch epoch, Adjustment shown) {
        this.shown = shown;
        screened = epoch.screening().adjustment();
        network = screened.network();
        ways = new Ways(network, legs);
        suspects = epoch.screening().suspects();
        place = new int[network.lines()];
        for (int line = 0, next = 0; line < place.length; line++) {
            place[line] = epoch.removed() && suspects.get(line) ? -1 : next++;
        }
        foundForm = new double[epoch.removed() ? network.lines() : 0];
        if (epoch.removed()) {
            epoch.screening()
                    .blunders()
                    .forEach(blunder ->
                            Arrays.stream(blunder.lines()).forEach(line -> foundForm[line] = blunder.form()));
        }
        own = Variance.pooled(List.of(shown), Variance.Choice.APOSTERIORI);
    }

    static Table of(Survey survey, Legs legs, CheckedEpoch epoch, Adjustment shown) {
        ObservationLayer layer = new ObservationLayer(legs, epoch, shown);
        Network network = layer.network;
        Screening screening = epoch.screening();
        List<Column> columns = new ArrayList<>(ends(survey, network));
        columns.add(Column.ofText("epoch", line -> epoch.label()));
        if (network.dimension() == 1) {
            columns.add(Column.ofReal("dh_m", line -> network.valueMm(layer.ways.last(line), 0) / 1000));
            columns.add(Column.ofReal("sigma_mm", layer.ways::sigmaMm));
            columns.add(Column.ofReal("resid_mm", line -> layer.residualMm(line, 0)));
        } else {
            columns.add(Column.ofReal("resid_mm", line -> {
                double[] residual = new double[network.dimension()];
                Arrays.setAll(residual, axis -> layer.residualMm(line, axis));
                return Blocks.length(residual);
            }));
            IntStream.range(0, network.dimension()).forEach(axis -> columns.addAll(layer.component(axis)));
        }
        columns.addAll(List.of(
                Column.ofReal("redund", layer::redundancy),
                Column.ofReal("w_test", layer::standardised),
                Column.ofReal(
                        "tau_test",
                        line -> layer.own.estimated()
                                ? layer.standardised(line) / Math.sqrt(layer.own.factor())
                                : Double.NaN),
                Column.ofReal("mdb_mm", screening::detectableMm),
                Column.ofFlag("blunder", layer.suspects::get),
                Column.ofInteger("insep_no", line -> screening.cuts().set(line)),
                Column.ofText("status", layer::status)));
        Table lines = Table.of(NAME, network.lines(), columns)
                .withShapes(survey.lines(network::tag), survey.crs())
                .styled(Style.named(NAME));
        return layer.ways.any() ? lines.rows(layer.ways.worst(layer::concern)) : lines;
    }

    private double concern(int line) {
        double size = Math.abs(standardised(line));
        return suspects.get(line) ? Double.MAX_VALUE : Double.isNaN(size) ? -1 : size;
    }

    private double redundancy(int line) {
        return ways.split(line)
                ? ways.siblings(line)
                        .mapToDouble(screened.reliability()::redundancy)
                        .sum()
                : screened.reliability().redundancy(line);
    }

    public static List<Column> ends(Survey survey, Network network) {
        return List.of(
                Column.ofText("from_id", line -> survey.fromId(network.tag(line))),
                Column.ofText("to_id", line -> survey.toId(network.tag(line))));
    }

    private List<Column> component(int axis) {
        char name = "xyz".charAt(axis);
        IntToDoubleFunction deviation = line ->
                place[line] < 0 ? Double.NaN : own.deviation(shown.reliability().residualCofactor(place[line], axis));
        return List.of(
                Column.ofReal("resid_" + name + "_mm", line -> residualMm(line, axis)),
                Column.ofReal("sd_r" + name + "_mm", deviation),
                Column.ofReal("std_" + name, line -> residualMm(line, axis) / deviation.applyAsDouble(line)));
    }

    /** From mark to mark. For a removed line, what the other lines say of it. */
    private double residualMm(int line, int axis) {
        if (place[line] >= 0 && !ways.split(line)) {
            return shown.residualMm(place[line], axis);
        }
        int from = ways.from(line);
        int to = network.to(ways.last(line));
        boolean joined = shown.has(to)
                && (from == Network.GROUND
                        ? !shown.parts().floating(shown.parts().of(to))
                        : shown.parts().of(from) == shown.parts().of(to));
        return joined
                ? shown.valueMm(to, axis)
                        - (from == Network.GROUND ? 0 : shown.valueMm(from, axis))
                        - network.valueMm(ways.last(line), axis)
                : Double.NaN;
    }

    /** Baarda's w, with the residual's sign. For a baseline, the root mean square over its three directions. */
    private double standardised(int line) {
        return standardised.get()[line];
    }

    private double[] standardiseAll() {
        return IntStream.range(0, network.lines())
                .mapToDouble(this::standardise)
                .toArray();
    }

    private double standardise(int line) {
        double size = Math.sqrt(
                (place[line] < 0 ? foundForm[line] : Screening.form(shown, place[line])) / network.dimension());
        return network.dimension() > 1
                ? size
                : Math.copySign(
                        size, place[line] < 0 ? screened.residualMm(line, 0) : shown.weightedResidual(place[line])[0]);
    }

    private String status(int line) {
        if (suspects.get(line)) {
            return place[line] < 0 ? "removed" : "blunder";
        }
        return grade(Math.abs(standardised(line)));
    }

    /** Of an observation that holds no blunder, by the size of its w. */
    static String grade(double size) {
        return Double.isNaN(size) ? "unchecked" : size < 2 ? "good" : "large";
    }
}
