package org.stillpoint.geo.format.baseline;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.survey.GnssColumns;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** A file of a GNSS network as a table of points and one of baselines, with the columns of {@link GnssColumns}. */
public final class NetworkTables {
    private static final Pattern TDEF = Pattern.compile("(?is)\\[General].*(GPSVectors=|\\[Stations]|\\[GPS])");

    private final NetworkFile file;
    private final List<NetworkFile.Station> stations;

    /** The formats that are read. */
    public enum Kind {
        DYNAML("DynaML"),
        DNA("DNA"),
        TDEF("Trimble TDEF"),
        SINEX("SINEX");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    private record Row(Cluster cluster, int member) {
        Cluster.Vector vector() {
            return cluster.vectors().get(member);
        }

        double sigmaMm(int axis) {
            return Math.sqrt(cluster.own(member, axis, axis));
        }

        boolean correlated() {
            return cluster.vectors().size() > 1;
        }

        String covarianceRows() {
            int length = 9 * cluster.vectors().size();
            return Arrays.stream(cluster.covarianceM2(), member * length, (member + 1) * length)
                    .mapToObj(entry -> Double.toString(1e6 * entry))
                    .collect(Collectors.joining(" "));
        }
    }

    private NetworkTables(NetworkFile file) {
        this.file = file;
        stations = List.copyOf(file.stations.values());
    }

    /** The format of a text, by its first lines. Only XML may have a long way to its first element. */
    public static Optional<Kind> probe(String start, String text) {
        if (start.startsWith("<")) {
            return text.contains("<DnaXmlFormat") ? Optional.of(Kind.DYNAML) : Optional.empty();
        } else if (start.startsWith(DnaReader.MAGIC)) {
            return Optional.of(Kind.DNA);
        } else if (start.startsWith(SinexReader.MAGIC)) {
            return Optional.of(Kind.SINEX);
        }
        return TDEF.matcher(start).lookingAt() ? Optional.of(Kind.TDEF) : Optional.empty();
    }

    public static NetworkTables read(Kind kind, String name, String text, Limits limits) {
        return new NetworkTables(
                switch (kind) {
                    case DYNAML -> DynaMlReader.read(name, text, limits);
                    case DNA -> DnaReader.read(name, text, limits);
                    case TDEF -> TdefReader.read(name, text, limits);
                    case SINEX -> SinexReader.read(name, text, limits);
                });
    }

