package org.stillpoint.estimators;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault in the survey data or the options, worded for the person who has to mend it. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String input;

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
        return input == null ? new BadInputException(name, String.valueOf(getMessage())) : this;
    }
}
