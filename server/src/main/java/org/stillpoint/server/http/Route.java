package org.stillpoint.server.http;

import java.io.IOException;
import java.util.List;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.server.job.Fault;

/** Everything under one path. */
public interface Route {
    /** Answers a request, given the steps of its path below this route's own. */
    void serve(Exchange exchange, List<String> steps) throws IOException;

    /** Reports a fault as this route's protocol does. */
    default void refuse(Exchange exchange, Fault fault) throws IOException {
        exchange.send(fault.status(), "text/plain", fault.message() + "\n");
    }

    /** The same, for a protocol that can pass on the answers which would settle it. */
    default void refuse(Exchange exchange, Fault fault, List<Remedy> choices) throws IOException {
        refuse(exchange, fault);
    }

    static Fault.Raised notFound() {
        return Fault.raise(404, "There is nothing at this address.");
    }
}
