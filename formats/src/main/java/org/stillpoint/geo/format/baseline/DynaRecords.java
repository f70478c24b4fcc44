package org.stillpoint.geo.format.baseline;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Ellipsoid;

/** The meaning of DynAdjust's stations and measurements, which DynaML and DNA only spell differently. */
final class DynaRecords {
    static final List<String> SCALARS = List.of("Vscale", "Pscale", "Lscale", "Hscale");

    private static final Map<String, String> KINDS = Map.ofEntries(
            Map.entry("A", "horizontal angles"),
            Map.entry("B", "geodetic azimuths"),
            Map.entry("C", "chord distances"),
            Map.entry("D", "direction sets"),
            Map.entry("E", "ellipsoid arcs"),
            Map.entry("G", "baselines"),
            Map.entry("H", "orthometric heights"),
            Map.entry("I", "astronomic latitudes"),
            Map.entry("J", "astronomic longitudes"),
            Map.entry("K", "astronomic azimuths"),
            Map.entry("L", "height differences"),
            Map.entry("M", "sea-level arcs"),
            Map.entry("P", "geodetic latitudes"),
            Map.entry("Q", "geodetic longitudes"),
            Map.entry("R", "ellipsoidal heights"),
            Map.entry("S", "slope distances"),
            Map.entry("V", "zenith distances"),
            Map.entry("X", "baseline clusters"),
            Map.entry("Y", "point clusters"),
            Map.entry("Z", "vertical angles"));

    private final NetworkFile file;
    private final Places places = new Places();
    private final @Nullable LocalDate fileDay;

    /**
     * What holds for a whole measurement. Each text may be empty.
     *
     * @param coordinates the type of a point cluster's
     * @param scalars in the order of {@link #SCALARS}
     */
    record Head(At at, String coordinates, List<String> scalars, String frame, String epoch) {}

    /**
     * A baseline or a point as it is written.
     *
     * @param blocks its own 3 × 3 covariance, and then that with each later member
     */
    record Member(Cluster.Vector vector, List<double[]> blocks) {}

    /** The header's frame and epoch hold for the measurements that name none. */
    DynaRecords(NetworkFile file, At header, String frame, String epoch) {
        this.file = file;
        file.frame = frame;
        fileDay = header.day("the epoch", epoch);
    }

    static boolean gnss(String type) {
        return type.equals("G") || type.equals("X") || type.equals("Y");
    }

    /** Counts a measurement that is not used, and says whether this is one. */
    boolean skips(At at, String type, boolean ignored) {
        String kind = KINDS.get(type);
        if (kind == null) {
            throw at.wrong("the type of the measurement", "one of DynAdjust's letters, such as G", type);
        } else if (ignored || !gnss(type)) {
            file.skip(kind + " (" + type + ")" + (ignored ? " marked to be ignored" : ""), 1);
        }
        return ignored || !gnss(type);
    }

    /** The constraints are in the order of the coordinates. */
    void station(At at, String id, String constraints, String type, double[] values, String zone, String description) {
        String letters = constraints.toUpperCase(Locale.ROOT);
        if (!letters.matches("[CF]{3}")) {
            throw at.wrong("the constraints", "three letters C or F", constraints);
        }
        String axes = type.equals("XYZ") ? "xyz" : type.equals("UTM") ? "enu" : "neu";
        file.add(new NetworkFile.Station(
                at,
                at.name("the station's name", id),
                places.centredM(at, type, values, zone),
                IntStream.range(0, 3)
                        .filter(axis -> letters.charAt(axis) == 'C')
                        .mapToObj(axis -> axes.substring(axis, axis + 1))
                        .sorted()
                        .collect(Collectors.joining()),
                type.equals("LLH") || type.equals("UTM"),
                description));
    }

    void measurement(Head head, List<Member> members) {
        double[] scalars =
                IntStream.range(0, 4).mapToDouble(k -> scalar(head, k)).toArray();
        List<Cluster.Vector> vectors = new ArrayList<>();
        List<double[]> slopes = new ArrayList<>();
        boolean geographic = head.coordinates().startsWith("LL");
        for (Member member : members) {
            Cluster.Vector given = member.vector();
            Cluster.Vector vector =
                    given.from().isEmpty() ? new Cluster.Vector(given.at(), "", given.to(), point(head, given)) : given;
            vectors.add(vector);
            slopes.add(geographic ? Ellipsoid.slopes(vector.metres()) : new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
        }
        double[] covariance = covariance(head.at(), members);
        double[] centred = geographic ? Blocks.rotatedByBlocks(covariance, slopes) : covariance;
        LocalDate day = head.at().day("the epoch", head.epoch());
        file.add(new Cluster(
                vectors,
                Arrays.stream(centred).map(entry -> entry * scalars[0]).toArray(),
                head.frame().isEmpty() ? file.frame : head.frame(),
                day == null ? fileDay : day,
                new double[] {scalars[2], scalars[1], scalars[3]}));
    }

    private double[] point(Head head, Cluster.Vector given) {
        if (!head.coordinates().matches("|XYZ|LL[Hh]")) {
            throw head.at().wrong("the type of a point cluster", "XYZ, LLH or LLh", head.coordinates());
        } else if (head.coordinates().equals("LLH")) {
            file.note("the heights of point clusters of the type LLH are above the geoid. No geoid model is applied, so"
                    + " they are taken as heights above the ellipsoid.");
        }
        return places.centredM(
                given.at(), head.coordinates().isEmpty() ? "XYZ" : head.coordinates(), given.metres(), "");
    }

    /** One that is empty or zero scales nothing. */
    private static double scalar(Head head, int which) {
        String text = head.scalars().get(which);
        double value = text.isEmpty() ? 0 : head.at().number(SCALARS.get(which), text);
        if (value < 0) {
            throw head.at().wrong(SCALARS.get(which), "positive", text);
        }
        return value == 0 ? 1 : value;
    }

    private double[] covariance(At at, List<Member> members) {
        int side = 3 * members.size();
        double[] matrix = file.matrix(at, side);
        for (int member = 0; member < members.size(); member++) {
            List<double[]> blocks = members.get(member).blocks();
            if (blocks.size() != members.size() - member) {
                throw members.get(member)
                        .vector()
                        .at()
                        .fault("this member of the cluster needs a covariance with each later one, "
                                + (members.size() - member - 1) + " in all, but has " + (blocks.size() - 1) + ".");
            }
            for (int k = 0; k < 9 * blocks.size(); k++) {
                int row = 3 * member + k % 9 / 3;
                int column = 3 * (member + k / 9) + k % 3;
                matrix[row * side + column] = blocks.get(k / 9)[k % 9];
                matrix[column * side + row] = matrix[row * side + column];
            }
        }
        return matrix;
    }
}
