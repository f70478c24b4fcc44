package org.stillpoint.estimators;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in the survey data or the options, worded for the person who has to mend it. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String input;
    private transient @Nullable List<Remedy> choices;

    public BadInputException(String message) {
        this(null, message);
    }

    /** A fault of one named input, such as {@code points} or {@code alpha}. */
    public BadInputException(@Nullable String input, String message) {
        super(message);
        this.input = input;
    }

    /** The input at fault, where one can be named. */
    public Optional<String> input() {
        return Optional.ofNullable(input);
    }

    /** This fault, laid at the given input unless it already names one. */
    public BadInputException at(String name) {
        return input == null ? new BadInputException(name, String.valueOf(getMessage())).offering(choices()) : this;
    }

    /** The answers that would settle the matter; none where only a change to the files can. */
    public List<Remedy> choices() {
        return choices == null ? List.of() : choices;
    }

    /** This fault with these answers, in place of any that it had. */
    public BadInputException offering(List<Remedy> answers) {
        BadInputException asking = new BadInputException(input, String.valueOf(getMessage()));
        asking.choices = List.copyOf(answers);
        return asking;
    }

    public BadInputException offering(Remedy... answers) {
        return offering(List.of(answers));
    }

    /** This fault in other words. */
    public BadInputException reworded(String message) {
        return new BadInputException(input, message).offering(choices());
    }
}
