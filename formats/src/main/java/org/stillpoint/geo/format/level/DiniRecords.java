package org.stillpoint.geo.format.level;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Lines;

/** What the records of a Trimble or Zeiss DiNi mean, with English or German identifiers, in M5 and REC 500 alike. */
final class DiniRecords {
    private static final Pattern VALUE =
            Pattern.compile("(\\S{1,2}?)\\s*+([+-]?\\d{1,9}(?:[.,](\\d*+))?)\\s*+([a-zA-Z]*)");
    private static final Pattern METHOD = Pattern.compile("\\s(a?)([BF]{2}|[BF]{4}|[RV]{2}|[RV]{4})\\s*(\\d*)$");
    private static final Pattern RESUMED = Pattern.compile("(?i)^(?:cont|zug-?forts|forts)(?:\\d*+\\D)*+(\\d*+)$");
    private static final Pattern ENDED = Pattern.compile("(?i)end[- ]?(?:of )?line|zug-?ende");
    private static final Map<String, String> GERMAN = Map.of("Lr", "Rb", "Lv", "Rf", "Lz", "Rz", "L", "R", "E", "HD");
    private static final List<String> READINGS = List.of("Rb", "Rf", "Rz", "R");
    private static final Set<String> LENGTHS = Set.of("Rb", "Rf", "Rz", "R", "HD", "Z");
    private static final int ID_WIDTH = 8;

    private final LevelBook book;
    private final String impliedUnit;
    private double stepM;

    /** The implied unit is that of a value without one; empty if each must have its own. */
    DiniRecords(LevelBook book, String impliedUnit) {
        this.book = book;
        this.impliedUnit = impliedUnit;
    }

    /** Hands over each line that holds a record, with its row in the file. */
    static void each(Lines text, ObjIntConsumer<String> reader) {
        Iterator<String> lines = text.iterator();
        for (int row = 1; lines.hasNext(); row++) {
            String line = Wording.trimmed(lines.next());
            if (!line.isEmpty() && !line.equals("END")) {
                reader.accept(line, row);
            }
        }
    }

    void message(String whole) {
        String text = Wording.shortened(whole.strip());
        Matcher method = METHOD.matcher(text);
        Matcher resumed = RESUMED.matcher(text);
        if (resumed.matches()) {
            book.resume(resumed.group(1));
        } else if (ENDED.matcher(text).lookingAt()) {
            book.end();
        } else if (method.find()) {
            book.start(
                    method.group(3),
                    method.group(2).length() / 2,
                    !method.group(1).isEmpty() || "FV".indexOf(method.group(2).charAt(0)) >= 0);
        }
    }

    /** A record about a point, each of whose blocks is a type, a value and perhaps a unit. */
    void point(int row, String about, List<String> blocks, boolean flagged) {
        // The instrument overwrites the code of a cancelled reading with #####.
        if (about.contains("##")) {
            return;
        }
        String named = about.substring(0, Math.min(ID_WIDTH, about.length())).strip();
        String id = named.isEmpty() ? LevelBook.NAMELESS : named;
        Map<String, Double> values = new HashMap<>();
        for (String block : blocks) {
            String type = block.strip().split("[\\s\\d+-]", 2)[0];
            String english = GERMAN.getOrDefault(type, type);
            if (LENGTHS.contains(english)) {
                values.put(english, flagged ? Double.NaN : metres(row, block.strip(), !english.equals("HD")));
            }
        }
        if (flagged) {
            book.remark("the instrument flagged these records with an error, so they are not used", row);
        }
        double heightM = values.getOrDefault("Z", Double.NaN);
        for (String type : READINGS) {
            Double reading = values.get(type);
            if (reading != null) {
                sight(type, new LevelBook.Sight(row, id, reading, values.getOrDefault("HD", Double.NaN)), heightM);
            }
        }
        if (values.size() == 1 && !Double.isNaN(heightM)) {
            book.height(row, id, heightM, stepM);
        }
    }

    private void sight(String type, LevelBook.Sight sight, double heightM) {
        if (type.equals("R")) {
            book.single(sight, heightM);
        } else if (!type.equals("Rz")) {
            book.sight(type.equals("Rb"), -1, sight);
        } else if (!sight.flagged()) {
            book.intermediate(sight, heightM, stepM);
        }
    }

    private double metres(int row, String block, boolean vertical) {
        Matcher value = VALUE.matcher(block);
        OptionalDouble unit = value.matches()
                ? Header.metresOf(value.group(4).isEmpty() ? impliedUnit : value.group(4))
                : OptionalDouble.empty();
        if (unit.isEmpty()) {
            throw book.fault(
                    row,
                    "'" + Wording.shortened(block) + "' is not a length"
                            + (impliedUnit.isEmpty() ? " with its unit." : "."));
        }
        if (vertical) {
            int decimals = value.group(3) == null ? 0 : value.group(3).length();
            stepM = Math.max(stepM, unit.getAsDouble() / Math.pow(10, decimals));
        }
        return Double.parseDouble(value.group(2).replace(',', '.')) * unit.getAsDouble();
    }
}
