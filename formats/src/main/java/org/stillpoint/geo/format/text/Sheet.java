package org.stillpoint.geo.format.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.PackedText;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/** Makes a table of rows of cells, from text or from a workbook. It passes over titles, blank rows and comments. */
public final class Sheet {
    /** How many rows are searched for the header. */
    private static final int PREVIEW = 60;

    /** A cell's place in its column, and one of its characters, with room for the column to grow. */
    private static final int CELL_BYTES = 8;

    private static final int CHARACTER_BYTES = 3;

    /** A cell that is held as a text of its own. */
    private static final int PREVIEW_CELL_BYTES = 64;

    /** One more than a header may have. */
    private static final int CLIPPED = 1001;

    private final String name;
    private final List<String> header;
    private final List<Row> headerRows;
    private final List<PackedText> cells = new ArrayList<>();
    private final int named;
    private final Budget budget;
    private final IntStream.Builder rowNumbers = IntStream.builder();
    private final List<String> commented = new ArrayList<>();
    private int size;

    /** A row with its number in the file. */
    record Row(int number, List<String> cells) {
        /** The number of cells up to the last one with anything in it. */
        int width() {
            int width = cells.size();
            while (width > 0 && Wording.trimmed(cells.get(width - 1)).isEmpty()) {
                width--;
            }
            return width;
        }

        /** A cell without the space around it; empty beyond the row's end. */
        String cell(int column) {
            return column < cells.size() ? Wording.trimmed(cells.get(column)) : "";
        }

        /** Enough of the row to tell whether it is a header. No pattern can be slow on it. */
        Row clipped() {
            return new Row(
                    number,
                    IntStream.range(0, cells.size())
                            .mapToObj(this::cell)
                            .map(cell -> cell.substring(0, Math.min(cell.length(), CLIPPED)))
                            .toList());
        }

        long bytes() {
            long bytes = CELL_BYTES * (cells.size() + 1L);
            for (String cell : cells) {
                bytes += (long) CHARACTER_BYTES * cell.length();
            }
            return bytes;
        }

        /** Whether the row is a comment. One that starts with #1 and goes on with numbers is a point's. */
        boolean remark() {
            String start = cell(0);
            if (start.isEmpty() || "#%!;*/".indexOf(start.charAt(0)) < 0) {
                return false;
            }
            return start.length() == 1
                    || start.charAt(1) == ' '
                    || start.charAt(1) == start.charAt(0)
                    || (cells.stream().noneMatch(Numerals::numeric)
                            && (!Character.isDigit(start.charAt(1)) || width() == 1));
        }
    }

    private Sheet(String name, List<String> header, List<Row> headerRows, Budget budget) {
        this.name = name;
        this.header = header;
        this.headerRows = headerRows.stream()
                .map(row -> new Row(row.number, row.cells.subList(0, row.width())))
                .toList();
        this.budget = budget;
        header.forEach(title -> TableBuilder.checkFieldName(name, title));
        named = headerRows.isEmpty() ? header.size() : new Row(0, header).width();
        if (named > Heading.MOST_COLUMNS) {
            throw new BadInputException(name + " has more than " + Heading.MOST_COLUMNS + " fields.");
        }
        header.stream().limit(Heading.MOST_COLUMNS).forEach(unused -> cells.add(new PackedText()));
    }

    /** The first rows that hold anything, clipped. */
    static List<Row> preview(Iterator<Row> rows) {
        return clipped(firstRows(rows, row -> {}));
    }

    private static List<Row> clipped(List<Row> rows) {
        return rows.stream().map(Row::clipped).collect(Collectors.toCollection(ArrayList::new));
    }

    private static List<Row> firstRows(Iterator<Row> rows, Consumer<Row> paying) {
        List<Row> preview = new ArrayList<>();
        while (preview.size() < PREVIEW && rows.hasNext()) {
            Supervision.checkpoint();
            Row row = rows.next();
            paying.accept(row);
            if (row.width() > 0) {
                preview.add(row);
            }
        }
        return preview;
    }

