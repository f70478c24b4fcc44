package org.stillpoint.geo.format.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Archive;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.LayerChoice;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Reads the sheets of an XLSX workbook. Formulas give their stored values. */
public final class WorkbookReader {
    public static final String SIGN = "xl/workbook.xml";

    /** What is charged for passing over a row, so that there is an end to blank ones. */
    private static final int ROW_BYTES = 8;

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]{0,99}\"|\\[[^\\]]{0,99}]|\\\\.");

    private WorkbookReader() {}

    public static Table read(Source source, Archive archive, LayerChoice choice, ReadOptions options) {
        Sheets sheets = open(source, archive, options);
        return sheets.reader()
                .apply(choice.among(source.name(), sheets.names()))
                .table();
    }

    public static Sheets open(Source source, Archive archive, ReadOptions options) {
        Budget budget = Budget.of(options.limits());
        guarded(source, () -> {
            archive.scan((content, size) -> WorkbookScan.part(source, budget, content, size));
            return archive;
        });
        // The workbook lies in memory, so it holds nothing that would have to be closed.
        ReadableWorkbook book = guarded(
                source,
                () -> new ReadableWorkbook(new ByteArrayInputStream(source.bytes()), new ReadingOptions(true, false)));
        return new Sheets(
                guarded(source, () -> filled(source.name(), book, budget)),
                name -> guarded(source, () -> {
                    try (Stream<Row> rows = book.findSheet(name).orElseThrow().openStream()) {
                        return Sheet.read(
                                source.name() + " (" + name + ")",
                                "XLSX",
                                rows.map(row -> new Sheet.Row(
                                                row.getRowNum(),
                                                row.stream()
                                                        .map(WorkbookReader::text)
                                                        .toList()))
                                        .iterator(),
                                true,
                                options);
                    }
                }));
    }

    private static List<String> filled(String name, ReadableWorkbook book, Budget budget) throws IOException {
        List<String> filled = new ArrayList<>();
        for (var sheet : book.getSheets().toList()) {
            Supervision.checkpoint();
            try (Stream<Row> rows = sheet.openStream()) {
                if (rows.anyMatch(row -> {
                    budget.take(name, ROW_BYTES * (1L + row.getCellCount()));
                    return row.getFirstNonEmptyCell().isPresent();
                })) {
                    filled.add(sheet.getName());
                }
            }
        }
        return filled;
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    private static <T> T guarded(Source source, Step<T> step) {
        try {
            return step.run();
        } catch (BadInputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw source.fault("it is a damaged workbook. Open it in a spreadsheet, and save it again.");
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue() == null
                    ? Objects.requireNonNullElse(cell.getRawValue(), "")
                    : cell.getValue().toString();
        }
        String format = LITERALS.matcher(Wording.shortened(Objects.requireNonNullElse(cell.getDataFormatString(), "")))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        int code = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((code >= 14 && code <= 22) || format.chars().anyMatch(letter -> "dyh".indexOf(letter) >= 0)) {
            LocalDateTime time = cell.asDate().plusNanos(500_000_000).withNano(0);
            return number.doubleValue() < 1
                    ? time.toLocalTime().toString()
                    : Column.spell(time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time);
        }
        String digits = Column.spell(number.doubleValue());
        if (format.matches("0\\.0{1,9}") && digits.matches("\\d+\\.\\d+")) {
            // The format 0.00 shows 1.1 as 1.10, which is another mark.
            return digits + "0".repeat(Math.max(0, format.length() - 1 - (digits.length() - digits.indexOf('.'))));
        }
        // The format 000 shows 7 as 007, and that is the id which the user knows.
        return format.matches("0{2,20}") && digits.matches("\\d+")
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }
}
