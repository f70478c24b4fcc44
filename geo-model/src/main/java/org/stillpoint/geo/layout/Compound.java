package org.stillpoint.geo.layout;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;

/**
 * A header that may name a field, an epoch or a point, and a unit, in any order: dh_2024, H [m] 1.3.2024 or S1 temp.
 *
 * @param field null unless the header begins or ends with a measurement's name
 * @param label what is left without the field and the unit
 * @param unit empty if there is none
 */
record Compound(Column column, @Nullable Field field, String label, String unit) {
    /** The fields that may have a column for each epoch or point. */
    private static final Set<Field> MEASURED = EnumSet.of(
            Field.X,
            Field.Y,
            Field.Z,
            Field.HEIGHT,
            Field.DH,
            Field.FORWARD,
            Field.BACK,
            Field.READING,
            Field.DX,
            Field.DY,
            Field.DZ,
            Field.DE,
            Field.DN,
            Field.DU,
            Field.SETTLEMENT,
            Field.VALUE,
            Field.SIGMA,
            Field.SX,
            Field.SY,
            Field.SZ,
            Field.RXY,
            Field.RXZ,
            Field.RYZ,
            Field.LENGTH,
            Field.SETUPS,
            Field.TEMPERATURE);

    private static final Pattern UNIT = Pattern.compile(
            "[\\[(]([^\\[\\]()]{1,20})[\\])]|(?<=[_ ,])(mm|MM|cm|km|m|ft|FT|usft|мм|м|°[CF]|deg[CF])(?=$|[_ ,])");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}∆]++");
    private static final String SEPARATORS = " _-.,:/";
    private static final int MOST_WORDS = 4;

    static Compound of(Column column) {
        String text = Wording.shortened(Wording.trimmed(column.name()));
        String unit = "";
        Matcher units = UNIT.matcher(text);
        while (unit.isEmpty() && units.find()) {
            String candidate = Objects.requireNonNullElse(units.group(1), units.group());
            if (Units.known(candidate) && units.start() > 0) {
                unit = candidate.toLowerCase(Locale.ROOT);
                text = trimmed(trimmed(text.substring(0, units.start())) + " " + trimmed(text.substring(units.end())));
            }
        }
        List<MatchResult> words = WORD.matcher(text).results().toList();
        for (int count = Math.min(MOST_WORDS, words.size()); count > 0; count--) {
            int end = words.get(count - 1).end();
            int start = words.get(words.size() - count).start();
            Field first = measured(text.substring(0, end));
            Field last = measured(text.substring(start));
            boolean inRemark = first == null
                    && count < words.size()
                    && Character.isDigit(text.charAt(0))
                    && words.size() - count > 2;
            if ((first != null || last != null) && !inRemark) {
                String name = first != null ? text.substring(0, end) : text.substring(start);
                String own = unit.isEmpty() ? Header.of(name).unit() : unit;
                return new Compound(
                        column,
                        asDisplacement(first != null ? first : Objects.requireNonNull(last), name, own),
                        unwrapped(trimmed(first != null ? text.substring(end) : text.substring(0, start))),
                        own);
            }
        }
        return new Compound(column, null, text, unit);
    }

    private static @Nullable Field measured(String name) {
        return Field.of(Header.of(name)).filter(MEASURED::contains).orElse(null);
    }

    /** East and north in millimetres are displacements, as in Stillpoint's own results. */
    static Field asDisplacement(Field field, String name, String unit) {
        boolean moved = (field == Field.X || field == Field.Y)
                && Units.metres(unit).orElse(1) == 1e-3
                && Set.of("east", "north", "e", "n").contains(Header.of(name).name());
        return !moved ? field : field == Field.X ? Field.DE : Field.DN;
    }

    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && SEPARATORS.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (start < end && SEPARATORS.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }

    private static String unwrapped(String text) {
        return text.matches("[\\[(][^\\[\\]()]*[\\])]") ? text.substring(1, text.length() - 1) : text;
    }

    /** The same header, where what seemed a field's name is part of the label. */
    Compound whole() {
        return new Compound(column, null, Header.label(column.name()), unit);
    }

    /** Whether the column holds a mean, a difference or the like of other columns. */
    boolean derived() {
        // A long remark after a date may hold any word.
        boolean remark = !label.isEmpty()
                && Character.isDigit(label.charAt(0))
                && WORD.matcher(label).results().count() > 2
                && !Wording.shortened(label).matches(".*\\d{4}.*\\d{4}.*");
        return !remark
                && (Vocabulary.of("derived").occursIn(label)
                        || Vocabulary.of("nominal").occursIn(label));
    }

    boolean namesEpoch() {
        return !derived() && (EpochLabels.looksLikeEpoch(label) || Dates.isDate(label.split(" ", 2)[0]));
    }
}
