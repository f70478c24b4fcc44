package org.stillpoint.server;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.http.Route;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** What the operator sees: a log line for each job, metrics and health. */
final class Monitor {
    private static final long LEAST_FREE_BYTES = 1_000_000;

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Counter jobs = Counter.builder()
            .name("stillpoint_jobs_total")
            .help("Jobs that ended")
            .labelNames("process", "status")
            .register(registry);
    private final Counter refusals = Counter.builder()
            .name("stillpoint_error_responses_total")
            .help("Requests answered with an error")
            .labelNames("code")
            .register(registry);
    private final Histogram seconds = Histogram.builder()
            .name("stillpoint_job_seconds")
            .help("From a job's acceptance to its end")
            .classicOnly()
            .classicUpperBounds(0.05, 0.25, 1, 5, 30, 120, 600)
            .register(registry);
    private final Consumer<String> log;
    private final Path dataDir;

    Monitor(Consumer<String> log, Path dataDir) {
        this.log = log;
        this.dataDir = dataDir;
        JvmMemoryMetrics.builder().register(registry);
    }

    void watch(JobQueue queue) {
        GaugeWithCallback.builder()
                .name("stillpoint_jobs_unfinished")
                .help("Jobs that wait or run")
                .labelNames("status")
                .callback(gauge -> {
                    gauge.call((double) queue.count(JobState.Status.ACCEPTED), "accepted");
                    gauge.call((double) queue.count(JobState.Status.RUNNING), "running");
                })
                .register(registry);
    }

    void ended(JobState job) {
        Fault fault = job.fault();
        String status = job.status().word();
        jobs.labelValues(job.process(), status).inc();
        seconds.observe((job.updated() - job.created()) / 1000.0);
        log.accept("job=" + job.id() + " process=" + job.process() + " status=" + status + " ms="
                + (job.updated() - job.created())
                + (fault == null ? "" : " error=" + Wording.shortened(fault.message())));
    }

    void refused(Fault fault) {
        refusals.labelValues(String.valueOf(fault.status())).inc();
    }

    Route metrics() {
        return (exchange, steps) -> {
            exchange.allow("GET");
            exchange.stream(
                    200,
                    PrometheusTextFormatWriter.CONTENT_TYPE,
                    out -> PrometheusTextFormatWriter.create().write(out, registry.scrape()));
        };
    }

    Route health() {
        return (exchange, steps) -> {
            exchange.allow("GET");
            boolean room = dataDir.toFile().getUsableSpace() >= LEAST_FREE_BYTES;
            exchange.send(
                    room ? 200 : 503,
                    "application/json",
                    "{\"status\":\"" + (room ? "ok" : "disk full") + "\",\"version\":\"" + Version.NUMBER + "\"}\n");
        };
    }
}
