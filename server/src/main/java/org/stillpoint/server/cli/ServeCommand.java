package org.stillpoint.server.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.WebServer;
import org.stillpoint.server.job.Settings;
import picocli.CommandLine;

/** Starts the server and keeps it running until the process is told to stop. */
@CommandLine.Command(
        name = "stillpoint serve",
        abbreviateSynopsis = true,
        showDefaultValues = true,
        description = "This offers every analysis over HTTP.",
        footer = {"", "Example:", "  ./stillpoint serve --port 8080"})
final class ServeCommand {
    @CommandLine.Mixin
    final Settings settings = new Settings();

    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT%1$tz %4$s %5$s%6$s%n");
        // Stored jobs run while the server starts, and a signal must stop them as cleanly then as later.
        CompletableFuture<Optional<WebServer>> started = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> started.join().ifPresent(WebServer::close)));
        WebServer server;
        try {
            server = new WebServer(settings, line -> err.println(Instant.now() + " " + VerbCommand.printable(line)));
            started.complete(Optional.of(server));
        } finally {
            started.complete(Optional.empty());
        }
        out.println("Stillpoint " + Version.NUMBER + " is listening on " + server.address() + "/ (WPS at "
                + server.address() + "/wps, OGC API at " + server.address() + "/ogcapi)");
        server.join();
    }
}
