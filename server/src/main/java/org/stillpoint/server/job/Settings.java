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

    @Option(names = "--host", description = "The address to listen on.")
    public String host = "127.0.0.1";

    @Option(names = "--port", description = "The port; 0 takes a free one.")
    public int port = 8080;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description =
                    "Where jobs and results are kept. Without it, a temporary folder is used and removed on exit.")
    public @Nullable Path dataDir;

    @Option(names = "--workers", paramLabel = "N", description = "How many jobs run at once.")
    public int workers = Runtime.getRuntime().availableProcessors();

    @Option(names = "--queue", paramLabel = "N", description = "How many jobs may wait; any more get 503.")
    public int queue = 64;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "How long one job may run.")
    public double timeLimitSeconds = 600;

    @Option(names = "--keep-hours", paramLabel = "HOURS", description = "How long a finished job is kept.")
    public double keepHours = 24;

    @Option(
            names = "--max-request-mb",
            paramLabel = "MB",
            description = "The size of a request, or of an input by reference.")
    public int maxRequestMb = 256;

    @Option(names = "--max-uploads", paramLabel = "N", description = "How many uploaded files are kept at once.")
    public int maxUploads = 5000;

    @Option(names = "--max-uploads-mb", paramLabel = "MB", description = "What the uploaded files may take together.")
    public int maxUploadsMb = 2000;

    @Option(names = "--max-unzipped-mb", paramLabel = "MB", description = "What a ZIP or a workbook may unpack to.")
    public int maxUnzippedMb = 1000;

    @Option(names = "--max-features", paramLabel = "N", description = "The rows of one input file.")
    public int maxFeatures = 5_000_000;

    @Option(names = "--max-nesting", paramLabel = "N", description = "The depth of XML and JSON.")
    public int maxNesting = 64;

    @Option(names = "--max-factor-mb", paramLabel = "MB", description = "The memory for factorising one network.")
    public int maxFactorMb = 2000;

    @Option(
            names = "--allow-host",
            paramLabel = "HOST[:PORT]",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "A host that inputs by reference may come from. May be repeated; by default there is none.")
    public List<String> allowedHosts = new ArrayList<>();

    @Option(
            names = "--token",
            showDefaultValue = Visibility.NEVER,
            description =
                    "A secret that every request must bring, as a bearer token or as any user's password. Safer: set STILLPOINT_TOKEN.")
    public @Nullable String token = System.getenv("STILLPOINT_TOKEN");

    @Option(
            names = "--basic-auth",
            paramLabel = "USER:PASSWORD",
            showDefaultValue = Visibility.NEVER,
            description = "A login that every request must bring. Safer: set STILLPOINT_BASIC_AUTH.")
    public @Nullable String basicAuth = System.getenv("STILLPOINT_BASIC_AUTH");

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            showDefaultValue = Visibility.NEVER,
            description = "The server's address as clients see it behind a proxy.")
    public String publicUrl = "";

    @Option(
            names = "--echo-process",
            showDefaultValue = Visibility.NEVER,
            description = "Adds the process echo to the OGC API. It gives its inputs back, as OGC's test suite needs.")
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
