package org.stillpoint.server.wps;

import java.util.List;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.catalogue.Output;

/** What one WPS address shows of the processes, and how it takes their inputs. */
interface Form {
    /** From the server's root. */
    String path();

    String title();

    Described about(Analysis analysis);

    List<Described> layers(Analysis analysis);

    /** How many files a layer input takes. */
    int mostFiles(String layer);

    /** The media types of a layer input, the default first. */
    List<String> accepted();

    List<Option> options(Analysis analysis);

    List<Output> outputs(Analysis analysis);

    /** The output of that name, which need not be among those shown. */
    Output output(Analysis analysis, String name);

    /** Hands the request's literal inputs, in their order, to the order. */
    void set(Order order, List<Literal> literals);

    /** A literal input as it was sent. */
    record Literal(String name, String text) {}
}
