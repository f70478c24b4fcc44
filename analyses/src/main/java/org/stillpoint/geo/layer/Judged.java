package org.stillpoint.geo.layer;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.verdict.Answer;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Verdicts;
import org.stillpoint.geo.table.Column;

/**
 * Movements with each point's answer: moved, stable or undecided.
 *
 * @param alternatives other displacements that an undecided point may have: in a rival frame, or without a blunder
 */
public record Judged(Movements movements, Verdicts verdicts, List<PointValues> alternatives) {
    public Judged(Movements movements, Verdicts verdicts) {
        this(movements, verdicts, List.of());
    }

    /** The tests taken at their word. */
    public static Judged byTests(Movements movements) {
        return new Judged(movements, Verdicts.of(movements.tests()));
    }

    /** The same, with further alternatives. */
    public Judged or(List<PointValues> more) {
        return new Judged(
                movements,
                verdicts,
                Stream.concat(alternatives.stream(), more.stream()).toList());
    }

    /** The largest displacement that a point may have: signed for heights alone, and else its length. */
    public double possibleMm(int point) {
        PointValues own = movements.tests().displacements();
        double[] largest = own.knownMm(point);
        for (PointValues other : alternatives) {
            if (other.has(point)) {
                double[] vector = own.onKnownAxes(point, other.vectorMm(point));
                largest = Blocks.length(vector) > Blocks.length(largest) ? vector : largest;
            }
        }
        return movements.spatial() ? Blocks.length(largest) : largest[0];
    }

    /** The fields verdict and why, which are empty for a point that was not compared, and maybe_mm of an undecided one. */
    public List<Column> columns() {
        Column maybe = Column.ofReal("maybe_mm", this::possibleMm).where(point -> verdicts.is(point, Answer.UNDECIDED));
        return Stream.concat(columns(verdicts::why).stream(), Stream.of(maybe)).toList();
    }

    /** The fields verdict and why of any layer, from each row's reason or null. */
    public static List<Column> columns(IntFunction<@Nullable Reason> reasons) {
        return List.of(
                Column.ofText("verdict", row -> {
                    Reason reason = reasons.apply(row);
                    return reason == null ? null : word(reason.answer());
                }),
                Column.ofText("why", row -> {
                    Reason reason = reasons.apply(row);
                    return reason == null ? null : word(reason);
                }));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
