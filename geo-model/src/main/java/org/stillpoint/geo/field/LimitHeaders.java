package org.stillpoint.geo.field;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the headers of limits: a word for the level, one for what is limited, and a unit, in any order. */
public final class LimitHeaders {
    /** Stands between the values of a limit on which a point's rows disagree. */
    public static final String DISAGREEING = " | ";

    private static final Pattern LEVEL = Pattern.compile("alarm|warning|warn");
    private static final Pattern FILLER = Pattern.compile("limit|threshold|trigger|value");

    /** A shapefile cuts alarm_up_mm to alarm_up_m, so a name of this length before "_m" may not be in metres. */
    private static final int CUT_SHORT = "alarmup".length();

    private LimitHeaders() {}

    /** Whether a header is understood as a limit. */
    public static boolean names(String header) {
        return field(Header.of(header)) != null;
    }

    /** Whether a reader would take a header for that of a limit, be it understood or not. */
    public static boolean resembles(String header) {
        return !header.startsWith(FieldMapping.UNUSED + " ")
                && Vocabulary.of("limit_like").occursIn(header);
    }

    static @Nullable Field field(Header header) {
        String name = header.name();
        if (!name.contains("alarm") && !name.contains("warn")) {
            return null;
        }
        String rest = FILLER.matcher(LEVEL.matcher(name).replaceFirst("")).replaceAll("");
        String measure = measure(header.unit().equals("mm") ? rest.replace("level", "") : rest, header);
        return measure == null ? null : Field.valueOf((name.contains("alarm") ? "ALARM_" : "WARN_") + measure);
    }

    private static @Nullable String measure(String words, Header header) {
        String rate = words + Header.bare(header.unit());
        for (int cut = 0; cut <= rate.length(); cut++) {
            if ((cut == 0 || in("limit_rate", rate.substring(0, cut)))
                    && (in("per_year", rate.substring(cut)) || (cut > 0 && cut == rate.length()))) {
                return "RATE";
            }
        }
        boolean length = header.metres().isPresent();
        if (length
                ? header.unit().equals("m") && header.name().length() == CUT_SHORT
                : !header.unit().isEmpty()) {
            return null;
        } else if (in("limit_distortion", words)) {
            return length ? null : "DISTORTION";
        } else if (words.equals("mm") || words.isEmpty()) {
            // A bare "alarm" may as well be a flag or a remark.
            return length || !words.isEmpty() ? "MM" : null;
        }
        String direction = words.endsWith("mm") ? words.substring(0, words.length() - 2) : words;
        return Stream.of("DOWN", "UP", "HORIZONTAL", "DIFFERENTIAL")
                .filter(measure -> in("limit_" + measure.toLowerCase(Locale.ROOT), direction))
                .findFirst()
                .orElse(null);
    }

    private static boolean in(String group, String words) {
        return Vocabulary.of(group).rank(words) >= 0;
    }
}
