package org.stillpoint.geo.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Plain words for the names in a result. They stand in {@code dictionary.txt}, which explains its own notation. */
public final class Dictionary {
    private static final Map<String, Entry> ENTRIES = load();

    /**
     * The words for one name.
     *
     * @param key a field as {@code name} or {@code layer.name}, a row of the summary as {@code summary.name}, or a field's value as {@code field=value}
     * @param label a few words, without the unit
     * @param unit empty if there is none
     * @param statistic whether only a specialist needs it
     * @param help whole sentences
     */
    public record Entry(String key, String label, String unit, boolean statistic, String help) {
        /** The label with the unit, as in "Smallest detectable, mm". */
        public String title() {
            return unit.isEmpty() ? label : label + ", " + unit;
        }
    }

    private Dictionary() {}

    private static Map<String, Entry> load() {
        Map<String, Entry> entries = new LinkedHashMap<>();
        try (InputStream text = Objects.requireNonNull(Dictionary.class.getResourceAsStream("dictionary.txt"))) {
            new String(text.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(" *\\| *", -1))
                    .forEach(cells -> entries.put(
                            cells[0], new Entry(cells[0], cells[1], cells[2], cells[3].equals("s"), cells[4])));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return entries;
    }

    public static List<Entry> all() {
        return List.copyOf(ENTRIES.values());
    }

    /** Nothing for a field of the user's own. */
    public static Optional<Entry> field(String layer, String name) {
        return Optional.ofNullable(ENTRIES.getOrDefault(layer + "." + name, ENTRIES.get(name)));
    }

    /** A figure of the summary. The options have their words in their declarations. */
    public static Optional<Entry> figure(String name) {
        return Optional.ofNullable(ENTRIES.get(Summary.LAYER + "." + name));
    }

    /** A code that a field or a figure holds, such as {@code rival_frame} in {@code why}. */
    public static Optional<Entry> value(String field, String code) {
        return Optional.ofNullable(ENTRIES.get(field + "=" + code));
    }
}
