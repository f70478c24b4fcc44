package org.stillpoint.geo.field;

import java.text.Normalizer;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's header, taken apart.
 *
 * @param name in lower case, without accents, spaces or punctuation
 * @param unit as written in brackets or as a suffix; empty if there is none
 */
public record Header(String name, String unit) {
    private static final int LONGEST = 200;
    private static final Pattern SUFFIX =
            Pattern.compile("(?iu)(?<=[\\s_/,.-])(mm|cm|dm|km|m|um|ft|feet|in|usft|ftus|мм|см|км|м)_*+$");
    private static final Pattern PREPOSITION = Pattern.compile("(?iu)\\s(?:in|w|v|en|в)$");
    private static final Pattern DEGREES = Pattern.compile("(?i)(?:[°º]|deg[ _]?)([cf])_*+$");
    private static final Pattern SCALE = Pattern.compile("(?i)(?:temp|temperatur[ea]?)[ _]*+([cfk])_*+$");

    /** Such as x_ecef and lat_deg, which would else pass for the x of a point named ecef. */
    private static final Pattern QUALIFIED = Pattern.compile(
            "(?:ecef|geocentric)?([xyz])(?:ecef|geocentric)?|(lat|latitude|lon|long|longitude)(?:deg|degrees|dd)");

    /** A header as it was written, cut into what it is of and the unit. */
    private record Cut(String label, String unit) {}

    public static Header of(String text) {
        if (text.length() > LONGEST) {
            return new Header("", "");
        }
        Cut cut = cut(Wording.trimmed(Normalizer.normalize(text, Normalizer.Form.NFKC)));
        Cut inner = cut(cut.label);
        // X [m] (north) has its unit first.
        if (Units.metres(inner.unit).isPresent() && axis(inner.label, cut.unit) != null) {
            return new Header(bare(inner.label + cut.unit), inner.unit);
        }
        return axis(cut.label, cut.unit) != null
                ? new Header(bare(cut.label + cut.unit), "")
                : new Header(unqualified(bare(cut.label)), cut.unit);
    }

    private static String unqualified(String name) {
        Matcher coordinate = QUALIFIED.matcher(name);
        return coordinate.matches() ? coordinate.group(coordinate.group(1) != null ? 1 : 2) : name;
    }

    /** The field that two words such as X and north, in either order, stand for. */
    static @Nullable Field axis(String first, String second) {
        return axis(bare(first + second));
    }

    static @Nullable Field axis(String name) {
        for (String letter : new String[] {"x", "y"}) {
            String rest = name.startsWith(letter)
                    ? name.substring(1)
                    : name.endsWith(letter) ? name.substring(0, name.length() - 1) : "";
            if (Vocabulary.of("says_east").rank(rest) >= 0) {
                return Field.X;
            } else if (Vocabulary.of("says_north").rank(rest) >= 0) {
                return Field.Y;
            }
        }
        return null;
    }

    private static Cut cut(String text) {
        int open = Math.max(text.lastIndexOf('['), text.lastIndexOf('('));
        if (open > 0 && (text.endsWith("]") || text.endsWith(")"))) {
            String unit = text.substring(open + 1, text.length() - 1).strip().toLowerCase(Locale.ROOT);
            return new Cut(before(text, open, " _"), unit.startsWith("in ") ? unit.substring(3) : unit);
        }
        Matcher found = SUFFIX.matcher(text);
        if (found.find() && !before(text, found.start(), " _/,.-").isEmpty()) {
            return new Cut(
                    PREPOSITION.matcher(before(text, found.start(), " _/,.-")).replaceFirst(""),
                    found.group(1).toLowerCase(Locale.ROOT));
        }
        boolean degrees = found.usePattern(DEGREES).find(0);
        return degrees || found.usePattern(SCALE).find(0)
                ? new Cut(
                        before(text, degrees ? found.start() : found.start(1), " _,"),
                        "°" + found.group(1).toLowerCase(Locale.ROOT))
                : new Cut(text, "");
    }

    private static String before(String text, int place, String separators) {
        int end = place;
        while (end > 0 && separators.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(0, end);
    }

    /** The letters and digits of a text, in lower case and without accents. */
    public static String bare(String text) {
        StringBuilder bare = new StringBuilder(text.length());
        String plain = Accents.normalised(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        for (int k = 0; k < plain.length(); k++) {
            char c = plain.charAt(k);
            if (c == '∆' || Character.isLetterOrDigit(c)) {
                bare.append(c == 'ł' ? 'l' : c == '∆' ? 'δ' : c);
            }
        }
        return bare.toString();
    }

    /** A unit that stands alone, in metres, if it is a known length. */
    public static OptionalDouble metresOf(String unit) {
        return Units.metres(unit);
    }

    /** A header as it was written, but without its unit. */
    public static String label(String text) {
        String plain = Wording.trimmed(text);
        return of(text).metres().isEmpty() ? plain : cut(plain).label;
    }

    /** The unit in metres, if it is a known length. */
    public OptionalDouble metres() {
        return Units.metres(unit);
    }
}
