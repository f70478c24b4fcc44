package org.stillpoint.process;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.DefaultFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Input;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;

/**
 * The points and observations of one call, as features or, in GeoServer, as files.
 *
 * <p>GeoTools' GML parser sorts features by their ids as text, and a database gives them in any order. So the order of
 * the rows counts only in a file, or in a Java caller's collection that shows no sign of such sorting.
 */
final class HostInputs {
    /** What the name of a layer input gains for the input that takes it as a file. */
    static final String FILE = "_file";

    private static final Limits FILE_LIMITS = new Limits(1_000_000_000L, 5_000_000, 64);
    private static final Pattern NUMBERED = Pattern.compile("(.*\\D|)(\\d{1,18})");

    private final @Nullable GeoServer geoServer;
    private final List<Input> points = new ArrayList<>();
    private final List<Input> observations = new ArrayList<>();
    private final Set<String> inAnyOrder = new HashSet<>();
    private Limits limits = Limits.LOCAL;

    HostInputs(@Nullable GeoServer geoServer) {
        this.geoServer = geoServer;
    }

    private List<Input> of(String layer) {
        return layer.equals(Layer.POINTS.name()) ? points : observations;
    }

    HostInputs withFeatures(String layer, @Nullable SimpleFeatureCollection features) {
        if (features instanceof TableFeatures) {
            of(layer).add(new Input.Layer(TableFeatures.tableOf(layer, features)));
        } else if (features != null) {
            Table table = TableFeatures.tableOf(layer, features);
            List<String> ids = ids(features);
            boolean sorted = IntStream.range(1, ids.size())
                    .allMatch(row -> ids.get(row - 1).compareTo(ids.get(row)) < 0);
            int[] byNumber = sorted && ids.size() == table.size() ? byNumber(ids) : new int[0];
            boolean serial =
                    byNumber.length > 0 && IntStream.range(0, byNumber.length).allMatch(row -> byNumber[row] == row);
            // GeoTools makes up ids that begin so.
            boolean madeUp = ids.isEmpty() || ids.get(0).startsWith("fid-");
            if (geoServer != null
                    || features instanceof DefaultFeatureCollection
                    || (sorted && ids.size() > 1 && !serial && !madeUp)) {
                inAnyOrder.add(layer);
            }
            of(layer)
                    .add(new Input.Layer(
                            byNumber.length == 0 ? table : table.rows(byNumber).withOrigin(table.origin())));
        }
        return this;
    }

    private static List<String> ids(SimpleFeatureCollection features) {
        List<String> ids = new ArrayList<>();
        try (SimpleFeatureIterator iterator = features.features()) {
            while (iterator.hasNext()) {
                ids.add(String.valueOf(iterator.next().getID()));
            }
        }
        return ids;
    }

    /** The rows with o.9 before o.10 again, so that results list them as the source did; none if the ids don't count. */
    private static int[] byNumber(List<String> ids) {
        long[] numbers = new long[ids.size()];
        String stem = "";
        for (int row = 0; row < numbers.length; row++) {
            Matcher id = NUMBERED.matcher(ids.get(row));
            if (!id.matches() || (row > 0 && !id.group(1).equals(stem))) {
                return new int[0];
            }
            stem = id.group(1);
            numbers[row] = Long.parseLong(id.group(2));
        }
        return IntStream.range(0, numbers.length)
                .boxed()
                .sorted(Comparator.comparingLong(row -> numbers[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    /** GeoServer passes no file's name, so a file is called after its input and its place in the request. */
    void addFiles(String layer, Map<String, Object> inputs) {
        String input = layer + FILE;
        Object given = inputs.get(input);
        if (geoServer == null || given == null) {
            return;
        } else if (!of(layer).isEmpty()) {
            throw new BadInputException(input, "Give either " + layer + " or " + input + ", not both.");
        }
        for (Object file : given instanceof Collection<?> several ? several : List.of(given)) {
            int place = of(layer).size() + 1;
            of(layer).add(geoServer.received(input, place == 1 ? layer : layer + " " + place, file));
        }
        limits = FILE_LIMITS;
    }

    Job open(Recipe recipe, Arguments arguments, Advice advice) {
        if (observations.isEmpty()) {
            throw new BadInputException(
                    "observations",
                    recipe.verb() + " needs the input observations"
                            + (geoServer == null ? "." : " or observations_file."));
        }
        return recipe.open(
                points.isEmpty() ? null : points.get(0),
                observations,
                arguments,
                limits,
                hints -> ordered(hints, arguments),
                advice);
    }

    private Hints ordered(Hints given, Arguments arguments) {
        Hints hints = given;
        if (inAnyOrder.contains("observations")) {
            hints = hints.withoutRowOrder(
                    new Hints.Ends(arguments.find(Parameters.INITIAL), arguments.find(Parameters.CURRENT)));
        }
        if (inAnyOrder.contains(points.isEmpty() ? "observations" : "points")) {
            hints = hints.withoutPointOrder();
        }
        return hints;
    }
}
