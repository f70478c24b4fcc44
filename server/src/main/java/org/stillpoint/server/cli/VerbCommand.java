package org.stillpoint.server.cli;

import static org.stillpoint.server.catalogue.Option.flag;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.OvertakenException;
import org.stillpoint.geo.format.ResultFiles;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.geopackage.GeoPackageWriter;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Order;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Runs one process on files, and prints its verdict. */
final class VerbCommand {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final int ATTEMPTS = 10;

    private final Analysis analysis;
    private final CommandSpec spec;

    VerbCommand(Analysis analysis) {
        this.analysis = analysis;
        spec = Flags.of(analysis);
    }

    CommandSpec spec() {
        return spec;
    }

    private List<Path> files(String name) {
        List<Path> files = spec.findOption(flag(name)).getValue();
        return files == null ? List.of() : files;
    }

    /** Returns the exit status. A run whose site another run updated meanwhile starts again from that. */
    int run(PrintWriter out, PrintWriter err) throws IOException {
        OptionSpec flag = spec.findOption(FailOn.FLAG);
        String level = flag == null ? null : flag.getValue();
        FailOn failOn = level == null ? null : FailOn.parse(level, analysis);
        for (int attempt = 1; ; attempt++) {
            try {
                Result result = runOnce(failOn, out, err);
                return failOn == null ? 0 : status(failOn, result, err);
            } catch (OvertakenException overtaken) {
                if (attempt == ATTEMPTS) {
                    throw overtaken;
                }
            }
        }
    }

    private static int status(FailOn failOn, Result result, PrintWriter err) {
        Optional<String> reason = failOn.reason(result);
        reason.or(() -> failOn.doubt(result)).ifPresent(line -> err.println(printable(line)));
        return reason.isPresent() ? FailOn.STATUS : 0;
    }

    private Result runOnce(@Nullable FailOn failOn, PrintWriter out, PrintWriter err) throws IOException {
        Order order = new Order(analysis);
        List<Path> inputs = new ArrayList<>();
        for (Described layer : analysis.layers()) {
            files(layer.name()).forEach(file -> order.addFile(layer.name(), () -> Source.of(file)));
            inputs.addAll(files(layer.name()));
        }
        List<String> inputLayers = new ArrayList<>();
        for (Option option : analysis.options()) {
            String text = spec.findOption(flag(option.name())).getValue();
            order.setOption(option.name(), text == null ? "" : text);
            if (text != null && option.name().endsWith("_layer")) {
                inputLayers.add(text.strip());
            }
        }
        files("out").forEach(ResultFiles::check);
        Supervision.Supervisor progress = progress(err);
        boolean packaged = files("out").stream().anyMatch(file -> Format.of(file) == Format.GPKG);
        Supplier<Result> work = () -> Supervision.run(progress, () -> order.run(Limits.LOCAL, packaged));
        Result result = packaged ? GeoPackageWriter.preparedDuring(work) : work.get();
        if (failOn != null) {
            failOn.requireLimits(result);
        }
        progress.progress(85, "Writing the result");
        boolean overwrite = Boolean.TRUE.equals(spec.findOption(Flags.OVERWRITE).getValue());
        List<Path> written =
                ResultFiles.save(result, files("out"), new ResultFiles.Protection(inputs, inputLayers, overwrite));
        result.summary().texts(Summary.READING).forEach(sentence -> out.println(printable(sentence)));
        result.summary().texts(Summary.VERDICT).forEach(sentence -> out.println(printable(sentence)));
        result.summary().texts(Summary.WARNING).forEach(sentence -> out.println("Warning: " + printable(sentence)));
        result.summary().texts(Summary.ADVICE).forEach(sentence -> out.println("Advice: " + printable(sentence)));
        out.println(
                written.isEmpty()
                        ? "Nothing was written; --out result.gpkg saves the layers."
                        : "Wrote "
                                + Wording.list(files("out").stream()
                                        .map(Path::toString)
                                        .toList())
                                + (written.size() > files("out").size()
                                        ? " and "
                                                + Wording.count(
                                                        written.size()
                                                                - files("out").size(),
                                                        "more file")
                                        : "")
                                + ".");
        return result;
    }

    /** Keeps control characters in the user's data away from the terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    /** Stays silent unless the run takes a while. */
    private static Supervision.Supervisor progress(PrintWriter err) {
        return new Supervision.Supervisor() {
            private Instant next = Instant.now().plus(PATIENCE);

            @Override
            public void progress(int percent, String stage) {
                if (Instant.now().isAfter(next)) {
                    err.printf(Locale.ROOT, "%3d %%  %s%n", percent, printable(stage));
                    next = Instant.now().plusMillis(500);
                }
            }
        };
    }
}
