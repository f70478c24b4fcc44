package org.stillpoint.geo.format.station;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;

/** What there is to say about one file: its refusals, and the notes on what was assumed or left out. */
final class Remarks {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,12}(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d\\d?)?");

    final String file;
    private final Map<String, Set<String>> cases = new LinkedHashMap<>();

    Remarks(String file) {
        this.file = file;
    }

    BadInputException fault(int line, String problem) {
        return new BadInputException(file + ", line " + line + ": " + problem);
    }

    BadInputException cutShort(int line) {
        return fault(line, "the file ends in the middle of this shot. Copy the file again, or delete the line.");
    }

    /** NaN for an empty field. */
    double number(int line, String field, String text) {
        if (text.isEmpty()) {
            return Double.NaN;
        } else if (!NUMBER.matcher(text).matches()) {
            throw fault(line, field + " is '" + Wording.shortened(text) + "', which is no number.");
        }
        return Double.parseDouble(text);
    }

    void say(String sentence) {
        cases.computeIfAbsent(sentence, key -> new LinkedHashSet<>());
    }

    /** Collects the cases that a sentence is about. */
    void say(String sentence, String item) {
        cases.computeIfAbsent(sentence, key -> new LinkedHashSet<>()).add(item);
    }

    void say(String sentence, String item, int line) {
        say(sentence, item + " (line " + line + ")");
    }

    void unused(String kind) {
        say("these kinds of record are not used", kind);
    }

    /** A factor that the controller applies to coordinates, and that is in no raw distance. */
    void scale(double factor) {
        if (Math.abs(factor - 1) > 1e-9) {
            say("distances are taken as measured, without the job's scale factor", Wording.fixed(factor, 8));
        }
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        cases.forEach((sentence, items) -> notes.add(
                file + ": " + sentence + (items.isEmpty() ? "" : ": " + Wording.list(List.copyOf(items))) + "."));
        return notes;
    }
}