    /** The stations; null if the file lists none. */
    public @Nullable Table points() {
        if (stations.isEmpty()) {
            return null;
        }
        List<Coordinate> places = stations.stream()
                .map(station -> station.centredM().length == 0
                        ? new Coordinate(Double.NaN, Double.NaN)
                        : Ellipsoid.geographic(station.centredM()))
                .toList();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("id", row -> stations.get(row).id()),
                Column.ofText("role", row -> stations.get(row).held().length() == 3 ? "fixed" : "object"),
                Column.ofExact("longitude", row -> places.get(row).x),
                Column.ofExact("latitude", row -> places.get(row).y),
                Column.ofExact("z", row -> places.get(row).getZ())));
        if (stations.stream().anyMatch(station -> station.held().length() % 3 != 0)) {
            columns.add(Column.ofText(GnssColumns.HELD, row -> stations.get(row).held())
                    .where(row -> stations.get(row).held().length() % 3 != 0));
        }
        if (!file.frame.isEmpty()) {
            columns.add(Column.ofText(GnssColumns.FRAME, row -> file.frame));
        }
        if (stations.stream().anyMatch(station -> !station.description().isEmpty())) {
            columns.add(Column.ofText("remark", row -> stations.get(row).description()));
        }
        int levelled =
                (int) stations.stream().filter(NetworkFile.Station::levelled).count();
        return Table.of(file.name, stations.size(), columns)
                .withOrigin(row -> stations.get(row).at().where())
                .withNotes(
                        levelled == 0
                                ? List.of()
                                : List.of(
                                        file.name + ": the heights of " + Wording.count(levelled, "station")
                                                + " are above the geoid, and are taken as above the ellipsoid. Where such stations make"
                                                + " the frame, adjusted heights are off by the geoid's. Displacements are not."));
    }

    /**
     * The measurements, as one epoch. A file of stations alone has a row that only says so.
     *
     * @param undated the epoch's name if the file has no date; null leaves it without one
     */
    public Table observations(@Nullable String undated) {
        boolean measured = !file.clusters.isEmpty();
        List<Row> rows = measured
                ? file.clusters.stream()
                        .flatMap(cluster -> IntStream.range(0, cluster.vectors().size())
                                .mapToObj(member -> new Row(cluster, member)))
                        .toList()
                : stations.stream().map(NetworkTables::listing).toList();
        List<LocalDate> days = file.days();
        String epoch = !measured
                ? "stations of " + file.name
                : file.epoch != null
                        ? file.epoch
                        : days.isEmpty() ? undated : days.get(0).toString();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("from_id", row -> rows.get(row).vector().from()),
                Column.ofText("to_id", row -> rows.get(row).vector().to()),
                Column.ofText("observes", row -> measured ? "coordinate" : GnssColumns.STATION)
                        .where(row -> rows.get(row).vector().from().isEmpty())));
        if (epoch != null) {
            columns.add(Column.ofText("epoch", row -> epoch));
        }
        columns.addAll(values(rows));
        columns.addAll(frames(rows));
        return Table.of(file.name, rows.size(), columns)
                .withOrigin(row -> rows.get(row).vector().at().where())
                .withNotes(file.notes)
                .withNotes(measured && file.epoch == null ? List.of(dating(days)) : List.of());
    }

    private static Row listing(NetworkFile.Station station) {
        Cluster.Vector vector = new Cluster.Vector(station.at(), "", station.id(), new double[3]);
        return new Row(Cluster.unscaled(List.of(vector), Cluster.symmetric(1, 0, 0, 1, 0, 1), null), 0);
    }

    private String dating(List<LocalDate> days) {
        if (days.isEmpty()) {
            return file.name + " is one epoch, named after the file, as no measurement has a day of its own.";
        }
        return days.size() == 1
                ? "Each file of GNSS measurements is one epoch, dated by them."
                : file.name + " is one epoch, dated " + days.get(0) + " by the first of its measurements, which run to "
                        + days.get(days.size() - 1) + ". To compare its surveys, give each a file of its own.";
    }

    private static Column numbers(String name, List<Row> rows, ToDoubleFunction<Row> value) {
        return Column.ofExact(name, row -> value.applyAsDouble(rows.get(row)));
    }

    private static List<Column> values(List<Row> rows) {
        List<Column> columns = new ArrayList<>();
        IntStream.range(0, 3).forEach(axis -> {
            char letter = "xyz".charAt(axis);
            int next = (axis + 1) % 3;
            columns.add(numbers("d" + letter + "_m", rows, row -> row.vector().metres()[axis]));
            columns.add(numbers("s" + letter + "_mm", rows, row -> row.sigmaMm(axis)));
            columns.add(numbers(
                    List.of("rxy", "ryz", "rxz").get(axis),
                    rows,
                    row -> row.cluster().own(row.member(), axis, next) / (row.sigmaMm(axis) * row.sigmaMm(next))));
            columns.add(numbers(
                    GnssColumns.SCALES.get(axis), rows, row -> row.cluster().localScales()[axis]));
        });
        columns.add(Column.ofText(
                        "cov_block",
                        row -> rows.get(row).cluster().vectors().get(0).at().where())
                .where(row -> rows.get(row).correlated()));
        columns.add(Column.ofText("cov_rows", row -> rows.get(row).covarianceRows())
                .where(row -> rows.get(row).correlated()));
        return columns;
    }

    private List<Column> frames(List<Row> rows) {
        return List.of(
                Column.ofText(GnssColumns.FRAME, row -> rows.get(row).cluster().frame()),
                Column.ofText(GnssColumns.FILE_FRAME, row -> file.frame),
                numbers(GnssColumns.YEAR, rows, row -> {
                    LocalDate day = row.cluster().day();
                    return day == null ? Double.NaN : day.getYear() + (day.getDayOfYear() - 0.5) / day.lengthOfYear();
                }));
    }
}
