package org.stillpoint.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.stillpoint.benchmarks.Served;

/** The command line and the server, from input files to a styled GeoPackage. The files are kept in benchmarks/target. */
public final class WholeRuns {
    static final Path FOLDER = Path.of("benchmarks/target/surveys");
    static final String OUT = FOLDER.resolve("result.gpkg").toString();

    static final String HEADER = "| Work | Seconds | Peak MB |\n|---|--:|--:|";

    private WholeRuns() {}

    public static void main(String[] arguments) throws IOException {
        Files.createDirectories(FOLDER);
        Surveys small = new Surveys(FOLDER, 100);
        Surveys large = new Surveys(FOLDER, 316);
        System.out.println(HEADER);
        row("The slab sample", slab());
        System.out.printf(Locale.ROOT, "| The slab over WPS, warm, median | %.3f | |%n", slabOverWps());
        row("`adjust`, 10,000 points, free", Command.best(5, "", small.arguments("adjust")));
        Command local = register();
        Command placed = register("--crs", "EPSG:25833");
        row(times("The sample `register` with an EPSG code", placed, local, "without"), placed);
        Command clean = Command.best(2, "", large.arguments("displacements"));
        Command blunders = Command.best(2, "", large.withBlunders());
        row(times("`displacements`, 100,000 points, 30 blunders removed", blunders, clean, "a clean run"), blunders);
        LongLogs.rows();
        Command million = Command.best(1, "-Xmx6g", new Surveys(FOLDER, 1000).arguments("displacements"));
        row(
                String.format(
                        Locale.ROOT,
                        "`displacements`, 1,000,000 points, in a 6 GB heap: %.1f × CHOLMOD",
                        million.seconds() / Cholmod.seconds(Layout.GRID.network(1_000_000), 3)),
                million);
        System.out.println(
                "\n| Verb | 10,000 points s | 100,000 points s | Ratio | 10,000 points MB | 100,000 points MB | Ratio |\n|---|--:|--:|--:|--:|--:|--:|");
        for (String verb :
                List.of("adjust", "displacements", "plate", "hydrostatic", "split-base", "gnss", "series", "plan")) {
            Command few = Command.best(2, "", small.arguments(verb));
            Command many = Command.best(1, "", large.arguments(verb));
            System.out.printf(
                    Locale.ROOT,
                    "| `%s` | %.1f | %.1f | %.1f | %.0f | %.0f | %.1f |%n",
                    verb,
                    few.seconds(),
                    many.seconds(),
                    many.seconds() / few.seconds(),
                    few.megabytes(),
                    many.megabytes(),
                    many.megabytes() / few.megabytes());
        }
    }

    private static String times(String work, Command run, Command other, String than) {
        return String.format(Locale.ROOT, "%s: %.1f × %s", work, run.seconds() / other.seconds(), than);
    }

    private static Command register(String... options) throws IOException {
        return Command.best(
                5,
                "",
                Stream.concat(
                                Stream.of(
                                        "displacements",
                                        "--observations",
                                        "sample-shapefiles/register/heights.csv",
                                        "--out",
                                        OUT),
                                Stream.of(options))
                        .toList());
    }

    static Command slab() throws IOException {
        return Command.best(
                5,
                "",
                List.of(
                        "displacements",
                        "--points",
                        "sample-shapefiles/slab/points.shp",
                        "--observations",
                        "sample-shapefiles/slab/observations.shp",
                        "--out",
                        OUT));
    }

    static void row(String work, Command run) {
        System.out.printf(Locale.ROOT, "| %s | %.2f | %.0f |%n", work, run.seconds(), run.megabytes());
    }

    private static double slabOverWps() throws IOException {
        Path slab = Path.of("sample-shapefiles/papers/slab");
        String request = Served.execute(
                Files.readString(slab.resolve("points.csv")),
                Files.readString(slab.resolve("observations.csv")),
                "<RawDataOutput><ows:Identifier>result</ows:Identifier></RawDataOutput>");
        try (Served server = new Served("")) {
            double[] seconds = new double[200];
            for (int run = 0; run < seconds.length; run++) {
                long start = System.nanoTime();
                if (!server.send("/wps", request).body().startsWith("PK")) {
                    throw new IOException("The server sent no ZIP");
                }
                seconds[run] = (System.nanoTime() - start) / 1e9;
            }
            return Arrays.stream(seconds, 100, 200).sorted().toArray()[50];
        }
    }
}
