package org.stillpoint.geo.format.geopackage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.LayerChoice;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/** Reads one layer of a GeoPackage. The file is never changed, and is untrusted: its views and computed columns never run. */
public final class GeoPackageReader {
    private static final int LONGEST_VALUE = 16_000_000;

    /** The most that a byte of a geometry comes to. */
    private static final int DECODED_BYTES = 12;

    /** How long another run may take to write the file. */
    private static final int PATIENCE_MS = 60_000;

    private final Source source;
    private final Database database;

    private GeoPackageReader(Source source, Database database) {
        this.source = source;
        this.database = database;
    }

    public static Table read(Source source, LayerChoice choice, Limits limits) {
        return opened(source, reader -> reader.layer(choice, limits));
    }

    /** The layers that the choice is among. */
    public static List<String> layers(Source source, LayerChoice choice) {
        return opened(source, reader -> reader.names(choice));
    }

    /** Looks at the plain tables, all as they are at one moment. */
    public static <T> T stored(Source source, Function<StoredTables, T> look) {
        return opened(source, reader -> {
            reader.database.execute("BEGIN");
            return look.apply(new StoredTables(reader.database, source.name()));
        });
    }

    private interface Query<T> {
        T of(GeoPackageReader reader) throws SQLException;
    }

    private static <T> T opened(Source source, Query<T> query) {
        Path onDisk = source.path();
        try {
            // A file on disk is read in place, because its latest edits may still be in the journal beside it.
            Path file =
                    onDisk != null ? onDisk : Files.write(Files.createTempFile("stillpoint", ".gpkg"), source.bytes());
            SQLiteConfig config = new SQLiteConfig();
            // Only a connection that may write rolls back an update that was killed half way.
            config.setReadOnly(onDisk == null || !interrupted(onDisk));
            config.setBusyTimeout(PATIENCE_MS);
            config.enableLoadExtension(false);
            try (Connection database =
                    config.createConnection("jdbc:sqlite:" + file.toUri() + (onDisk == null ? "?immutable=1" : ""))) {
                distrust(database);
                return query.of(new GeoPackageReader(source, new Database(database)));
            } finally {
                if (onDisk == null) {
                    Files.delete(file);
                }
            }
        } catch (SQLException e) {
            Supervision.checkpoint();
            throw source.fault("it is not a readable GeoPackage: " + e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean interrupted(Path file) throws IOException {
        return Files.isWritable(file) && Files.exists(Path.of(file.toRealPath() + "-journal"));
    }

    private static void distrust(Connection database) throws SQLException {
        database.unwrap(SQLiteConnection.class).setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, LONGEST_VALUE);
        ProgressHandler.setHandler(database, 100_000, new ProgressHandler() {
            @Override
            protected int progress() {
                return Supervision.current().cancelled() ? 1 : 0;
            }
        });
        try (Statement statement = database.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
            statement.execute("PRAGMA cell_size_check = ON");
        }
    }

    private void requireStored(String table) throws SQLException {
        if (!database.stores(table)) {
            throw source.fault(
                    table + " is missing, or is a view or has computed columns. Only stored tables are read.");
        }
    }

    private List<String> names(LayerChoice choice) throws SQLException {
        requireStored("gpkg_contents");
        Layers layers = Layers.of(database);
        // Results that were saved beside the user's layers are read only if they are asked for.
        boolean usersOnly = choice.requested() == null
                && !layers.users().isEmpty()
                && (choice.input().matches("points|observations")
                        || !layers.own().contains(choice.input()));
        return usersOnly
                ? layers.users()
                : Stream.concat(layers.users().stream(), layers.own().stream()).toList();
    }

    private Table layer(LayerChoice choice, Limits limits) throws SQLException {
        String name = choice.among(source.name(), names(choice));
        requireStored(name);
        if (database.query("SELECT 1 FROM gpkg_contents WHERE table_name = ? AND data_type = 'features'", name)
                .isEmpty()) {
            return rows(name, "", limits).build(Crs.MISSING);
        }
        requireStored("gpkg_geometry_columns");
        requireStored("gpkg_spatial_ref_sys");
        String newer = database.hasColumn("gpkg_spatial_ref_sys", "definition_12_063") ? "definition_12_063" : "''";
        List<String> geometry = database
                .query(
                        "SELECT column_name, organization, organization_coordsys_id, definition, " + newer
                                + " FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE table_name = ?",
                        name)
                .stream()
                .findFirst()
                .orElseThrow(() -> source.fault("the layer " + name + " has no registered geometry column."));
        // Either definition may be the word "undefined". Where there are both, the newer kind has priority.
        String wkt = Stream.of(geometry.get(4), geometry.get(3))
                .filter(definition -> definition.contains("["))
                .findFirst()
                .orElse("");
        Crs crs = geometry.get(1).equalsIgnoreCase("EPSG") && geometry.get(2).matches("\\d{4,6}")
                ? Crs.ofCode(Integer.parseInt(geometry.get(2)), wkt)
                : wkt.isEmpty() ? Crs.MISSING : Crs.parse(wkt);
        return rows(name, geometry.get(0), limits).build(crs);
    }

    private TableBuilder rows(String table, String geometryColumn, Limits limits) throws SQLException {
        String name = source.name() + " (" + table + ")";
        Budget budget = Budget.of(limits);
        TableBuilder builder = budget.table(name);
        List<List<String>> columns = database.query("SELECT name, upper(type), pk FROM pragma_table_xinfo(?)", table);
        long room = limits.unzippedBytes();
        try (Statement statement = database.connection().createStatement();
                ResultSet result = statement.executeQuery("SELECT * FROM " + Database.quoted(table))) {
            while (result.next()) {
                Geometry geometry = null;
                for (int k = 0; k < columns.size(); k++) {
                    List<String> column = columns.get(k);
                    Object value = result.getObject(k + 1);
                    room -= value instanceof String text
                            ? text.length()
                            : value instanceof byte[] bytes ? bytes.length : 1;
                    if (room < 0) {
                        throw source.fault(
                                "its layer " + table + " holds more data than the limit (--max-unzipped-mb).");
                    } else if (column.get(0).equalsIgnoreCase(geometryColumn)) {
                        budget.require(name, value instanceof byte[] wkb ? (long) DECODED_BYTES * wkb.length : 0);
                        geometry = value == null
                                ? null
                                : GeometryBlob.decode(value instanceof byte[] blob ? blob : new byte[0])
                                        .orElseThrow(
                                                () -> new BadInputException(name + ", feature " + (builder.size() + 1)
                                                        + ": its geometry is damaged, or no point, line or polygon."));
                    } else if (column.get(2).equals("0") || !column.get(0).equalsIgnoreCase("fid")) {
                        builder.put(column.get(0), typed(column.get(1), value));
                    }
                }
                builder.endRow(geometry);
            }
        }
        return builder;
    }

    private static @Nullable Object typed(String type, @Nullable Object value) {
        if (type.equals("BOOLEAN") && value instanceof Number flag) {
            return flag.intValue() != 0;
        } else if (type.startsWith("DATE") && value instanceof String text) {
            return Dates.parse(text, true)
                    .<Object>map(time -> type.equals("DATE") ? time.toLocalDate() : time)
                    .orElse(text);
        }
        return value;
    }
}
