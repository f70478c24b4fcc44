package org.stillpoint.geo.format.geopackage;

import static org.stillpoint.geo.format.geopackage.Database.quoted;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.table.Table;

/**
 * Replaces Stillpoint's layers in an existing GeoPackage and keeps the rest.
 *
 * <p>It is one transaction on the file itself, so a program that has the file open keeps its edits and sees the new
 * layers. Closing without {@link #commit()} leaves the file as it was.
 */
public final class GeoPackageUpdate implements AutoCloseable {
    private static final byte[] SQLITE = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);
    private static final int PATIENCE_MS = 5000;

    private final Path file;
    private final Database database;

    /** Nothing is read or locked before {@link #begin()}. */
    public GeoPackageUpdate(Path file) throws IOException {
        this.file = file;
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(PATIENCE_MS);
        config.setGetGeneratedKeys(false);
        try {
            database = new Database(config.createConnection("jdbc:sqlite:" + file.toUri()));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public static boolean isDatabase(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(SQLITE.length), SQLITE);
        }
    }

    /** Takes the file's lock. False if it is damaged, or a database of another kind. */
    public boolean begin() throws IOException {
        try {
            // Up to this many pages stay in memory, so that the file itself is untouched until the commit.
            database.execute("PRAGMA cache_spill = 60000");
            database.execute("BEGIN EXCLUSIVE");
            return database.hasColumn("gpkg_contents", "table_name");
        } catch (SQLException e) {
            if (is(e, SQLiteErrorCode.SQLITE_CORRUPT) || is(e, SQLiteErrorCode.SQLITE_NOTADB)) {
                return false;
            }
            throw failure(e);
        }
    }

    /** What the file holds now. */
    public StoredTables stored() {
        return new StoredTables(database, file.toString());
    }

    /** The user's layers, tables and views that have the name of one of these, in any letter case. */
    public List<String> inTheWayOf(List<Table> tables) throws IOException {
        try {
            List<String> names = new ArrayList<>();
            for (Table table : tables) {
                names.addAll(database.values(
                        "SELECT name FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type <> 'trigger'",
                        table.name()));
            }
            names.removeAll(Layers.of(database).own());
            return names;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /**
     * For a file that is also an input: refuses to remove a layer that may have been read.
     *
     * @param chosen the layers that the user asked for by name
     * @param site whether a site follows a site, so that it was that which was read, and no result layer
     */
    public void spareInputs(List<Table> tables, List<String> chosen, boolean site) throws IOException {
        try {
            Layers layers = Layers.of(database);
            List<String> removed = new ArrayList<>(inTheWayOf(tables));
            removed.addAll(layers.own());
            for (String name : removed) {
                boolean readUnasked = (layers.users().isEmpty() && !site)
                        || (layers.users().contains(name)
                                && (layers.users().size() == 1 || name.matches("(?i)points|observations")));
                if (readUnasked || chosen.stream().anyMatch(name::equalsIgnoreCase)) {
                    throw new BadInputException(
                            "out",
                            "The result would replace the input " + file + " (its layer " + name
                                    + "). Choose another name.");
                }
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Removes every earlier result layer and whatever is in the way, and adds the tables. */
    public void replace(List<Table> tables) throws IOException {
        try {
            GeoPackageWriter writer = new GeoPackageWriter(database);
            for (String name : Layers.of(database).own()) {
                remove(name, tables.stream().anyMatch(table -> table.name().equals(name)));
            }
            for (String name : inTheWayOf(tables)) {
                remove(name, false);
            }
            for (Table table : tables) {
                writer.add(table);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** A layer that is renewed keeps the styles, metadata and field notes that the user gave it. */
    private void remove(String name, boolean renewed) throws SQLException {
        for (String column : database.values(
                "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE", name)) {
            database.execute("DROP TABLE IF EXISTS " + quoted("rtree_" + name + "_" + column));
        }
        for (String type :
                database.values("SELECT type FROM sqlite_master WHERE name = ? AND type <> 'trigger'", name)) {
            database.execute("DROP " + type + " " + quoted(name));
        }
        for (String register :
                database.values("SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB 'gpkg_*'")) {
            boolean notes = register.equals("gpkg_metadata_reference") || register.equals("gpkg_data_columns");
            if (!(renewed && notes) && database.hasColumn(register, "table_name")) {
                database.execute("DELETE FROM " + quoted(register) + " WHERE table_name = ? COLLATE NOCASE", name);
            }
        }
        database.execute(
                "DELETE FROM layer_styles WHERE f_table_name = ? AND instr(styleQML, ?)",
                name,
                GeoPackageWriter.STYLE_MARK);
        if (!renewed) {
            database.execute("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = ? COLLATE NOCASE", name);
        }
    }

    public void commit() throws IOException {
        try {
            database.execute("COMMIT");
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            database.connection().close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private static boolean is(SQLException problem, SQLiteErrorCode code) {
        return (problem.getErrorCode() & 0xFF) == code.code;
    }

    private IOException failure(SQLException problem) {
        return new IOException(
                file + " is left as it was: "
                        + (is(problem, SQLiteErrorCode.SQLITE_BUSY)
                                ? "another program has locked it. Save your edits or close it there, and try again."
                                : problem.getMessage()),
                problem);
    }
}
