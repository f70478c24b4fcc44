package org.stillpoint.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The series of one year and of ten years of hourly readings, in the launcher's own heap. */
public final class LongLogs {
    private LongLogs() {}

    public static void main(String[] arguments) throws IOException {
        Files.createDirectories(WholeRuns.FOLDER);
        System.out.println(WholeRuns.HEADER);
        rows();
    }

    static void rows() throws IOException {
        Command year = best(3, 1);
        WholeRuns.row("`series`, a year of hourly readings from 50 sensors", year);
        Command decade = best(1, 10);
        WholeRuns.row(
                String.format(
                        Locale.ROOT, "The same for ten years: %.1f × one year", decade.seconds() / year.seconds()),
                decade);
    }

    /** Each run makes its result anew. */
    private static Command best(int runs, int years) throws IOException {
        String log = new Surveys(WholeRuns.FOLDER, 100).logger(years).toString();
        Command best = new Command(Double.POSITIVE_INFINITY, 0);
        for (int run = 0; run < runs; run++) {
            Files.deleteIfExists(Path.of(WholeRuns.OUT));
            Command next = Command.best(
                    1, "", List.of("series", "--observations", log, "--sigma-mm", "0.1", "--out", WholeRuns.OUT));
            best = next.seconds() < best.seconds() ? next : best;
        }
        Files.delete(Path.of(WholeRuns.OUT));
        return best;
    }
}
