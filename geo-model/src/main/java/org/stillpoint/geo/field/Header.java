package org.stillpoint.geo.field;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's header, taken apart.
 *
 * @param name in lower case, without accents, spaces or punctuation
 * @param unit as written in brackets or as a suffix; empty if there is none
 */
public record Header(String name, String unit) {
    private static final Pattern BRACKETED =
            Pattern.compile("^(.+?)[\\s_]*[\\[(]\\s*(?:in )?([^\\[\\]()]*?)\\s*[\\])]$");
    private static final Pattern SUFFIX =
            Pattern.compile("(?i)^(.+?)(?:\\s(?:in|w))?[\\s_/,.-]+(mm|cm|dm|km|m|um|ft|in|usft)_*$");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Map<String, Double> METRES = Map.ofEntries(
            Map.entry("um", 1e-6),
            Map.entry("μm", 1e-6),
            Map.entry("mm", 1e-3),
            Map.entry("cm", 1e-2),
            Map.entry("dm", 0.1),
            Map.entry("m", 1.0),
            Map.entry("metres", 1.0),
            Map.entry("meters", 1.0),
            Map.entry("km", 1e3),
            Map.entry("in", 0.0254),
            Map.entry("ft", 0.3048),
            Map.entry("feet", 0.3048),
            Map.entry("usft", 1200.0 / 3937));

    public static Header of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('ł', 'l')
                .replace('∆', 'δ');
        if (plain.length() > 200) {
            return new Header("", "");
        }
        Matcher parts = BRACKETED.matcher(plain);
        boolean split = parts.matches() || parts.usePattern(SUFFIX).matches();
        return new Header(
                PUNCTUATION.matcher(split ? parts.group(1) : plain).replaceAll(""), split ? parts.group(2) : "");
    }

    /** A unit that stands alone, in metres, if it is a known length. */
    public static OptionalDouble metresOf(String unit) {
        return of("value [" + unit + "]").metres();
    }

    /** A header as it was written, but without its unit. */
    public static String label(String text) {
        String plain = Wording.trimmed(text);
        if (of(text).metres().isEmpty()) {
            return plain;
        }
        Matcher parts = BRACKETED.matcher(plain);
        return parts.matches() || parts.usePattern(SUFFIX).matches() ? parts.group(1) : plain;
    }

    /** The unit in metres, if it is a known length. */
    public OptionalDouble metres() {
        Double metres = METRES.get(unit);
        return metres == null ? OptionalDouble.empty() : OptionalDouble.of(metres);
    }
}
