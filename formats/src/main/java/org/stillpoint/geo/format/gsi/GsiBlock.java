package org.stillpoint.geo.format.gsi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.stillpoint.estimators.BadInputException;

/** One line of GSI-8 or GSI-16. Its words are known by their indices, such as "21" or "331". */
public final class GsiBlock {
    private static final Pattern WORD = Pattern.compile("(\\d\\d[\\d.]{4})([+-])(.+)");
    private static final Pattern UNMARKED_16 = Pattern.compile("\\d\\d[\\d.]{4}[+-]\\S{16}( |$)");
    private static final Map<Character, Double> UNITS_M =
            Map.of('0', 1e-3, '1', 0.3048e-3, '6', 1e-4, '7', 0.3048e-4, '8', 1e-5);

    private final Map<String, String> words = new LinkedHashMap<>();
    private final Function<String, BadInputException> fault;

    /** The function makes the refusal of a problem in this line. */
    public GsiBlock(String line, Function<String, BadInputException> fault) {
        this.fault = fault;
        boolean marked = line.startsWith("*");
        int width = marked || UNMARKED_16.matcher(line).lookingAt() ? 23 : 15;
        for (int at = marked ? 1 : 0; at < line.length(); at += width + 1) {
            String word = line.substring(at, Math.min(line.length(), at + width));
            if (word.length() < width
                    || !WORD.matcher(word).matches()
                    || (at + width < line.length() && line.charAt(at + width) != ' ')) {
                throw fault.apply("'" + word + "' is not a whole GSI-" + (width - 7) + " word.");
            }
            words.put(
                    word.substring(0, word.startsWith("11") || word.startsWith("41") || word.charAt(2) == '.' ? 2 : 3),
                    word);
        }
    }

    public boolean has(String index) {
        return words.containsKey(index);
    }

    public Set<String> indices() {
        return Collections.unmodifiableSet(words.keySet());
    }

    private String word(String index) {
        return Objects.requireNonNull(words.get(index));
    }

    /** A word's content without the zeros that pad it. */
    public String text(String index) {
        return word(index).substring(7).strip().replaceFirst("^0+(?=.)", "");
    }

    /** Whether the word is there, and is not the dashes that stand for no value. */
    public boolean filled(String index) {
        return has(index) && !word(index).endsWith("--");
    }

    public boolean statesUnit(String index) {
        return word(index).charAt(5) != '.';
    }

    public double metres(String index) {
        return unitM(index) * number(index);
    }

    /** What the last digit of a length is worth. */
    public double unitM(String index) {
        Double unit = UNITS_M.get(word(index).charAt(5));
        if (unit == null) {
            throw lacks(index, "unit of length");
        }
        return unit;
    }

    public double gon(String index) {
        long value = number(index);
        return switch (word(index).charAt(5)) {
            case '2' -> value / 1e5;
            case '3' -> value / 0.9e5;
            case '4' -> {
                long tenths = value % 1000;
                long minutes = value / 1000 % 100;
                long degrees = value / 100_000;
                if (Math.abs(minutes) > 59 || Math.abs(tenths) > 600) {
                    throw lacks(index, "angle in degrees, minutes and seconds");
                }
                yield (degrees + minutes / 60.0 + tenths / 36_000.0) / 0.9;
            }
            case '5' -> value / 16e4;
            default -> throw lacks(index, "unit of angle");
        };
    }

    /** The word's digits, with their sign. */
    public long number(String index) {
        if (!word(index).substring(7).matches("\\d+")) {
            throw lacks(index, "number");
        }
        return Long.parseLong(word(index).substring(6));
    }

    private BadInputException lacks(String index, String what) {
        return fault.apply("the word '" + word(index) + "' has no " + what + ".");
    }
}
