package org.stillpoint.geo.format.text;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;

/**
 * The likeliest header among a table's first rows.
 *
 * @param index its place among them
 * @param score how well it fits; higher is better
 * @param named false if the row holds values like those below it, so that the table has no header
 */
record Heading(int index, int score, boolean named) {
    static final int MOST_COLUMNS = 2000;

    /** The least score of a row that is as wide as the table and holds known names. */
    static final int KNOWN = 1000;

    /** Of the rows that are at least half as wide as most, the one with the most known names and dates, and no measurement. */
    static Heading among(List<Sheet.Row> rows, FieldMapping mapping) {
        int[] widths = rows.stream()
                .mapToInt(Sheet.Row::width)
                .filter(width -> width > 0)
                .sorted()
                .toArray();
        Heading best = new Heading(0, -1, true);
        boolean firstWide = true;
        for (int k = 0; k < rows.size(); k++) {
            Sheet.Row row = rows.get(k);
            Sheet.Row below = k + 1 < rows.size() ? rows.get(k + 1) : row;
            int usual = widths[widths.length / 2];
            boolean wide = row.width() >= usual;
            int known = known(row, below, mapping, wide && firstWide);
            int score = known > 0
                    ? (wide && (usual > 1 || row.width() == 1) ? KNOWN : usual > 1 ? 200 : 0)
                            + 10 * known
                            + Math.min(2, row.width())
                    : wide && !row.remark() && firstWide ? 1 : 0;
            firstWide &= !wide || row.remark();
            best = score > best.score ? new Heading(k, score, known > 0 || !valuesLike(row, below)) : best;
        }
        return best;
    }

    private static int known(Sheet.Row row, Sheet.Row below, FieldMapping mapping, boolean first) {
        int width = Math.min(row.width(), MOST_COLUMNS);
        boolean measured =
                IntStream.range(0, width).anyMatch(k -> measurement(row.cell(k)) && !epochAbove(row, below, k));
        // A point may be called Base or E, and a logger's sensors 1.1 and 1.2.
        if (measured
                && !(first
                        && Stream.of(Field.ID, Field.FROM, Field.EPOCH)
                                .anyMatch(key -> key.rank(Header.of(row.cell(0))) >= 0))
                && !(Dates.isDate(below.cell(0)) && !Dates.isDate(row.cell(0)))) {
            return 0;
        }
        boolean numbers = IntStream.range(0, width).anyMatch(k -> Numerals.numeric(row.cell(k)));
        long names = IntStream.range(0, width)
                .mapToObj(row::cell)
                .filter(cell ->
                        !cell.isEmpty() && (mapping.names(cell) || (field(cell) && (!numbers || cell.length() > 1))))
                .count();
        long epochs = names > 2
                ? 0
                : IntStream.range(0, width)
                        .filter(k -> epochAbove(row, below, k))
                        .limit(3)
                        .count();
        return (int) (names + (names > 0 || epochs > 1 ? epochs : 0));
    }

    static boolean field(String cell) {
        return Field.of(Header.of(cell)).isPresent()
                || (cell.length() > 1
                        && Character.isLetter(cell.charAt(0))
                        && Field.ofAny(Header.of(cell))
                                .filter(field -> field.angular() || field.unitMetres() > 0)
                                .isPresent());
    }

    static boolean measurement(String cell) {
        return (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) && Numerals.numeric(cell);
    }

    /** A date above a number is a header; above another date, it is a value. */
    private static boolean epochAbove(Sheet.Row row, Sheet.Row below, int k) {
        return epoch(row, k) && !epoch(below, k);
    }

    /** A number such as 2024.5 or 03.2024 is an epoch only among others like it, in a row that names no point. */
    static boolean epoch(Sheet.Row row, int k) {
        String first = row.cell(0);
        if (!measurement(row.cell(k))) {
            return !row.cell(k).isEmpty() && EpochLabels.looksLikeEpoch(row.cell(k));
        }
        return k > 0
                && (first.isEmpty() || Stream.of(Field.ID, Field.FROM).anyMatch(key -> key.rank(Header.of(first)) >= 0))
                && row.cell(k).matches("(19|20)\\d\\d[.,]\\d+|[01]?\\d\\.(19|20)\\d\\d|[34]\\d{4}[.,]\\d+");
    }

    static double number(String cell) {
        try {
            return Numerals.parse(cell, () -> cell.contains(",") ? Numerals.Mark.COMMA : Numerals.Mark.POINT);
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }

    private static boolean valuesLike(Sheet.Row row, Sheet.Row below) {
        int width = Math.min(Math.min(row.width(), below.width()), MOST_COLUMNS);
        boolean decimals = IntStream.range(1, width).anyMatch(k -> measurement(row.cell(k)));
        return IntStream.range(1, width).anyMatch(k -> Numerals.numeric(row.cell(k)))
                && Dates.isDate(row.cell(0)) == Dates.isDate(below.cell(0))
                && (decimals
                        || IntStream.range(1, width).noneMatch(k -> measurement(below.cell(k)))
                        || row.cell(0).matches(".*\\d|.{1,2}"));
    }
}
