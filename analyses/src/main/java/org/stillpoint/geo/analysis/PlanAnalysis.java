package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.CoordinateDifferences;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.comparison.Separation;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.Reliability;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.quality.Screening;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.layer.EllipseColumns;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.layer.PointLayer;
import org.stillpoint.geo.quality.ObservationLayer;
import org.stillpoint.geo.quality.PlannedSights;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Points;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** What a network could detect if it were measured twice, from its lines and their a-priori precision alone. */
public final class PlanAnalysis {
    private static final int WEAKEST = 5;

    private PlanAnalysis() {}

    /** The plan is the lines of one epoch: that with the given label, or the first. */
    public static Result run(Survey survey, @Nullable String label, FrameKind frame, Significance significance) {
        Summary summary = Findings.begin("plan", survey);
        int epoch = survey.epochs().find("initial", label, 0);
        if (survey.epochs().count() > 1) {
            summary.add(
                    Finding.of(Code.PLAN_EPOCH).with("epoch", survey.epochs().label(epoch)));
        }
        if (frame == FrameKind.IWST || frame == FrameKind.STEPWISE) {
            throw new BadInputException(
                    "frame", "This frame is found from measurements. For a plan, use auto, free, elastic or fixed.");
        }
        return survey.kind() == Survey.Kind.PLANNED_SIGHTS
                ? ofSights(survey, epoch, frame, significance, summary)
                : ofLines(survey, epoch, frame, significance, summary);
    }

    /** The plan is compared with itself, just as two measured epochs would be. */
    private static Result ofSights(
            Survey survey, int epoch, FrameKind frame, Significance significance, Summary summary) {
        Significance planned =
                new Significance(significance.alpha(), significance.pointAlpha(), Variance.Choice.APRIORI);
        CompareOptions options = new CompareOptions(
                null,
                null,
                frame,
                FrameChoice.Expectation.ANY,
                EpochPair.Method.COORDINATES,
                planned,
                new QualityOptions(QualityOptions.Blunders.REPORT, null, false),
                null);
        SightEpochs twice = new SightEpochs(survey, options, new int[] {epoch, epoch}, summary);
        Solution solution = twice.solution(0, false);
        Anchors own = survey.sights().anchors();
        int dimension = survey.dimension();
        boolean held = own.fixed().stream().anyMatch(entry -> solution.fixed(entry / dimension, entry % dimension));
        PlannedSights sights = new PlannedSights(
                survey, epoch, held ? own : new Anchors(own.givenMm(), new BitSet(), new BitSet()), planned);
        Movements movements =
                compare(survey, twice.pair(false), twice.options.frame(), survey.reference(), planned, summary);
        state(movements, sights.fit(), 1, summary);
        sights.state(weakest(sights.fit()), summary);
        DefectFindings.state(List.of(solution.parts()), dimension, summary);
        EllipseColumns ellipses = new EllipseColumns(movements::cofactor, Variance.PLANNED);
        return new Result(
                List.of(
                        points(
                                movements,
                                ellipses.confidence(significance.alpha()).stream()
                                        .map(column -> column.where(movements::has))
                                        .toList()),
                        sights.layer().styled(Style.named("planned_lines"))),
                summary);
    }

    private static Result ofLines(
            Survey survey, int epoch, FrameKind frame, Significance significance, Summary summary) {
        Adjustment planned = Adjustment.free(TwoEpochs.relative(survey, epoch));
        Adjustment centred = planned.withCentring(survey.centring());
        CoordinateDifferences pair = new CoordinateDifferences(centred, centred, survey::controlled);
        Map<String, int[]> bases = Bases.groups(survey);
        BitSet reference = new BitSet();
        bases.values().forEach(points -> Arrays.stream(points).forEach(reference::set));
        Movements movements = compare(survey, pair, frame, reference, significance, summary);
        state(movements, planned, planned.dimension(), summary);
        // A comparison shares alpha between its two epochs.
        Screening screening = new Screening(
                planned, new Significance(Significance.sidak(significance.alpha(), 2), null, Variance.Choice.APRIORI));
        stateLines(survey, screening, summary);
        if (bases.size() == 2 && !bases.containsKey("") && survey.dimension() == 1) {
            Separation separation = Bases.of(survey, pair).separation(summary);
            summary.add(Finding.of(Code.PLAN_SEPARATION)
                    .with("mu_a_mm", separation.absoluteMm())
                    .with("mu_r", separation.relative()));
        }
        return new Result(List.of(points(movements, List.of()), lines(survey, screening)), summary);
    }

    private static Movements compare(
            Survey survey,
            EpochPair pair,
            FrameKind frame,
            BitSet reference,
            Significance significance,
            Summary summary) {
        Findings.parts(
                summary,
                survey,
                Finding.of(Code.PLAN_IN_PARTS),
                pair.displacements().parts());
        FrameKind kind = frame != FrameKind.AUTO ? frame : reference.isEmpty() ? FrameKind.FREE : FrameKind.ELASTIC;
        Comparison comparison = Comparison.of(pair, FrameChoice.of(kind, reference), significance);
        summary.put("frame", kind)
                .put("alpha", significance.alpha())
                .put("point_alpha", comparison.tests().level());
        return Movements.of(survey, comparison);
    }

