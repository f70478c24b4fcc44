package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/**
 * Ties the adjustment of a single epoch to the points' given coordinates.
 *
 * <p>A fixed frame keeps the reference points at them. The other frames shift each part so that its frame points keep
 * their mean; where none has coordinates, that mean is zero.
 */
final class Datum {
    final FrameKind kind;
    private final Survey survey;
    private final Summary summary;
    private final double[] givenMm;
    private final BitSet reference;

    /** An adjustment in its frame, with the shift of each part onto the given coordinates. */
    record Placed(Framed estimate, BitSet frame, double[] shiftsMm) {
        double metres(int point, int axis) {
            return (estimate.valueMm(point, axis) + shiftsMm[estimate.parts().of(point) * estimate.dimension() + axis])
                    / 1000;
        }
    }

    /** The given coordinates are NaN where a point has none. */
    Datum(Survey survey, FrameKind requested, double[] givenMm, Summary summary) {
        this.survey = survey;
        this.summary = summary;
        this.givenMm = givenMm;
        reference = survey.reference();
        kind = kind(requested, !reference.isEmpty(), calledFixed(survey));
        int[] bare = reference.stream().filter(point -> !given(point)).toArray();
        if (kind == FrameKind.FIXED && bare.length > 0) {
            if (reference.cardinality() > 1) {
                throw new BadInputException(
                        "points",
                        "The fixed frame keeps the reference points at their given height_m (or x, y and z), but these have none: "
                                + survey.points().list(bare) + ".");
            }
            Arrays.fill(givenMm, bare[0] * dimension(), (bare[0] + 1) * dimension(), 0);
            summary.add(Finding.of(Code.HELD_AT_ZERO, survey.points().idsOf(bare[0])));
        }
    }

    /** The frame that a request comes to, by whether any point is marked as a reference point, and as fixed. */
    static FrameKind kind(FrameKind requested, boolean marked, boolean calledFixed) {
        FrameKind kind = requested != FrameKind.AUTO
                ? requested
                : !marked ? FrameKind.FREE : calledFixed ? FrameKind.FIXED : FrameKind.ELASTIC;
        if (kind == FrameKind.IWST || kind == FrameKind.STEPWISE) {
            throw new BadInputException(
                    "frame",
                    "This frame is found by comparing epochs. Without a comparison, use auto, free, elastic or fixed.");
        } else if (kind == FrameKind.GIVEN) {
            throw new BadInputException(
                            "frame",
                            "The frame given is for tables of heights or coordinates. Observations have no datum of their own: use auto, free, elastic or fixed.")
                    .offering(FrameChoice.ANY_FRAME);
        } else if (kind != FrameKind.FREE && !marked) {
            throw new BadInputException(
                            "frame",
                            "This frame needs reference points: give them the role 'reference', or list them in the option reference.")
                    .offering(FrameChoice.ANY_FRAME);
        }
        return kind;
    }

    static boolean calledFixed(Survey survey) {
        List<String> roles = survey.points().texts(Field.ROLE);
        return survey.reference().stream().allMatch(point -> roles.get(point).equalsIgnoreCase("fixed"));
    }

    private int dimension() {
        return givenMm.length / survey.points().count();
    }

    private boolean given(int point) {
        return Arrays.stream(Blocks.slice(givenMm, point, dimension())).noneMatch(Double::isNaN);
    }

    Adjustment adjust(Network network) {
        return kind == FrameKind.FIXED ? Adjustment.holding(network, reference, givenMm) : Adjustment.free(network);
    }

    Placed place(String epoch, Adjustment adjustment) {
        int[][] members = adjustment.parts().members();
        // The horizons of a level's set-ups are unknowns too, but no part of any frame.
        Arrays.setAll(
                members,
                part -> Arrays.stream(members[part]).filter(survey::controlled).toArray());
        BitSet frame = adjustment.held();
        for (int part = 0; part < members.length; part++) {
            if (adjustment.parts().floating(part) && members[part].length > 0) {
                int[] marked =
                        Arrays.stream(members[part]).filter(reference::get).toArray();
                if (kind != FrameKind.FREE && marked.length == 0) {
                    summary.add(Finding.of(Code.PART_FREE, survey.points().idsOf(members[part]))
                            .with("epoch", epoch));
                }
                Arrays.stream(kind == FrameKind.FREE || marked.length == 0 ? members[part] : marked)
                        .forEach(frame::set);
            }
        }
        Framed framed = Framed.on(adjustment, frame);
        double[] shifts = new double[members.length * dimension()];
        for (int part = 0; part < members.length; part++) {
            int[] tied = adjustment.parts().floating(part)
                    ? Arrays.stream(members[part])
                            .filter(frame::get)
                            .filter(this::given)
                            .toArray()
                    : new int[0];
            for (int point : tied) {
                for (int axis = 0; axis < dimension(); axis++) {
                    shifts[part * dimension() + axis] +=
                            (givenMm[point * dimension() + axis] - framed.valueMm(point, axis)) / tied.length;
                }
            }
        }
        return new Placed(framed, frame, shifts);
    }
}
