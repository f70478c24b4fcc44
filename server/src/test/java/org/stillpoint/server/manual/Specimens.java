package org.stillpoint.server.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.process.Recipe;
import org.stillpoint.process.Recipes;
import org.stillpoint.process.Sample;
import org.stillpoint.server.Run;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.forms.GnssSpecimen;

/** The names in the results of every sample, and of simulated surveys of the kinds that have no sample. */
final class Specimens {
    static final Path ROOT = Path.of(System.getProperty("stillpoint.root", ".."));
    private static final Path SAMPLES = ROOT.resolve("sample-shapefiles");

    /** What the readers give as the points' attributes, where the points come from the observations. */
    private static final Set<String> PLACES = Set.of("x", "y", "z", "x [m]", "y [m]", "z_m", "role");

    private static final Set<String> STATIONS = Set.of("longitude", "latitude", "z", "role", "held_on", "trf");

    /** Each layer's fields in their order, without the points' own attributes. */
    final Map<String, List<String>> fields = new LinkedHashMap<>();

    /** The texts in each field, by layer.field, and in each row of the summary, by summary.name. */
    final Map<String, Set<String>> texts = new TreeMap<>();

    final Set<String> figures = new TreeSet<>();

    Specimens(Path scratch) throws IOException {
        for (Recipe recipe : Recipes.ALL) {
            run(recipe.verb(), recipe.sample());
            recipe.otherSamples().values().forEach(sample -> run(recipe.verb(), sample));
        }
        run("displacements", shapefiles("building", "tolerance_mm=0.3", "blunders=remove", "centring_mm=0.1"));
        run(
                "series",
                shapefiles("embankment", "warn_down_mm=8", "alarm_down_mm=15", "warn_dist=5000", "alarm_dist=2500"));
        run("adjust", shapefiles("dam"));
        run("plan", shapefiles("dam"));
        planSights();
        run("series", new Sample("register", "", "heights.csv", List.of()));
        run("adjust", List.of(), STATIONS, Source.of("network.xml", GnssSpecimen.dynaMl()));
        for (int axes = 2; axes <= 3; axes++) {
            run("displacements", List.of(), PLACES, coordinates(axes, 30));
            run("series", List.of("alarm_horiz_mm=40"), PLACES, coordinates(axes, 30));
        }
        run("series", List.of(), PLACES, coordinates(2, 1));
        runSite(scratch.resolve("site.gpkg"));
    }

    private static Sample shapefiles(String folder, String... options) {
        return new Sample(folder, "points.shp", "observations.shp", List.of(options));
    }

    /** Six points in 24 epochs, so many days apart. The last creeps east, and swings with the year. */
    private static Source coordinates(int axes, int days) {
        Random noise = new Random(axes);
        StringBuilder text = new StringBuilder(axes == 2 ? "id,epoch,x_m,y_m\n" : "id,epoch,x_m,y_m,z_m\n");
        for (int epoch = 0; epoch < 24; epoch++) {
            for (int point = 0; point < 6; point++) {
                double creep = point < 5 ? 0 : 0.001 * epoch + 0.005 * Math.sin(2 * Math.PI * epoch * days / 365);
                double[] place = {30 * (point % 3) + creep, point < 3 ? 0 : 30, 100};
                text.append("P" + point + "," + LocalDate.of(2024, 1, 1).plusDays((long) epoch * days));
                for (int axis = 0; axis < axes; axis++) {
                    text.append(',').append(Math.round(1e4 * place[axis] + 10 * noise.nextGaussian()) / 1e4);
                }
                text.append('\n');
            }
        }
        return Source.of("coordinates.csv", text.toString().getBytes(UTF_8));
    }

    private void planSights() {
        StringBuilder sights = new StringBuilder("from_id,to_id,hz_gon,zenith_gon,slope_m\n");
        for (String station : List.of("S1", "S2")) {
            List.of("R1", "R2", "R3", "P1").forEach(target -> sights.append(station + "," + target + ",x,x,x\n"));
        }
        String points = "id,x,y,z,role\nS1,10,10,0,station\nS2,40,12,0,station\nR1,0,0,1,reference\n"
                + "R2,60,0,2,reference\nR3,30,50,1,reference\nP1,25,30,3,object\n";
        Order order = order(
                "plan", List.of(), Source.of("sights.csv", sights.toString().getBytes(UTF_8)));
        order.addFile("points", () -> Source.of("points.csv", points.getBytes(UTF_8)));
        note(order, PLACES);
    }

    /** A site's first epoch, and then the site with further ones. */
    private void runSite(Path site) throws IOException {
        Path folder = SAMPLES.resolve("reservoir");
        Run first = Run.of(
                "series",
                "--points",
                folder.resolve("points.shp"),
                "--observations",
                folder.resolve("first.csv"),
                "--out",
                site);
        if (first.status() != 0) {
            throw new IOException(first.err());
        }
        Set<String> attributes = attributes(folder.resolve("points.shp"));
        Source stored = Source.of("site.gpkg", Files.readAllBytes(site));
        run("series", List.of(), attributes, stored);
        run("series", List.of(), attributes, stored, Source.of(folder.resolve("three-years.csv")));
    }

    private static Set<String> attributes(Path points) {
        Set<String> names = new HashSet<>();
        Run.read(points, null).columns().forEach(column -> names.add(column.name()));
        names.remove("id");
        return names;
    }

    private void run(String verb, Sample sample) {
        Path folder = SAMPLES.resolve(sample.folder());
        Order order = order(verb, sample.options(), Source.of(folder.resolve(sample.observations())));
        if (sample.points().isEmpty()) {
            note(order, order.analysis().recipe().map().isEmpty() ? Set.of() : PLACES);
        } else {
            order.addFile("points", () -> Source.of(folder.resolve(sample.points())));
            note(order, attributes(folder.resolve(sample.points())));
        }
    }

    private void run(String verb, List<String> options, Set<String> attributes, Source... observations) {
        note(order(verb, options, observations), attributes);
    }

    private static Order order(String verb, List<String> options, Source... observations) {
        Order order = new Order(Catalogue.find(verb).orElseThrow());
        for (Source file : observations) {
            order.addFile("observations", () -> file);
        }
        options.forEach(option -> order.setOption(option.split("=", 2)[0], option.split("=", 2)[1]));
        return order;
    }

    private void note(Order order, Set<String> attributes) {
        Result result = order.run(Limits.LOCAL, true);
        result.layers().stream().filter(layer -> layer.size() > 0).forEach(layer -> note(layer, attributes));
        Summary summary = result.summary();
        for (String name : summary.names()) {
            figures.add(name);
            summary.values(name).forEach(value -> note(Summary.LAYER, name, value));
        }
    }

    private void note(Table layer, Set<String> attributes) {
        List<String> known = fields.computeIfAbsent(layer.name(), key -> new ArrayList<>());
        int next = 0;
        for (Column column : layer.columns()) {
            String name = column.name();
            boolean own = attributes.contains(name) && layer.find("in_" + name).isEmpty();
            if (own || (name.startsWith("in_") && attributes.contains(name.substring(3)))) {
                continue;
            }
            if (!known.contains(name)) {
                known.add(next, name);
            }
            next = Math.max(next, known.indexOf(name) + 1);
            for (int row = 0; column.type() == Column.Type.TEXT && row < layer.size(); row++) {
                note(layer.name(), name, column.value(row));
            }
        }
    }

    private void note(String layer, String name, Object value) {
        if (value instanceof String text && !text.isEmpty()) {
            texts.computeIfAbsent(layer + "." + name, key -> new TreeSet<>()).add(text);
        }
    }
}
