package org.stillpoint.geo.analysis;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Simulates a total station's epochs by plain trigonometry, to 1 second and 0.5 mm. Ids with R are reference prisms. */
final class WatchedSite {
    static final double SIGMA_MM = 0.5;
    private static final double SECOND = Math.PI / 648_000;

    final Map<String, double[]> prisms = new LinkedHashMap<>();
    final Map<String, double[]> mmPerYear = new LinkedHashMap<>();
    final Random random;
    int days = 30;
    double noise = 1;
    String marks = "reference";
    IntToDoubleFunction ppm = epoch -> 0;
    IntPredicate distances = epoch -> true;
    BiPredicate<String, Integer> seen = (id, epoch) -> true;
    BiFunction<String, Integer, double[]> offsetMm = (id, epoch) -> new double[3];

    private final Map<String, double[]> stations = new LinkedHashMap<>();
    private boolean free;
    private boolean plane;
    private double reachM = Double.POSITIVE_INFINITY;

    private WatchedSite(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** A robot on the pillar S, five reference prisms within 150 m, and a slope of prisms from 100 to 500 m away. */
    static WatchedSite pillar(long seed, int prisms) {
        WatchedSite site = new WatchedSite(seed);
        site.stations.put("S", new double[] {0, 0, 10});
        for (int k = 0; k < 5; k++) {
            double range = 70 + 20 * k;
            site.prisms.put("R" + k, new double[] {range * Math.sin(1.3 * k), range * Math.cos(1.3 * k), 5 + 4 * k});
        }
        for (int k = 0; k < prisms; k++) {
            site.prisms.put("P" + k, new double[] {100 + 400.0 * k / (prisms - 1), 45 * (k % 4) - 60, 20 + k % 7});
        }
        return site;
    }

    /** Seven rings of three prisms, of which those at the ends are references, seen from three free stations. */
    static WatchedSite tunnel(long seed) {
        WatchedSite site = new WatchedSite(seed);
        site.free = true;
        site.reachM = 62;
        for (int k = 0; k < 21; k++) {
            site.prisms.put(
                    (k < 3 || k > 17 ? "R" : "P") + k,
                    new double[] {20 * (k / 3), 4 * (k % 3 - 1), k % 3 == 1 ? 6 : 2});
        }
        for (int k = 0; k < 3; k++) {
            site.stations.put("F" + k, new double[] {28 + 31 * k, 0.5, 1.5});
        }
        return site;
    }

    /** Twelve pillars 100 m apart that sight their neighbours, with references at the corners and the middle of a side. */
    static WatchedSite plane(long seed) {
        WatchedSite site = new WatchedSite(seed);
        site.plane = true;
        site.reachM = 170;
        for (int k = 0; k < 12; k++) {
            site.prisms.put((List.of(0, 3, 4, 8, 11).contains(k) ? "R" : "P") + k, new double[] {
                100 * (k % 4) + 9 * Math.sin(k), 100 * (k / 4) + 9 * Math.cos(2 * k), 0
            });
        }
        site.stations.putAll(site.prisms);
        return site;
    }

    /** Turns the prisms about the pillar by 45 degrees, so that east becomes north-east. */
    WatchedSite oblique() {
        prisms.replaceAll(
                (id, at) -> new double[] {(at[0] - at[1]) / Math.sqrt(2), (at[0] + at[1]) / Math.sqrt(2), at[2]});
        return this;
    }

    double years(int epoch) {
        return epoch * days / 365.25;
    }

    Registers measured(int epochs) {
        StringBuilder rows = new StringBuilder(
                "from_id,to_id,epoch,set,sigma_mm,sigma_sec,hz_gon," + (plane ? "dist_m" : "zenith_gon,slope_m"));
        for (int epoch = 0; epoch < epochs; epoch++) {
            double scale = 1 + 1e-6 * ppm.applyAsDouble(epoch);
            for (String station : stations.keySet()) {
                if (seen.test(station, epoch)) {
                    setUp(rows, station, epoch, scale);
                }
            }
        }
        Map<String, double[]> all = new LinkedHashMap<>(stations);
        all.putAll(prisms);
        return new Registers(rows.toString())
                .points(all.entrySet().stream()
                        .map(point -> String.format(
                                Locale.ROOT,
                                "%s,%.4f,%.4f,%.4f,%s",
                                point.getKey(),
                                1000 + point.getValue()[0],
                                2000 + point.getValue()[1],
                                point.getValue()[2],
                                role(point.getKey())))
                        .collect(Collectors.joining("|", "id,easting,northing,z,role|", "")));
    }

    private String role(String id) {
        return id.startsWith("F") ? "station" : id.startsWith("R") ? marks : "object";
    }

    private void setUp(StringBuilder rows, String station, int epoch, double scale) {
        double[] from = place(station, stations.get(station), epoch);
        for (int axis = 0; free && axis < 3; axis++) {
            from[axis] += random.nextDouble() - 0.5;
        }
        double zero = 2 * Math.PI * random.nextDouble();
        prisms.forEach((id, nominal) -> {
            double[] to = place(id, nominal, epoch);
            double level = Math.hypot(to[0] - from[0], to[1] - from[1]);
            if (id.equals(station) || level > reachM || !seen.test(id, epoch)) {
                return;
            }
            double bearing = Math.atan2(to[0] - from[0], to[1] - from[1]);
            double zenith = Math.atan2(level, to[2] - from[2]) + 0.87 * level / (2 * 6_371_000);
            double length = Math.hypot(level, to[2] - from[2]) * scale + error(SIGMA_MM / 1000);
            rows.append('|')
                    .append(String.join(
                            ",",
                            station,
                            id,
                            LocalDate.of(2020, 1, 1)
                                    .plusDays((long) days * epoch)
                                    .toString(),
                            "1",
                            SIGMA_MM + ",1",
                            gon(bearing + zero) + (plane ? "" : "," + gon(zenith)),
                            distances.test(epoch) ? String.format(Locale.ROOT, "%.7f", length) : ""));
        });
    }

    private double[] place(String id, double[] nominal, int epoch) {
        double[] place = nominal.clone();
        double[] offset = offsetMm.apply(id, epoch);
        for (int axis = 0; axis < (plane ? 2 : 3); axis++) {
            place[axis] += (mmPerYear.getOrDefault(id, new double[3])[axis] * years(epoch) + offset[axis]) / 1000;
        }
        return place;
    }

    private String gon(double radians) {
        return String.format(Locale.ROOT, "%.8f", ((radians + error(SECOND)) * 200 / Math.PI + 400) % 400);
    }

    private double error(double sigma) {
        return noise * sigma * random.nextGaussian();
    }
}
