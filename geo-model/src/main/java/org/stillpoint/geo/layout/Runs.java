package org.stillpoint.geo.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;

/**
 * Takes the mean of a line's forward and back run.
 *
 * <p>The two runs share their weather, staffs and marks, and agree better than the loops close. As two lines they would
 * make the survey look more precise than it is.
 */
final class Runs {
    private static final double SLACK_M = 0.02;

    /** Runs that differ by this many times the usual difference, and by a millimetre at least, are named. */
    private static final double ODD = 7;

    private Runs() {}

    /** Beside an epoch's column, dh_1 and dh_2 are two runs. */
    static Map<Field, Part.Slot> withNumbered(Map<Field, Part.Slot> slots, List<Compound> rest) {
        List<Compound> runs = rest.stream()
                .filter(header -> header.field() == Field.DH && !header.derived())
                .toList();
        if (runs.size() == 2 && Layout.LINE_VALUES.stream().noneMatch(slots::containsKey)) {
            slots.put(Field.FORWARD, Part.Slot.of(runs.get(0).whole()));
            slots.put(Field.BACK, Part.Slot.of(runs.get(1).whole()));
        }
        return slots;
    }

    static Part averaged(Part part, List<String> notes) {
        Part single = part.with(Field.FORWARD, null).with(Field.BACK, null);
        if (part.has(Field.DH) || !part.has(Field.FORWARD) || !part.has(Field.BACK)) {
            return part.has(Field.DH)
                    ? single
                    : part.renamed(Field.FORWARD, Field.DH).with(Field.BACK, null);
        }
        Part.Slot forward = part.slot(Field.FORWARD);
        Part.Slot back = part.slot(Field.BACK);
        String unit = forward.unit().isEmpty() ? back.unit() : forward.unit();
        IntToDoubleFunction out = metres(single.with(Field.DH, forward.in(unit)), notes);
        IntToDoubleFunction written =
                metres(single.with(Field.DH, back.unit().isEmpty() ? back.in(unit) : back), notes);
        Sample there = new Sample(Column.ofExact("", out), part.table().size());
        Sample again = new Sample(Column.ofExact("", written), part.table().size());
        boolean reversed = there.sense(again) < 0;
        if (!(reversed ? there.opposes(again, SLACK_M) : there.resembles(again, SLACK_M))) {
            throw new BadInputException(
                            part.table().name() + ": '" + forward.column().name() + "' and '"
                                    + back.column().name()
                                    + "' don't agree as the two runs of a line would. If they are staff readings,"
                                    + " give their difference as dh_m; else choose a column with the option fields, as in dh_m="
                                    + forward.column().name() + ".")
                    .offering(Stream.of(List.of(forward, back), List.of(back, forward))
                            .map(runs -> FieldMapping.choice(
                                    "Only '" + runs.get(0).column().name() + "' is the height difference",
                                    "dh_m",
                                    runs.get(0).column().name() + "," + FieldMapping.UNUSED + "="
                                            + runs.get(1).column().name()))
                            .toList());
        }
        IntToDoubleFunction home = row -> (reversed ? -1 : 1) * written.applyAsDouble(row);
        noteDisagreement(part, row -> 1000 * Math.abs(out.applyAsDouble(row) - home.applyAsDouble(row)), notes);
        double scale = Units.metres(unit).orElse(1);
        Column mean = Column.ofExact(
                forward.column().name(),
                row -> DoubleStream.of(out.applyAsDouble(row), home.applyAsDouble(row))
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN)
                        / scale);
        return single.with(
                Field.DH,
                new Part.Slot(
                        mean,
                        unit,
                        forward.of(),
                        List.of(forward.column().name(), back.column().name())));
    }

    private static IntToDoubleFunction metres(Part run, List<String> notes) {
        return NoData.blanked(List.of(run), List.of(Field.DH), notes).get(0).cells(Field.DH)::number;
    }

    private static void noteDisagreement(Part part, IntToDoubleFunction apartMm, List<String> notes) {
        double usual =
                Sample.median(Arrays.stream(part.rows()).mapToDouble(apartMm).filter(Double::isFinite));
        int[] odd = Arrays.stream(part.rows())
                .filter(row -> apartMm.applyAsDouble(row) > Math.min(1000 * SLACK_M, Math.max(1, ODD * usual)))
                .toArray();
        if (odd.length > 0) {
            notes.add("The mean of forward and back is used, but in these lines the two disagree: "
                    + Wording.list(
                            odd,
                            row -> part.subject(row) + " by " + Wording.mm(apartMm.applyAsDouble(row)) + " ("
                                    + part.table().origin().apply(row) + ")")
                    + ".");
        }
    }
}
