package org.stillpoint.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Wording;

/**
 * Fits messages to their caller. The model names whichever option would settle a matter, and knows neither the process
 * that it serves nor whether there is a command line.
 *
 * @param offered the options that the caller can set
 * @param flags whether the caller may be at the command line
 */
record Advice(Set<String> offered, boolean flags) {
    private static final Pattern CLAUSE_END = Pattern.compile("(?<=[.;]) ");
    private static final Pattern NAMED = Pattern.compile("\\boptions? ([a-z_]+(?:(?:, | and )(?!or\\b)[a-z_]+){0,9})");
    private static final Pattern FLAG = Pattern.compile(" \\(--[a-z-]+\\)|(?<=\\()--[a-z-]+ ");

    static Advice forOptions(Stream<Parameter<?>> options, boolean flags) {
        return new Advice(options.map(Parameter::name).collect(Collectors.toUnmodifiableSet()), flags);
    }

    /** Runs a step, and fits the message and the choices of its refusal. */
    <T> T giving(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException refusal) {
            String message = String.valueOf(refusal.getMessage());
            String fitted = fit(message);
            List<Remedy> usable = refusal.choices().stream()
                    .flatMap(choice -> choice.within(offered).stream())
                    .toList();
            throw fitted.equals(message) && usable.equals(refusal.choices())
                    ? refusal
                    : refusal.reworded(fitted).offering(usable);
        }
    }

    /** The first clause states the matter, and stays. One that advises an option which the caller lacks says who has it. */
    String fit(String message) {
        List<String> clauses = new ArrayList<>();
        boolean replaced = false;
        for (String clause :
                CLAUSE_END.split(flags ? message : FLAG.matcher(message).replaceAll(""), -1)) {
            boolean continues =
                    !clauses.isEmpty() && clauses.get(clauses.size() - 1).endsWith(";");
            Matcher named = NAMED.matcher(clause);
            List<String> options = !clauses.isEmpty() && named.find() ? known(named.group(1)) : List.of();
            List<String> usable = options.stream().filter(offered::contains).toList();
            if (usable.size() == options.size()) {
                // The rest of a sentence that was replaced would speak of the option's values, unless it names another.
                if (!replaced) {
                    clauses.add(clause);
                } else if (!usable.isEmpty()) {
                    clauses.add(Character.toUpperCase(clause.charAt(0)) + clause.substring(1));
                }
            } else if (usable.isEmpty()) {
                clauses.add((continues ? "t" : "T") + elsewhere(options.get(0)));
                replaced = true;
            } else {
                clauses.add(clause.substring(0, named.start())
                        + (usable.size() == 1 ? "option " : "options ")
                        + String.join(" and ", usable)
                        + clause.substring(named.end()));
            }
            replaced &= clause.endsWith(";");
        }
        return String.join(" ", clauses);
    }

    private static List<String> known(String words) {
        return Stream.of(words.split(", | and ", -1))
                .filter(word -> !having(word).isEmpty())
                .toList();
    }

    private static List<String> having(String option) {
        return Recipes.ALL.stream()
                .filter(recipe ->
                        recipe.options().anyMatch(known -> known.name().equals(option)))
                .map(Recipe::verb)
                .toList();
    }

    private static String elsewhere(String option) {
        List<String> others = having(option);
        return "his call has no option for that"
                + (others.size() == Recipes.ALL.size() ? "." : "; these processes have: " + Wording.list(others) + ".");
    }
}
