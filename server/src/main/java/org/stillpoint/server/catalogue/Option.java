package org.stillpoint.server.catalogue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.process.Group;
import org.stillpoint.process.Parameter;

/**
 * A literal input of a process.
 *
 * @param fallback the default as a user would write it; empty if there is none
 */
public record Option(Described about, Class<?> type, String fallback) {
    /** A released record can gain no component, so each option's declaration is kept beside it. */
    private static final Map<Option, List<Declared>> DECLARED = new ConcurrentHashMap<>();

    /** Equal options of two processes may differ in whether they are advanced. */
    private record Declared(Option option, Parameter<?> parameter) {}

    static Option of(Parameter<?> parameter) {
        Option option = new Option(
                new Described(parameter.name(), parameter.title(), parameter.help()),
                parameter.type(),
                parameter.fallbackText());
        DECLARED.computeIfAbsent(option, key -> new CopyOnWriteArrayList<>()).add(new Declared(option, parameter));
        return option;
    }

    /** The declaration, which also has the option's group and unit. */
    @SuppressWarnings("ReferenceEquality") // Among equal options, only its identity tells the process.
    public Parameter<?> parameter() {
        List<Declared> equal = DECLARED.getOrDefault(this, List.of());
        return Stream.concat(equal.stream().filter(declared -> declared.option == this), equal.stream())
                .<Parameter<?>>map(Declared::parameter)
                .findFirst()
                .orElseGet(() -> Parameter.of(Group.TABLES, name(), type, about.title(), about.description()));
    }

    public String name() {
        return about.name();
    }

    /** The command line's name for an input. */
    public static String flag(String input) {
        return "--" + input.replace('_', '-');
    }

    /** Whether a form may keep the option out of sight. */
    public boolean advanced() {
        return parameter().advanced();
    }

    /** The words that an enumerated option takes; empty for any other. */
    public List<String> choices() {
        return parameter().choiceWords();
    }

    /** The name of the type in XML Schema. */
    public String typeName() {
        return type == Double.class ? "double" : type == Boolean.class ? "boolean" : "string";
    }

    /** The value that the text stands for. Blank text takes the default. */
    public @Nullable Object parse(@Nullable String given) {
        return parameter().parse(given == null || given.isBlank() ? fallback : given);
    }
}
