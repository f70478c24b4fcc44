package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Ticks;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The angles and distances of a table of shots, as they were read, in microradians and millimetres. NaN is none. */
final class Shots {
    static final double HALF_CIRCLE = Math.PI * 1e6;

    /** The kinds that a total station measures. */
    static final List<SightKind> KINDS = List.of(
            SightKind.DIRECTION,
            SightKind.ANGLE,
            SightKind.AZIMUTH,
            SightKind.ZENITH,
            SightKind.DISTANCE,
            SightKind.SLOPE);

    private static final List<Field> VALUES =
            List.of(Field.HZ, Field.ANGLE, Field.AZIMUTH, Field.ZENITH, Field.DISTANCE, Field.SLOPE);
    private static final List<Field> SIGMAS = List.of(
            Field.SIGMA_HZ,
            Field.SIGMA_ANGLE,
            Field.SIGMA_AZIMUTH,
            Field.SIGMA_ZENITH,
            Field.SIGMA_DISTANCE,
            Field.SIGMA_SLOPE);
    private static final double[] NONE = {};

    final Table table;
    final boolean planned;
    final LineEnds ends;

    /** The station of each row: its start, or a further point where a free station's name recurs somewhere else. */
    final int[] from;

    final Cells set;
    final Cells round;

    /** The kinds that some row holds. */
    final List<SightKind> kinds;

    /** The rows whose horizontal distance or height difference follows from their slope distance and zenith angle. */
    final BitSet derived = new BitSet();

    private final Map<SightKind, double[]> values = new EnumMap<>(SightKind.class);
    private final Map<SightKind, double[]> sigmas = new EnumMap<>(SightKind.class);
    private final BitSet sighted = new BitSet();
    private final double[] instrumentM;
    private final double[] targetM;
    private final int[] back;
    private final BitSet asGiven = new BitSet();
    private final Cells face;
    private final Cells block;
    private final Column file;

    Shots(Fields fields, Points points, double snapM, boolean planned) {
        table = fields.table();
        this.planned = planned;
        ends = new LineEnds(fields, points, snapM, row -> false);
        from = ends.from;
        set = cells(Field.SET);
        round = cells(Field.ROUND);
        face = cells(Field.FACE);
        block = cells(Field.BLOCK);
        file = table.find(Dataset.FILE_NUMBER).orElse(Column.ofInteger("", row -> 0));
        double[] ofAngles = deviations(Field.SIGMA_ANGULAR, NONE);
        double[] ofLengths = deviations(Field.SIGMA, NONE);
        for (int k = 0; k < KINDS.size(); k++) {
            values.put(KINDS.get(k), read(VALUES.get(k)));
            sigmas.put(KINDS.get(k), deviations(SIGMAS.get(k), KINDS.get(k).angular() ? ofAngles : ofLengths));
        }
        instrumentM = numbers(Field.INSTRUMENT_HEIGHT, cells(Field.INSTRUMENT_HEIGHT)::number);
        targetM = numbers(Field.TARGET_HEIGHT, cells(Field.TARGET_HEIGHT)::number);
        back = backsights(points);
        Cells given = cells(Field.AS_GIVEN);
        if (has(Field.AS_GIVEN)) {
            rows().filter(row -> Ticks.is(given.text(row)) || given.number(row) > 0)
                    .forEach(asGiven::set);
        }
        double[] distances = values.getOrDefault(SightKind.DISTANCE, NONE);
        rows().filter(row -> distances.length > 0 && polar(row) && has(SightKind.DISTANCE, row))
                .forEach(row -> {
                    distances[row] = Double.NaN;
                    derived.set(row);
                });
        kinds = KINDS.stream()
                .filter(kind -> Arrays.stream(values.getOrDefault(kind, NONE)).anyMatch(Double::isFinite))
                .toList();
        kinds.forEach(kind -> rows().filter(row -> has(kind, row)).forEach(sighted::set));
    }

    /** Whether a row has the slope distance and zenith angle from which an instrument works out its other lengths. */
    boolean polar(int row) {
        return !asGiven(row) && has(SightKind.SLOPE, row) && has(SightKind.ZENITH, row);
    }

    IntStream rows() {
        return IntStream.range(0, table.size());
    }

    boolean has(Field field) {
        return table.find(field.header()).isPresent();
    }

    /** A field under its documented name only, as dist_m is no length_m here. */
    Cells cells(Field field) {
        return new Cells(
                table, table.find(field.header()).orElse(Column.ofText(field.header(), row -> null)), field, "");
    }

    private double[] numbers(Field field, IntToDoubleFunction number) {
        double[] numbers = has(field) ? new double[table.size()] : NONE;
        Supervision.checkpoint();
        Arrays.setAll(numbers, number);
        return numbers;
    }

    private double[] read(Field field) {
        if (planned) {
            IntPredicate marked = marked(field);
            return numbers(field, row -> marked.test(row) ? 0 : Double.NaN);
        }
        Cells cells = cells(field);
        return numbers(field, row -> {
            double number = cells.number(row);
            if (field.angular()) {
                return number * Sight.MICRORADIANS_PER_GON;
            } else if (number < 0) {
                throw table.fault(row, cells.name() + " must be positive, not " + cells.text(row) + ".");
            }
            // Instruments write 0 where they measured no distance.
            return number == 0 ? Double.NaN : 1000 * number;
        });
    }

