package org.stillpoint.geo.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of words in the labels of epochs. The words and their values are in epoch-words.txt. */
enum EpochWords {
    MONTH,
    HOMONYM,
    SEASON,
    PART,
    WEEK,
    WEEKDAY,
    EPOCH,
    SURVEY,
    STAGE,
    TURN,
    ORDINAL,
    DURATION,
    QUANTITY,
    FILLER,
    OTHER,
    THING;

    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern DASHES = Pattern.compile("[\\p{Pd}−]");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern ROMAN = Pattern.compile("(?=.)(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})");
    private static final Map<String, Map<String, Integer>> WORDS = load();

    /** The word's value, if it is of this kind. The word must be {@link #plain}. */
    @Nullable
    Integer of(String word) {
        return Objects.requireNonNull(WORDS.get(name())).get(word);
    }

    boolean has(String word) {
        return of(word) != null;
    }

    /** In lower case, without accents, and with one kind of space and of dash. */
    static String plain(String text) {
        boolean simple = !text.contains("  ");
        for (int k = 0; simple && k < text.length(); k++) {
            simple = text.charAt(k) >= ' ' && text.charAt(k) < 127;
        }
        if (simple) {
            return text.toLowerCase(Locale.ROOT).strip();
        }
        String spaced = Ids.visible(SPACES.matcher(text).replaceAll(" "));
        String bare = ACCENTS.matcher(Accents.normalised(spaced, Normalizer.Form.NFKD))
                .replaceAll("");
        return DASHES.matcher(bare)
                .replaceAll("-")
                .toLowerCase(Locale.ROOT)
                .replace('ł', 'l')
                .replace('’', '\'')
                .strip();
    }

    /** A Roman numeral below 100. A lone L is taken for a letter. */
    static @Nullable Integer roman(String word) {
        if (word.equals("l") || !ROMAN.matcher(word).matches()) {
            return null;
        }
        int[] values = {1, 5, 10, 50, 100};
        int sum = 0;
        int right = 0;
        for (int k = word.length() - 1; k >= 0; k--) {
            int value = values["ivxlc".indexOf(word.charAt(k))];
            sum += value < right ? -value : value;
            right = value;
        }
        return sum;
    }

    private static Map<String, Map<String, Integer>> load() {
        Map<String, Map<String, Integer>> kinds = new HashMap<>();
        try (InputStream file = Objects.requireNonNull(EpochWords.class.getResourceAsStream("epoch-words.txt"))) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> plain(line.replace(":", "")).split(" ", -1))
                    .forEach(line -> {
                        Map<String, Integer> words =
                                kinds.computeIfAbsent(line[0].toUpperCase(Locale.ROOT), kind -> new HashMap<>());
                        for (int k = 2; k < line.length; k++) {
                            words.put(line[k], Integer.valueOf(line[1]));
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        addShortMonths(Objects.requireNonNull(kinds.get("MONTH")));
        return kinds;
    }

    private static void addShortMonths(Map<String, Integer> months) {
        Map<String, Integer> starts = new HashMap<>();
        months.forEach((word, month) -> {
            for (int length = 3; length < word.length(); length++) {
                starts.merge(word.substring(0, length), month, (one, other) -> one.equals(other) ? one : 0);
            }
        });
        starts.values().removeIf(month -> month == 0);
        starts.forEach(months::putIfAbsent);
    }
}