    /** Each observation has so many components. */
    private static void state(Movements movements, Fit planned, int width, Summary summary) {
        summary.put("dof", planned.degreesOfFreedom())
                .put("redundancy", (double) planned.degreesOfFreedom() / (planned.observations() * width));
        Points points = movements.survey().points();
        PointTests tests = movements.tests();
        int[] worstFirst = Ranking.descending(
                movements
                        .points()
                        .filter(point -> Double.isFinite(tests.detectableMm(point)))
                        .toArray(),
                tests::detectableMm);
        if (worstFirst.length > 0) {
            int best = worstFirst[worstFirst.length - 1];
            summary.put("mdd_max_mm", tests.detectableMm(worstFirst[0]));
            summary.add(Finding.of(
                            Code.PLAN_DETECTABLE,
                            points.idsOf(
                                    IntStream.of(best, worstFirst[0]).distinct().toArray()))
                    .with("best", points.id(best))
                    .with("best_mm", tests.detectableMm(best))
                    .with("worst", points.id(worstFirst[0]))
                    .with("worst_mm", tests.detectableMm(worstFirst[0]))
                    .with("frame", summary.text("frame")));
        }
        int[] lost = IntStream.range(0, points.count())
                .filter(point -> !movements.has(point) && movements.survey().comparable(point))
                .toArray();
        if (lost.length > 0) {
            summary.add(Finding.of(Code.PLAN_POINTS_UNTIED, points.idsOf(lost)));
        }
    }

    /** Of the checked observations, those with the least redundancy. */
    private static int[] weakest(Fit planned) {
        Reliability reliability = planned.reliability();
        int[] weakest = Ranking.descending(
                IntStream.range(0, planned.observations())
                        .filter(reliability::checked)
                        .toArray(),
                line -> -Column.rounded(reliability.redundancy(line)));
        return Arrays.copyOf(weakest, Math.min(WEAKEST, weakest.length));
    }

    private static void stateLines(Survey survey, Screening screening, Summary summary) {
        Network network = screening.adjustment().network();
        Reliability reliability = screening.adjustment().reliability();
        int[] unchecked = IntStream.range(0, network.lines())
                .filter(line -> !reliability.checked(line))
                .toArray();
        int[] lines = weakest(screening.adjustment());
        if (lines.length > 0) {
            summary.add(Finding.of(
                            Code.PLAN_WEAKEST_LINES,
                            survey.pointsOn(
                                    Arrays.stream(lines).map(network::tag).toArray()))
                    .with(
                            "lines",
                            Finding.each(
                                    lines,
                                    line -> Map.of(
                                            "from",
                                            survey.fromId(network.tag(line)),
                                            "to",
                                            survey.toId(network.tag(line)),
                                            "redundancy",
                                            reliability.redundancy(line),
                                            "mdb_mm",
                                            screening.detectableMm(line))))
                    .showing("sights", false));
        }
        if (unchecked.length > 0) {
            int[] rows = Arrays.stream(unchecked).map(network::tag).toArray();
            summary.add(Finding.of(Code.PLAN_LINES_UNCHECKED, survey.pointsOn(rows))
                    .with("lines", Finding.each(rows, survey::line)));
        }
    }

    private static Table points(Movements movements, List<Column> further) {
        Survey survey = movements.survey();
        List<Column> columns = new ArrayList<>();
        if (movements.vertical()) {
            columns.add(Column.ofReal("sd_u_mm", movements::sdUpMm));
        }
        if (movements.spatial()) {
            columns.addAll(List.of(
                    Column.ofReal("sd_e_mm", point -> movements.sdMm(point, 0)),
                    Column.ofReal("sd_n_mm", point -> movements.sdMm(point, 1))));
        }
        columns.addAll(further);
        columns.addAll(List.of(
                Column.ofReal("sd_mm", point -> Math.sqrt(Math.max(0, Blocks.trace(movements.cofactor(point))) / 2))
                        .where(movements::has),
                Column.ofReal("mdd_mm", movements.tests()::detectableMm),
                Column.ofFlag("in_frame", movements.frame()::get),
                Column.ofText("status", movements::status)));
        return PointLayer.of("displacements", survey, survey.points().count(), point -> point, columns)
                .styled(Style.named("planned"));
    }

    private static Table lines(Survey survey, Screening screening) {
        Network network = screening.adjustment().network();
        Reliability reliability = screening.adjustment().reliability();
        return Table.of(ObservationLayer.NAME, network.lines(), ObservationLayer.ends(survey, network))
                .plus(List.of(
                        Column.ofReal("sigma_mm", line -> Math.sqrt(Blocks.trace(network.covariance(line)))),
                        Column.ofReal("redund", reliability::redundancy),
                        Column.ofReal("mdb_mm", screening::detectableMm),
                        Column.ofInteger("insep_no", line -> screening.cuts().set(line))))
                .withShapes(survey.lines(network::tag), survey.crs())
                .styled(Style.named("planned_lines"));
    }
}
