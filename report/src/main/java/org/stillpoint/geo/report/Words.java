package org.stillpoint.geo.report;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.result.Dictionary;

/** Plain words for the names and codes of a result. */
public final class Words {
    /** The fields that hold codes. Any other text is the user's, and stays as it is. */
    private static final Set<String> CODED =
            Set.of("status", "verdict", "why", "level", "reason", "kind", "term", "axis", "event", "role");

    private Words() {}

    static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    static String small(String text) {
        return text.matches("\\p{Lu}\\P{Lu}.*") ? Character.toLowerCase(text.charAt(0)) + text.substring(1) : text;
    }

    /** What a layer is called. */
    public static String layer(String name) {
        return switch (name) {
            case "displacements", "adjusted", "marks" -> "Points";
            case "loops" -> "Misclosures";
            case "variances" -> "Variance tests";
            default -> capital(name);
        };
    }

    /** A field's label with its unit. */
    public static String heading(String layer, String field) {
        return Dictionary.field(layer, field).map(Dictionary.Entry::title).orElse(field);
    }

    /** A cell's value, with a code put into words. */
    public static @Nullable Object value(String field, @Nullable Object value) {
        return CODED.contains(field) && value instanceof String code ? code(field, code) : value;
    }

    static String code(String field, String code) {
        return Dictionary.value(field, code).map(entry -> small(entry.label())).orElse(code.replace('_', ' '));
    }
}
