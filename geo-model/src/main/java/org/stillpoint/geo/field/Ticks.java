package org.stillpoint.geo.field;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The words by which a planned table marks what will be measured. */
public final class Ticks {
    private static final Set<String> WORDS =
            Set.of("x", "х", "✓", "✔", "y", "yes", "true", "tak", "ja", "ano", "oui", "sí", "sì", "да");

    private Ticks() {}

    public static boolean is(@Nullable Object value) {
        return Boolean.TRUE.equals(value)
                || (value instanceof String text
                        && !text.isEmpty()
                        && !Character.isDigit(text.charAt(text.length() - 1))
                        && WORDS.contains(text.strip().toLowerCase(Locale.ROOT)));
    }
}
