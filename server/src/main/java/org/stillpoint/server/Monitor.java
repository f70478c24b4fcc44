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
import org.stillpoint.server.job.Job;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;
import org.stillpoint.server.job.Witness;

/** What the operator sees: a log line for each job, metrics and health. */
final class Monitor implements Witness {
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

    @Override
    public void left(Job job) {
        JobState state = job.state();
        if (state.ended()) {
            jobs.labelValues(state.process(), state.status().word()).inc();
            seconds.observe((state.updated() - state.created()) / 1000.0);
        }
        if (!deliveredAtOnce(job)) {
            write(state, state.ended() ? state.status().word() : "postponed");
        }
    }

    /** The line of such a job waits for the end of its response. */
    private static boolean deliveredAtOnce(Job job) {
        return job.awaited() && job.state().status() == JobState.Status.SUCCESSFUL;
    }

    /** The request that brought this job is over, and its answer went out whole or did not. */
    void answered(Job job, boolean whole) {
        job.whenLeft(() -> {
            if (deliveredAtOnce(job)) {
                write(job.state(), whole ? job.state().status().word() : "undelivered");
            }
        });
    }

    /** A response that brought no job broke off. */
    void cutShort(String path) {
        log.accept("response=" + Wording.shortened(path) + " status=undelivered");
    }

    private void write(JobState job, String status) {
        Fault fault = job.fault();
        log.accept("job=" + job.id() + " process=" + job.process() + " status=" + status + " ms="
                + (job.updated() - job.created())
                + (fault == null ? "" : " error=" + Wording.shortened(fault.message())));
    }

    @Override
    public void damaged(String id) {
        log.accept("job=" + id + " status=damaged error=Its job.json can't be read. It is removed after --keep-hours.");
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

    Route health(JobQueue queue) {
        return (exchange, steps) -> {
            exchange.allow("GET");
            boolean room = dataDir.toFile().getUsableSpace() >= LEAST_FREE_BYTES;
            String status = queue.closing() ? "draining" : room ? "ok" : "disk full";
            exchange.send(
                    status.equals("ok") ? 200 : 503,
                    "application/json",
                    "{\"status\":\"" + status + "\",\"version\":\"" + Version.NUMBER + "\"}\n");
        };
    }
}
