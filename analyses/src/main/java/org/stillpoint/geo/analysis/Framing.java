package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/**
 * What the choice of a frame means for the epochs that are compared: whether they keep a datum of their own, and which
 * points may make the frame. Epochs are numbered by their place in the comparison.
 */
final class Framing {
    final FrameKind kind;
    private final Survey survey;
    private final CompareOptions options;
    private final int[] epochs;
    private final List<BitSet> heightless;
    private final BitSet everHeightless = new BitSet();
    private final BitSet measured = new BitSet();

    Framing(Survey survey, CompareOptions options, int[] epochs, Summary summary) {
        this.survey = survey;
        this.options = options;
        this.epochs = epochs;
        heightless = Arrays.stream(epochs).mapToObj(survey::heightless).toList();
        heightless.forEach(everHeightless::or);
        if (survey.kind().given()) {
            Arrays.stream(epochs).forEach(epoch -> measured.or(survey.measured(epoch)));
            kind = forValues(summary);
            nameIdleOptions(summary);
        } else {
            kind = options.frame();
        }
    }

    private FrameKind forValues(Summary summary) {
        BitSet reference = survey.reference();
        if (options.frame() == FrameKind.AUTO && (!reference.intersects(measured) || measured.cardinality() == 1)) {
            if (!reference.isEmpty() && !reference.intersects(measured)) {
                summary.add(
                        Finding.of(Code.REFERENCE_UNMEASURED, survey.points().idsOf(reference)));
            }
            return FrameKind.GIVEN;
        } else if (options.frame() == FrameKind.AUTO
                && survey.dimension() == 2
                && options.expect() != FrameChoice.Expectation.ANY) {
            throw new BadInputException(
                            "expect",
                            "The option expect is about heights, and these coordinates have none. Leave it out.")
                    .offering(FrameChoice.EXPECT_NOTHING);
        }
        return options.frame();
    }

    private void nameIdleOptions(Summary summary) {
        if (options.method() == EpochPair.Method.OBSERVATIONS) {
            summary.add(Finding.of(Code.METHOD_IDLE));
        }
        if (kind == FrameKind.GIVEN && options.expect() != FrameChoice.Expectation.ANY) {
            summary.add(Finding.of(Code.EXPECT_IDLE));
        }
        QualityOptions quality = options.quality();
        if (quality.toleranceMm() != null
                || quality.reweight()
                || quality.blunders() == QualityOptions.Blunders.REMOVE) {
            summary.add(Finding.of(Code.CHECKS_IDLE));
        }
    }

    Network network(int place) {
        return kind == FrameKind.GIVEN
                ? survey.networkAsGiven(epochs[place])
                : TwoEpochs.relative(survey, epochs[place]);
    }

    /** A point that ever lacks its height stays out of the frame, unless that leaves none. */
    FrameChoice choice(BitSet reference) {
        BitSet complete = candidates(reference);
        if (!complete.intersects(everHeightless) || frameLacksHeights()) {
            return options.choice(survey, kind, reference);
        }
        complete.andNot(everHeightless);
        return options.choice(survey, kind == FrameKind.FREE ? FrameKind.ELASTIC : kind, complete);
    }

    private BitSet candidates(BitSet reference) {
        BitSet candidates = (BitSet) measured.clone();
        if (kind == FrameKind.ELASTIC || kind == FrameKind.FIXED || (kind != FrameKind.FREE && !reference.isEmpty())) {
            candidates.and(reference);
        }
        return candidates;
    }

    private boolean frameLacksHeights() {
        return kind != FrameKind.GIVEN
                && !everHeightless.isEmpty()
                && candidates(survey.reference()).stream().allMatch(everHeightless::get);
    }

    /** Whether a point has no vertical displacement between two epochs. */
    @FunctionalInterface
    interface Heightless {
        boolean between(int from, int to, int point);
    }

    /** An epoch in which a frame point lacks its height gives no point one. */
    Heightless heightless(BitSet frame, Summary summary) {
        BitSet flat = new BitSet();
        IntStream.range(0, epochs.length)
                .filter(place -> heightless.get(place).intersects(frame))
                .forEach(flat::set);
        if (!flat.isEmpty()) {
            summary.add(Finding.of(Code.FRAME_LACKS_HEIGHTS)
                    .with(
                            "epochs",
                            Finding.each(
                                    flat.stream().toArray(),
                                    place -> survey.epochs().label(epochs[place]))));
        }
        return (from, to, point) -> flat.get(from)
                || flat.get(to)
                || heightless.get(from).get(point)
                || heightless.get(to).get(point);
    }

    /** The tests, in the plane only at the given points. */
    PointTests withoutHeights(PointTests tests, IntPredicate points) {
        return everHeightless.isEmpty() ? tests : tests.withoutHeights(points);
    }

    /** The layers of the quality checks. Given values have no residuals or loops, so theirs are empty. */
    List<Table> checks(Function<Summary, List<Table>> report, Summary summary) {
        return survey.kind().given()
                ? report.apply(new Summary()).stream()
                        .map(layer -> layer.rows(new int[0]))
                        .toList()
                : report.apply(summary);
    }
}
