package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;

/**
 * Blanks the numbers that stand for a missing value, such as -9999.
 *
 * <p>Any of them could also be a measurement: a height of 999.9 m, or a line of -999 mm. So a marker counts as one only
 * where the other values of its point or line are far from it, or where it has none and can't be true.
 */
final class NoData {
    private static final Set<Field> PLACES = EnumSet.of(Field.HEIGHT, Field.X, Field.Y, Field.Z);
    private static final Pattern MARKER =
            Pattern.compile("-?(9{3,9}(\\.9+)?|[67]999|3276[78]|8888|65535|2147483648)|-99(\\.9+)?");

    private NoData() {}

    static boolean marker(double number) {
        double size = Math.abs(number);
        boolean possible = size >= 99 && (size == Math.rint(size) || Math.ceil(size) % 100 == 0);
        return possible && MARKER.matcher(Column.spell(number)).matches();
    }

    static List<Part> blanked(List<Part> given, List<Field> values, List<String> notes) {
        List<Part> parts = new ArrayList<>(given);
        List<Supplier<String>> places = new ArrayList<>();
        for (Field field :
                Stream.concat(values.stream(), Stream.of(Field.TEMPERATURE)).toList()) {
            Map<String, NavigableSet<Double>> others = suspects(parts, field);
            if (!others.isEmpty()) {
                gather(parts, field, others);
                parts.replaceAll(part -> part.has(field) ? blanked(part, field, others, places) : part);
            }
        }
        if (!places.isEmpty()) {
            notes.add("These values are taken to stand for a missing one: "
                    + Wording.list(
                            IntStream.range(0, places.size()).toArray(),
                            k -> places.get(k).get()) + ".");
        }
        return parts;
    }

    /** A spreadsheet's formula shows a missing height or coordinate as zero. */
    private static boolean suspect(Field field, double number) {
        return marker(number) || (number == 0 && PLACES.contains(field));
    }

    private static Map<String, NavigableSet<Double>> suspects(List<Part> parts, Field field) {
        Map<String, NavigableSet<Double>> subjects = new HashMap<>();
        for (Part part :
                parts.stream().filter(candidate -> candidate.has(field)).toList()) {
            Cells cells = part.cells(field);
            Arrays.stream(part.rows())
                    .filter(row -> suspect(field, cells.written(row)))
                    .forEach(row -> subjects.putIfAbsent(part.subject(row), new TreeSet<>()));
        }
        return subjects;
    }

    private static void gather(List<Part> parts, Field field, Map<String, NavigableSet<Double>> others) {
        for (Part part :
                parts.stream().filter(candidate -> candidate.has(field)).toList()) {
            Cells cells = part.cells(field);
            for (int row : part.rows()) {
                NavigableSet<Double> values = others.get(part.subject(row));
                if (values != null && !Double.isNaN(cells.written(row)) && !suspect(field, cells.written(row))) {
                    values.add(cells.number(row));
                }
            }
        }
    }

    private static Part blanked(
            Part part, Field field, Map<String, NavigableSet<Double>> others, List<Supplier<String>> places) {
        Cells cells = part.cells(field);
        BitSet blank = new BitSet();
        for (int row : part.rows()) {
            double written = cells.written(row);
            if (suspect(field, written)
                    && missing(
                            field,
                            written,
                            cells.number(row),
                            others.getOrDefault(part.subject(row), Collections.emptyNavigableSet()))) {
                blank.set(row);
                places.add(() -> cells.text(row) + " in " + cells.name() + " ("
                        + part.table().origin().apply(row) + ")");
            }
        }
        Part.Slot slot = part.slot(field);
        return blank.isEmpty()
                ? part
                : part.with(field, slot.holding(slot.column().where(row -> !blank.get(row))));
    }

    private static boolean missing(Field field, double written, double number, NavigableSet<Double> others) {
        if (!others.isEmpty()) {
            // A history may pass through -99 mm in large steps.
            double reach = number == 0 ? 1 : Math.abs(number) * (Math.abs(written) < 100 ? 0.5 : 0.1);
            return Stream.of(others.floor(number), others.ceiling(number))
                    .filter(Objects::nonNull)
                    .allMatch(other -> Math.abs(other - number) > reach);
        }
        return switch (field) {
            case TEMPERATURE -> true;
            case DH -> Math.abs(number) >= 999;
            case X, Y, DX, DY, DZ -> written <= -9999;
            default -> written <= -999 || (written >= 6999 && written == Math.rint(written));
        };
    }
}
