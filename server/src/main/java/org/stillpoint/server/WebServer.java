package org.stillpoint.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.server.http.Downloads;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Gate;
import org.stillpoint.server.http.Route;
import org.stillpoint.server.intake.ReadingRoute;
import org.stillpoint.server.intake.UploadRoute;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobStore;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Uploads;
import org.stillpoint.server.ogcapi.OgcApiRoute;
import org.stillpoint.server.page.PageRoute;
import org.stillpoint.server.wps.WpsRoute;

/** The running server: one job queue behind every route. */
public final class WebServer implements AutoCloseable {
    private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

    private static final String HEALTH = "health";

    /** How long a stop waits for the responses in flight, once the jobs have ended. */
    private static final int RESPONSES_SECONDS = 30;

    private final Settings settings;
    private final Consumer<String> log;
    private final Path dataDir;
    private final Gate gate;
    private final Monitor monitor;
    private final JobStore store;
    private final JobQueue queue;
    private final Map<String, Route> routes;
    private final Semaphore roomKilobytes;
    private final Server jetty;
    private final ServerConnector connector;
    private final GracefulHandler graceful;
    private boolean closed;

    public WebServer(Settings settings, Consumer<String> log) throws IOException {
        settings.check();
        JETTY_LOG.setLevel(java.util.logging.Level.WARNING);
        this.settings = settings;
        this.log = log;
        gate = new Gate(settings);
        if (gate.exposed()) {
            log.accept(
                    "Warning: anyone who can reach " + settings.host
                            + " can run jobs and read all results, as there is no authentication. Set --token or --basic-auth.");
        }
        dataDir = settings.dataDir != null ? settings.dataDir : Files.createTempDirectory("stillpoint");
        store = new JobStore(dataDir);
        monitor = new Monitor(log, dataDir);
        queue = new JobQueue(settings, store, monitor, settings.dataDir == null ? null : new Revival(settings));
        monitor.watch(queue);
        routes = Map.of(
                "wps",
                new WpsRoute(queue, settings),
                "ogcapi",
                new OgcApiRoute(queue, settings),
                "results",
                new Downloads(queue),
                Uploads.NAME,
                new UploadRoute(queue.uploads()),
                "readings",
                new ReadingRoute(queue, settings),
                "",
                PageRoute::page,
                "assets",
                PageRoute::asset,
                "samples",
                PageRoute::sample,
                HEALTH,
                monitor.health(queue),
                "metrics",
                monitor.metrics());
        roomKilobytes = new Semaphore(
                (int) (Math.max(settings.maxRequestBytes(), Runtime.getRuntime().maxMemory() / 16) >> 10));
        // A synchronous job keeps its thread, so there must be more threads than places in the queue.
        jetty = new Server(new QueuedThreadPool(settings.workers + settings.queue + 100));
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(1 << 16);
        connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
        connector.setHost(settings.host);
        connector.setPort(settings.port);
        jetty.addConnector(connector);
        graceful = new GracefulHandler() {
            @Override
            protected void handleShutdownRejection(Request request, Response response, Callback callback) {
                dispatch(request, response, callback, true);
            }
        };
        graceful.setHandler(new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback) {
                dispatch(request, response, callback, false);
                return true;
            }
        });
        jetty.setHandler(graceful);
        // Jetty stops only after the responses have had their time, so it need not wait for silent connections.
        connector.setShutdownIdleTimeout(10);
        jetty.setStopTimeout(2000);
        queue.awaitSuspects();
        try {
            jetty.start();
        } catch (Exception e) {
            close();
            throw new IOException(
                    "The server can't listen on " + settings.host + ":" + settings.port + " ("
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                            + "). Choose another --port or --host.",
                    e);
        }
    }

    private void dispatch(Request request, Response response, Callback callback, boolean tooLate) {
        Exchange exchange = new Exchange(request, response, settings, roomKilobytes);
        List<String> steps = Arrays.stream(exchange.path().split("/", -1))
                .filter(step -> !step.isEmpty())
                .toList();
        Route route = routes.getOrDefault(steps.isEmpty() ? "" : steps.get(0), (unused, rest) -> {
            throw Route.notFound();
        });
        boolean whole = false;
        Throwable broken = null;
        try {
            try {
                gate.admit(exchange);
                if (tooLate && !steps.equals(List.of(HEALTH))) {
                    throw Fault.shuttingDown();
                }
                route.serve(exchange, steps.stream().skip(1).toList());
                whole = true;
            } catch (IOException | RuntimeException | OutOfMemoryError problem) {
                if (response.isCommitted() || problem instanceof java.io.EOFException) {
                    throw problem;
                }
                response.getHeaders().remove("Content-Disposition");
                response.getHeaders().remove("Content-Length");
                Fault fault = Fault.of(problem);
                monitor.refused(fault);
                route.refuse(exchange, fault, Fault.choices(problem));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError problem) {
            broken = problem;
        } finally {
            exchange.finish();
        }
        if (exchange.submitted().isPresent()) {
            monitor.answered(exchange.submitted().get(), whole);
        } else if (broken != null && response.isCommitted()) {
            monitor.cutShort(exchange.path());
        }
        if (broken == null) {
            callback.succeeded();
        } else {
            callback.failed(broken);
        }
    }

    public String address() {
        return "http://" + (settings.host.contains(":") ? "[" + settings.host + "]" : settings.host) + ":"
                + connector.getLocalPort();
    }

    public void join() throws InterruptedException {
        jetty.join();
    }

    /** Refuses new jobs, lets the jobs and then the responses finish, and only then stops listening. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        queue.close();
        stopping(() -> {
            try {
                graceful.shutdown().get(RESPONSES_SECONDS, TimeUnit.SECONDS);
            } catch (TimeoutException e) {
                log.accept("Responses that took over " + RESPONSES_SECONDS + " s more are cut short.");
            }
        });
        stopping(jetty::stop);
        stopping(store);
        if (settings.dataDir == null) {
            stopping(new Scratch(dataDir));
        }
    }

    /** One step's failure doesn't keep the others from being taken. */
    private void stopping(AutoCloseable step) {
        try {
            step.close();
        } catch (Exception e) {
            log.accept("The server did not stop cleanly: " + e);
        }
    }
}
