package org.stillpoint.geo.format.level;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stillpoint.geo.format.Limits;

/** Reads the lines of a Trimble or Zeiss DiNi from the M5 format, with English or German identifiers. */
public final class M5Reader {
    private static final Pattern RECORD = Pattern.compile("For[ _]M5\\|Adr[^|]*\\|(\\w\\w.) ?([^|]*+)\\|(.*)");
    private static final int VALUE_BLOCKS = 3;

    private final LevelBook book;
    private final DiniRecords records;

    private M5Reader(LevelBook book) {
        this.book = book;
        records = new DiniRecords(book, "");
    }

    public static boolean recognises(String start) {
        return start.startsWith("For M5") || start.startsWith("For_M5");
    }

    public static LevelBook read(String name, String text, Limits limits) {
        M5Reader reader = new M5Reader(new LevelBook(name, limits));
        DiniRecords.each(reader.book.linesOf(text), reader::record);
        return reader.book;
    }

    private void record(String line, int row) {
        Matcher parts = RECORD.matcher(line);
        List<String> blocks = parts.matches() ? List.of(parts.group(3).split("\\|", -1)) : List.of();
        // After the last bar there is room for one character, which is blank unless the instrument found an error.
        String flag = blocks.size() > VALUE_BLOCKS
                ? String.join("", blocks.subList(VALUE_BLOCKS, blocks.size())).strip()
                : "";
        if (blocks.size() < VALUE_BLOCKS || flag.contains("M5")) {
            throw book.fault(row, "it is not a whole M5 record.");
        }
        if (parts.group(1).startsWith("T")) {
            records.message(parts.group(2));
        } else {
            records.point(row, parts.group(2), blocks.subList(0, VALUE_BLOCKS), !flag.isEmpty());
        }
    }
}
