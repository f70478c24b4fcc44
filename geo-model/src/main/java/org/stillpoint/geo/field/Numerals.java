package org.stillpoint.geo.field;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Reads numbers as people write them: with a decimal point or comma, grouped thousands, and any kind of minus.
 *
 * <p>Only a numeral such as 1,234 or 1.234 can be read in two ways. It follows the other numbers of its table, and is
 * refused if they don't settle the matter.
 */
public final class Numerals {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern TWO_WAYS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([ '’.,])\\d{3}(\\1\\d{3}){0,4}((?!\\1)[.,]\\d*)?");
    private static final Pattern MINUS = Pattern.compile("[\\u2212\\u2010-\\u2015\\uFE63\\uFF0D]");
    private static final Pattern SPACE = Pattern.compile("\\h");
    private static final int MOST_EVIDENCE = 5000;
    private static final int MOST_COLUMNS = 40;
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    /** Each column of a wide table would otherwise read all the others again. */
    private static final Map<List<Column>, Mark> TABLE_MARKS = Collections.synchronizedMap(new WeakHashMap<>());

    private Numerals() {}

    /** The decimal mark that a table's numbers show. */
    public enum Mark {
        POINT,
        COMMA,
        BOTH,
        NEITHER
    }

    /** The number, or NaN for an empty cell. The message of a {@link NumberFormatException} completes a sentence. */
    public static double parse(String cell, Supplier<Mark> mark) {
        double quick = parseCommonForm(cell, mark);
        if (!Double.isNaN(quick)) {
            return quick;
        }
        String text = normalised(cell);
        if (missing(text)) {
            return Double.NaN;
        }
        if (TWO_WAYS.matcher(text).matches()) {
            Mark shown = mark.get();
            boolean comma = text.contains(",");
            if (comma ? shown != Mark.COMMA : shown == Mark.COMMA || shown == Mark.BOTH) {
                throw new TwoWays(text);
            }
        } else {
            Matcher grouped = GROUPED.matcher(text);
            text = grouped.matches() ? text.replace(grouped.group(1), "") : text;
        }
        text = text.replace(',', '.');
        if (text.length() > 100 || !PLAIN.matcher(text).matches()) {
            throw new NumberFormatException("is not a number");
        }
        return Double.parseDouble(text);
    }

    /** Whether a cell is empty, or holds a dash or a word that stands for a missing value. */
    public static boolean missing(String cell) {
        if (cell.length() > 30 || (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1)))) {
            return cell.isBlank();
        }
        String word = Header.bare(cell);
        return word.isEmpty() || Vocabulary.of("missing").rank(word) >= 0;
    }

    /** Digits with at most a leading minus and one point, or else NaN. Up to 15 digits, the division is exact. */
    private static double parseCommonForm(String text, Supplier<Mark> mark) {
        int first = text.startsWith("-") ? 1 : 0;
        int point = text.indexOf('.');
        int digits = text.length() - first - (point < 0 ? 0 : 1);
        if (digits < 1 || digits >= POWERS.length) {
            return Double.NaN;
        }
        long whole = 0;
        for (int k = first; k < text.length(); k++) {
            int digit = text.charAt(k) - '0';
            if (digit >= 0 && digit <= 9) {
                whole = 10 * whole + digit;
            } else if (k != point) {
                return Double.NaN;
            }
        }
        int decimals = point < 0 ? 0 : text.length() - point - 1;
        if (decimals == 3 && (mark.get() == Mark.COMMA || mark.get() == Mark.BOTH)) {
            return Double.NaN;
        }
        return (first == 1 ? -whole : whole) / POWERS[decimals];
    }

    private static String normalised(String cell) {
        return SPACE.matcher(MINUS.matcher(Wording.trimmed(cell)).replaceAll("-"))
                .replaceAll(" ");
    }

    /** Whether a cell holds a number under either decimal mark. */
    public static boolean numeric(String cell) {
        String text = normalised(cell);
        return text.length() <= 100
                && (PLAIN.matcher(text.replace(',', '.')).matches()
                        || GROUPED.matcher(text).matches());
    }

    /** Respells a numeral with a decimal point, where the user has named its decimal mark. Other text stays. */
    public static String settled(String cell, Mark mark) {
        String text = normalised(cell);
        if (!TWO_WAYS.matcher(text).matches()) {
            return cell;
        }
        return text.contains(",") == (mark == Mark.COMMA) ? text.replace(',', '.') + "0" : text.replaceAll("[.,]", "");
    }

    /** The mark shown by the column's own numbers or, failing that, by the table's other measurements. */
    static Mark markOf(Table table, Column column) {
        Mark own = markOf(table, List.of(column));
        return own != Mark.NEITHER
                ? own
                : TABLE_MARKS.computeIfAbsent(
                        table.columns(),
                        all -> markOf(
                                table,
                                all.stream()
                                        .filter(Numerals::measurement)
                                        .limit(MOST_COLUMNS)
                                        .toList()));
    }

    /** Whether a column may hold measurements, as against names that only look like numbers. */
    public static boolean measurement(Column column) {
        Header header = Header.of(column.name());
        return Stream.of(Field.ID, Field.FROM, Field.TO, Field.EPOCH, Field.BASE, Field.INSTRUMENT, Field.BACKSIGHT)
                .noneMatch(field -> field.rank(header) >= 0);
    }

    private static Mark markOf(Table table, List<Column> columns) {
        boolean point = false;
        boolean comma = false;
        for (Column column : columns) {
            for (int row = 0; row < Math.min(table.size(), MOST_EVIDENCE); row++) {
                if (column.value(row) instanceof String cell
                        && !TWO_WAYS.matcher(cell).matches()
                        && numeric(cell)
                        && !TWO_WAYS.matcher(normalised(cell)).matches()) {
                    Matcher grouped = GROUPED.matcher(normalised(cell));
                    String rest = grouped.matches() ? cell.replace(grouped.group(1), "") : cell;
                    point |= rest.contains(".");
                    comma |= rest.contains(",");
                }
            }
        }
        return point && comma ? Mark.BOTH : point ? Mark.POINT : comma ? Mark.COMMA : Mark.NEITHER;
    }

    /** The answers to a numeral that could not be read; none unless its mark is in doubt. */
    public static List<Remedy> choices(NumberFormatException problem) {
        if (!(problem instanceof TwoWays open)) {
            return List.of();
        }
        String other = open.mark.equals("comma") ? "point" : "comma";
        return List.of(
                Remedy.of("The " + open.mark + " in " + open.text + " is the decimal mark", "decimal", open.mark),
                Remedy.of(
                        open.text + " is " + open.text.replaceAll("[.,]", "") + ": the " + open.mark
                                + " parts thousands",
                        "decimal",
                        other));
    }

    /** A numeral whose only mark may be the decimal one, or may part thousands. */
    private static final class TwoWays extends NumberFormatException {
        private static final long serialVersionUID = 1L;
        private final String text;
        private final String mark;

        TwoWays(String text) {
            this.text = text;
            mark = text.contains(",") ? "comma" : "point";
        }

        @Override
        public String getMessage() {
            return "could hold a decimal " + mark
                    + " or a thousands separator; settle it with the option decimal (point or comma)";
        }
    }
}
