package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/**
 * Ties a network of sights to the points' given coordinates.
 *
 * <p>Under the frame auto, each coordinate is fixed, or a part of the datum, as its point says. Another frame, or the
 * option reference, treats all reference points alike.
 */
final class SightDatum {
    final FrameKind kind;
    final Anchors anchors;
    private final Survey survey;
    private final Summary summary;
    private final int dimension;

    SightDatum(Survey survey, FrameKind requested, Summary summary) {
        this.survey = survey;
        this.summary = summary;
        dimension = survey.dimension();
        Anchors own = survey.sights().anchors();
        boolean listed = survey.options().reference() != null;
        BitSet marked = listed ? new BitSet() : own.released().datum();
        if (listed || (marked.isEmpty() && requested != FrameKind.AUTO)) {
            survey.reference().stream().forEach(point -> marked.set(point * dimension, (point + 1) * dimension));
        }
        kind = Datum.kind(
                requested,
                !marked.isEmpty(),
                listed ? Datum.calledFixed(survey) : !own.fixed().isEmpty());
        if (requested == FrameKind.AUTO && !listed && !own.fixed().isEmpty()) {
            anchors = own;
        } else if (kind == FrameKind.FREE) {
            anchors = new Anchors(own.givenMm(), new BitSet(), new BitSet());
        } else if (kind == FrameKind.ELASTIC) {
            boolean bare = marked.stream().allMatch(entry -> Double.isNaN(own.givenMm()[entry]));
            anchors = new Anchors(bare ? completed(own.givenMm(), marked) : own.givenMm(), new BitSet(), marked);
        } else {
            anchors = held(own.givenMm(), marked);
        }
    }

    /** Datum points without coordinates keep the places that the observations first give them. */
    private double[] completed(double[] givenMm, BitSet marked) {
        double[] all = givenMm.clone();
        for (int epoch = 0; epoch < survey.epochs().count(); epoch++) {
            int[] open =
                    marked.stream().filter(entry -> Double.isNaN(all[entry])).toArray();
            double[] startMm = open.length == 0 ? all : survey.sights().startValuesMm(epoch);
            Arrays.stream(open).forEach(entry -> all[entry] = startMm[entry]);
        }
        return all;
    }

    private Anchors held(double[] givenMm, BitSet marked) {
        BitSet fixed = new BitSet();
        marked.stream().filter(entry -> !Double.isNaN(givenMm[entry])).forEach(fixed::set);
        BitSet bare = points(marked);
        bare.andNot(points(fixed));
        if (bare.isEmpty()) {
            return new Anchors(givenMm, fixed, new BitSet());
        } else if (bare.cardinality() > 1 || !Arrays.stream(givenMm).allMatch(Double::isNaN)) {
            throw new BadInputException(
                    "points",
                    "The fixed frame keeps the reference points at their given coordinates, but these have none: "
                            + survey.points().list(bare) + ".");
        }
        summary.add(Finding.of(Code.HELD_AT_ZERO, survey.points().idsOf(bare)));
        double[] zeroMm = givenMm.clone();
        marked.stream().forEach(entry -> zeroMm[entry] = 0);
        return new Anchors(zeroMm, marked, new BitSet());
    }

    private BitSet points(BitSet entries) {
        BitSet points = new BitSet();
        entries.stream().forEach(entry -> points.set(entry / dimension));
        return points;
    }

    /** The points that are held, and those that place a part which could move. It says what each such part lacks. */
    BitSet frame(String epoch, Solution solution) {
        Parts parts = solution.parts();
        BitSet fixed = new BitSet();
        anchors.fixed().stream()
                .filter(entry -> solution.fixed(entry / dimension, entry % dimension))
                .forEach(entry -> fixed.set(entry / dimension));
        BitSet datum = points(anchors.datum());
        BitSet frame = (BitSet) fixed.clone();
        int[][] members = parts.members();
        for (int part = 0; part < members.length; part++) {
            if (parts.floating(part)) {
                int[] placing = placing(members[part], datum);
                if (kind != FrameKind.FREE
                        && Arrays.stream(members[part]).noneMatch(point -> fixed.get(point) || datum.get(point))) {
                    summary.add(Finding.of(Code.PART_FREE, survey.points().idsOf(members[part]))
                            .with("epoch", epoch));
                }
                Arrays.stream(placing).forEach(frame::set);
            }
        }
        frame.and(parts.points());
        return frame;
    }

    private int[] placing(int[] members, BitSet datum) {
        int[] marked = Arrays.stream(members).filter(datum::get).toArray();
        int[] given = Arrays.stream(members)
                .filter(point -> IntStream.range(point * dimension, (point + 1) * dimension)
                        .anyMatch(entry -> !Double.isNaN(anchors.givenMm()[entry])))
                .toArray();
        return marked.length > 0 ? marked : given.length > 0 ? given : members;
    }
}
