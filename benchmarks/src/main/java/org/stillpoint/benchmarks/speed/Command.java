package org.stillpoint.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run of the command line, measured by GNU time.
 *
 * @param megabytes the peak resident memory
 */
record Command(double seconds, double megabytes) {
    /** Everything that a program printed. */
    static String output(List<String> words) throws IOException {
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", words) + " failed: " + output);
        }
        return output;
    }

    /** The fastest of some runs. */
    static Command best(int runs, String javaOptions, List<String> arguments) throws IOException {
        Command best = new Command(Double.POSITIVE_INFINITY, 0);
        for (int run = 0; run < runs; run++) {
            String output = output(Stream.concat(
                            Stream.of("env", "STILLPOINT_OPTS=" + javaOptions, "time", "-f", "%e %M", "./stillpoint"),
                            arguments.stream())
                    .toList());
            String[] figures = output.substring(output.lastIndexOf('\n') + 1).split(" ", -1);
            Command next = new Command(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]) * 1.024e-3);
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }
}
