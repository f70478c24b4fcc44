package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.stillpoint.server.forms.SimulatedGnss.IDS;
import static org.stillpoint.server.forms.SimulatedGnss.PLACES;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.server.forms.SimulatedGnss.Group;

/** The simulated GNSS network in each format. FuzzTest damages and adjusts some. */
final class GnssNetworkSamples {
    private GnssNetworkSamples() {}

    /** By their names. */
    static Map<String, byte[]> all() {
        List<Group> groups =
                List.of(SimulatedGnss.baseline(0, 1, 0), SimulatedGnss.cluster(0), SimulatedGnss.coordinates(0));
        Map<String, byte[]> files = new TreeMap<>();
        Map.of(
                        "dynaml", dynaMl(xmlStations("CCF", "FFC") + xmlMeasurements(groups, 2021)),
                        "dna", dna(groups, 2021),
                        "tdef", tdef(SimulatedGnss.baselines(0), 2021, 1),
                        "sinex", sinex(SimulatedGnss.coordinates(0), 2021, "L COVA"),
                        "sinex-info", sinex(SimulatedGnss.coordinates(0), 2021, "U INFO"))
                .forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
        return files;
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Of whole minutes of arc. */
    static double packed(double degrees) {
        return (int) degrees + 0.6 * (degrees - (int) degrees);
    }

    private static String constraint(String[] constraints, int station) {
        return station < constraints.length ? constraints[station] : "FFF";
    }

    static String dynaMl(String content) {
        return "<?xml version=\"1.0\"?>\n<DnaXmlFormat referenceframe=\"ITRF2014\" epoch=\"01.01.2010\">\n" + content
                + "</DnaXmlFormat>\n";
    }

    static String xmlStation(String id, String constraints, String type, double[] values, String zone) {
        return format(
                "<DnaStation><Name>%s</Name><Constraints>%s</Constraints><Type>%s</Type><StationCoord><XAxis>%.9f</XAxis>"
                        + "<YAxis>%.9f</YAxis><Height>%.7f</Height><HemisphereZone>%s</HemisphereZone></StationCoord></DnaStation>\n",
                id, constraints, type, values[0], values[1], values[2], zone);
    }

    static String xmlStations(String... constraints) {
        return IntStream.range(0, 5)
                .mapToObj(k -> xmlStation(
                        IDS.get(k),
                        constraint(constraints, k),
                        "LLh",
                        new double[] {packed(PLACES[k][0]), packed(PLACES[k][1]), PLACES[k][2]},
                        ""))
                .collect(Collectors.joining());
    }

    static String xmlMeasurements(List<Group> groups, int year) {
        StringBuilder xml = new StringBuilder();
        for (Group group : groups) {
            xml.append(format(
                    "<DnaMeasurement><Type>%s</Type><Ignore/><Epoch>02.03.%d</Epoch><Vscale>1</Vscale><Pscale>1</Pscale>"
                            + "<Lscale>1</Lscale><Hscale>1</Hscale><Coords>XYZ</Coords><Total>%d</Total>\n",
                    group.type(), year, group.ends().size()));
            IntStream.range(0, group.ends().size()).forEach(member -> xmlMember(xml, group, member));
            xml.append("</DnaMeasurement>\n");
        }
        return xml.toString();
    }

    private static void xmlMember(StringBuilder xml, Group group, int member) {
        int[] ends = group.ends().get(member);
        boolean point = ends[0] < 0;
        xml.append(
                point
                        ? format("<First>%s</First><Clusterpoint>", IDS.get(ends[1]))
                        : format(
                                "<First>%s</First><Second>%s</Second><GPSBaseline>",
                                IDS.get(ends[0]), IDS.get(ends[1])));
        for (int a = 0; a < 3; a++) {
            xml.append(
                    format("<%c>%.10f</%1$c>", "XYZ".charAt(a), group.metres().get(member)[a]));
            for (int b = a; b < 3; b++) {
                xml.append(format(
                        "<Sigma%c%c>%s</Sigma%1$c%2$c>",
                        "XYZ".charAt(a), "XYZ".charAt(b), group.covariance().get(3 * member + a, 3 * member + b)));
            }
        }
        for (int other = member + 1; other < group.ends().size(); other++) {
            xml.append(point ? "<PointCovariance>" : "<GPSCovariance>");
            for (int k = 0; k < 9; k++) {
                xml.append(format(
                        "<m%d%d>%s</m%1$d%2$d>",
                        k / 3 + 1, k % 3 + 1, group.covariance().get(3 * member + k / 3, 3 * other + k % 3)));
            }
            xml.append(point ? "</PointCovariance>" : "</GPSCovariance>");
        }
        xml.append(point ? "</Clusterpoint>\n" : "</GPSBaseline>\n");
    }

    private static String dnaHeader(String kind, int count) {
        return format(
                "!#=DNA 3.01 %s%14s%14s%14s%10d\n* Simulated\n", kind, "05.05.2025", "ITRF2014", "01.01.2010", count);
    }

    static String dnaStations(String... constraints) {
        return dnaHeader("STN", 5)
                + IntStream.range(0, 5)
                        .mapToObj(k -> format(
                                "%-20s%s LLh%20.10f%20.10f%20.4f    Pillar %d\n",
                                IDS.get(k),
                                constraint(constraints, k),
                                packed(PLACES[k][0]),
                                packed(PLACES[k][1]),
                                PLACES[k][2],
                                k))
                        .collect(Collectors.joining());
    }

    static String dna(List<Group> groups, int year) {
        StringBuilder text = new StringBuilder(dnaHeader("MSR", groups.size()));
        for (Group group : groups) {
            for (int member = 0; member < group.ends().size(); member++) {
                int[] ends = group.ends().get(member);
                text.append(format(
                        "%s %-20s%-20s",
                        group.type(), IDS.get(ends[ends[0] < 0 ? 1 : 0]), ends[0] < 0 ? "XYZ" : IDS.get(ends[1])));
                if (member == 0) {
                    text.append(format(
                            "%-20s      1.00      1.00      1.00      1.00%20s%20s",
                            group.type().equals("G") ? "" : group.ends().size(), "ITRF2014", "02.03." + year));
                }
                dnaNumbers(text.append('\n'), group, member);
            }
        }
        return text.toString();
    }

    private static void dnaNumbers(StringBuilder text, Group group, int member) {
        for (int k = 3 * member; k < 3 * group.ends().size(); k++) {
            boolean own = k / 3 == member;
            text.append(own ? format("%82.7f", group.metres().get(member)[k % 3]) : " ".repeat(82));
            for (int b = 0; b <= (own ? k % 3 : 2); b++) {
                text.append(format("%20.13e", group.covariance().get(3 * member + k % 3, k / 3 * 3 + b)));
            }
            text.append('\n');
        }
    }

    /** The unit is in metres. */
    static String tdef(List<Group> groups, int year, double unit) {
        StringBuilder text = new StringBuilder(format(
                "[General]\nGPSVectors=MarkToMark\nElevationHeightUnits=%s\nDistanceUnits=%1$s\nAngularUnits=degrees\nMissingValue=?\nSeparator=:\n\n[Stations]\n",
                unit == 1 ? "meters" : "US survey feet"));
        for (int k = 0; k < 5; k++) {
            text.append(format(
                    "Station=2:?:%s:%.9fN:%.9f%s:%.6f:?:?:?:0:0:0:?:?\n",
                    IDS.get(k),
                    PLACES[k][0],
                    Math.abs(PLACES[k][1]),
                    PLACES[k][1] < 0 ? "W" : "E",
                    PLACES[k][2] / unit));
        }
        text.append("\n[GPS]\n");
        for (Group group : groups) {
            text.append(format(
                    "Vector=1:?:%s:%s",
                    IDS.get(group.ends().get(0)[0]), IDS.get(group.ends().get(0)[1])));
            IntStream.range(0, 3)
                    .forEach(k -> text.append(format(":%.7f", group.metres().get(0)[k] / unit)));
            IntStream.of(0, 1, 2, 4, 5, 8)
                    .forEach(
                            k -> text.append(format(":%.12e", group.covariance().get(k) / unit / unit)));
            text.append(format(
                    ":1.5:1.6:PostProcessed:?:0.01:?:02 03 %d:08 00 00.0:02 03 %1$d:14 00 00.0:E:Static\n", year));
        }
        return text.toString();
    }

    /** The first parameter is the pole's x, which is correlated with the first coordinate. An empty form has no matrix. */
    static String sinex(Group group, int year, String form) {
        int side = 3 * group.ends().size() + 1;
        Matrix covariance = new Matrix(side, side);
        covariance.insert(1, 1, group.covariance());
        covariance.set(0, 0, 1e-4);
        covariance.set(0, 1, 5e-6);
        covariance.set(1, 0, 5e-6);
        StringBuilder text = new StringBuilder(format(
                "%%=SNX 2.02 SIM 25:100:00000 SIM %02d:061:00000 %1$02d:061:86370 P %05d 2 S E\n+SOLUTION/ESTIMATE\n",
                year % 100, side));
        text.append(estimate(1, "XPO", "----", 1, year, 12.5, 0.01).replace(" m   ", " mas "));
        for (int k = 0; k < side - 1; k++) {
            text.append(estimate(
                    k + 2,
                    "STA" + "XYZ".charAt(k % 3),
                    IDS.get(group.ends().get(k / 3)[1]),
                    1,
                    year,
                    group.metres().get(k / 3)[k % 3],
                    Math.sqrt(group.covariance().get(k, k))));
        }
        text.append("-SOLUTION/ESTIMATE\n");
        return text.append(form.isEmpty() ? "" : matrix(covariance, form))
                .append("%ENDSNX\n")
                .toString();
    }

    static String estimate(int index, String type, String site, int solution, int year, double value, double sigma) {
        return format(
                " %5d %-6s %s  A %4d %02d:061:43200 m    2 %21.14E %11.5E\n",
                index, type, site, solution, year % 100, value, sigma);
    }

    private static String matrix(Matrix covariance, String form) {
        Matrix matrix = form.endsWith("INFO") ? covariance.invert() : covariance;
        StringBuilder text = new StringBuilder("+SOLUTION/MATRIX_ESTIMATE " + form);
        boolean lower = form.startsWith("L");
        for (int row = 0; row < matrix.rows(); row++) {
            int first = lower ? 0 : row;
            for (int column = first; column <= (lower ? row : matrix.rows() - 1); column++) {
                double value = matrix.get(row, column);
                if (form.endsWith("CORR")) {
                    value /= Math.sqrt(matrix.get(row, row) * (row == column ? 1 : matrix.get(column, column)));
                }
                text.append((column - first) % 3 == 0 ? format("\n %5d %5d", row + 1, column + 1) : "")
                        .append(format(" %21.14E", value));
            }
        }
        return text.append("\n-SOLUTION/MATRIX_ESTIMATE ")
                .append(form)
                .append('\n')
                .toString();
    }
}
