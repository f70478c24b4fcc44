package org.stillpoint.estimators;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One answer to the question that a refusal asks.
 *
 * @param label what it means, in a surveyor's words
 * @param options those that settle the matter, each as a user would write it
 */
public record Remedy(String label, Map<String, String> options) {
    public Remedy {
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    public static Remedy of(String label, String option, String value) {
        return new Remedy(label, Map.of(option, value));
    }

    /** The same with one more option, or with another value for one that it has. */
    public Remedy and(String option, String value) {
        Map<String, String> more = new LinkedHashMap<>(options);
        more.put(option, value);
        return new Remedy(label, more);
    }

    /** The same with only these options; nothing if it has none of them. */
    public Optional<Remedy> within(Set<String> offered) {
        Map<String, String> kept = new LinkedHashMap<>(options);
        kept.keySet().retainAll(offered);
        return kept.isEmpty() ? Optional.empty() : Optional.of(new Remedy(label, kept));
    }
}
