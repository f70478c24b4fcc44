package org.stillpoint.geo.field;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which one point's id comes to be spelt differently. */
public final class Ids {
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\p{Cf}\\p{Cc}\\x{FE00}-\\x{FE0F}\\x{034F}\\x{115F}\\x{1160}\\x{3164}\\x{FFA0}]");
    private static final Pattern SPACE = Pattern.compile("\\p{Z}");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d++)[.,]0++");

    private Ids() {}

    /** The id as it prints: without invisible characters, with ordinary spaces, and with its accents composed. */
    public static String visible(String id) {
        for (int k = 0; k < id.length(); k++) {
            if (id.charAt(k) < ' ' || id.charAt(k) > '~') {
                String shown =
                        SPACE.matcher(INVISIBLE.matcher(id).replaceAll("")).replaceAll(" ");
                return Accents.normalised(shown, Normalizer.Form.NFC).strip();
            }
        }
        return id;
    }

    /** 7 for 7.0, which is what a numeric column makes of it. 1.10 stays as it is. */
    public static String withoutFraction(String id) {
        if (!id.endsWith("0") || (id.indexOf('.') < 0 && id.indexOf(',') < 0)) {
            return id;
        }
        Matcher whole = WHOLE_NUMBER.matcher(id);
        return whole.matches() ? whole.group(1) : id;
    }

    /** What all the spellings that may be one point have in common. */
    public static String loose(String id) {
        return withoutFraction(visible(id)).toUpperCase(Locale.ROOT);
    }
}
