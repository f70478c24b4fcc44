package org.stillpoint.geo.field;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units of angles, as headers name them. "Grad" is none of them: it is a degree in German and a gon elsewhere. */
public enum AngleUnit {
    MILLIGON("milligon", 1e-3, "mgon"),
    GON("gon", 1, "gon gons grads grades gradians гон g"),
    /** Degrees, minutes and seconds. A plain number packs them as DDD.MMSS. */
    DMS("degrees, minutes and seconds", 1 / 0.9, "dms dddmmss ddmmss dmmss gms"),
    DEGREES("degrees", 1 / 0.9, "deg degree degrees degrés grados stopnie stupně dd"),
    MICRORADIANS("microradians", 2e-4 / Math.PI, "urad μrad"),
    MILLIRADIANS("milliradians", 0.2 / Math.PI, "mrad"),
    RADIANS("radians", 200 / Math.PI, "rad radians"),
    MIL("mil", 400.0 / 6400, "mil mils"),
    SECONDS("seconds of arc", 1 / 3240.0, "arcsec arcseconds seconds sec s"),
    CC("cc", 1e-4, "cc");

    private static final Pattern SEXAGESIMAL = Pattern.compile("([+\\-−]?)(\\d{1,3})(?:\\h*[°º˚d:-]\\h*|\\h+)(\\d{1,2})"
            + "(?:(?:\\h*['′’m:-]\\h*|\\h+)(\\d{1,2}(?:[.,]\\d{1,12})?)\\h*(?:[\"″”s]|['′’]{2})?|\\h*['′’])");

    /** Each spelling that may end a header's name, the longest first. */
    private static final List<Map.Entry<String, AngleUnit>> SUFFIXES = Stream.of(values())
            .flatMap(unit ->
                    unit.spellings().stream().filter(word -> word.length() > 1).map(word -> Map.entry(word, unit)))
            .sorted(Comparator.comparingInt(suffix -> -suffix.getKey().length()))
            .toList();

    private static final String UNCLEAR = "grad";

    private final String words;
    private final double gon;
    private final String spellings;

    AngleUnit(String words, double gon, String spellings) {
        this.words = words;
        this.gon = gon;
        this.spellings = Stream.of(spellings.split(" ", -1)).map(Header::bare).collect(Collectors.joining(" "));
    }

    private List<String> spellings() {
        return List.of(spellings.split(" ", -1));
    }

    public String words() {
        return words;
    }

    /** The spelling that {@link #of} is sure to know. */
    public String symbol() {
        return spellings().get(0);
    }

    /** The unit that a header names in brackets, as a sign or as its last word. */
    public static Optional<AngleUnit> of(String header) {
        String text = Wording.shortened(Wording.trimmed(header));
        boolean degrees = text.matches(".*[°º˚].*");
        if (text.matches(".*[\"″”'′’]\\h*[\\])]?")) {
            return Optional.of(degrees ? DMS : SECONDS)
                    .filter(unit -> degrees || text.matches(".*([\"″”]|['′’]{2}).*"));
        }
        Header parts = Header.of(text);
        String unit = Header.bare(parts.unit());
        Optional<AngleUnit> named = unit.isEmpty()
                ? suffix(parts.name()).map(Map.Entry::getValue)
                : Stream.of(values())
                        .filter(candidate -> candidate.spellings().contains(unit))
                        .findFirst();
        return named.or(() -> Optional.of(DEGREES).filter(sign -> degrees));
    }

    private static Optional<Map.Entry<String, AngleUnit>> suffix(String name) {
        for (Map.Entry<String, AngleUnit> suffix : SUFFIXES) {
            if (name.endsWith(suffix.getKey())
                    && name.length() > suffix.getKey().length()
                    && !name.endsWith(UNCLEAR)) {
                return Optional.of(suffix);
            }
        }
        return Optional.empty();
    }

    /** A header's bare name without a unit at its end. */
    static String stripped(String name) {
        String unit = name.endsWith(UNCLEAR)
                ? UNCLEAR
                : suffix(name).map(Map.Entry::getKey).orElse("");
        return name.substring(0, name.length() - unit.length());
    }

    /** A number in this unit, in gon. The message of a {@link NumberFormatException} completes a sentence. */
    public double toGon(double number) {
        if (this != DMS || Double.isNaN(number)) {
            return number * gon;
        }
        long digits = Math.round(Math.min(Math.abs(number), 1e6) * 1e10);
        return gon(number < 0, digits / 10_000_000_000L, digits / 100_000_000 % 100, digits % 100_000_000 / 1e6);
    }

    /** Text such as 57-32-28.4, 57°32'28.4" or 57 32 28.4, in gon; NaN if it is of another form. */
    public static double sexagesimalGon(String cell) {
        Matcher parts = SEXAGESIMAL.matcher(cell);
        if (!parts.matches()) {
            return Double.NaN;
        }
        return gon(
                !parts.group(1).isEmpty() && !parts.group(1).equals("+"),
                Long.parseLong(parts.group(2)),
                Long.parseLong(parts.group(3)),
                parts.group(4) == null ? 0 : Double.parseDouble(parts.group(4).replace(',', '.')));
    }

    /** Whether the text has the form of degrees, minutes and seconds. */
    public static boolean sexagesimal(String cell) {
        return SEXAGESIMAL.matcher(cell).matches();
    }

    /** Rounding leaves 60.0 seconds in some exports. */
    private static double gon(boolean negative, long degrees, long minutes, double seconds) {
        if (minutes >= 60 || seconds > 60) {
            throw new NumberFormatException("has more than 59 minutes or seconds");
        }
        return (negative ? -1 : 1) * (degrees * 3600 + minutes * 60 + seconds) / 3240;
    }
}
