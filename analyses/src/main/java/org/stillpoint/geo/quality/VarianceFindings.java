package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.quality.Snooping;
import org.stillpoint.estimators.quality.VarianceComponents;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.VarianceTest;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Holds each epoch's and each group's variance to the given sigmas, and the epochs' variances to one another. */
record VarianceFindings(List<Epoch> epochs, List<Group> groups, double alpha, Summary summary) {
    /** Residuals this many times their sigmas come from a wrong unit, not from poor work. */
    private static final double ABSURD = 100;

    /** The components are those of the groups, in their order. */
    record Epoch(String label, Fit used, Snooping screening, VarianceComponents components) {}

    /** Observations that share a variance component. Only a total station's have a kind. */
    record Group(String instrument, String kind) {}

    private record Row(String epoch, Group group, double freedom, VarianceTest test) {
        Map<String, Object> figures() {
            return Map.of(
                    "epoch",
                    epoch,
                    "instrument",
                    group.instrument,
                    "kind",
                    group.kind,
                    "factor",
                    Math.sqrt(test.ratio()));
        }
    }

    /** Returns the table variances. */
    Table state(boolean reweighted) {
        boolean sights = !groups.get(0).kind.isEmpty();
        List<Row> rows = new ArrayList<>();
        for (Epoch epoch : epochs) {
            Fit used = epoch.used();
            if (used.degreesOfFreedom() > 0 && !(reweighted && groups.size() == 1)) {
                rows.add(new Row(
                        epoch.label(),
                        new Group("", ""),
                        used.degreesOfFreedom(),
                        VarianceTest.of(used.sumOfSquares(), used.degreesOfFreedom(), alpha)));
            }
            // Every epoch of sights has several kinds, which share its chance of a false alarm.
            long tests = Arrays.stream(epoch.components().factors())
                    .filter(Double::isFinite)
                    .count();
            double level = sights ? Significance.sidak(alpha, (int) tests) : alpha;
            for (int k = 0; k < groups.size() && (groups.size() > 1 || reweighted); k++) {
                double freedom = epoch.components().redundancies()[k];
                double factor = epoch.components().factors()[k];
                if (!Double.isNaN(factor)) {
                    rows.add(new Row(
                            epoch.label(), groups.get(k), freedom, VarianceTest.of(factor * freedom, freedom, level)));
                }
            }
        }
        List<Map<String, Object>> poor = rows.stream()
                .filter(row -> row.test.ratio() > row.test.high())
                .map(Row::figures)
                .toList();
        List<Map<String, Object>> good = rows.stream()
                .filter(row -> row.test.ratio() < row.test.low() && row.test.ratio() > 1e-10)
                .map(Row::figures)
                .toList();
        if (!poor.isEmpty()) {
            summary.add(Finding.of(Code.SIGMAS_TOO_SMALL).with("epochs", poor));
        }
        if (!good.isEmpty()) {
            summary.add(Finding.of(Code.SIGMAS_TOO_LARGE).with("epochs", good));
        }
        if (epochs.stream()
                .anyMatch(epoch -> epoch.screening().restFreedom() > 0
                        && epoch.screening().restSumOfSquares()
                                > ABSURD * ABSURD * epoch.screening().restFreedom())) {
            summary.add(Finding.of(Code.UNIT_DOUBTFUL).showing("sights", sights));
        }
        compareEpochs();
        return Table.of(
                        "variances",
                        rows.size(),
                        List.of(
                                Column.ofText("epoch", row -> rows.get(row).epoch),
                                Column.ofText("instrument", row -> rows.get(row).group.instrument),
                                Column.ofReal("dof", row -> rows.get(row).freedom),
                                Column.ofReal(
                                        "sigma0",
                                        row -> Math.sqrt(rows.get(row).test.ratio())),
                                Column.ofReal(
                                        "low",
                                        row -> Math.sqrt(rows.get(row).test.low())),
                                Column.ofReal(
                                        "high",
                                        row -> Math.sqrt(rows.get(row).test.high())),
                                Column.ofFlag(
                                        "passed", row -> !rows.get(row).test.failed())))
                .plus(sights ? List.of(Column.ofText("kind", row -> rows.get(row).group.kind)) : List.of());
    }

    /** Tests each epoch against all the others. */
    private void compareEpochs() {
        double sum = epochs.stream()
                .mapToDouble(epoch -> epoch.used().sumOfSquares())
                .sum();
        int freedom = epochs.stream()
                .mapToInt(epoch -> epoch.used().degreesOfFreedom())
                .sum();
        List<Map<String, Object>> odd = new ArrayList<>();
        boolean tested = false;
        for (Epoch epoch : epochs.subList(epochs.size() == 2 ? 1 : 0, epochs.size())) {
            Fit own = epoch.used();
            VarianceTest test = VarianceTest.between(
                    own.sumOfSquares(),
                    own.degreesOfFreedom(),
                    Math.max(0, sum - own.sumOfSquares()),
                    freedom - own.degreesOfFreedom(),
                    epochs.size() == 2 ? alpha * (2 - alpha) : alpha);
            tested |= !Double.isNaN(test.ratio());
            if (test.failed()) {
                odd.add(Map.of("epoch", epoch.label(), "factor", Math.sqrt(test.ratio())));
            }
        }
        summary.put("variances_agree", tested ? odd.isEmpty() : null);
        if (!odd.isEmpty()) {
            summary.add(Finding.of(Code.EPOCHS_UNEQUAL).with("epochs", odd));
        }
    }
}
