package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Simulated series of positions, which FuzzTest damages and follows. */
final class PositionSamples {
    static final LocalDateTime START = LocalDateTime.of(2024, 3, 1, 12, 0);

    /** Latitude, longitude and height. The latitude has no whole degree to carry its sign. */
    static final double[] SITE = {-0.7, -78.5, 2800};

    /** On east, north and up, in mm². */
    static final double[][] COVARIANCE = {{900, 360, -450}, {360, 1600, 400}, {-450, 400, 2500}};

    private PositionSamples() {}

    /** By their names. */
    static Map<String, byte[]> all() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (String form : new String[] {"ecef", "deg", "dms", "enu"}) {
            files.put(form + ".pos", pos(form, "GPST").getBytes(UTF_8));
        }
        files.put(
                "tenv3",
                IntStream.range(0, 8)
                        .mapToObj(k -> tenv3("ST0" + k % 2, k / 2, 0.002 * k, 0, -0.001 * k))
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
        return files;
    }

    /** Four solutions, a hundred days apart, that go 10 mm east, 20 mm south and 30 mm up each time. */
    static String pos(String form, String clock) {
        return header(form, clock, "rover.obs", SITE)
                + IntStream.range(0, 4)
                        .mapToObj(k -> line(form, START.plusDays(100L * k), 1, 0.01 * k, -0.02 * k, 0.03 * k))
                        .collect(Collectors.joining());
    }

    static String header(String form, String clock, String rover, double[] base) {
        double[] xyz = ecef(base, 0, 0, 0);
        return "% program   : RTKLIB ver.demo5 b34k\n% inp file  : " + rover
                + "\n% inp file  : base.obs\n% ref pos   : "
                + (form.equals("ecef") ? text("%.4f %.4f %.4f", xyz[0], xyz[1], xyz[2]) : degrees(form, base))
                + "\n%\n%  " + clock + "  "
                + switch (form) {
                    case "ecef" -> "x-ecef(m) y-ecef(m) z-ecef(m) Q ns sdx(m) sdy(m) sdz(m) sdxy(m) sdyz(m) sdzx(m)";
                    case "enu" ->
                        "e-baseline(m) n-baseline(m) u-baseline(m) Q ns sde(m) sdn(m) sdu(m) sden(m) sdnu(m) sdue(m)";
                    case "deg" ->
                        "latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdun(m)";
                    default ->
                        "latitude(d'\") longitude(d'\") height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdue(m)";
                }
                + " age(s) ratio\n";
    }

    /** A solution so many metres east, north and up of the site. */
    static String line(String form, LocalDateTime time, int quality, double east, double north, double up) {
        double[] xyz = ecef(SITE, east, north, up);
        double[][] axes = form.equals("ecef")
                ? axes(SITE)
                : form.equals("enu")
                        ? new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
                        : new double[][] {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}};
        StringBuilder roots = new StringBuilder();
        for (int[] pair : new int[][] {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {2, 0}}) {
            double sum = 0;
            for (int k = 0; k < 9; k++) {
                sum += axes[k / 3][pair[0]] * COVARIANCE[k / 3][k % 3] * axes[k % 3][pair[1]];
            }
            roots.append(text(" %8.4f", Math.signum(sum) * Math.sqrt(Math.abs(sum)) / 1000));
        }
        // The metres in a degree at the site.
        double[] moved = {SITE[0] + north / 110_623.3, SITE[1] + east / 111_360.1, SITE[2] + up};
        return text("%tY/%<tm/%<td %<tT.000 ", time)
                + switch (form) {
                    case "ecef" -> text("%14.4f %14.4f %14.4f", xyz[0], xyz[1], xyz[2]);
                    case "enu" -> text("%14.4f %14.4f %14.4f", east, north, up);
                    default -> degrees(form, moved);
                }
                + "   " + quality + "  11" + roots + "   0.00   14.2\n";
    }

    private static String degrees(String form, double[] place) {
        return form.equals("dms")
                ? dms(place[0]) + " " + dms(place[1]) + text(" %.4f", place[2])
                : text("%.9f %.9f %.4f", place[0], place[1], place[2]);
    }

    private static String dms(double degrees) {
        double seconds = Math.rint(Math.abs(degrees) * 3600e6) / 1e6;
        return text(
                "%s%d %02d %09.6f",
                degrees < 0 ? "-" : "", (int) (seconds / 3600), (int) (seconds / 60) % 60, seconds % 60);
    }

    /** East, north and up on the Earth-centred axes. */
    private static double[][] axes(double[] place) {
        double lat = Math.toRadians(place[0]);
        double lon = Math.toRadians(place[1]);
        return new double[][] {
            {-Math.sin(lon), Math.cos(lon), 0},
            {-Math.sin(lat) * Math.cos(lon), -Math.sin(lat) * Math.sin(lon), Math.cos(lat)},
            {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)}
        };
    }

    /** By way of the reduced latitude. */
    static double[] ecef(double[] place, double east, double north, double up) {
        double squeeze = 1 - 1 / 298.257223563;
        double reduced = Math.atan(squeeze * Math.tan(Math.toRadians(place[0])));
        double[][] axes = axes(place);
        double[] foot = {axes[0][1] * Math.cos(reduced), -axes[0][0] * Math.cos(reduced), squeeze * Math.sin(reduced)};
        return IntStream.range(0, 3)
                .mapToDouble(k ->
                        6_378_137 * foot[k] + east * axes[0][k] + north * axes[1][k] + (place[2] + up) * axes[2][k])
                .toArray();
    }

    /** A day of a station at the place of the example in the format's description, without the last three columns. */
    static String tenv3(String id, int day, double east, double north, double up) {
        LocalDateTime date = START.plusDays(day);
        long modifiedJulian = Duration.between(LocalDate.of(1858, 11, 17).atStartOfDay(), date)
                .toDays();
        return text(
                "%s %S 2024.1000 %d 2303 5 -112.8 -3815 %.6f 4276712 %.6f 1687 %.6f 0.1800 0.000900 0.001000 0.004000"
                        + " 0.100000 -0.500000 0.040000\n",
                id, text("%ty%<tb%<td", date), modifiedJulian, east - 0.638876, north + 0.81125, up + 0.349158);
    }

    static String text(String format, Object... values) {
        return String.format(Locale.ENGLISH, format, values);
    }
}
