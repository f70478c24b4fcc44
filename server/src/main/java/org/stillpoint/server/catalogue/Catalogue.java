package org.stillpoint.server.catalogue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.process.StillpointProcessFactory;

/** The processes on offer, read from the annotated classes. */
public final class Catalogue {
    private static final Map<Class<?>, Analysis> DESCRIBED = new ConcurrentHashMap<>();

    private Catalogue() {}

    public static List<Analysis> all() {
        return StillpointProcessFactory.PROCESSES.stream()
                .map(Catalogue::describe)
                .toList();
    }

    /** The process with that identifier or verb, in any letter case. */
    public static Optional<Analysis> find(String name) {
        String plain = name.strip().replaceFirst("(?i)^" + StillpointProcessFactory.NAMESPACE + ":", "");
        return StillpointProcessFactory.PROCESSES.stream()
                .filter(process -> Analysis.nameOf(process).equalsIgnoreCase(plain)
                        || Analysis.verbOf(process).equalsIgnoreCase(plain))
                .findFirst()
                .map(Catalogue::describe);
    }

    public static String unknown(String name) {
        return "There is no process '" + Wording.shortened(name) + "'. The processes are: "
                + Wording.list(all().stream().map(Analysis::id).toList()) + ".";
    }

    private static Analysis describe(Class<?> process) {
        return DESCRIBED.computeIfAbsent(process, Analysis::new);
    }
}
