package org.stillpoint.server.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A simulated network of five stations, 2000 km across and on both sides of Greenwich, with geodesy of its own. */
final class SimulatedGnss {
    static final List<String> IDS = List.of("AAAA", "BBBB", "CCCC", "DDDD", "EEEE");

    /** Latitude, longitude and height. */
    static final double[][] PLACES = {
        {50, 10, 300}, {41.5, -8.25, 120}, {58.75, 17.5, 40}, {43.25, 20.75, 900}, {47.5, -0.5, 60}
    };

    /** What EEEE moves by in each step of time: east, north and up in mm. */
    static final double[] STEP_MM = {30, -20, -50};

    private static final double AXIS = 6_378_137;
    private static final double SQUARED = 0.006_694_380_022_90;

    private SimulatedGnss() {}

    /** Vectors with their covariance in m². A start of −1 stands for observed coordinates. */
    record Group(List<int[]> ends, List<double[]> metres, Matrix covariance) {
        String type() {
            return ends.get(0)[0] < 0 ? "Y" : ends.size() > 1 ? "X" : "G";
        }
    }

    /** Its rows are east, north and up. */
    static Matrix axes(int station) {
        double lat = Math.toRadians(PLACES[station][0]);
        double lon = Math.toRadians(PLACES[station][1]);
        return new Matrix(new double[][] {
            {-Math.sin(lon), Math.cos(lon), 0},
            {-Math.sin(lat) * Math.cos(lon), -Math.sin(lat) * Math.sin(lon), Math.cos(lat)},
            {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)}
        });
    }

    static double[] centred(double latitude, double longitude, double heightM) {
        double lat = Math.toRadians(latitude);
        double lon = Math.toRadians(longitude);
        double normal = AXIS / Math.sqrt(1 - SQUARED * Math.sin(lat) * Math.sin(lat));
        return new double[] {
            (normal + heightM) * Math.cos(lat) * Math.cos(lon),
            (normal + heightM) * Math.cos(lat) * Math.sin(lon),
            (normal * (1 - SQUARED) + heightM) * Math.sin(lat)
        };
    }

    static double[] at(int station, int step) {
        double[] metres = centred(PLACES[station][0], PLACES[station][1], PLACES[station][2]);
        return station < 4 ? metres : shifted(metres, station, STEP_MM, step);
    }

    static double[] shifted(double[] metres, int station, double[] localMm, double times) {
        Matrix move = axes(station).transpose().mult(new Matrix(localMm));
        return IntStream.range(0, 3)
                .mapToDouble(k -> metres[k] + times * move.get(k) / 1000)
                .toArray();
    }

    /** Of errors of 1, 2 and 3 mm to the east, to the north and upwards. */
    static Matrix errors(int station) {
        return axes(station).transpose().mult(Matrix.diag(1e-6, 4e-6, 9e-6)).mult(axes(station));
    }

    static Group baseline(int from, int to, int step) {
        double[] vector = IntStream.range(0, 3)
                .mapToDouble(k -> at(to, step)[k] - at(from, step)[k])
                .toArray();
        return new Group(List.of(new int[] {from, to}), List.of(vector), errors(from));
    }

    static List<Group> baselines(int step) {
        List<Group> all = new ArrayList<>();
        for (int from = 0; from < 5; from++) {
            for (int to = from + 1; to < 5; to++) {
                all.add(baseline(from, to, step));
            }
        }
        return all;
    }

    /** Each station has its own errors, and a share in one that is common to all and that no block mirrors. */
    static Group coordinates(int step) {
        Matrix shares = new Matrix(15, 1);
        Matrix covariance = new Matrix(15, 15);
        IntStream.range(0, 15).forEach(k -> shares.set(k, 0, 1e-3 * Math.sin(1 + 2 * k)));
        IntStream.range(0, 5).forEach(station -> covariance.insert(3 * station, 3 * station, errors(station)));
        return new Group(
                IntStream.range(0, 5)
                        .mapToObj(station -> new int[] {-1, station})
                        .toList(),
                IntStream.range(0, 5).mapToObj(station -> at(station, step)).toList(),
                covariance.plus(shares.mult(shares.transpose())));
    }

    /** The same solution as baselines from the second station. */
    static Group cluster(int step) {
        int[] others = {0, 2, 3, 4};
        Matrix design = new Matrix(12, 15);
        for (int k = 0; k < 4; k++) {
            design.insert(3 * k, 3, Matrix.diag(-1, -1, -1));
            design.insert(3 * k, 3 * others[k], Matrix.diag(1, 1, 1));
        }
        return new Group(
                IntStream.of(others).mapToObj(to -> new int[] {1, to}).toList(),
                IntStream.of(others)
                        .mapToObj(to -> baseline(1, to, step).metres().get(0))
                        .toList(),
                design.mult(coordinates(step).covariance()).mult(design.transpose()));
    }
}
