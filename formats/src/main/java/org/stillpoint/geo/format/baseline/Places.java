package org.stillpoint.geo.format.baseline;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.table.Shapes;

/** Turns the coordinates of GNSS files into Earth-centred ones. Their ellipsoid is GRS 80. */
final class Places {
    private static final Pattern ZONE = Pattern.compile("([NS]?) ?(0?[1-9]|[1-5]\\d|60) ?([NS]?)");
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    private final Map<Integer, UnaryOperator<Geometry>> zones = new HashMap<>();

    /** Of one of DynAdjust's types. A zone without its hemisphere is in the south. */
    double[] centredM(At at, String type, double[] values, String zone) {
        return switch (type) {
            case "XYZ" -> onEarth(at, values);
            case "LLH", "LLh" -> ofDegrees(at, unpacked(at, values[0]), unpacked(at, values[1]), values[2]);
            case "UTM" -> ofGrid(at, values, zone);
            default -> throw at.wrong("the type of the coordinates", "LLH, LLh, XYZ or UTM", type);
        };
    }

    static double[] ofDegrees(At at, double latitude, double longitude, double heightM) {
        if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360) {
            throw at.fault(latitude + ", " + longitude + " is no latitude and longitude.");
        }
        return onEarth(at, Ellipsoid.geocentricOnGrs80(new Coordinate(longitude, latitude, heightM)));
    }

    static double[] onEarth(At at, double[] centredM) {
        if (!(Math.abs(Blocks.length(centredM) - 6_368_000) < 25_000)) {
            throw at.fault("these coordinates are not on the Earth's surface.");
        }
        return centredM;
    }

    /** Degrees of ddd.mmssss. */
    private static double unpacked(At at, double packed) {
        BigDecimal[] degrees = BigDecimal.valueOf(Math.abs(packed)).divideAndRemainder(BigDecimal.ONE);
        BigDecimal[] minutes = degrees[1].multiply(HUNDRED).divideAndRemainder(BigDecimal.ONE);
        double seconds = minutes[1].multiply(HUNDRED).doubleValue();
        if (minutes[0].intValue() >= 60 || seconds > 60) {
            throw at.wrong("an angle", "packed as ddd.mmssss", String.valueOf(packed));
        }
        return Math.copySign(degrees[0].doubleValue() + minutes[0].doubleValue() / 60 + seconds / 3600, packed);
    }

    private double[] ofGrid(At at, double[] values, String zone) {
        Matcher parts = ZONE.matcher(zone.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw at.wrong("the UTM zone", "such as 55, S55 or N33", zone);
        } else if (values[0] < 0 || values[0] > 1e6 || values[1] < 0 || values[1] > 1e7) {
            throw at.fault(values[0] + ", " + values[1] + " is no UTM easting and northing.");
        }
        int code = ((parts.group(1) + parts.group(3)).equals("N") ? 32_600 : 32_700) + Integer.parseInt(parts.group(2));
        Coordinate degrees = zones.computeIfAbsent(
                        code, epsg -> Crs.parse("EPSG:" + epsg).conversionTo(Crs.WGS84))
                .apply(Shapes.FACTORY.createPoint(new Coordinate(values[0], values[1])))
                .getCoordinate();
        return ofDegrees(at, degrees.y, degrees.x, values[2]);
    }
}
