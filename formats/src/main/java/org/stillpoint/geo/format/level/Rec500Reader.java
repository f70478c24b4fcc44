package org.stillpoint.geo.format.level;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stillpoint.geo.format.Limits;

/**
 * Reads the lines of a DiNi from REC 500, the format before M5. It has fixed columns and no units.
 *
 * <p>The address ends in column 7, and columns 9 to 35 are about the point. Three values, each after a type of two
 * characters, start in columns 37, 52 and 68. Columns are counted from the address, so a lost indent does no harm.
 */
final class Rec500Reader {
    private static final Pattern ADDRESS = Pattern.compile("\\d{1,7}(?: |$)");
    private static final Pattern READING = Pattern.compile(
            "(?m)^ {0,6}\\d{1,4} [^|;\\t\\r\\n]{27} (?:R[bfz ]|L[rvz ])[ \\d+-]{6}[ \\d.,+-]{5}\\d(?: |$)");
    private static final int ABOUT_WIDTH = 27;

    /** Where each value's type starts, counted from the column after the address's blank. */
    private static final int[] BLOCKS = {28, 43, 59};

    private final LevelBook book;
    private final DiniRecords records;

    private Rec500Reader(LevelBook book) {
        this.book = book;
        records = new DiniRecords(book, "m");
    }

    static boolean recognises(String start) {
        return ADDRESS.matcher(start.stripLeading()).lookingAt()
                && READING.matcher(start).find();
    }

    static LevelBook read(String name, String text, Limits limits) {
        Rec500Reader reader = new Rec500Reader(new LevelBook(name, limits));
        reader.book.note("REC 500 states no unit, so its values are read as metres. For feet, export M5.");
        DiniRecords.each(reader.book.linesOf(text), reader::record);
        return reader.book;
    }

    private void record(String line, int row) {
        Matcher address = ADDRESS.matcher(line);
        if (!address.lookingAt()) {
            throw book.fault(row, "it is not a REC 500 record, which starts with its address.");
        }
        String rest = line.substring(address.end());
        String about = columns(rest, 0, ABOUT_WIDTH);
        if (rest.length() <= ABOUT_WIDTH) {
            records.message(about);
            return;
        }
        List<String> blocks = List.of(
                columns(rest, BLOCKS[0], BLOCKS[1]),
                columns(rest, BLOCKS[1], BLOCKS[2]),
                columns(rest, BLOCKS[2], rest.length()));
        for (int k = 0; k < BLOCKS.length; k++) {
            String block = blocks.get(k);
            // A value that is shifted or cut short would lose digits.
            boolean whole = k == BLOCKS.length - 1 || block.length() >= BLOCKS[k + 1] - BLOCKS[k] - 1;
            if (!columns(rest, BLOCKS[k] - 1, BLOCKS[k]).isBlank()
                    || (!block.isBlank() && !(whole && Character.isLetter(block.charAt(0))))) {
                throw book.fault(row, "its values are not in the columns of REC 500.");
            }
        }
        records.point(row, about, blocks, false);
    }

    private static String columns(String text, int from, int to) {
        return from >= text.length() ? "" : text.substring(from, Math.min(to, text.length()));
    }
}
