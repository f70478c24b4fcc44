package org.stillpoint.geo.format.workbook;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.table.Column;

/** A sheet that is written from the top down. Text is never a formula, and rows leave the memory as they are done. */
final class Sheet implements AutoCloseable {
    private static final int MOST_CHARACTERS = 32_767;
    private static final int ROWS_HELD = 500;
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    /** A spreadsheet counts its days from 1900, and wrongly before March of that year. */
    private static final LocalDateTime FIRST_DAY = LocalDateTime.of(1900, 3, 1, 0, 0);

    final Worksheet cells;
    private int row;

    /** Parts after the first are numbered. */
    Sheet(Workbook book, String name, int part) {
        cells = book.newWorksheet(part == 0 ? name : name + " " + (part + 1));
        cells.pageOrientation("landscape");
    }

    int row() {
        return row;
    }

    void put(int column, @Nullable Object value) {
        if (value instanceof Number number) {
            if (Double.isFinite(number.doubleValue())) {
                cells.value(row, column, number);
            }
        } else if (value instanceof LocalDateTime time && !time.isBefore(FIRST_DAY)) {
            cells.value(row, column, time);
            format(column, time.toLocalTime().equals(LocalTime.MIDNIGHT) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss");
        } else if (value instanceof Boolean flag) {
            cells.value(row, column, flag ? "yes" : "no");
        } else if (value != null) {
            String text = ESCAPE.matcher(Column.spell(value)).replaceAll("_x005F_");
            cells.value(
                    row, column, text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS - 1) + "…" : text);
        }
    }

    void format(int column, String pattern) {
        cells.style(row, column).format(pattern).set();
    }

    /** Styles this row as headings, and goes on to the next. */
    void headings(int columns) throws IOException {
        cells.range(row, 0, row, columns - 1)
                .style()
                .bold()
                .fillColor("E8E8E8")
                .wrapText(true)
                .horizontalAlignment("center")
                .set();
        next();
    }

    /** A row of text that runs across so many columns, and has room for so many lines. */
    void paragraph(String text, int columns, int lines, boolean bold) throws IOException {
        put(0, text);
        var style = cells.range(row, 0, row, columns - 1).style();
        (bold ? style.bold() : style)
                .merge()
                .wrapText(true)
                .verticalAlignment("top")
                .set();
        cells.rowHeight(row, Math.min(Worksheet.MAX_ROW_HEIGHT, 15.0 * lines));
        next();
    }

    void next() throws IOException {
        Supervision.checkpoint();
        if (++row % ROWS_HELD == 0) {
            cells.flush();
        }
    }

    @Override
    public void close() throws IOException {
        cells.finish();
    }
}
