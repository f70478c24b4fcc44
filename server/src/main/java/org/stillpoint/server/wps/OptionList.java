package org.stillpoint.server.wps;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.server.wps.Form.Literal;

/**
 * Reads options that were typed into one field, as in {@code frame=fixed; reference=A, B}.
 *
 * <p>A value runs up to the blank, comma or semicolon before the next {@code name=}, so it may hold any of these. One
 * in quotes may hold anything, with its own quote doubled.
 */
final class OptionList {
    static final String INPUT = "options";
    static final String EXAMPLE = "day_order=dmy; crs=EPSG:2180";

    /** The option whose value is itself a list of name=value. */
    private static final String NESTED = "fields";

    private final String text;
    private final List<String> known;
    private int at;

    private OptionList(String text, List<String> known) {
        this.text = text;
        this.known = known;
    }

    /** Refuses a name that is unknown or repeated, and one that has no value. */
    static List<Literal> parse(String text, List<String> known) {
        return new OptionList(text.replace('\u00a0', ' '), known).all();
    }

    static String quoted(String text) {
        return "'" + Wording.shortened(text.strip()) + "'";
    }

    private List<Literal> all() {
        List<Literal> options = new ArrayList<>();
        while (skipSeparators()) {
            String name = name();
            String value = value(name);
            if (value.isBlank()) {
                throw refusal("gives " + name + " no value. Give it one, or leave it out.");
            }
            for (Literal earlier : options) {
                if (earlier.name().equals(name)) {
                    throw refusal("gives " + name + " twice, as " + quoted(earlier.text()) + " and as " + quoted(value)
                            + ". Keep one of them.");
                }
            }
            options.add(new Literal(name, value));
        }
        return options;
    }

    /** False at the end of the text. */
    private boolean skipSeparators() {
        while (at < text.length() && separates(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private static boolean separates(char c) {
        return c == ',' || c == ';' || Character.isWhitespace(c);
    }

    private String name() {
        int equals = text.indexOf('=', at);
        if (equals < 0 || nameStart(equals) != at) {
            throw refusal("can't be read from " + quoted(text.substring(at)) + " on. Write name=value, as in " + EXAMPLE
                    + ".");
        }
        String name = spelt(at, equals);
        if (!known.contains(name)) {
            throw refusal("names " + quoted(text.substring(at, equals))
                    + ", which is no option of this process. Its options are " + String.join(", ", known)
                    + ". Put a value that holds = in quotes.");
        }
        at = equals + 1;
        return name;
    }

    /** Where the word before an equals sign begins; -1 if there is none. */
    private int nameStart(int equals) {
        int end = equals;
        while (end > at && Character.isWhitespace(text.charAt(end - 1))) {
            end--;
        }
        int start = end;
        while (start > at && !separates(text.charAt(start - 1)) && text.charAt(start - 1) != '=') {
            start--;
        }
        return start < end ? start : -1;
    }

    /** A name may also be written as the command line's flag. */
    private String spelt(int start, int equals) {
        return text.substring(start, equals)
                .strip()
                .replaceFirst("^--", "")
                .replace('-', '_')
                .toLowerCase(Locale.ROOT);
    }

    private String value(String name) {
        int first = at;
        while (first < text.length() && Character.isWhitespace(text.charAt(first))) {
            first++;
        }
        if (first < text.length() && (text.charAt(first) == '"' || text.charAt(first) == '\'')) {
            return inQuotes(name, first);
        }
        int end = text.length();
        for (int equals = text.indexOf('=', at); equals >= 0; equals = text.indexOf('=', equals + 1)) {
            int start = nameStart(equals);
            if (start > at && separates(text.charAt(start - 1)) && !continues(name, start, equals)) {
                end = start;
                break;
            }
        }
        String value = text.substring(at, beforeSeparators(end)).strip();
        at = end;
        return value;
    }

    /** A field may be named like an option, as sigma_mm is. After a comma, it is the field. */
    private boolean continues(String name, int start, int equals) {
        return name.equals(NESTED)
                && (!known.contains(spelt(start, equals))
                        || text.substring(beforeSeparators(start), start)
                                .strip()
                                .equals(","));
    }

    private int beforeSeparators(int end) {
        int last = end;
        while (last > at && separates(text.charAt(last - 1))) {
            last--;
        }
        return last;
    }

    private String inQuotes(String name, int opening) {
        String quote = text.substring(opening, opening + 1);
        int closing = text.indexOf(quote, opening + 1);
        while (closing >= 0 && text.startsWith(quote, closing + 1)) {
            closing = text.indexOf(quote, closing + 2);
        }
        if (closing < 0 || (closing + 1 < text.length() && !separates(text.charAt(closing + 1)))) {
            throw refusal("opens the value of " + name + " with " + quote + ", but doesn't end it so.");
        }
        at = closing + 1;
        return text.substring(opening + 1, closing).replace(quote + quote, quote);
    }

    private static BadInputException refusal(String problem) {
        return new BadInputException(INPUT, "The field " + INPUT + " " + problem);
    }
}
