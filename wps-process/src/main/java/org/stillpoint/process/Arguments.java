package org.stillpoint.process;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a caller gave, by their parameters' names. Immutable. */
public final class Arguments {
    public static final Arguments NONE = new Arguments(Map.of(), Set.of());

    /** In place of a value, this drops the one that a site has stored. */
    static final String NO_VALUE = "none";

    private final Map<String, Object> given;

    private final Set<String> dropped;

    private Arguments(Map<String, Object> given, Set<String> dropped) {
        this.given = given;
        this.dropped = dropped;
    }

    /** Null leaves the parameter as it is. */
    public <T> Arguments with(Parameter<T> parameter, @Nullable T value) {
        if (value == null) {
            return this;
        }
        Map<String, Object> more = new HashMap<>(given);
        more.put(parameter.name(), value);
        return new Arguments(more, dropped);
    }

    /** The same for a user's text, which may be blank, or the word none. */
    public <T> Arguments withText(Parameter<T> parameter, @Nullable String text) {
        if (text != null
                && text.strip().equalsIgnoreCase(NO_VALUE)
                && !parameter.choiceWords().contains(NO_VALUE)) {
            return new Arguments(
                    given,
                    Stream.concat(dropped.stream(), Stream.of(parameter.name())).collect(Collectors.toSet()));
        }
        return with(parameter, parameter.parse(text));
    }

    Arguments without(String name) {
        Map<String, Object> fewer = new HashMap<>(given);
        fewer.remove(name);
        return new Arguments(fewer, dropped);
    }

    /** The names of the options that were given as none. */
    Set<String> dropped() {
        return dropped;
    }

    /** The given value as a user writes it; empty if there is none. */
    String text(String name) {
        Object value = given.get(name);
        return value == null ? "" : Parameter.spelt(value);
    }

    public boolean has(String name) {
        return given.containsKey(name);
    }

    public boolean has(Parameter<?> parameter) {
        return has(parameter.name());
    }

    /** The given value, else the parameter's default. */
    public <T> @Nullable T find(Parameter<T> parameter) {
        return has(parameter) ? parameter.type().cast(given.get(parameter.name())) : parameter.fallback();
    }

    /** The value of a parameter that has a default. */
    public <T> T get(Parameter<T> parameter) {
        T value = find(parameter);
        if (value == null) {
            throw new IllegalStateException(parameter.name() + " has no default");
        }
        return value;
    }
}
