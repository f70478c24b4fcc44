package org.stillpoint.geo.crs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;

/**
 * A coordinate reference system as the input gave it: an EPSG code, WKT, both or neither.
 *
 * <p>Opening the EPSG database takes seconds, so only a conversion and the GeoTools form do that.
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

    /** Several times the longest in the register. Each question about a system searches its definition. */
    private static final int LONGEST_WKT = 30_000;

    private static final Pattern CODE =
            Pattern.compile("(?i)(?:EPSG(?:[:/][\\d.]*[:/]|:|\\.xml#)|^)(\\d{4,6})(?:$|,|\\+)");
    private static final Pattern UNIT = Pattern.compile("UNIT\\[\"[^\"]*\",\\s*(\\d+\\.?\\d*(?:[eE]-?\\d+)?)");
    private static final Pattern KIND = Pattern.compile("(PROJ|GEOG|GEOC|GEOD|LOCAL_|ENG)CR?S\\s*\\[");
    private static final Pattern VERTICAL = Pattern.compile(",\\s*VERT_?CR?S\\[");
    private static final Map<Integer, String> DEFINITIONS = new ConcurrentHashMap<>();

    public Crs {
        if (wkt.length() > LONGEST_WKT) {
            throw new BadInputException(
                    "crs",
                    "The definition of the coordinate system has more than " + LONGEST_WKT
                            + " characters. Save the layer with an EPSG code.");
        }
    }

    /** Reads an EPSG code in any of its spellings, WKT, or the word "local". WKT gains the code that it has. */
    public static Crs parse(String text) {
        String name = text.strip();
        if (KIND.matcher(name).find()) {
            return Wkt.parse(name).map(system -> ofWkt(system, name)).orElse(new Crs(0, name));
        } else if (name.equalsIgnoreCase("local")) {
            return LOCAL;
        } else if (name.toUpperCase(Locale.ROOT).matches(".*CRS:?84H?")) {
            return WGS84;
        }
        Matcher code = CODE.matcher(name);
        if (!code.find()) {
            throw new BadInputException("'" + Wording.shortened(name)
                    + "' is not a known coordinate system. Give an EPSG code such as EPSG:2180, or 'local'.");
        }
        int number = Integer.parseInt(code.group(1));
        return number == WGS84.epsg ? WGS84 : new Crs(number, "");
    }

    private static Crs ofWkt(Wkt system, String text) {
        if (system.code() != 0) {
            return new Crs(Register.contradicts(system) ? 0 : system.code(), text);
        }
        Optional<Wkt> older = Wkt2.older(system);
        // The source of a bound system is followed by a target, whose units must not be taken for its own.
        String kept = system.is("BOUNDCRS") ? older.map(Wkt::toString).orElse(text) : text;
        Wkt plane = older.or(() -> system.is("COMPD_CS") ? system.find("PROJCS", "GEOGCS") : Optional.empty())
                .orElse(system);
        return new Crs(Register.identify(plane), kept);
    }

    /** The system of a file that gives both a code and a definition. As in GDAL, a known code counts for more. */
    public static Crs ofCode(int epsg, String wkt) {
        return epsg == WGS84.epsg ? WGS84 : new Crs(epsg, Register.find(epsg).isPresent() ? "" : wkt);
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
        return epsg == WGS84.epsg
                || (epsg != 0
                        && Register.find(epsg).map(Register::northFirst).orElseGet(() -> northFirst(decode(false))));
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
                : DEFINITIONS.computeIfAbsent(epsg, code -> registered().orElseGet(this::decodedDefinition));
    }

    private Optional<String> registered() {
        return epsg == 0
                ? Optional.empty()
                : Register.find(epsg).map(Register::eastFirst).map(Wkt::toString);
    }

    /** For a code that is newer than our tables. GeoTools' datum shift would keep GDAL from using a better one. */
    private String decodedDefinition() {
        return decode(true).toString().replaceAll("\\s*\\n\\s*", "").replaceAll(",\\s*TOWGS84\\[[^]]*]", "");
    }

    /** The WKT for a shapefile's .prj: the input's own if it is of the older kind, which is all that a .prj may hold. */
    public String prj() {
        Optional<Wkt> given = Wkt.parse(definition());
        if (given.isEmpty() || !given.get().keyword().endsWith("CRS")) {
            return given.filter(system -> system.is("LOCAL_CS"))
                    .map(Crs::withDatum)
                    .orElse(definition());
        }
        return registered()
                .or(() -> Wkt2.older(given.get())
                        .map(system -> system.is("LOCAL_CS") ? withDatum(system) : system.toString()))
                .orElse(definition());
    }

    /** False for WKT of the newer kind that can't be put in the older, so that a GIS would pass over the .prj. */
    public boolean fitsPrj() {
        return Wkt.parse(prj())
                .filter(system -> system.keyword().endsWith("CRS"))
                .isEmpty();
    }

    /** The WKT to store beside the code. */
    public String standardDefinition() {
        return registered().orElseGet(this::prj);
    }

    /** GDAL leaves out a local system's datum and axes, but GeoTools can't read one without them. */
    private static String withDatum(Wkt local) {
        Wkt usual = Wkt.parse(LOCAL.wkt).orElseThrow();
        return local.with(Stream.of("LOCAL_DATUM", "UNIT", "AXIS")
                        .flatMap(part -> (local.child(part).isPresent() ? local : usual).all(part).stream())
                        .toList())
                .toString();
    }

    /** The GeoTools form, easting first. */
    public CoordinateReferenceSystem system() {
        if (epsg != 0) {
            try {
                // GIS files keep the southing of the Krovak grids first.
                return decode(Register.find(epsg).filter(Register::southFirst).isEmpty());
            } catch (BadInputException e) {
                if (wkt.isEmpty()) {
                    throw e;
                }
            }
        }
        try {
            return CRS.parseWKT(Wkt.parse(prj())
                    .flatMap(system -> system.find("PROJCS", "GEOGCS"))
                    .filter(system -> !geocentric())
                    .map(system -> withKnownDatum(system).toString())
                    .orElse(horizontalPart()));
        } catch (FactoryException e) {
            throw new BadInputException(
                    "crs",
                    "The layer's coordinate system can't be understood. Save the layer with an EPSG code. "
                            + e.getMessage());
        }
    }

    /** A grid of the user's own may lie on a registered datum, whose shift its WKT does not give. */
    private static Wkt withKnownDatum(Wkt system) {
        if (!system.is("GEOGCS")) {
            return system.with(
                    system.children().stream().map(Crs::withKnownDatum).toList());
        }
        int code = Register.identify(system);
        return code == 0
                ? system
                : Wkt.parse(new Crs(code, "").decode(true).toString()).orElse(system);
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
        return needsConversionTo(target) ? new Conversion(this, target) : geometry -> geometry;
    }

    /** A warning if {@link #conversionTo} has to leave out the shift between the two datums, as none is known. */
    public List<String> doubtsConvertingTo(Crs target) {
        return !needsConversionTo(target) || new Conversion(this, target).knowsDatumShift()
                ? List.of()
                : List.of(
                        "The datum shift from " + label() + " to " + target.label()
                                + " is unknown and was left out, so the layers may miss each other by hundreds of metres. Save them in one coordinate system.");
    }

    private boolean needsConversionTo(Crs target) {
        return !(epsg != 0 && epsg == target.epsg) && !equals(target) && earthBound() && target.earthBound();
    }

    public String label() {
        Matcher name = Pattern.compile("\"([^\"]*)\"").matcher(wkt);
        return epsg != 0 ? "EPSG:" + epsg : name.find() ? name.group(1) : "none";
    }
}
