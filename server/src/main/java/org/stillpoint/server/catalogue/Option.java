package org.stillpoint.server.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.process.Usage;

/**
 * A literal input of a process.
 *
 * @param fallback the default as a user would write it; empty if there is none
 */
public record Option(Described about, Class<?> type, String fallback) {
    public String name() {
        return about.name();
    }

    /** The command line's name for an input. */
    public static String flag(String input) {
        return "--" + input.replace('_', '-');
    }

    /** Whether a form may keep the option out of sight. */
    public boolean advanced() {
        return Usage.ADVANCED.contains(name()) || FileOptions.ALL.contains(this);
    }

    /** The words that an enumerated option takes; empty for any other. */
    public List<String> choices() {
        return type.isEnum()
                ? Arrays.stream(type.getEnumConstants())
                        .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                        .toList()
                : List.of();
    }

    /** The name of the type in XML Schema. */
    public String typeName() {
        return type == Double.class ? "double" : type == Boolean.class ? "boolean" : "string";
    }

    /** The value that the text stands for. Blank text takes the default. */
    public @Nullable Object parse(@Nullable String given) {
        String text = given == null || given.isBlank() ? fallback : given.strip();
        String word = text.toLowerCase(Locale.ROOT);
        if (text.isEmpty()) {
            return null;
        } else if (type.isEnum()) {
            int choice = choices().indexOf(word);
            if (choice < 0) {
                throw refusal(text, "one of " + String.join(", ", choices()));
            }
            return type.getEnumConstants()[choice];
        } else if (type == Boolean.class) {
            if (!word.matches("true|false|yes|no|1|0")) {
                throw refusal(text, "true or false");
            }
            return word.matches("true|yes|1");
        }
        return type == Double.class ? number(text) : text;
    }

    private Double number(String text) {
        try {
            double number = Numerals.parse(text, () -> Numerals.Mark.POINT);
            if (Double.isFinite(number)) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw refusal(text, "a number such as 0.5");
        }
        throw refusal(text, "a finite number");
    }

    private BadInputException refusal(String text, String expected) {
        return new BadInputException(
                name(), "The option " + name() + " must be " + expected + ", not '" + Wording.shortened(text) + "'.");
    }
}
