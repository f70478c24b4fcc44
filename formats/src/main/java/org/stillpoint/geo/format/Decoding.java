package org.stillpoint.geo.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;

/** Turns a file's bytes into text. */
public final class Decoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL = Charset.forName("windows-1250");
    private static final Charset CYRILLIC = Charset.forName("windows-1251");
    private static final Pattern DECLARED = Pattern.compile("^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w-]+)");
    private static final Pattern CYRILLIC_WORD = Pattern.compile("[А-я]{4}");

    private static final int HEADER_BYTES = 1000;

    private Decoding() {}

    /** A character set by any usual name, or by a code page's number. */
    public static Charset named(String name) {
        String plain = name.strip()
                .replaceFirst("(?i)^(ANSI|OEM)\\s*", "")
                .replaceFirst("(?i)^cp-", "cp")
                .replaceFirst("^8859-?", "ISO-8859-")
                .replaceFirst("^65001$", "UTF-8");
        try {
            return Charset.forName(plain.matches("\\d+") ? "cp" + plain : plain);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                            "encoding",
                            "'" + Wording.shortened(name)
                                    + "' is not a known encoding. Try UTF-8, windows-1250 or windows-1252.")
                    .offering(choices().toList());
        }
    }

    /** The text, by the file's own byte-order mark or declaration, else by the given encoding, else by its look. */
    public static String text(Source source, @Nullable Charset given, List<String> notes) {
        byte[] bytes = source.bytes();
        Charset charset =
                marked(source).or(() -> Optional.ofNullable(given)).orElseGet(() -> guess(source.name(), bytes, notes));
        String text = strictly(bytes, charset)
                .orElseThrow(() -> source.fault(
                                "it is not valid " + charset + " text. Name its encoding with the option encoding.")
                        .offering(marked(source).isPresent() ? List.of() : fitting(bytes)));
        if (text.indexOf(0) >= 0) {
            throw source.fault("it is neither text nor any binary format that Stillpoint reads.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static Optional<Charset> marked(Source source) {
        byte[] bytes = source.bytes();
        if (source.startsWith("ï»¿")) {
            return Optional.of(StandardCharsets.UTF_8);
        } else if (source.startsWith("ÿþ") || (bytes.length > 3 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (source.startsWith("þÿ") || (bytes.length > 3 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        Matcher declared =
                DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        return declared.find() ? Optional.of(named(declared.group(1))) : Optional.empty();
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(charset), bytes)
                ? Optional.of(text)
                : Optional.empty();
    }

    /** UTF-8 if that is valid. Else the likeliest Windows code page, with a note unless the choice makes no difference. */
    public static Charset guess(String name, byte[] bytes, List<String> notes) {
        // Two capitals of a code page, such as ÝŠ, may happen to be one letter of UTF-8.
        if (strictly(bytes, StandardCharsets.UTF_8).isPresent()
                && (IntStream.range(0, Math.min(bytes.length, HEADER_BYTES)).allMatch(k -> bytes[k] >= 0)
                        || knownHeaders(bytes, CENTRAL) <= knownHeaders(bytes, StandardCharsets.UTF_8))) {
            return StandardCharsets.UTF_8;
        }
        // It is decoded in three ways, at two bytes for each character.
        Budget.current().require(name, 6L * bytes.length);
        String western = new String(bytes, WESTERN);
        String central = new String(bytes, CENTRAL);
        Charset best = letters(central, "ąćęłńśźżĄĆĘŁŃŚŹŻčěřůČĚŘőűšžýŠŽÝ") > letters(western, "àèêìòùñåæøãõçÀÈÅÆØÑ")
                ? CENTRAL
                : WESTERN;
        if (CYRILLIC_WORD
                        .matcher(new String(bytes, CYRILLIC))
                        .results()
                        .limit(3)
                        .count()
                == 3) {
            best = CYRILLIC;
        }
        for (Charset other : List.of(WESTERN, CENTRAL, CYRILLIC)) {
            best = knownHeaders(bytes, other) > knownHeaders(bytes, best) ? other : best;
        }
        if (best.equals(CYRILLIC) || !western.equals(central)) {
            notes.add(name + " does not say how it is encoded, and was read as " + best
                    + ". If names look wrong, set the option encoding.");
        }
        return best;
    }

    /** The right code page is the one under which the first lines hold most known words. */
    private static long knownHeaders(byte[] bytes, Charset charset) {
        return Arrays.stream(new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), charset)
                        .split("[;,|\\s\\x00_()\\[]", -1))
                .filter(word -> word.length() > 1 && word.chars().anyMatch(c -> c > 127))
                .filter(word -> Field.of(Header.of(word)).isPresent()
                        || Vocabulary.of("derived").names(word)
                        || EpochLabels.looksLikeEpoch(word))
                .count();
    }

    private static long letters(String text, String typical) {
        return text.chars().filter(c -> c > 127 && typical.indexOf(c) >= 0).count();
    }

    private static Stream<Remedy> choices() {
        return Stream.of(
                Remedy.of("Unicode (UTF-8)", "encoding", "UTF-8"),
                Remedy.of("Western European", "encoding", WESTERN.name()),
                Remedy.of("Central European", "encoding", CENTRAL.name()),
                Remedy.of("Cyrillic", "encoding", CYRILLIC.name()));
    }

    private static List<Remedy> fitting(byte[] bytes) {
        return choices()
                .filter(choice -> choice.options().values().stream()
                        .allMatch(name -> strictly(bytes, named(name)).isPresent()))
                .toList();
    }
}
