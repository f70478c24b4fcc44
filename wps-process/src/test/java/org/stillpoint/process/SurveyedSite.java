package org.stillpoint.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.stillpoint.geo.result.Result;

/** A simulated site that a total station measures twice, with 1″ and 1 mm of noise, in Cartesian space. */
final class SurveyedSite {
    final Map<String, double[]> movedMm = new HashMap<>();
    final List<String> extraRows = new ArrayList<>();
    double scalePpm;
    double markErrorMm;

    private final Map<String, double[]> points = new LinkedHashMap<>();
    private final Map<String, String> roles = new HashMap<>();
    private final Map<String, double[]> stations = new LinkedHashMap<>();
    private final boolean spatial;
    private final double reachM;
    private final Random random;

    private SurveyedSite(boolean spatial, double reachM, long seed) {
        this.spatial = spatial;
        this.reachM = reachM;
        random = new Random(seed * 7919 + 13);
    }

    /** A plane network of side² pillars, 100 m apart, each sighting its neighbours. */
    static SurveyedSite grid(int side, long seed) {
        SurveyedSite site = new SurveyedSite(false, 175, seed);
        Random shape = new Random(1);
        for (int k = 0; k < side * side; k++) {
            site.add("P" + k, "", 100 * (k % side) + shape.nextInt(25), 100 * (k / side) + shape.nextInt(25), 0);
        }
        return site;
    }

    /** Twelve prisms on a wall, and up to six reference prisms around it, from free stations. */
    static SurveyedSite wall(int references, int freeStations, long seed) {
        SurveyedSite site = new SurveyedSite(true, 400, seed);
        double[][] marks = {{-90, -60, 5}, {150, -70, 12}, {40, -140, 3}, {-60, 60, 20}, {160, 50, 15}, {90, -120, 8}};
        for (int k = 0; k < references; k++) {
            site.add("R" + k, "reference", marks[k][0], marks[k][1], marks[k][2]);
        }
        for (int k = 0; k < 12; k++) {
            site.add("W" + k, "object", 15 * (k / 2), 0.4 * (k % 2), 2 + 6 * (k % 2));
        }
        for (int k = 0; k < freeStations; k++) {
            site.stations.put("S" + k, new double[] {20 + 35 * k, -45 + 4 * k, 1});
        }
        return site;
    }

    /** Rings of three prisms every 15 m, of which the first two and the last two are reference points. */
    static SurveyedSite tunnel(int rings, long seed) {
        SurveyedSite site = new SurveyedSite(true, 48, seed);
        for (int k = 0; k < 3 * rings; k++) {
            int ring = k / 3;
            String role = ring < 2 || ring >= rings - 2 ? "reference" : "object";
            site.add("T" + k, role, 15 * ring, 3 * (k % 3 - 1), k % 3 == 1 ? 5 : 2);
        }
        for (int k = 0; 30 * k < 15 * rings - 7; k++) {
            site.stations.put("S" + k, new double[] {7 + 30 * k, 0.8, 1});
        }
        return site;
    }

    SurveyedSite add(String id, String role, double... position) {
        points.put(id, position);
        roles.put(id, role);
        return this;
    }

    SurveyedSite role(String role, String... ids) {
        List.of(ids).forEach(id -> roles.put(id, role));
        return this;
    }

    /** East, north and up, for ids with blanks between. */
    SurveyedSite move(String ids, double... mm) {
        List.of(ids.split(" ")).forEach(id -> movedMm.put(id, mm));
        return this;
    }

    String points() {
        StringBuilder text = new StringBuilder("id,easting,northing,z,role\n");
        points.forEach(
                (id, at) -> text.append(id + "," + at[0] + "," + at[1] + "," + at[2] + "," + roles.get(id) + "\n"));
        return text.toString();
    }

    String shots() {
        StringBuilder text = new StringBuilder(
                "from_id,to_id,epoch,hz_gon,zenith_gon,slope_m,dist_m,dh_m,sigma_mm,sigma_sec,as_given\n");
        for (int epoch = 0; epoch < 2; epoch++) {
            Map<String, double[]> marks = new LinkedHashMap<>();
            for (String id : points.keySet()) {
                double[] at = points.get(id).clone();
                for (int axis = 0; axis < 3; axis++) {
                    at[axis] += (epoch * movedMm.getOrDefault(id, new double[3])[axis]
                                    + markErrorMm * random.nextGaussian())
                            / 1000;
                }
                marks.put(id, at);
            }
            for (String id : stations.isEmpty() ? marks.keySet() : stations.keySet()) {
                double[] at =
                        stations.isEmpty() ? marks.get(id) : stations.get(id).clone();
                at[0] += stations.isEmpty() ? 0 : 2 * epoch;
                setUp(id, at, epoch, marks, text);
            }
        }
        extraRows.forEach(row -> text.append(row).append('\n'));
        return text.toString();
    }

    private void setUp(String station, double[] at, int epoch, Map<String, double[]> marks, StringBuilder text) {
        double zeroGon = 400 * random.nextDouble();
        marks.forEach((id, target) -> {
            double level = Math.hypot(target[0] - at[0], target[1] - at[1]);
            double rise = spatial ? target[2] - at[2] : 0;
            if (!id.equals(station) && level < reachM) {
                double hz = (gon(Math.atan2(target[0] - at[0], target[1] - at[1])) - zeroGon + 800) % 400;
                double length = Math.hypot(level, rise) * (1 + 1e-6 * epoch * scalePpm) + random.nextGaussian() / 1000;
                String values = spatial
                        ? String.format(Locale.ROOT, "%.6f,%.5f,", gon(Math.atan2(level, rise)), length)
                        : String.format(Locale.ROOT, ",,%.5f", length);
                text.append(String.format(Locale.ROOT, "%s,%s,E%d,%.6f,%s,,1,1,1%n", station, id, epoch, hz, values));
            }
        });
    }

    private double gon(double radians) {
        return radians * 200 / Math.PI + random.nextGaussian() / 3240;
    }

    Result compare(String... options) {
        return Runs.onText("Displacements", points(), shots(), options);
    }

    /** The share of the points with a verdict that are called so, among those that moved or those that did not. */
    double share(Result result, String verdict, boolean moved) {
        List<String> ids = Runs.texts(result, "displacements", "id");
        List<String> verdicts = Runs.texts(result, "displacements", "verdict");
        int count = 0;
        int all = 0;
        for (int row = 0; row < ids.size(); row++) {
            if (!verdicts.get(row).isEmpty() && movedMm.containsKey(ids.get(row)) == moved) {
                all++;
                count += verdicts.get(row).equals(verdict) ? 1 : 0;
            }
        }
        return all == 0 ? 0 : (double) count / all;
    }
}
