package org.stillpoint.geo.field;

import java.text.Normalizer;

/** Composes and takes apart accented letters, in time linear in the text. */
final class Accents {
    private static final int PIECE = 200;
    private static final int LONGEST_PIECE = 240;
    private static final char FIRST_ACCENT = '\u0300';

    private Accents() {}

    /** Unicode's normalisation sorts each run of accents by insertion, so a long text goes through it in pieces. */
    static String normalised(String text, Normalizer.Form form) {
        if (text.length() <= PIECE) {
            return Normalizer.normalize(text, form);
        }
        StringBuilder whole = new StringBuilder(text.length());
        int start = 0;
        while (start < text.length()) {
            int end = Math.min(text.length(), start + PIECE);
            while (end < text.length() && end < start + LONGEST_PIECE && text.charAt(end) >= FIRST_ACCENT) {
                end++;
            }
            end += end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
            whole.append(Normalizer.normalize(text.substring(start, end), form));
            start = end;
        }
        return whole.toString();
    }
}
