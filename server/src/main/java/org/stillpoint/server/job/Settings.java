package org.stillpoint.server.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Limits;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** How the server is set up. Each field is a flag of the verb serve. */
public final class Settings {
    private static final long MEGABYTE = 1_000_000;

    @Option(names = "--host", description = "The server listens on this address.")
    public String host = "127.0.0.1";

    @Option(names = "--port", description = "The server listens on this port. With 0, it takes a free one.")
    public int port = 8080;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description =
                    "Jobs and results are kept in this folder. Without it, a temporary folder is used and removed on exit.")
    public @Nullable Path dataDir;

    @Option(names = "--workers", paramLabel = "N", description = "So many jobs run at once.")
    public int workers = Runtime.getRuntime().availableProcessors();

    @Option(names = "--queue", paramLabel = "N", description = "So many jobs may wait. Any more get the status 503.")
    public int queue = 64;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "One job may run for so long.")
    public double timeLimitSeconds = 600;

    @Option(names = "--keep-hours", paramLabel = "HOURS", description = "A finished job is kept for so long.")
    public double keepHours = 24;

    @Option(
            names = "--max-request-mb",
            paramLabel = "MB",
            description = "A request, or an input by reference, may be so large.")
    public int maxRequestMb = 256;

    @Option(names = "--max-uploads", paramLabel = "N", description = "So many uploaded files are kept at once.")
    public int maxUploads = 5000;

    @Option(
            names = "--max-uploads-mb",
            paramLabel = "MB",
            description = "The uploaded files may take so much together.")
    public int maxUploadsMb = 2000;

    @Option(
            names = "--max-unzipped-mb",
            paramLabel = "MB",
            description = "A job's ZIPs and workbooks may unpack to this size in all.")
    public int maxUnzippedMb = 1000;

    @Option(names = "--max-features", paramLabel = "N", description = "A job's input may have so many rows in all.")
    public int maxFeatures = 5_000_000;

    @Option(names = "--max-nesting", paramLabel = "N", description = "XML and JSON may be nested so deeply.")
    public int maxNesting = 64;

    @Option(
            names = "--max-factor-mb",
            paramLabel = "MB",
            description = "Factorising one network may take so much memory.")
    public int maxFactorMb = 2000;

    @Option(
            names = "--allow-host",
            paramLabel = "HOST[:PORT]",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Inputs by reference may come from this host. The option may be repeated. By default no host is allowed.")
    public List<String> allowedHosts = new ArrayList<>();

    @Option(
            names = "--token",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Every request must bring this secret, as a bearer token or as any user's password. It is safer to set STILLPOINT_TOKEN.")
    public @Nullable String token = System.getenv("STILLPOINT_TOKEN");

    @Option(
            names = "--basic-auth",
            paramLabel = "USER:PASSWORD",
            showDefaultValue = Visibility.NEVER,
            description = "Every request must bring this login. It is safer to set STILLPOINT_BASIC_AUTH.")
    public @Nullable String basicAuth = System.getenv("STILLPOINT_BASIC_AUTH");

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            showDefaultValue = Visibility.NEVER,
            description = "Behind a proxy, clients see the server at this address.")
    public String publicUrl = "";

    @Option(
            names = "--echo-process",
            showDefaultValue = Visibility.NEVER,
            description =
                    "This adds the process echo to the OGC API. It gives its inputs back, as OGC's test suite needs.")
    public boolean echoProcess;

    /** Refuses values that make no sense. */
    public void check() {
        if ((token != null && token.isBlank()) || (basicAuth != null && !basicAuth.matches("[^:]+:.+"))) {
            throw new BadInputException("The token can't be empty, and a login is written as USER:PASSWORD.");
        } else if (!publicUrl.matches("|https?://(\\[[\\p{XDigit}:]+]|[a-zA-Z\\d.-]+)(:\\d{1,5})?(/[\\w.~/-]*)?")) {
            throw new BadInputException("--public-url must be an address such as https://example.org/stillpoint.");
        } else if (!allowedHosts.stream()
                .allMatch(allowed -> allowed.matches("(\\[[\\p{XDigit}:]+]|[\\w.-]+)(:\\d{1,5})?"))) {
            throw new BadInputException(
                    "--allow-host takes a host with an optional port, such as gis.example.org:8443.");
        }
        if (port < 0 || port > 65_535) {
            throw new BadInputException("--port must be between 0 and 65535.");
        }
        Map<String, Number> positive = new HashMap<>(Map.of(
                "--workers",
                workers,
                "--queue",
                queue,
                "--time-limit",
                timeLimitSeconds,
                "--keep-hours",
                keepHours,
                "--max-request-mb",
                maxRequestMb,
                "--max-unzipped-mb",
                maxUnzippedMb,
                "--max-features",
                maxFeatures,
                "--max-nesting",
                maxNesting,
                "--max-factor-mb",
                maxFactorMb));
        positive.put("--max-uploads", maxUploads);
        positive.put("--max-uploads-mb", maxUploadsMb);
        positive.forEach((flag, value) -> {
            if (!(value.doubleValue() > 0)) {
                throw new BadInputException(flag + " must be positive.");
            }
        });
        if (maxRequestMb > 2000 || maxNesting > 500) {
            throw new BadInputException("--max-request-mb can be at most 2000, and --max-nesting at most 500.");
        }
    }

    public Limits limits() {
        return new Limits(maxUnzippedMb * MEGABYTE, maxFeatures, maxNesting);
    }

    public int maxRequestBytes() {
        return (int) (maxRequestMb * MEGABYTE);
    }

    long maxFactorBytes() {
        return maxFactorMb * MEGABYTE;
    }

    long maxUploadsBytes() {
        return maxUploadsMb * MEGABYTE;
    }
}
