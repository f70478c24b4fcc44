package org.stillpoint.geo.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;

/** Puts findings into words. The words are in {@code sentences.properties}, which explains the notation, and the files beside it. */
public final class Sentences {
    private static final Properties WORDS = load();
    private static final Pattern SLOT = Pattern.compile("(\\w+)(?:([=<])([\\w.]+))?(?:([:?*])(.*))?");
    private static final List<String> COMPASS =
            List.of("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");

    private Sentences() {}

    private static Properties load() {
        Properties words = new Properties();
        for (String file : List.of("sentences", "limits", "site")) {
            try (Reader text = new InputStreamReader(
                    Objects.requireNonNull(Sentences.class.getResourceAsStream(file + ".properties")), UTF_8)) {
                words.load(text);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return words;
    }

    /** The sentence of a code, or a shared phrase, with the values filled in. Values are never read as notation. */
    public static String word(String key, Map<?, ?> values) {
        return fill(template(key), values);
    }

    static String template(String key) {
        return Objects.requireNonNull(WORDS.getProperty(key), () -> "There are no words for " + key);
    }

    private static String fill(String template, Map<?, ?> values) {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int open = template.indexOf('['); open >= 0; open = template.indexOf('[', done)) {
            int close = outsideSlots(template, ']', open + 1);
            text.append(template, done, open).append(slot(template.substring(open + 1, close), values));
            done = close + 1;
        }
        return text.append(template, done, template.length()).toString();
    }

    /** Where the mark next stands outside any brackets, or the text's length. */
    private static int outsideSlots(String text, char mark, int from) {
        int at = from;
        for (int depth = 0; at < text.length() && (depth > 0 || text.charAt(at) != mark); at++) {
            depth += text.charAt(at) == '[' ? 1 : text.charAt(at) == ']' ? -1 : 0;
        }
        return at;
    }

    private static String slot(String slot, Map<?, ?> values) {
        if (slot.startsWith(">")) {
            return word(slot.substring(1), values);
        }
        Matcher parts = SLOT.matcher(slot);
        Object value = parts.matches() ? values.get(parts.group(1)) : null;
        if (value == null) {
            throw new IllegalStateException("The finding has no figure for [" + slot + "]");
        } else if (parts.group(4) == null) {
            return plain(value);
        }
        String rest = parts.group(5);
        int bar = outsideSlots(rest, '|', 0);
        String first = rest.substring(0, bar);
        String second = rest.substring(Math.min(bar + 1, rest.length()));
        return switch (parts.group(4)) {
            case ":" -> number(((Number) value).doubleValue(), rest);
            case "?" -> fill(holds(value, parts.group(2), parts.group(3)) ? first : second, values);
            default -> items((List<?>) value, first, second);
        };
    }

    private static String plain(Object value) {
        return value instanceof List<?> list ? shortList(list, Sentences::plain) : Column.spell(value);
    }

    private static String items(List<?> items, String template, String separator) {
        Function<Object, String> words = item -> fill(template, (Map<?, ?>) item);
        return separator.isEmpty()
                ? shortList(items, words)
                : items.stream().map(words).collect(Collectors.joining(separator));
    }

    private static String shortList(List<?> items, Function<Object, String> words) {
        return Wording.list(IntStream.range(0, items.size()).toArray(), item -> words.apply(items.get(item)));
    }

    private static boolean holds(Object value, @Nullable String relation, String other) {
        if (relation != null) {
            return relation.equals("=")
                    ? plain(value).equals(other)
                    : ((Number) value).doubleValue() < Double.parseDouble(other);
        }
        return !List.of(false, "", Double.NaN).contains(value) && !(value instanceof List<?> list && list.isEmpty());
    }

    private static String number(double value, String form) {
        return switch (form) {
            case "size" -> Wording.fixed(Math.abs(value), 2);
            case "full" -> Double.toString(value);
            case "compass" -> COMPASS.get((int) Math.round(value / 45) % COMPASS.size());
            default -> Wording.fixed(value, Integer.parseInt(form));
        };
    }
}
