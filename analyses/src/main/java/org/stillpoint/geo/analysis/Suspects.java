package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Points;

/** Finds the points whose verdict may be the work of a blunder. */
final class Suspects {
    private final Movements movements;
    private final boolean blundered;
    private final BitSet changed = new BitSet();
    private final BitSet hanging;
    private final boolean doubtsHanging;
    private final BitSet mistakable;

    /** The clean tests are those in the same frame, without the blunders that were found and left in. */
    Suspects(Movements movements, Checked epochs, Supplier<PointTests> clean) {
        this.movements = movements;
        blundered = epochs.blundered();
        if (blundered) {
            changed.or(changedWithout(movements, clean));
        }
        mistakable = epochs.mistakable(movements);
        hanging = epochs.hanging(movements);
        doubtsHanging = !hanging.isEmpty() && epochs.doubtsHanging(movements);
    }

    BitSet points() {
        BitSet points = (BitSet) changed.clone();
        points.or(hanging);
        points.or(mistakable);
        return points;
    }

    /** Leaves a point undecided if its answer needs a blunder or an unchecked line, and counts it as suspect from then on. */
    Judged doubt(Judged judged, Supplier<Judged> clean) {
        Verdicts verdicts = judged.verdicts();
        List<PointValues> alternatives = new ArrayList<>(judged.alternatives());
        if (blundered) {
            BitSet doubted = new BitSet();
            try {
                Judged other = clean.get();
                movements.points().filter(point -> !agree(judged, other, point)).forEach(doubted::set);
                alternatives.add(other.movements().tests().displacements());
            } catch (BadInputException nothingLeft) {
                movements.points().forEach(doubted::set);
            }
            changed.or(doubted);
            verdicts = verdicts.with(doubted::get, Reason.BLUNDER);
        }
        if (doubtsHanging) {
            Verdicts before = verdicts;
            verdicts = before.with(point -> hanging.get(point) && before.is(point, Answer.MOVED), Reason.UNCHECKED);
        }
        return new Judged(movements, verdicts, alternatives);
    }

    private boolean agree(Judged judged, Judged clean, int point) {
        Reason own = judged.verdicts().why(point);
        if (own == null || !clean.verdicts().is(point, own.answer())) {
            return false;
        } else if (own.answer() != Answer.MOVED) {
            return !changed.get(point);
        }
        double[] with = movements.tests().displacements().knownMm(point);
        double[] without = clean.movements().tests().displacements().knownMm(point);
        return with.length == without.length && Blocks.dot(with, without) > 0;
    }

    void state(Summary summary) {
        Points points = movements.survey().points();
        if (blundered) {
            summary.add(
                    changed.isEmpty()
                            ? Finding.of(Code.BLUNDERS_HARMLESS)
                            : Finding.of(Code.BLUNDERS_MATTER, points.idsOf(changed)));
        }
        if (!hanging.isEmpty()) {
            summary.add(Finding.of(Code.MOVEMENT_UNCHECKED, points.idsOf(hanging)));
        }
        if (!mistakable.isEmpty()) {
            summary.add(Finding.of(Code.TARGET_DOUBTFUL, points.idsOf(mistakable)));
        }
    }

    private static BitSet changedWithout(Movements movements, Supplier<PointTests> clean) {
        BitSet changed = new BitSet();
        try {
            PointTests other = clean.get();
            movements
                    .points()
                    .filter(point -> !other.displacements().has(point)
                            || other.moved(point) != movements.tests().moved(point)
                            || shifted(movements, other, point))
                    .forEach(changed::set);
        } catch (BadInputException nothingLeft) {
            movements.points().forEach(changed::set);
        }
        return changed;
    }

    private static boolean shifted(Movements movements, PointTests clean, int point) {
        double[] shift = clean.displacements().vectorMm(point);
        Arrays.setAll(
                shift, axis -> shift[axis] - movements.tests().displacements().valueMm(point, axis));
        return Blocks.inverseForm(clean.displacements().cofactor(point), shift)
                > 4 * clean.variance().factor();
    }
}
