package org.stillpoint.geo.format.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.report.Brief;
import org.stillpoint.geo.report.Settlements;
import org.stillpoint.geo.report.Words;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** A result as an .xlsx file. Nothing is left out: what passes a sheet's limits goes on in the next. */
public final class WorkbookWriter {
    private static final String APPLICATION = "Stillpoint";
    private static final int MOST_PROPERTY_BYTES = 4096;
    private static final int NOTE_CHARACTERS = 120;

    /** How much a sheet can hold. */
    record Room(int rows, int columns) {}

    private final Workbook book;
    private final Result result;
    private final Room room;
    private final Brief brief;

    private WorkbookWriter(Workbook book, Result result, Room room) {
        this.book = book;
        this.result = result;
        this.room = room;
        brief = new Brief(result);
    }

    public static void write(Result result, Path target) throws IOException {
        write(result, target, new Room(Worksheet.MAX_ROWS, Worksheet.MAX_COLS));
    }

    static void write(Result result, Path target, Room room) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
            Workbook book = new Workbook(out, APPLICATION, null);
            new WorkbookWriter(book, result, room).sheets();
            book.finish();
        }
    }

    /** Whether Stillpoint was the last to save a workbook. A spreadsheet program puts its own name in. */
    public static boolean wrote(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry properties = zip.getEntry("docProps/app.xml");
            return properties != null
                    && new String(zip.getInputStream(properties).readNBytes(MOST_PROPERTY_BYTES), UTF_8)
                            .contains("<Application>" + APPLICATION + "</Application>");
        } catch (ZipException e) {
            return false;
        }
    }

    private void sheets() throws IOException {
        Optional<Settlements> settlements = Settlements.of(result);
        List<String> reading = List.of();
        if (settlements.isPresent()) {
            Settlements table = settlements.get();
            EpochSheets sheets = new EpochSheets(table, room);
            sheets.write(
                    book,
                    Stream.concat(Stream.of(table.title()), brief.particulars().values().stream())
                            .collect(Collectors.joining(" · ")),
                    Stream.concat(brief.verdict().stream(), brief.limits().stream())
                            .collect(Collectors.joining(" ")));
            reading = sheets.notes();
            Table points = result.layers().get(0);
            layer(
                    "Points",
                    points.rows(IntStream.range(0, table.size()).map(table::row).toArray())
                            .plus(List.of(Column.ofText("Remarks", table::remarks))));
        } else {
            for (Table layer : result.layers()) {
                if (layer.size() > 0) {
                    layer(Words.layer(layer.name()), layer);
                }
            }
        }
        notes(reading);
    }

    private void layer(String name, Table layer) throws IOException {
        List<Column> columns = layer.columns();
        if (columns.size() > room.columns) {
            throw new BadInputException(
                    "out", "The points have more fields than a sheet has columns. Write a CSV file instead.");
        }
        for (int top = 0; top < layer.size(); top += room.rows - 1) {
            try (Sheet sheet = new Sheet(book, name, top / (room.rows - 1))) {
                sheet.cells.freezePane(1, 1);
                sheet.cells.rowHeight(0, 45);
                for (int k = 0; k < columns.size(); k++) {
                    sheet.cells.width(k, 16);
                    sheet.put(k, Words.heading(layer.name(), columns.get(k).name()));
                }
                sheet.headings(columns.size());
                for (int row = top; row < Math.min(layer.size(), top + room.rows - 1); row++) {
                    for (int k = 0; k < columns.size(); k++) {
                        Object value = columns.get(k).value(row);
                        sheet.put(k, Words.value(columns.get(k).name(), value));
                        if (value instanceof Double && columns.get(k).name().endsWith("_mm")) {
                            sheet.format(k, "0.00");
                        }
                    }
                    sheet.next();
                }
            }
        }
    }

    private void notes(List<String> reading) throws IOException {
        Summary summary = result.summary();
        Map<String, List<String>> notes = new LinkedHashMap<>();
        brief.particulars().forEach((label, text) -> notes.put(label, List.of(text)));
        notes.put("Verdict", brief.verdict());
        notes.put("Limits", brief.limits());
        notes.put("What to do next", brief.steps());
        notes.put("Reading the table", reading);
        notes.put("Finding", summary.texts(Summary.VERDICT));
        notes.put("Warning", summary.texts(Summary.WARNING));
        notes.put("Advice", summary.texts(Summary.ADVICE));
        notes.put("Group", summary.texts(Summary.GROUP));
        notes.put("Input", summary.texts(Summary.READING));
        notes.put("Version", summary.texts("version"));
        notes.put("Command", summary.texts("command"));
        notes.put("Checksum", summary.texts(Summary.INPUT));
        try (Sheet sheet = new Sheet(book, "Notes", 0)) {
            sheet.cells.freezePane(0, 1);
            sheet.cells.width(0, 20);
            sheet.cells.width(1, NOTE_CHARACTERS);
            sheet.put(0, "Subject");
            sheet.put(1, "Note");
            sheet.headings(2);
            for (Map.Entry<String, List<String>> subject : notes.entrySet()) {
                for (String note : subject.getValue()) {
                    sheet.put(0, subject.getKey());
                    sheet.put(1, note);
                    sheet.cells
                            .range(sheet.row(), 0, sheet.row(), 1)
                            .style()
                            .wrapText(true)
                            .verticalAlignment("top")
                            .set();
                    sheet.next();
                }
            }
        }
    }
}
