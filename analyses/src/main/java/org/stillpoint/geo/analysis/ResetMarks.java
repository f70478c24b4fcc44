package org.stillpoint.geo.analysis;

import java.util.BitSet;
import java.util.function.Function;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.geo.survey.Survey;

/** Keeps marks that were reset out of a series' frame, where their offsets would move all other points. */
record ResetMarks(Survey survey, BitSet marks) {
    SeriesFrame frame(Framing framing, Function<FrameChoice, SeriesFrame> finding) {
        FrameChoice wanted = framing.choice(survey.reference());
        if (marks.isEmpty() || wanted.kind() == FrameKind.GIVEN) {
            return finding.apply(wanted);
        }
        boolean searched = wanted.kind() != FrameKind.FREE && wanted.reference().isEmpty();
        // A search leaves out a mark with a clear offset by itself, and is more wary than one among named marks.
        SeriesFrame found = searched ? finding.apply(wanted) : null;
        return found != null && !found.steady.frame().intersects(marks) ? found : finding.apply(without(wanted));
    }

    private FrameChoice without(FrameChoice wanted) {
        BitSet all = new BitSet();
        all.set(0, survey.points().count());
        BitSet kept = wanted.candidates(all);
        BitSet lost = (BitSet) kept.clone();
        lost.and(marks);
        kept.andNot(marks);
        if (kept.isEmpty()
                || (!lost.isEmpty()
                        && wanted.kind() == FrameKind.FIXED
                        && survey.kind().sighted())) {
            throw new BadInputException(
                    "resets",
                    "The frame can't do without these marks that were reset: "
                            + survey.points().list(lost)
                            + ". Give each new mark an id of its own, and measure it together with an old mark in one epoch"
                            + (kept.isEmpty() ? "; or name other reference points." : "; or use the frame elastic."));
        }
        return new FrameChoice(
                wanted.kind() == FrameKind.FREE ? FrameKind.ELASTIC : wanted.kind(),
                kept,
                wanted.expect(),
                wanted.up());
    }

    /** Displacements between two epochs as they were measured, without those of the reset marks, which hold the offsets. */
    static PointValues hidden(PointValues values, BitSet marks) {
        return marks.isEmpty()
                ? values
                : new PointValues() {
                    @Override
                    public int size() {
                        return values.size();
                    }

                    @Override
                    public int dimension() {
                        return values.dimension();
                    }

                    @Override
                    public boolean has(int point) {
                        return !marks.get(point) && values.has(point);
                    }

                    @Override
                    public double valueMm(int point, int axis) {
                        return values.valueMm(point, axis);
                    }

                    @Override
                    public double[] cofactor(int point) {
                        return values.cofactor(point);
                    }
                };
    }
}
