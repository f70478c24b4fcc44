package org.stillpoint.geo.field;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** A group of words with one meaning, in every language that headers are read in. The words stand in headers.txt. */
public final class Vocabulary {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Vocabulary EMPTY = new Vocabulary();
    private static final Map<String, Vocabulary> GROUPS = load();

    private final Map<String, Integer> ranks = new HashMap<>();
    private final List<String> stems = new ArrayList<>();

    private Vocabulary() {}

    private static Map<String, Vocabulary> load() {
        Map<String, Vocabulary> groups = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(Vocabulary.class.getResourceAsStream("headers.txt"))) {
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
                int colon = line.indexOf(':');
                if (colon > 0 && !line.startsWith("#")) {
                    Vocabulary group = groups.computeIfAbsent(line.substring(0, colon), name -> new Vocabulary());
                    for (String word : line.substring(colon + 1).strip().split(" ", -1)) {
                        group.add(word);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return groups;
    }

    private void add(String word) {
        if (word.endsWith("*")) {
            stems.add(Header.bare(word));
        } else {
            ranks.putIfAbsent(Header.bare(word), ranks.size());
        }
    }

    /** The group of that name; an empty one if there is none. */
    public static Vocabulary of(String group) {
        return GROUPS.getOrDefault(group, EMPTY);
    }

    /** The place of a header's name among the words, or −1. */
    int rank(String name) {
        return ranks.getOrDefault(name, -1);
    }

    /** Whether the whole header, apart from its unit, is one of the words. */
    public boolean names(String header) {
        return ranks.containsKey(Header.of(header).name());
    }

    /** The same for the header of an angle, whose unit may be its last word. */
    public boolean namesAngle(String header) {
        return ranks.containsKey(AngleUnit.stripped(Header.of(header).name()));
    }

    /** Whether one of the words occurs in the text. */
    public boolean occursIn(String text) {
        String start = Wording.shortened(text);
        String whole = Header.bare(start);
        return ranks.containsKey(whole)
                || stems.stream().anyMatch(whole::contains)
                || Arrays.stream(BETWEEN_WORDS.split(start, -1))
                        .map(Header::bare)
                        .anyMatch(ranks::containsKey);
    }
}
