package org.stillpoint.geo.format.level;

import java.util.List;
import java.util.regex.Pattern;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.gsi.GsiBlock;

/** Reads the lines of a Leica digital level from GSI-8 or GSI-16. */
public final class GsiReader {
    private static final Pattern START = Pattern.compile("\\*?[14]1[\\d.]{4}[+-][^,;\t]{8}");

    /** Blocks from 500 up report a line's closure, with free text that an export may have widened. */
    private static final Pattern CLOSURE = Pattern.compile("\\*?5\\d\\d\\..*");

    private static final int LAST_LINE_METHOD = 4;

    private final LevelBook book;
    private int row;
    private double readingStepM;
    private boolean testingInstrument;

    private GsiReader(LevelBook book) {
        this.book = book;
    }

    public static boolean recognises(String start) {
        return START.matcher(start).lookingAt();
    }

    public static LevelBook read(String name, String text, Limits limits) {
        GsiReader reader = new GsiReader(new LevelBook(name, limits));
        reader.book.linesOf(text).forEach(line -> reader.block(Wording.trimmed(line)));
        return reader.book;
    }

    private void block(String line) {
        row++;
        if (CLOSURE.matcher(line).matches()) {
            return;
        }
        GsiBlock words = new GsiBlock(line, problem -> book.fault(row, problem));
        if (words.has("41")) {
            code(words.text("41"));
        } else if (words.has("11")) {
            measurement(words);
        }
    }

    /**
     * The methods 1 to 4 are BF, BFFB and their alternating forms, and "!" with the index of a reading announces its
     * repeat. Any other code is the user's own.
     */
    private void code(String code) {
        if (code.matches("!\\.*33[1-6]")) {
            book.repeat();
        } else if (code.matches("\\?\\.*\\d{1,2}")) {
            int method = Integer.parseInt(code.replaceAll("\\D", ""));
            testingInstrument = method > LAST_LINE_METHOD;
            book.start("", method % 2 == 0 ? 2 : 1, method > 2);
        }
    }

    private void measurement(GsiBlock words) {
        String id = words.text("11");
        for (String index : List.of("330", "331", "332", "333", "334", "335", "336")) {
            if (words.has(index)) {
                LevelBook.Sight sight = new LevelBook.Sight(
                        row, id, words.metres(index), words.has("32") ? words.metres("32") : Double.NaN);
                readingStepM = words.unitM(index);
                switch (testingInstrument ? "" : index) {
                    case "331", "335" -> book.sight(true, index.equals("331") ? 0 : 1, sight);
                    case "332", "336" -> book.sight(false, index.equals("332") ? 0 : 1, sight);
                    case "333", "334" ->
                        book.intermediate(sight, words.has("83") ? words.metres("83") : Double.NaN, stepM(words));
                    default -> book.stray(row);
                }
            }
        }
        if (words.has("83") && !words.has("333") && !words.has("334")) {
            book.height(row, id, words.metres("83"), stepM(words));
        }
    }

    private double stepM(GsiBlock words) {
        return words.has("83") ? Math.max(readingStepM, words.unitM("83")) : readingStepM;
    }
}
