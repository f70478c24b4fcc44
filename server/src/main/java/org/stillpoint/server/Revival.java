package org.stillpoint.server;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Optional;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Asked;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.http.Link;
import org.stillpoint.server.http.References;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;
import org.stillpoint.server.job.Reviver;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Task;
import org.stillpoint.server.ogcapi.OgcApiRoute;

/** Makes stored requests into work. They are held to the settings of today's server, such as its allowed hosts. */
record Revival(Settings settings) implements Reviver {
    private static final ObjectMapper JSON = Json.mapper(Limits.LOCAL);

    @Override
    public Task.Work work(JobQueue queue, JobState job, Asked asked) throws IOException {
        Optional<Analysis> analysis = Catalogue.find(job.process());
        if (analysis.isEmpty()) {
            Optional<Task> echo = asked.parts().get(0) instanceof Asked.Terms request
                    ? new OgcApiRoute(queue, settings).echo(job.process(), JSON.writeValueAsBytes(request.value()))
                    : Optional.empty();
            return echo.orElseThrow(() -> Fault.raise(500, Catalogue.unknown(job.process())))
                    .work();
        }
        Order order = new Order(analysis.get());
        References references = new References(settings);
        asked.options().forEach(order::setOption);
        for (Asked.Part part : asked.parts()) {
            if (part instanceof Asked.File file) {
                order.addFile(file.input(), file.source());
            } else if (part instanceof Asked.Terms link) {
                references.add(order, link.input(), JSON.convertValue(link.value(), Link.class));
            }
        }
        return queue.task(new JobQueue.Request(order, job.deliveries(), job.raw(), true, ""))
                .work();
    }
}
