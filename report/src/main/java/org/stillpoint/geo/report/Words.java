package org.stillpoint.geo.report;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Dictionary;

/** Plain words for the names and codes of a result. */
public final class Words {
    /** The fields that hold codes. Any other text is the user's, and stays as it is. */
    private static final Set<String> CODED =
            Set.of("status", "verdict", "why", "level", "reason", "kind", "term", "axis", "event", "role");

    static final int MOST_NAMED = 3;
    private static final int MOST_LETTERS = 20;

    private Words() {}

    static String id(String id) {
        return id.codePointCount(0, id.length()) > MOST_LETTERS
                ? id.substring(0, id.offsetByCodePoints(0, MOST_LETTERS - 1)) + "…"
                : id;
    }

    /** A few points by name, or many by their number and the first. */
    static String points(List<String> ids) {
        List<String> named = ids.stream().limit(MOST_NAMED).map(Words::id).toList();
        if (ids.size() > MOST_NAMED) {
            return ids.size() + " points (" + String.join(", ", named) + " and " + (ids.size() - MOST_NAMED) + " more)";
        }
        int last = named.size() - 1;
        return last < 1
                ? "point " + String.join("", named)
                : "points " + String.join(", ", named.subList(0, last)) + " and " + named.get(last);
    }

    /** A size without its sign, to a tenth of a millimetre unless it is smaller than one. */
    static String mm(double value) {
        return Wording.fixed(Math.abs(value), Math.abs(value) < 1 ? 2 : 1) + " mm";
    }

    static double number(@Nullable Object figure) {
        return figure instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    static String capital(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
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
        return Dictionary.value(field, code).map(Dictionary.Entry::label).orElse(code);
    }
}
