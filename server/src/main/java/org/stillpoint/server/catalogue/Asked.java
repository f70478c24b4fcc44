package org.stillpoint.server.catalogue;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stillpoint.geo.format.Source;

/** What a client asked of a process, in a form that can be stored and run later. */
public record Asked(Map<String, String> options, List<Part> parts) {
    /** One value of an input that is no option. */
    public sealed interface Part {
        String input();
    }

    /** A file that the server has at hand. */
    public record File(String input, Supplier<Source> source) implements Part {}

    /**
     * Anything else, such as the link to a file that is yet to be fetched. It may hold a credential.
     *
     * @param value is stored as JSON, and comes back as a JSON tree
     */
    public record Terms(String input, Object value) implements Part {}
}
