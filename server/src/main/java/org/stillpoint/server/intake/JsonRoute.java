package org.stillpoint.server.intake;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Route;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.ogcapi.OgcApiRoute;

/** A route that takes one POST and answers in JSON. It refuses as the OGC API does. */
interface JsonRoute extends Route {
    ObjectMapper JSON = Json.mapper(Limits.LOCAL);

    void post(Exchange exchange) throws IOException;

    @Override
    default void serve(Exchange exchange, List<String> steps) throws IOException {
        if (!steps.isEmpty()) {
            throw Route.notFound();
        }
        exchange.allow("POST");
        post(exchange);
    }

    @Override
    default void refuse(Exchange exchange, Fault fault) throws IOException {
        exchange.send(fault.status(), Media.JSON.type(), JSON.writeValueAsBytes(OgcApiRoute.exception(fault)));
    }
}
