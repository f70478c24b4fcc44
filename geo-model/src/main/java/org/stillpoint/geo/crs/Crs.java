package org.stillpoint.geo.crs;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.stillpoint.estimators.BadInputException;

/**
 * A coordinate reference system as the input gave it: an EPSG code, WKT, both or neither.
 *
 * <p>Opening the EPSG database takes seconds, so whatever can be read from the WKT is read from there.
 *
 * @param epsg the code, or 0
 * @param wkt the definition, or empty
 */
public record Crs(int epsg, String wkt) {
    public static final Crs MISSING = new Crs(0, "");
    public static final Crs LOCAL = new Crs(
            0,
            "LOCAL_CS[\"Local grid\",LOCAL_DATUM[\"Site\",32767],UNIT[\"metre\",1],AXIS[\"X\",EAST],AXIS[\"Y\",NORTH]]");
    public static final Crs WGS84 = new Crs(
            4326,
            "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]");

    private static final Pattern CODE =
            Pattern.compile("(?i)(?:EPSG(?:[:/][\\d.]*[:/]|:|\\.xml#)|^)(\\d{4,6})(?:$|,|\\+)");
    private static final Pattern OWN_CODE =
            Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d{4,6})\"?]\\s*]\\s*$");
    private static final Pattern UNIT = Pattern.compile("UNIT\\[\"[^\"]*\",\\s*(\\d+\\.?\\d*(?:[eE]-?\\d+)?)");
    private static final Pattern KIND = Pattern.compile("(PROJ|GEOG|GEOC|GEOD|LOCAL_|ENG)CR?S\\s*\\[");
    private static final Pattern VERTICAL = Pattern.compile(",\\s*VERT_?CR?S\\[");
    private static final Map<Integer, String> DEFINITIONS = new ConcurrentHashMap<>();

    /** Reads an EPSG code in any of its spellings, WKT, or the word "local". */
    public static Crs parse(String text) {
        String name = text.strip();
        if (KIND.matcher(name).find()) {
            Matcher own = OWN_CODE.matcher(name);
            return new Crs(own.find() ? Integer.parseInt(own.group(1)) : 0, name);
        } else if (name.equalsIgnoreCase("local")) {
            return LOCAL;
        } else if (name.toUpperCase(Locale.ROOT).matches(".*CRS:?84H?")) {
            return WGS84;
        }
        Matcher code = CODE.matcher(name);
        if (!code.find()) {
            throw new BadInputException("'" + name
                    + "' is not a known coordinate system. Give an EPSG code such as EPSG:2180, or 'local'.");
        }
        int number = Integer.parseInt(code.group(1));
        return number == WGS84.epsg ? WGS84 : new Crs(number, "");
    }

    public static Crs of(@Nullable CoordinateReferenceSystem system) {
        if (system == null) {
            return MISSING;
        }
        String identifier = system.getIdentifiers().stream()
                .map(Object::toString)
                .filter(id -> id.startsWith("EPSG:"))
                .findFirst()
                .orElse("");
        return identifier.isEmpty() ? parse(system.toString()) : parse(identifier);
    }

    public static boolean northFirst(@Nullable CoordinateReferenceSystem system) {
        return system != null && CRS.getAxisOrder(system) == CRS.AxisOrder.NORTH_EAST;
    }

    public static Geometry swapped(Geometry geometry) {
        return new AffineTransformation(0, 1, 0, 1, 0, 0).transform(geometry);
    }

    /** Whether the EPSG register puts the northing or the latitude first. */
    public boolean registeredNorthFirst() {
        return epsg == WGS84.epsg || (epsg != 0 && northFirst(decode(false)));
    }

    public boolean missing() {
        return epsg == 0 && wkt.isEmpty();
    }

    /** Whether the coordinates can be placed on the Earth. */
    public boolean earthBound() {
        return epsg != 0 || !(missing() || kind().equals("LOCAL_") || kind().equals("ENG"));
    }

    public boolean geographic() {
        return kind().equals("GEOG") || (kind().equals("GEOD") && !geocentric());
    }

    public boolean geocentric() {
        return kind().equals("GEOC") || (kind().equals("GEOD") && definition().contains("CS[Cartesian"));
    }

    private String kind() {
        Matcher kind = KIND.matcher(definition());
        return kind.find() ? kind.group(1) : "";
    }

    /** Metres in a horizontal unit; radians for a geographic system. A missing system is taken to be in metres. */
    public double unit() {
        return lastUnit(horizontalPart());
    }

    /** Metres in a unit of z: that of the vertical system if there is one, else that of a plane system's axes. */
    public double verticalUnit() {
        return geographic() && !VERTICAL.matcher(definition()).find() ? 1 : lastUnit(definition());
    }

    private String horizontalPart() {
        String whole = definition();
        Matcher vertical = VERTICAL.matcher(whole);
        Matcher kind = KIND.matcher(whole);
        return kind.find() && vertical.find(kind.start()) ? whole.substring(kind.start(), vertical.start()) : whole;
    }

    private static double lastUnit(String definition) {
        return UNIT.matcher(definition)
                .results()
                .map(unit -> Double.parseDouble(unit.group(1)))
                .reduce((a, b) -> b)
                .filter(unit -> unit > 0)
                .orElse(1.0);
    }

    /** The WKT; empty if the system is missing. */
    public String definition() {
        return epsg == 0 || !wkt.isEmpty()
                ? wkt
                : DEFINITIONS.computeIfAbsent(
                        epsg, code -> decode(true).toString().replaceAll("\\s*\\n\\s*", ""));
    }

    /** The GeoTools form, easting first. */
    public CoordinateReferenceSystem system() {
        if (epsg != 0) {
            return decode(true);
        }
        try {
            return CRS.parseWKT(horizontalPart());
        } catch (FactoryException e) {
            throw new BadInputException(
                    "crs",
                    "The layer's coordinate system can't be understood. Save the layer with an EPSG code. "
                            + e.getMessage());
        }
    }

    private CoordinateReferenceSystem decode(boolean eastFirst) {
        try {
            return CRS.decode("EPSG:" + epsg, eastFirst);
        } catch (FactoryException e) {
            throw new BadInputException("crs", "EPSG:" + epsg + " is not a known coordinate system.");
        }
    }

    /** Converts geometry to another system. Unless both are placed on the Earth, coordinates stay as they are. */
    public UnaryOperator<Geometry> conversionTo(Crs target) {
        boolean same = (epsg != 0 && epsg == target.epsg) || equals(target);
        if (same || !earthBound() || !target.earthBound()) {
            return geometry -> geometry;
        }
        String failure = "Coordinates can't be converted from " + label() + " to " + target.label() + ": ";
        try {
            MathTransform transform = CRS.findMathTransform(flat(system()), flat(target.system()), true);
            return geometry -> {
                try {
                    return JTS.transform(geometry, transform);
                } catch (TransformException e) {
                    throw new BadInputException(
                            failure + geometry.getCoordinate() + " lies outside the system's area.");
                }
            };
        } catch (FactoryException e) {
            throw new BadInputException(failure + e.getMessage());
        }
    }

    private static CoordinateReferenceSystem flat(CoordinateReferenceSystem system) {
        CoordinateReferenceSystem horizontal = CRS.getHorizontalCRS(system);
        return horizontal == null ? system : horizontal;
    }

    public String label() {
        Matcher name = Pattern.compile("\"([^\"]*)\"").matcher(wkt);
        return epsg != 0 ? "EPSG:" + epsg : name.find() ? name.group(1) : "none";
    }
}
