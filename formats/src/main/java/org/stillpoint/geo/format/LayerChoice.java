package org.stillpoint.geo.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Wording;

/**
 * Picks one layer of a file that may hold several.
 *
 * @param input "points" or "observations"
 * @param requested the name that the user gave, or null
 */
public record LayerChoice(String input, @Nullable String requested) {
    private static final int MOST_CHOICES = 30;

    /** The requested layer; else the only one; else the one named like the input. */
    public String among(String file, List<String> names) {
        if (names.isEmpty()) {
            throw new BadInputException(file + " holds no layer.");
        } else if (requested == null && names.size() == 1) {
            return names.get(0);
        }
        String wanted = requested == null ? input : requested;
        List<String> matching = names.contains(wanted)
                ? List.of(wanted)
                : names.stream()
                        .filter(name -> name.equalsIgnoreCase(wanted)
                                || Source.stem(name).equalsIgnoreCase(wanted))
                        .toList();
        if (matching.size() != 1) {
            throw new BadInputException(
                            input + "_layer",
                            file + (requested == null ? " holds several layers" : " has no layer '" + requested + "'")
                                    + ". Choose one with the option " + input + "_layer: " + Wording.list(names) + ".")
                    .offering(names.stream()
                            .limit(MOST_CHOICES)
                            .map(name -> Remedy.of(name + " holds the " + input, input + "_layer", name))
                            .toList());
        }
        return matching.get(0);
    }
}
