package org.stillpoint.geo.field;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small pieces of the sentences in messages and summaries. */
public final class Wording {
    private static final int MOST_NAMED = 20;

    private Wording() {}

    /** Names separated by commas, cut short if there are many. */
    public static String list(List<String> names) {
        return list(IntStream.range(0, names.size()).toArray(), names::get);
    }

    public static String list(int[] items, IntFunction<String> name) {
        String named = Arrays.stream(items)
                .limit(MOST_NAMED)
                .mapToObj(name)
                .map(Wording::shortened)
                .collect(Collectors.joining(", "));
        return items.length > MOST_NAMED
                ? named + " and " + (items.length - MOST_NAMED) + " more"
                : items.length == 0 ? "none" : named;
    }

    public static String shortened(String text) {
        return text.length() > 160 ? text.substring(0, 160) + "…" : text;
    }

    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "n/a";
    }

    public static String mm(double value) {
        return fixed(value, 2) + " mm";
    }

    /** Without the space around it, no-break and zero-width spaces included. */
    public static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && blank(text.charAt(start))) {
            start++;
        }
        while (start < end && blank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean blank(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
