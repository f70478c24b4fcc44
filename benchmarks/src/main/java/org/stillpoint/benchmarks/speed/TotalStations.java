package org.stillpoint.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Whole runs of {@code adjust} on plane grids of directions and distances, against the slab sample and against levelling. */
public final class TotalStations {
    private TotalStations() {}

    public static void main(String[] arguments) throws IOException {
        Files.createDirectories(WholeRuns.FOLDER);
        Command slab = WholeRuns.slab();
        Command levelling = Command.best(2, "", new Surveys(WholeRuns.FOLDER, 316).arguments("adjust"));
        System.out.println(
                "| Grid | 1,600, s | × slab | 10,000, s | 100,000, s | × 10,000 | × levelling | 100,000, MB |\n|---|--:|--:|--:|--:|--:|--:|--:|");
        row("Four fixed corners", List.of(), slab, levelling);
        row("The same without start values", List.of("--no-approx"), slab, levelling);
        row("Free", List.of("--free"), slab, levelling);
    }

    private static void row(String name, List<String> options, Command slab, Command levelling) throws IOException {
        Command small = adjust(40, options, 5);
        Command middle = adjust(100, options, 2);
        Command large = adjust(316, options, 1);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.1f | %.1f | %.1f | %.1f | %.1f | %.0f |%n",
                name,
                small.seconds(),
                small.seconds() / slab.seconds(),
                middle.seconds(),
                large.seconds(),
                large.seconds() / middle.seconds(),
                large.seconds() / levelling.seconds(),
                large.megabytes());
    }

    private static Command adjust(int side, List<String> options, int runs) throws IOException {
        Path file = WholeRuns.FOLDER.resolve("grid" + side + String.join("", options) + ".gkf");
        if (!Files.exists(file)) {
            Files.writeString(
                    file,
                    Command.output(Stream.concat(Stream.of("benchmarks/plane-grid", "" + side), options.stream())
                            .toList()));
        }
        return Command.best(
                runs, "-Xmx3g", List.of("adjust", "--observations", file.toString(), "--out", WholeRuns.OUT));
    }
}
