package org.stillpoint.server.http;

import java.io.IOException;
import java.util.List;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** Serves the outputs of finished jobs, at /results/ID/FILE. */
public record Downloads(JobQueue queue) implements Route {
    public static String address(Exchange exchange, JobState job, Delivery delivery) {
        return exchange.base() + "/results/" + job.id() + "/" + delivery.fileName();
    }

    @Override
    public void serve(Exchange exchange, List<String> steps) throws IOException {
        exchange.allow("GET");
        JobState job = queue.find(steps.size() == 2 ? steps.get(0) : "")
                .filter(state -> state.status() == JobState.Status.SUCCESSFUL)
                .orElseThrow(() -> Fault.raise(404, "There is no such result. It may have expired."));
        Delivery delivery = job.deliveries().stream()
                .filter(known -> known.fileName().equals(steps.get(1)))
                .findFirst()
                .orElseThrow(Route::notFound);
        exchange.sendFile(delivery, queue.file(job, delivery.fileName()));
    }
}
