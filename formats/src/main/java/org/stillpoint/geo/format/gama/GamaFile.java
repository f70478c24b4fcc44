package org.stillpoint.geo.format.gama;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.gama.Observation.Extras;
import org.stillpoint.geo.format.xml.Xml;

/** What a file says, read in one pass. Points may be described anywhere in it, also after their observations. */
final class GamaFile {
    private static final Set<String> CLUSTERS = Set.of("obs", "height-differences", "vectors", "coordinates");
    private static final Set<String> ATTRIBUTES = Set.of(
            ("id x y z fix adj from to bs fs rs val stdev dist dx dy dz from_dh to_dh bs_dh fs_dh orientation extern"
                            + " distance-stdev direction-stdev angle-stdev zenith-angle-stdev azimuth-stdev"
                            + " axes-xy angles epoch dim band")
                    .split(" ", -1));
    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private static final int ELEMENT_BYTES = 160;

    final String name;

    /** Those that have an element, in the order of their first. */
    final List<GamaPoint> points = new ArrayList<>();

    final List<Cluster> clusters = new ArrayList<>();

    /** The attributes that Gama doesn't know, each with the first line that has it. */
    final Map<String, Integer> strangeAttributes = new LinkedHashMap<>();

    private final XMLStreamReader xml;
    final Budget budget;
    private final Map<String, GamaPoint> byId = new HashMap<>();
    private final Map<String, Tag> parameters = new HashMap<>();
    private final List<Tag> networks = new ArrayList<>();

    private GamaFile(String name, XMLStreamReader xml, Budget budget) {
        this.name = name;
        this.xml = xml;
        this.budget = budget;
    }

    static GamaFile read(String name, String text, Limits limits) {
        GamaFile file = Xml.read(name, text, limits, xml -> new GamaFile(name, xml, Budget.of(limits)).root());
        if (file.networks.size() != 1) {
            throw new BadInputException(name + " must hold exactly one <network>.");
        }
        return file;
    }

    Tag network() {
        return networks.get(0);
    }

    /** Empty if the file doesn't set it. */
    String parameter(String key) {
        Tag tag = parameters.get(key);
        return tag == null ? "" : tag.text(key);
    }

    double parameter(String key, double fallback) {
        Tag tag = parameters.get(key);
        return tag == null ? fallback : tag.number(key);
    }

    private GamaFile root() throws XMLStreamException {
        while (Xml.nextChild(xml)) {
            if (xml.getLocalName().equals("network")) {
                networks.add(tag());
                readNetwork();
            } else {
                Xml.element(xml);
            }
        }
        return this;
    }

    private void readNetwork() throws XMLStreamException {
        while (Xml.nextChild(xml)) {
            if (xml.getLocalName().equals("points-observations")) {
                readSection(new Defaults(tag()));
                continue;
            }
            budget.take(name, ELEMENT_BYTES);
            Tag tag = new Tag(name, xml);
            if (tag.name.equals("point")) {
                describe(tag);
            } else if (CLUSTERS.contains(tag.name)) {
                throw tag.fault("<" + tag.name + "> must stand inside <points-observations>.");
            }
            for (int k = 0; tag.name.equals("parameters") && k < tag.attributeCount(); k++) {
                parameters.put(tag.attributeName(k), tag);
            }
            Xml.element(xml);
        }
    }

    private void readSection(Defaults defaults) throws XMLStreamException {
        while (Xml.nextChild(xml)) {
            Tag tag = tag();
            if (tag.name.equals("point")) {
                describe(tag);
                close(tag);
            } else if (CLUSTERS.contains(tag.name)) {
                readCluster(tag, defaults);
            } else {
                throw misplaced(tag);
            }
        }
    }

    private void readCluster(Tag cluster, Defaults defaults) throws XMLStreamException {
        Supervision.checkpoint();
        List<Observation> members = new ArrayList<>();
        GamaPoint station = cluster.text("from").isEmpty() ? null : point(cluster, "from");
        Tag matrix = null;
        String entries = "";
        while (Xml.nextChild(xml)) {
            Tag tag = tag();
            Kind kind = Kind.of(tag.name);
            if (tag.name.equals("cov-mat") && matrix == null) {
                matrix = tag;
                entries = Xml.element(xml).text();
                budget.requireWords(name, entries);
                budget.take(name, 4L * entries.length());
                continue;
            } else if (kind == null || (kind == Kind.COORDINATE && !cluster.name.equals("coordinates"))) {
                throw misplaced(tag);
            }
            budget.takeRows(name, 1);
            members.add(kind == Kind.COORDINATE ? coordinate(tag) : line(kind, tag, cluster, station, defaults));
            close(tag);
        }
        clusters.add(new Cluster(
                cluster.line,
                members,
                matrix == null
                        ? null
                        : BandMatrix.read(
                                matrix,
                                entries,
                                members.stream().mapToInt(Observation::size).sum())));
    }

    private Tag tag() {
        budget.take(name, ELEMENT_BYTES);
        Tag tag = new Tag(name, xml);
        for (int k = 0; k < tag.attributeCount(); k++) {
            if (!ATTRIBUTES.contains(tag.attributeName(k))) {
                strangeAttributes.putIfAbsent(tag.attributeName(k), tag.line);
            }
        }
        return tag;
    }

