package org.stillpoint.server.catalogue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.result.Summary;

/** A result in plain text, for clients that show nothing else: the verdict, how the input was read, and every warning. */
public final class Verdict {
    public static final Output OUTPUT = new Output(
            new Described(
                    "verdict", "Verdict", "The verdict is followed by how the input was read, and every warning."),
            List.of(Media.TEXT));

    /** Every successful job has this file beside its outputs, unless version 0.1.0 stored the job. */
    public static final String FILE = OUTPUT.as("", false).fileName();

    private Verdict() {}

    static String of(Summary summary) {
        return Stream.concat(
                        Stream.of(summary.text(Summary.VERDICT), summary.text(Summary.READING)),
                        summary.texts(Summary.WARNING).stream().map(warning -> "Warning: " + warning))
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    static void keep(Summary summary, Path folder, boolean durably) throws IOException {
        Path file = Files.write(folder.resolve(FILE), of(summary).getBytes(StandardCharsets.UTF_8));
        if (durably) {
            Scratch.flush(file);
        }
    }
}