    /** In a ragged source, such as a workbook, a row simply ends after its last value. */
    static SourceTable read(String name, String format, Iterator<Row> rows, boolean ragged, ReadOptions options) {
        Budget budget = Budget.of(options.limits());
        List<Row> whole =
                firstRows(rows, row -> budget.take(name, row.bytes() + (long) PREVIEW_CELL_BYTES * row.cells.size()));
        List<Row> preview = clipped(whole);
        // Whatever stands above a logger's own first row is a title.
        IntStream.range(1, preview.size())
                .filter(k -> HeaderRows.toa5(preview.subList(k, preview.size()))
                        && preview.subList(0, k).stream()
                                .noneMatch(row -> row.cell(0).equals("TOA5")))
                .findFirst()
                .ifPresent(k -> preview.subList(0, k).clear());
        if (preview.isEmpty()) {
            throw new BadInputException(name + " is empty.");
        }
        Heading heading = Heading.among(preview, options.fields());
        List<String> notes = new ArrayList<>();
        HeaderRows header;
        if (heading.named() || HeaderRows.toa5(preview)) {
            header = HeaderRows.around(preview, heading.index(), ragged);
        } else {
            int first = IntStream.range(0, heading.index())
                    .filter(k -> !preview.get(k).remark()
                            && preview.get(k).cells.stream()
                                            .filter(Heading::measurement)
                                            .count()
                                    > 1)
                    .findFirst()
                    .orElse(heading.index());
            CoordinateList list = new CoordinateList(preview.subList(first, preview.size()));
            boolean mapped = IntStream.range(0, list.names().size())
                    .anyMatch(k -> options.fields().names(unnamed(k)));
            header = new HeaderRows(mapped ? Collections.nCopies(list.names().size(), "") : list.names(), first, first);
            list.note(name).filter(note -> !mapped).ifPresent(notes::add);
        }
        Sheet sheet = new Sheet(name, header.names(), preview.subList(header.first(), header.end()), budget);
        boolean open = ragged || !heading.named();
        whole.subList(whole.size() - preview.size() + header.end(), whole.size())
                .forEach(row -> sheet.add(row, open));
        rows.forEachRemaining(row -> sheet.add(row, open));
        List<Row> titles = HeaderRows.toa5(preview) ? List.of() : preview.subList(0, header.first());
        List<String> skipped = titles.stream()
                .filter(sheet::looksMeasured)
                .map(row -> String.valueOf(row.number))
                .toList();
        if (!skipped.isEmpty()) {
            notes.add(name + ": these rows stand above the header and were not read: " + Wording.list(skipped) + ".");
        }
        if (!sheet.commented.isEmpty()) {
            notes.add(name + ": these rows are marked as comments and were not read: " + Wording.list(sheet.commented)
                    + ".");
        }
        return SourceTable.of(sheet.table().withNotes(notes), HeaderRows.toa5(preview) ? "Campbell TOA5" : format)
                .titled(titles.stream()
                        .map(row ->
                                Wording.shortened(String.join(" ", row.cells).strip()))
                        .collect(Collectors.joining("\n")));
    }

    private boolean looksMeasured(Row row) {
        return row.width() >= named
                && row.cells.stream().filter(Numerals::numeric).count() > (row.remark() ? 0 : 1);
    }

    private void add(Row row, boolean ragged) {
        budget.take(name, row.bytes());
        int width = row.width();
        if (width == 0 || repeatsHeader(row, width)) {
            return;
        } else if (named > 1 && row.remark()) {
            if (looksMeasured(row)) {
                budget.take(name, PREVIEW_CELL_BYTES);
                commented.add(String.valueOf(row.number));
            }
            return;
        } else if (width > cells.size() || (!ragged && row.cells.size() < named)) {
            throw new BadInputException(name + ", row " + row.number + ": it has "
                    + Wording.count(Math.max(width, Math.min(named, row.cells.size())), "cell") + ", but "
                    + (headerRows.isEmpty() ? "the first rows have " : "the header has ") + named + "."
                    + (width > named
                            ? " Put quotes around any value that holds the separator, such as a decimal comma."
                            : ""));
        }
        budget.takeRows(name, 1);
        size++;
        if (row.cells.size() < cells.size()) {
            budget.take(name, (long) CELL_BYTES * (cells.size() - row.cells.size()));
        }
        for (int k = 0; k < cells.size(); k++) {
            cells.get(k).add(k < width ? row.cells.get(k) : "");
        }
        rowNumbers.add(row.number);
    }

    /** As in files that were joined end to end. */
    private boolean repeatsHeader(Row row, int width) {
        for (Row heading : headerRows) {
            boolean same = named > 1;
            for (int k = 0; same && k < width; k++) {
                same = row.cell(k).equals(heading.cell(k));
            }
            if (same && width == heading.width()) {
                return true;
            }
        }
        return false;
    }

    private static String unnamed(int column) {
        return "unnamed_" + (column + 1);
    }

    private Table table() {
        List<Column> columns = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (int k = 0; k < cells.size(); k++) {
            String title = header.get(k).isEmpty() ? unnamed(k) : header.get(k);
            if (!taken.add(title)) {
                // A register may follow each epoch with its own column of differences.
                boolean derived = Vocabulary.of("derived").occursIn(title)
                        || Stream.of("dh", "settlement", "du")
                                .anyMatch(group -> Vocabulary.of(group).names(title));
                if (!derived
                        || header.stream()
                                        .filter(EpochLabels::looksLikeEpoch)
                                        .limit(2)
                                        .count()
                                < 2) {
                    throw new BadInputException(name + ": the header '" + Wording.shortened(title) + "' occurs twice.");
                }
                columns.add(Column.ofText(
                        FieldMapping.UNUSED + " " + title + " (column " + (k + 1) + ")", cells.get(k)::get));
            } else if (!header.get(k).isEmpty() || !cells.get(k).blank()) {
                columns.add(Column.ofText(title, cells.get(k)::get));
            }
        }
        int[] numbers = rowNumbers.build().toArray();
        return Table.of(name, size, columns).withOrigin(row -> name + ", row " + numbers[row]);
    }
}
