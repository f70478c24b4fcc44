package org.stillpoint.benchmarks.speed;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a simulated survey of a square grid as CSV. A bowl of 30 mm lies in its middle, and the lines' sigma is 0.3 mm. */
record Surveys(Path folder, int side) {
    private double upMm(int point, int epoch) {
        int row = point / side;
        double reach = Math.hypot(point % side - side / 2.0, row - side / 2.0) / (0.2 * side);
        return reach >= 1 ? 0 : -15 * epoch * (1 + Math.cos(Math.PI * reach));
    }

    private double heightMm(int point, int epoch) {
        return 100_000 + 7.0 * (point % side) + (point * 37L % 500) + upMm(point, epoch);
    }

    private Path write(String name, String header, Stream<String> rows) throws IOException {
        Path file = folder.resolve(name + side + ".csv");
        return Files.exists(file)
                ? file
                : Files.write(file, Stream.concat(Stream.of(header), rows).toList());
    }

    /** With bases, the four corners are reference marks. */
    Path points(boolean bases) throws IOException {
        Set<Integer> corners = Set.of(0, side - 1, side * side - side, side * side - 1);
        return write(
                bases ? "bases" : "points",
                "id,x,y" + (bases ? ",base" : ""),
                IntStream.range(0, side * side)
                        .mapToObj(point -> "P" + point + "," + 10 * (point % side) + "," + 10 * (point / side)
                                + (!bases
                                        ? ""
                                        : !corners.contains(point) ? "," : point % side == 0 ? ",West" : ",East")));
    }

    private static String metres(double mm) {
        return BigDecimal.valueOf(Math.round(100 * mm), 5).toPlainString();
    }

    Path lines(int epochs, boolean baselines) throws IOException {
        int[] ends = Layout.grid(side, false);
        Random random = new Random(1);
        return write(
                (baselines ? "baselines" : "lines") + epochs + "-",
                "from_id,to_id,epoch,sigma_mm," + (baselines ? "dx_m,dy_m,dz_m" : "dh_m"),
                IntStream.range(0, epochs * ends.length / 2).mapToObj(k -> {
                    int epoch = 2 * k / ends.length;
                    int from = ends[2 * k % ends.length];
                    int to = ends[2 * k % ends.length + 1];
                    return "P" + from + ",P" + to + "," + (2024 + epoch) + "-06-01,0.3,"
                            + (baselines
                                    ? metres((to == from + 1 ? 10_000 : 0) + 0.3 * random.nextGaussian()) + ","
                                            + metres((to == from + 1 ? 0 : 10_000) + 0.3 * random.nextGaussian()) + ","
                                    : "")
                            + metres(heightMm(to, epoch) - heightMm(from, epoch) + 0.3 * random.nextGaussian());
                }));
    }

    Path readings() throws IOException {
        Random random = new Random(1);
        return write(
                "readings",
                "id,epoch,sigma_mm,reading_mm",
                IntStream.range(0, 2 * side * side)
                        .mapToObj(k -> "P" + k / 2 + "," + k % 2 + ",0.3,"
                                + metres(1000 * (50 - upMm(k / 2, k % 2) + 0.3 * random.nextGaussian()))));
    }

    /** Years of hourly readings from 50 sensors, of which the first ten sink, with a column for each. */
    Path logger(int years) throws IOException {
        Random random = new Random(1);
        return write(
                "logger" + years + "-",
                "time,"
                        + IntStream.range(0, 50)
                                .mapToObj(sensor -> "S" + sensor)
                                .collect(Collectors.joining(",")),
                IntStream.range(0, 8760 * years)
                        .mapToObj(hour -> LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour) + ","
                                + IntStream.range(0, 50)
                                        .mapToObj(sensor -> metres(1000
                                                * (50
                                                        + (sensor < 10 ? (2 + sensor) * hour / 8760.0 : 0)
                                                        + 0.1 * random.nextGaussian())))
                                        .collect(Collectors.joining(","))));
    }

    List<String> arguments(String verb) throws IOException {
        Path observations =
                switch (verb) {
                    case "adjust", "plan" -> lines(1, false);
                    case "series" -> lines(4, false);
                    case "gnss" -> lines(2, true);
                    case "hydrostatic" -> readings();
                    default -> lines(2, false);
                };
        return List.of(
                verb,
                "--points",
                points(verb.equals("split-base")).toString(),
                "--observations",
                observations.toString(),
                "--out",
                folder.resolve("result.gpkg").toString());
    }

    /** The arguments of {@code displacements} on lines of which 30 are 8 mm off, and are to be removed. */
    List<String> withBlunders() throws IOException {
        List<String> rows = Files.readAllLines(lines(2, false));
        new Random(1).ints(1, rows.size()).distinct().limit(30).forEach(row -> {
            String line = rows.get(row);
            int last = line.lastIndexOf(',') + 1;
            rows.set(row, line.substring(0, last) + metres(1000 * Double.parseDouble(line.substring(last)) + 8));
        });
        List<String> arguments = new ArrayList<>(arguments("displacements"));
        arguments.set(
                arguments.indexOf("--observations") + 1,
                write("blunders", rows.get(0), rows.stream().skip(1)).toString());
        arguments.addAll(List.of("--blunders", "remove"));
        return arguments;
    }
}
