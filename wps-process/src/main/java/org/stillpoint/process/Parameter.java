package org.stillpoint.process;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Dictionary;
import org.stillpoint.geo.table.Column;

/**
 * A literal input of a process, with all that any interface says about it. Immutable.
 *
 * @param <T> String, Double, Boolean or an enum, which are the types that GeoServer binds too
 */
public final class Parameter<T> {
    private final Words words;
    private final Class<T> type;
    private final @Nullable T fallback;
    private final List<T> choices;
    private final boolean advanced;

    private record Words(Group group, String name, String label, String unit, String help) {}

    private Parameter(Words words, Class<T> type, @Nullable T fallback, List<T> choices, boolean advanced) {
        this.words = words;
        this.type = type;
        this.fallback = fallback;
        this.choices = choices;
        this.advanced = advanced;
    }

    /**
     * A basic parameter with no unit and no default.
     *
     * @param name in lower case with underscores; the flag has hyphens instead
     * @param label a few words for a form, without the unit, that are clear without the group
     * @param help whole sentences that make sense without the label
     */
    public static <T> Parameter<T> of(Group group, String name, Class<T> type, String label, String help) {
        return new Parameter<>(
                new Words(group, name, label, "", help),
                type,
                null,
                type.isEnum() ? List.of(type.getEnumConstants()) : List.of(),
                false);
    }

    public Parameter<T> in(String unit) {
        return new Parameter<>(new Words(group(), name(), label(), unit, help()), type, fallback, choices, advanced);
    }

    public Parameter<T> labelled(String label) {
        return new Parameter<>(new Words(group(), name(), label, unit(), help()), type, fallback, choices, advanced);
    }

    public Parameter<T> withHelp(String help) {
        return new Parameter<>(new Words(group(), name(), label(), unit(), help), type, fallback, choices, advanced);
    }

    public Parameter<T> byDefault(T value) {
        return new Parameter<>(words, type, value, choices, advanced);
    }

    /** Narrows an enum to the constants that a process can use. */
    public Parameter<T> offering(List<T> constants) {
        return new Parameter<>(words, type, fallback, List.copyOf(constants), advanced);
    }

    public Parameter<T> asAdvanced() {
        return new Parameter<>(words, type, fallback, choices, true);
    }

    /** For a process whose ordinary users need what those of the others don't. */
    Parameter<T> asBasic() {
        return new Parameter<>(words, type, fallback, choices, false);
    }

    public Group group() {
        return words.group;
    }

    public String name() {
        return words.name;
    }

    public String label() {
        return words.label;
    }

    /** Empty if there is none. */
    public String unit() {
        return words.unit;
    }

    /** The label with the unit. */
    public String title() {
        return unit().isEmpty() ? label() : label() + " in " + unit();
    }

    public String help() {
        return words.help;
    }

    public Class<T> type() {
        return type;
    }

    /** The default; null where a blank has a meaning of its own. */
    public @Nullable T fallback() {
        return fallback;
    }

    /** The default as a user would write it; empty if there is none. */
    public String fallbackText() {
        return fallback == null ? "" : spelt(fallback);
    }

    /** The constants on offer; empty unless the type is an enum. */
    public List<T> choices() {
        return choices;
    }

    /** The choices as a user writes them. */
    public List<String> choiceWords() {
        return choices.stream().map(Parameter::spelt).toList();
    }

    /** A few plain words for one of {@link #choiceWords}; that word itself if the dictionary has none. */
    public String choiceLabel(String word) {
        return Dictionary.value(name(), word).map(Dictionary.Entry::label).orElse(word);
    }

    /** Whether few users of this process need it, so that a form may keep it out of sight. */
    public boolean advanced() {
        return advanced;
    }

    /** The value that a user's text stands for; null for blank text. */
    public @Nullable T parse(@Nullable String given) {
        if (given == null || given.isBlank()) {
            return null;
        }
        String text = given.strip();
        String word = text.toLowerCase(Locale.ROOT);
        if (type.isEnum()) {
            int place = choiceWords().indexOf(word);
            if (place < 0) {
                throw noChoice(text);
            }
            return choices.get(place);
        } else if (type == Boolean.class) {
            if (!word.matches("true|false|yes|no|1|0")) {
                throw refusal(text, "true or false");
            }
            return type.cast(word.matches("true|yes|1"));
        }
        return type.cast(type == Double.class ? number(text) : text);
    }

    /** Refuses a constant that is not on offer, which a Java caller can pass without any text. */
    void check(@Nullable T value) {
        if (value != null && type.isEnum() && !choices.contains(value)) {
            throw noChoice(spelt(value));
        }
    }

    private BadInputException noChoice(String text) {
        return refusal(text, "one of " + String.join(", ", choiceWords()));
    }

    private Double number(String text) {
        try {
            double number = Numerals.parse(text, () -> Numerals.Mark.POINT);
            if (Double.isFinite(number)) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw refusal(text, "a number such as 0.5");
        }
        throw refusal(text, "a finite number");
    }

    static String spelt(Object value) {
        return value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : Column.spell(value);
    }

    BadInputException refusal(String text, String expected) {
        return new BadInputException(
                name(), "The option " + name() + " must be " + expected + ", not '" + Wording.shortened(text) + "'.");
    }
}