    private void close(Tag tag) throws XMLStreamException {
        if (Xml.nextChild(xml)) {
            throw tag.fault("<" + tag.name + "> can't hold other elements.");
        }
    }

    private static BadInputException misplaced(Tag tag) {
        return tag.fault("<" + Wording.shortened(tag.name) + "> is no element that GNU Gama has in this place.");
    }

    /** Blanks inside an id count as one. */
    private GamaPoint point(Tag tag, String attribute) {
        String id = tag.text(attribute);
        GamaPoint known = byId.get(id);
        if (known != null) {
            return known;
        } else if (id.isEmpty()) {
            throw tag.fault("<" + tag.name + "> has no " + attribute + ".");
        }
        return byId.computeIfAbsent(id.contains("  ") ? BLANKS.matcher(id).replaceAll(" ") : id, key -> {
            budget.take(name, ELEMENT_BYTES);
            return new GamaPoint(id);
        });
    }

    private GamaPoint describe(Tag tag) {
        GamaPoint point = point(tag, "id");
        if (point.line == 0) {
            point.line = tag.line;
            points.add(point);
        }
        point.coordinatesM[0] = tag.number("x", point.coordinatesM[0]);
        point.coordinatesM[1] = tag.number("y", point.coordinatesM[1]);
        point.coordinatesM[2] = tag.number("z", point.coordinatesM[2]);
        point.declare(tag.text("fix"), tag.text("adj"));
        return point;
    }

    private Observation coordinate(Tag tag) {
        double[] given = {tag.number("x", Double.NaN), tag.number("y", Double.NaN), tag.number("z", Double.NaN)};
        Observation observed = new Observation(
                Kind.COORDINATE,
                tag.line,
                null,
                describe(tag),
                Double.NaN,
                Double.NaN,
                false,
                new Extras(null, given, 0, 0, Double.NaN));
        if (observed.axes() == 0) {
            throw tag.fault("<point> in <coordinates> has none of x, y and z.");
        }
        return observed;
    }

    private Observation line(Kind kind, Tag tag, Tag cluster, @Nullable GamaPoint station, Defaults defaults) {
        double sexagesimal = kind.angular() ? Tag.degreesAsGon(tag.text("val")) : Double.NaN;
        boolean degrees = !Double.isNaN(sexagesimal);
        double value = degrees || kind.byAxis() ? sexagesimal : tag.number("val");
        if ((kind == Kind.DISTANCE || kind == Kind.SLOPE) && value <= 0) {
            throw tag.fault("val of <" + tag.name + "> must be positive.");
        }
        double sigma = tag.number("stdev", Double.NaN);
        return new Observation(
                kind,
                tag.line,
                station != null && tag.text("from").isEmpty() ? station : point(tag, "from"),
                point(tag, kind == Kind.ANGLE ? either(tag, "fs", "rs") : "to"),
                value,
                Double.isNaN(sigma) ? defaults.sigma(kind, value) : sigma,
                degrees,
                extras(kind, tag, cluster));
    }

    /** Old files call an angle's sights to and rs. */
    private static String either(Tag tag, String attribute, String old) {
        return tag.text(attribute).isEmpty() && !tag.text(old).isEmpty() ? old : attribute;
    }

    private Extras extras(Kind kind, Tag tag, Tag cluster) {
        if (kind == Kind.ANGLE) {
            return new Extras(point(tag, either(tag, "bs", "to")), Extras.NONE.components(), 0, 0, Double.NaN);
        } else if (kind.axes == GamaPoint.PLAN) {
            return Extras.NONE;
        }
        double instrumentM = tag.number("from_dh", kind.sloping() ? cluster.number("from_dh", 0) : 0);
        double targetM = tag.number("to_dh", 0);
        if (kind == Kind.HEIGHT && (instrumentM != 0 || targetM != 0)) {
            throw tag.fault("<dh> takes no from_dh and to_dh. Reduce the observation to the marks first.");
        }
        return new Extras(
                null,
                kind == Kind.VECTOR
                        ? new double[] {tag.number("dx"), tag.number("dy"), tag.number("dz")}
                        : Extras.NONE.components(),
                instrumentM,
                targetM,
                tag.number("dist", Double.NaN));
    }

    /** The deviations that a section gives to observations that have none. That of a distance is a + b·km^c. */
    private static final class Defaults {
        private final Map<Kind, Double> angles = new EnumMap<>(Kind.class);
        private final double[] distance = {Double.NaN, 0, 1};

        Defaults(Tag section) {
            for (Kind kind : Kind.values()) {
                angles.put(kind, kind.angular() ? section.number(kind.fallback, Double.NaN) : Double.NaN);
            }
            String text = section.text(Kind.DISTANCE.fallback);
            String[] terms = text.isEmpty() ? new String[0] : BLANKS.split(text, -1);
            if (terms.length > distance.length) {
                throw section.fault("distance-stdev holds at most three numbers: a, b and c of a + b·km^c.");
            }
            for (int k = 0; k < terms.length; k++) {
                distance[k] = section.parsed(Kind.DISTANCE.fallback, terms[k]);
            }
        }

        double sigma(Kind kind, double value) {
            return kind == Kind.DISTANCE || kind == Kind.SLOPE
                    ? distance[0] + distance[1] * Math.pow(value / 1000, distance[2])
                    : Objects.requireNonNull(angles.get(kind));
        }
    }
}
