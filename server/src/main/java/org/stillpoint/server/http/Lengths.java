package org.stillpoint.server.http;

import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;

/** Bounds on a request's short texts, checked before anything searches or repeats them. */
public final class Lengths {
    static final int ADDRESS = 65_536;

    private static final int NAME = 1000;
    private static final int OPTION = 200_000;

    private Lengths() {}

    /** An identifier, a file name, a media type or an encoding. The subject says which. */
    public static String name(String subject, String text) {
        return within(NAME, "", subject, text);
    }

    static String address(String input, String text) {
        return within(ADDRESS, input, "The address", text);
    }

    public static String option(String name, String text) {
        return within(OPTION, name, "The value of " + Wording.shortened(name), text);
    }

    private static String within(int most, String input, String subject, String text) {
        if (text.length() > most) {
            throw new BadInputException(
                    input.isEmpty() ? null : input,
                    subject + " '" + Wording.shortened(text) + "' is longer than " + most
                            + " characters, which is the limit.");
        }
        return text;
    }
}
