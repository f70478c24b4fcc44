package org.stillpoint.geo.format.workbook;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.stillpoint.geo.report.Settlements;
import org.stillpoint.geo.report.Settlements.Mark;
import org.stillpoint.geo.report.Settlements.Quantity;

/** The settlement table, with a row for each point. One that is too wide for that is turned, or goes on in further sheets. */
final class EpochSheets {
    /** The colour of each mark, and its name for the notes. */
    private static final Map<Mark, List<String>> FILLS = Map.of(
            Mark.LATE, List.of("DDEBF7", "Blue"),
            Mark.AFTER_GAP, List.of("FFF2CC", "Yellow"),
            Mark.RESET, List.of("E4D5F0", "Violet"));

    private static final int TOP_ROWS = 5;
    private static final int TEXT_COLUMNS = 8;
    private static final int LINE_CHARACTERS = 100;

    private final Settlements table;
    private final List<Quantity> quantities;
    private final boolean turned;
    private final int down;
    private final int across;
    private final int mostDown;
    private final int mostAcross;
    private final Set<Mark> marks = EnumSet.noneOf(Mark.class);

    EpochSheets(Settlements table, WorkbookWriter.Room room) {
        this.table = table;
        quantities = table.quantities();
        mostDown = room.rows() - TOP_ROWS;
        mostAcross = (room.columns() - 2) / quantities.size();
        int epochs = table.epochs().size();
        turned = epochs > mostAcross && epochs > table.size();
        down = turned ? epochs : table.size();
        across = turned ? table.size() : epochs;
    }

    private String convention() {
        return table.convention(quantities.get(0).height());
    }

    private String layout() {
        return (turned ? " The " + down + " epochs are too many for a sheet's columns, so each has a row." : "")
                + (down > mostDown || across > mostAcross
                        ? " The table is too large for one sheet, and is split over numbered sheets."
                        : "");
    }

    /** How to read the sheets, once they are written. */
    List<String> notes() {
        return Stream.concat(
                        Stream.of(convention() + layout()),
                        marks.stream()
                                .map(mark ->
                                        Objects.requireNonNull(FILLS.get(mark)).get(1) + " cell: " + mark.meaning()))
                .toList();
    }

    void write(Workbook book, String heading, String verdict) throws IOException {
        int part = 0;
        for (int top = 0; top < down; top += mostDown) {
            for (int left = 0; left < across; left += mostAcross) {
                try (Sheet sheet = new Sheet(book, table.axes().size() > 1 ? "Displacements" : "Settlements", part++)) {
                    int[] groups = IntStream.range(left, Math.min(across, left + mostAcross))
                            .toArray();
                    sheet.paragraph(heading, TEXT_COLUMNS, 1 + heading.length() / LINE_CHARACTERS, true);
                    for (String text : List.of(verdict, convention() + layout() + " The notes explain any colours.")) {
                        sheet.paragraph(text, TEXT_COLUMNS, 1 + text.length() / LINE_CHARACTERS, false);
                    }
                    head(sheet, groups);
                    for (int item = top; item < Math.min(down, top + mostDown); item++) {
                        line(sheet, item, groups);
                    }
                }
            }
        }
    }

    private void head(Sheet sheet, int[] groups) throws IOException {
        int each = quantities.size();
        int columns = 1 + groups.length * each + (turned ? 0 : 1);
        sheet.cells.freezePane(1, TOP_ROWS);
        IntStream.range(0, Math.max(columns, TEXT_COLUMNS))
                .forEach(column -> sheet.cells.width(column, column == 0 ? 20 : 14));
        sheet.put(0, turned ? "Point" : "Epoch");
        for (int k = 0; k < groups.length; k++) {
            sheet.put(1 + k * each, turned ? table.id(groups[k]) : table.date(groups[k]));
            sheet.cells
                    .range(sheet.row(), 1 + k * each, sheet.row(), (k + 1) * each)
                    .merge();
        }
        sheet.headings(columns);
        sheet.put(0, turned ? "Epoch" : "Point");
        for (int k = 0; k < groups.length * each; k++) {
            sheet.put(1 + k, quantities.get(k % each).heading());
        }
        if (!turned) {
            sheet.put(columns - 1, "Remarks");
        }
        sheet.cells.rowHeight(sheet.row(), 30);
        sheet.headings(columns);
    }

    private void line(Sheet sheet, int item, int[] groups) throws IOException {
        sheet.put(0, turned ? table.date(item) : table.id(item));
        int column = 1;
        for (int group : groups) {
            for (Quantity quantity : quantities) {
                cell(sheet, column++, turned ? group : item, turned ? item : group, quantity);
            }
        }
        if (!turned && !table.remarks(item).isEmpty()) {
            sheet.put(column, table.remarks(item));
        }
        sheet.next();
    }

    private void cell(Sheet sheet, int column, int point, int epoch, Quantity quantity) {
        double value = table.value(point, epoch, quantity);
        if (Double.isNaN(value)) {
            return;
        }
        sheet.put(column, value);
        sheet.format(column, quantity.height() ? "0.00000" : "0.00");
        Mark mark = table.mark(point, epoch, quantity);
        List<String> fill = FILLS.get(mark);
        if (fill != null) {
            marks.add(mark);
            sheet.cells
                    .style(sheet.row(), column)
                    .fillColor(fill.get(0))
                    .italic()
                    .set();
        }
    }
}
