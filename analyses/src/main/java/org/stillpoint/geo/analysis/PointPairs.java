package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Excerpt;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The mutual displacements of all pairs of reference points, and of the pairs of object points that the user chose. */
final class PointPairs {
    private final Survey survey;
    private final Variance variance;
    private final List<Pair> pairs = new ArrayList<>();

    private record Pair(int from, int to, String kind, double differenceMm, double sdMm, double critical) {
        double statistic() {
            return Math.pow(differenceMm / sdMm, 2);
        }

        boolean moved() {
            return statistic() > critical;
        }
    }

    PointPairs(Survey survey, Bases bases, Comparison elastic, double alpha, String chosen) {
        this.survey = survey;
        variance = elastic.variance();
        Excerpt base = bases.excerpt();
        int count = base.points().length;
        double critical = variance.critical(1, Significance.sidak(alpha, count * (count - 1) / 2));
        for (int a = 0; a < count; a++) {
            for (int b = a + 1; b < count; b++) {
                pairs.add(new Pair(
                        base.points()[a],
                        base.points()[b],
                        (a < bases.firstCount()) == (b < bases.firstCount()) ? "within" : "across",
                        base.valuesMm()[b] - base.valuesMm()[a],
                        variance.deviation(base.relative(a, b, b)),
                        critical));
            }
        }
        survey.points()
                .pairs("pairs", chosen)
                .forEach(pair -> addChosen(pair[0], pair[1], elastic.displacements(), alpha));
    }

    private void addChosen(int from, int to, Estimate displacements, double alpha) {
        Supervision.checkpoint();
        if (from == to || !displacements.has(from) || !displacements.has(to)) {
            throw new BadInputException(
                    "pairs",
                    "The pair " + survey.points().id(from) + ":"
                            + survey.points().id(to) + " needs two different points that both have a displacement.");
        }
        pairs.add(new Pair(
                from,
                to,
                "chosen",
                displacements.mutualMm(from, to)[0],
                variance.deviation(displacements.mutualCofactor(from, to)[0]),
                variance.critical(1, alpha)));
    }

    Table layer(Answers answers) {
        return Table.of(
                        "pairs",
                        pairs.size(),
                        List.of(
                                Column.ofText("from_id", row -> survey.points().id(pairs.get(row).from)),
                                Column.ofText("to_id", row -> survey.points().id(pairs.get(row).to)),
                                Column.ofText("kind", row -> pairs.get(row).kind),
                                Column.ofReal("diff_mm", row -> pairs.get(row).differenceMm),
                                Column.ofReal("sd_mm", row -> pairs.get(row).sdMm),
                                Column.ofReal("t_value", row -> pairs.get(row).statistic()),
                                Column.ofReal("t_crit", row -> pairs.get(row).critical),
                                Column.ofFlag("moved", row -> pairs.get(row).moved()),
                                Column.ofText("status", row -> pairs.get(row).moved() ? "significant" : "noise"),
                                answers.column(
                                        row -> pairs.get(row).moved(),
                                        row -> pairs.get(row).from,
                                        row -> pairs.get(row).to)))
                .withShapes(
                        survey.positions().lines(row -> pairs.get(row).from, row -> pairs.get(row).to), survey.crs())
                .styled(Style.named("pairs"));
    }

    void state(Summary summary, Answers answers) {
        List<Pair> unstable = pairs.stream()
                .filter(pair -> !pair.kind.equals("chosen") && pair.moved())
                .toList();
        summary.put("base_stable", unstable.isEmpty());
        if (unstable.isEmpty()) {
            summary.add(Finding.of(Code.BASE_STABLE));
        } else {
            summary.add(Finding.of(
                            Code.BASE_UNSTABLE,
                            survey.points()
                                    .idsOf(unstable.stream()
                                            .flatMapToInt(pair -> IntStream.of(pair.from, pair.to))
                                            .distinct()
                                            .toArray()))
                    .with("doubted", unstable.stream().allMatch(pair -> answers.doubt(pair.from, pair.to)))
                    .with(
                            "pairs",
                            unstable.stream()
                                    .map(pair -> Map.of(
                                            "from",
                                            survey.points().id(pair.from),
                                            "to",
                                            survey.points().id(pair.to),
                                            "difference_mm",
                                            pair.differenceMm))
                                    .toList()));
        }
    }
}
