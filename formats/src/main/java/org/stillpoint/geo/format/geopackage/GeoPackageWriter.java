package org.stillpoint.geo.format.geopackage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Envelope;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Writes tables to a new GeoPackage, each with its style where QGIS looks for one. */
public final class GeoPackageWriter {
    /** A comment in each of our styles, which is lost when QGIS saves the style again. */
    public static final String STYLE_MARK = "<!-- Made by styles/generator. -->";

    private static final int APPLICATION_ID = 0x47504B47;
    private static final int VERSION = 10200;
    private static final int OWN_SYSTEM = 100_000;

    /** Large pages take fewer writes, but make a small file several times its size. */
    private static final int LARGE_PAGE = 32_768;

    private static final int SMALL_PAGE = 4096;
    private static final int MANY_ROWS = 50_000;

    private final Database database;

    /** Adds whichever of the GeoPackage's own tables are missing. */
    GeoPackageWriter(Database database) throws SQLException, IOException {
        this.database = database;
        try (InputStream schema = Objects.requireNonNull(GeoPackageWriter.class.getResourceAsStream("schema.sql"));
                Statement statement = database.connection().createStatement()) {
            statement.executeUpdate(new String(schema.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    /** There is no journal: the caller writes to a scratch file and moves it into place. */
    public static void write(List<Table> tables, Path target) throws IOException {
        if (Files.exists(target) && Files.size(target) > 0) {
            throw new FileAlreadyExistsException(target.toString(), null, "ResultFiles writes into an existing file");
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        config.setPageSize(tables.stream().anyMatch(table -> table.size() > MANY_ROWS) ? LARGE_PAGE : SMALL_PAGE);
        config.setGetGeneratedKeys(false);
        try (Connection connection = config.createConnection("jdbc:sqlite:" + target.toUri())) {
            connection.setAutoCommit(false);
            Database database = new Database(connection);
            // These write the first page, which fixes the size of all.
            database.execute("PRAGMA application_id = " + APPLICATION_ID);
            database.execute("PRAGMA user_version = " + VERSION);
            GeoPackageWriter writer = new GeoPackageWriter(database);
            writer.register(Crs.WGS84);
            for (Table table : tables) {
                writer.add(table);
            }
            connection.commit();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The system's id in this file, where the usual number may already stand for another. */
    private int register(Crs crs) throws SQLException {
        if (crs.missing()) {
            return -1;
        }
        List<String> known = crs.epsg() != 0
                ? database.values(
                        "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE upper(organization) = 'EPSG' AND organization_coordsys_id = ?",
                        crs.epsg())
                : database.values(
                        "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE definition = ?", crs.standardDefinition());
        if (!known.isEmpty()) {
            return Integer.parseInt(known.get(0));
        }
        int id = crs.epsg() != 0 ? crs.epsg() : OWN_SYSTEM;
        while (database.any("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?", id)) {
            id = Math.max(id + 1, OWN_SYSTEM);
        }
        boolean extended = database.hasColumn("gpkg_spatial_ref_sys", "definition_12_063");
        database.execute(
                "INSERT INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition"
                        + (extended
                                ? ", definition_12_063) VALUES (?, ?, ?, ?, ?, 'undefined')"
                                : ") VALUES (?, ?, ?, ?, ?)"),
                crs.label(),
                id,
                crs.epsg() != 0 ? "EPSG" : "NONE",
                crs.epsg() != 0 ? crs.epsg() : id,
                crs.standardDefinition());
        return id;
    }

    void add(Table table) throws SQLException {
        boolean mapped = table.shapes().present();
        String geometryType =
                switch (table.shapes().kind()) {
                    case POINT -> "POINT";
                    case POLYGON -> "POLYGON";
                    default -> "LINESTRING";
                };
        StringJoiner columns = new StringJoiner(", ").add(Layers.KEY_COLUMN);
        if (mapped) {
            columns.add("geom " + geometryType);
        }
        for (Column column : table.columns()) {
            columns.add(Database.quoted(column.name()) + " "
                    + (column.type() == Column.Type.TIME
                            ? "DATETIME"
                            : column.type().name()));
        }
        database.execute("CREATE TABLE " + Database.quoted(table.name()) + " (" + columns + ")");
        // The identifier is a title, which must be unique: one of the user's layers may have it.
        database.execute(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, description) VALUES (?1, ?2,"
                        + " CASE WHEN ?1 IN (SELECT identifier FROM gpkg_contents) THEN NULL ELSE ?1 END, ?3)",
                table.name(),
                mapped ? "features" : "attributes",
                Layers.description(table.name(), table.columns().size() + (mapped ? 2 : 1)));
        int srsId = mapped ? register(table.crs()) : -1;
        Envelope extent = RowWriter.insert(database, table, srsId);
        if (mapped) {
            database.execute(
                    "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)",
                    table.name(),
                    geometryType,
                    srsId);
            database.execute("UPDATE gpkg_contents SET srs_id = ? WHERE table_name = ?", srsId, table.name());
        }
        if (!extent.isNull()) {
            database.execute(
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
                    extent.getMinX(),
                    extent.getMinY(),
                    extent.getMaxX(),
                    extent.getMaxY(),
                    table.name());
        }
        Style style = table.style();
        if (style != null) {
            add(style, table.name());
        }
    }

    /** A default style that the user saved stays the default. */
    private void add(Style style, String layer) throws SQLException {
        String saved = "SELECT 1 FROM layer_styles WHERE f_table_name = ? AND ";
        // QGIS passes over a style whose schema is NULL instead of empty.
        database.execute(
                "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, useAsDefault)"
                        + " VALUES ('', '', ?, 'geom', ?, ?, ?, ?)",
                layer,
                database.any(saved + "styleName = ?", layer, style.name()) ? "Stillpoint" : style.name(),
                style.qml(),
                style.sld(),
                database.any(saved + "useAsDefault", layer) ? 0 : 1);
    }

    /** Does some work while another core loads SQLite, which otherwise takes a sixth of a small job. */
    public static <T> T preparedDuring(Supplier<T> work) {
        CompletableFuture<?> loading =
                CompletableFuture.runAsync(GeoPackageWriter::loadSqlite, task -> new Thread(task).start());
        try {
            return work.get();
        } finally {
            // An exit in the middle of it would leave the unpacked library behind.
            loading.join();
        }
    }

    private static void loadSqlite() {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception unloaded) {
            // The writer will meet the same fault, and report it.
        }
    }
}
