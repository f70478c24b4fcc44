package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.FixedPointPair;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.verdict.Judgement;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Rival;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Two epochs of a survey, checked, adjusted and ready to be compared in any frame. */
final class TwoEpochs {
    final Survey survey;
    final CompareOptions options;
    final Summary summary;
    final List<String> labels;
    final EpochPair pair;
    private final Framing framing;
    private final Checked checked;

    TwoEpochs(Survey survey, CompareOptions options, Summary summary) {
        this(survey, options, summary, common -> new int[0]);
    }

    /** The links are pairs among the points of both epochs whose mutual displacement will be asked for. */
    TwoEpochs(Survey survey, CompareOptions options, Summary summary, Function<BitSet, int[]> links) {
        this.survey = survey;
        this.summary = summary;
        int[] chosen = options.select(survey.epochs(), summary);
        labels = Arrays.stream(chosen).mapToObj(survey.epochs()::label).toList();
        if (survey.kind() == Survey.Kind.SIGHTS) {
            SightEpochs sights = new SightEpochs(survey, options, chosen, summary);
            this.options = sights.options;
            framing = new Framing(survey, this.options, chosen, summary);
            checked = sights;
        } else {
            this.options = options;
            framing = new Framing(survey, options, chosen, summary);
            Network initial = framing.network(0);
            Network current = framing.network(1);
            BitSet common = initial.reached();
            common.and(current.reached());
            int[] pairs = links.apply(common.get(0, survey.points().count()));
            Supervision.progress(25, "Adjusting and checking the epochs");
            checked = LineEpochs.ofTwo(survey, options, labels, initial, current, pairs, summary);
        }
        pair = checked.pair(false);
        Findings.parts(
                summary,
                survey,
                Finding.of(Code.SHARED_NETWORK_IN_PARTS).showing("series", false),
                pair.displacements().parts());
    }

    /** An epoch's network, which must hold differences only. */
    static Network relative(Survey survey, int epoch) {
        Network network = survey.network(epoch);
        IntStream.range(0, network.lines())
                .filter(line -> network.from(line) == Network.GROUND)
                .findFirst()
                .ifPresent(line -> {
                    throw new BadInputException(
                            "observations",
                            "Only adjust takes observed coordinates, such as that of "
                                    + survey.describe(network.tag(line))
                                    + ": in a comparison they would decide in advance which points stood still.");
                });
        return network;
    }

    Judging compare(BitSet reference) {
        Supervision.progress(50, "Choosing the frame and testing the points");
        BitSet common = pair.displacements().parts().points();
        if (common.cardinality() < (framing.kind == FrameKind.GIVEN || pair instanceof FixedPointPair ? 1 : 2)) {
            throw new BadInputException(
                    "observations",
                    "The epochs " + labels.get(0) + " and " + labels.get(1) + " have "
                            + (framing.kind == FrameKind.GIVEN ? "no point" : "fewer than two points")
                            + " in common, so nothing can be compared. "
                            + (survey.kind().given() && !common.isEmpty()
                                    ? "Use frame=given, which needs only one."
                                    : "Choose others with the options initial and current, or use series, which goes through the epochs between."));
        }
        FrameChoice choice = framing.choice(reference);
        Function<EpochPair, Judgement> judge = epochs -> Judging.of(survey, epochs, choice, options.significance());
        Judgement judgement = judge.apply(pair);
        Optional<ScaleDoubt> scale = checked instanceof SightEpochs sights
                ? ScaleDoubt.of(survey, sights, judgement.comparison(), choice, options.significance())
                : Optional.empty();
        scale.ifPresent(doubt -> summary.add(doubt.finding()));
        return new Judging(scale.map(doubt -> judgement.or(doubt.rival())).orElse(judgement), judge);
    }

    /** Allows for heights that are missing, blunders that were left in, and unchecked lines. */
    Answers settle(Judging judging) {
        Judged measured = judged(judging.judgement(), summary);
        Suspects suspects = new Suspects(measured.movements(), checked, () -> withoutBlunders(judging.comparison()));
        Judged judged = suspects.doubt(
                measured.or(judging.judgement().rivals().stream()
                        .map(Rival::displacements)
                        .toList()),
                () -> judged(judging.again().apply(checked.pair(true)), new Summary()));
        return new Answers(judging.judgement(), judged, suspects);
    }

    /** States the verdict, and returns the layers that every comparison has: its own first, then those given, then the checks. */
    Result result(Answers answers, List<Column> further, List<Table> own) {
        Supervision.progress(70, "Stating the verdict");
        Judgement judgement = answers.judgement();
        Comparison comparison = judgement.comparison();
        Judged judged = answers.judged();
        Movements movements = judged.movements();
        Suspects suspects = answers.suspects();
        List<Table> checks = framing.checks(into -> checked.report(into, comparison.adjustments()), summary);
        new Verdict(judged, summary)
                .state(labels, comparison.kind(), comparison.pair().displacements());
        Findings.scatter(summary, survey, judgement.scatter());
        FrameFindings frame = new FrameFindings(
                judged,
                comparison,
                judgement.rivals().stream()
                        .filter(rival -> rival.doubt() != Reason.SCALE)
                        .toList(),
                judgement.scatter().shown(),
                options.expect(),
                summary);
        frame.state();
        suspects.state(summary);
        List<Column> columns = new ArrayList<>(List.of(
                frame.groupColumn(),
                Column.ofFlag("suspect", suspects.points()::get).where(movements::has)));
        columns.addAll(further);
        return new Result(
                Stream.of(options.layers(judged, summary).all(columns), own, checks)
                        .flatMap(List::stream)
                        .toList(),
                summary);
    }

    /** A point that lacks its height is tested in the plane. Where that changes its test's outcome, the answer follows. */
    private Judged judged(Judgement judgement, Summary into) {
        Comparison comparison = judgement.comparison();
        Framing.Heightless heightless = framing.heightless(comparison.frame(), into);
        PointTests whole = comparison.tests();
        PointTests tests = framing.withoutHeights(whole, point -> heightless.between(0, 1, point));
        Movements movements = new Movements(survey, tests, comparison.frame());
        Verdicts verdicts = judgement.verdicts();
        if (tests == whole) {
            return new Judged(movements, verdicts);
        }
        return new Judged(
                movements,
                new Verdicts(
                        tests.displacements().size(),
                        point -> tests.moved(point) == whole.moved(point)
                                ? verdicts.why(point)
                                : tests.moved(point) ? Reason.MARGINAL : Reason.WITHIN_ERRORS,
                        point -> tests.detectableMm(point)
                                * (verdicts.detectableMm(point) / whole.detectableMm(point))));
    }

    /** The tests in the same frame, with the lines that may hold a blunder left out. */
    private PointTests withoutBlunders(Comparison comparison) {
        EpochPair clean = checked.pair(true);
        if (comparison.kind() != FrameKind.FIXED) {
            // The congruence tests of a whole comparison would cost two more factorisations.
            Framed framed = Framed.on(clean.displacements(), comparison.frame());
            return new PointTests(
                    framed,
                    framed::share,
                    Variance.ofFits(clean.fits(), options.significance().variance()),
                    options.significance());
        }
        return Comparison.of(clean, FrameChoice.of(FrameKind.FIXED, comparison.frame()), options.significance())
                .tests();
    }
}