    /** The rows of a plan that have a tick or a value. In a column of ones and zeros, a zero is no value. */
    IntPredicate marked(Field field) {
        Cells cells = cells(field);
        IntToDoubleFunction number = row -> Ticks.is(cells.text(row)) ? 1 : cells.number(row);
        boolean flags = rows().anyMatch(row -> number.applyAsDouble(row) == 1)
                && rows().mapToDouble(number).allMatch(value -> Double.isNaN(value) || value == 0 || value == 1);
        return row -> flags ? number.applyAsDouble(row) == 1 : !Double.isNaN(number.applyAsDouble(row));
    }

    private double[] deviations(Field field, double[] otherwise) {
        Cells cells = cells(field);
        double unit = field.angular() ? Sight.MICRORADIANS_PER_SECOND : 1;
        return !has(field)
                ? otherwise
                : numbers(field, row -> {
                    double own = cells.positive(row);
                    return Double.isNaN(own) ? at(otherwise, row) : unit * own;
                });
    }

    private int[] backsights(Points points) {
        Cells cells = cells(Field.BACKSIGHT);
        int[] backsights = new int[has(Field.ANGLE) ? table.size() : 0];
        Arrays.fill(backsights, Sight.NONE);
        for (int row = 0; row < backsights.length; row++) {
            if (has(SightKind.ANGLE, row)) {
                if (cells.text(row).isEmpty()) {
                    throw table.fault(
                            row,
                            "an angle needs its backsight in back_id. If these are readings of the circle, call their column hz.");
                }
                backsights[row] = points.resolve(table, cells, row);
                if (backsights[row] == from[row] || backsights[row] == to(row)) {
                    throw table.fault(
                            row, "the backsight " + cells.text(row) + " is also the angle's station or target.");
                }
            }
        }
        return backsights;
    }

    private static double at(double[] numbers, int row) {
        return numbers.length == 0 ? Double.NaN : numbers[row];
    }

    int to(int row) {
        return ends.to[row];
    }

    int back(SightKind kind, int row) {
        return kind == SightKind.ANGLE ? back[row] : Sight.NONE;
    }

    boolean has(SightKind kind, int row) {
        return !Double.isNaN(value(kind, row));
    }

    /** Whether the row has any angle or distance. */
    boolean sighted(int row) {
        return sighted.get(row);
    }

    double value(SightKind kind, int row) {
        return at(values.getOrDefault(kind, NONE), row);
    }

    /** The value as in face I. */
    double turned(SightKind kind, int row) {
        double value = value(kind, row);
        if (kind == SightKind.ZENITH) {
            return value > HALF_CIRCLE ? 2 * HALF_CIRCLE - value : value;
        }
        boolean circle = kind == SightKind.DIRECTION || kind == SightKind.AZIMUTH;
        return circle && !asGiven(row) && face(row) == 2 ? value - HALF_CIRCLE : value;
    }

    /** 1 or 2; 0 if nothing says. */
    int face(int row) {
        if (has(SightKind.ZENITH, row)) {
            return value(SightKind.ZENITH, row) > HALF_CIRCLE ? 2 : 1;
        }
        String word = face.text(row);
        return switch (word.isEmpty() ? word : Header.bare(word)) {
            case "" -> 0;
            case "1", "i", "f1", "l", "fl", "left", "d", "direct", "kl", "cg", "кл" -> 1;
            case "2", "ii", "f2", "r", "fr", "right", "reverse", "kp", "cd", "кп" -> 2;
            default -> throw table.fault(row, "face '" + Wording.shortened(word) + "' is neither 1 nor 2.");
        };
    }

    /** The deviation that the table gives. */
    double sigma(SightKind kind, int row) {
        return at(sigmas.getOrDefault(kind, NONE), row);
    }

    /** The target's height less the instrument's. */
    double liftMm(int row) {
        double target = at(targetM, row);
        double instrument = at(instrumentM, row);
        return 1000 * ((Double.isNaN(target) ? 0 : target) - (Double.isNaN(instrument) ? 0 : instrument));
    }

    /** The horizontal length that a row measures. */
    double levelMm(int row) {
        return has(SightKind.DISTANCE, row)
                ? value(SightKind.DISTANCE, row)
                : value(SightKind.SLOPE, row) * Math.abs(Math.sin(value(SightKind.ZENITH, row) / 1e6));
    }

    boolean asGiven(int row) {
        return asGiven.get(row);
    }

    /** Empty for a row that is correlated with no other. */
    String block(int row) {
        return block.text(row);
    }

    int file(int row) {
        return (int) file.number(row);
    }

    /** An angle brought to within half a circle of zero. */
    static double wrapped(double angle) {
        return angle - 2 * HALF_CIRCLE * Math.rint(angle / (2 * HALF_CIRCLE));
    }
}
