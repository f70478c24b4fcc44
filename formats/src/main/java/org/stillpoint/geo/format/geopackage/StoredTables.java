package org.stillpoint.geo.format.geopackage;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Budget;

/** The plain tables of an open GeoPackage, as text. Views and computed columns never run. */
public final class StoredTables {
    /** The most that a character comes to, once its list of cells or its geometry is parsed. */
    private static final int PARSED_BYTES = 16;

    private final Database database;
    private final String name;

    StoredTables(Database database, String name) {
        this.database = database;
        this.name = name;
    }

    /** The geometry in WKB, or nothing if that is damaged. */
    public static Optional<Geometry> geometry(byte[] wkb) {
        return GeometryBlob.decode(ByteBuffer.allocate(8 + wkb.length)
                .put(new byte[] {'G', 'P', 0, 0, 0, 0, 0, 0})
                .put(wkb)
                .array());
    }

    private interface Query<T> {
        T get() throws SQLException;
    }

    private <T> T asked(Query<T> query) {
        try {
            return query.get();
        } catch (SQLException e) {
            Supervision.checkpoint();
            throw new BadInputException(name + ": it is not a readable GeoPackage: " + e.getMessage());
        }
    }

    /** Whether there is a stored table with that column. */
    public boolean has(String table, String column) {
        return asked(() -> database.stores(table) && database.hasColumn(table, column));
    }

    private Layers layers() {
        return asked(() -> database.stores("gpkg_contents") ? Layers.of(database) : new Layers(List.of(), List.of()));
    }

    /** The layers that Stillpoint wrote. */
    public List<String> own() {
        return layers().own();
    }

    /** All other layers. */
    public List<String> users() {
        return layers().users();
    }

    /** Hands over each row in the order of its key, with NULL as empty text. All may have so many characters. */
    public void each(String table, List<String> columns, long mostCharacters, Consumer<String[]> action) {
        String sql = columns.stream()
                .map(Database::quoted)
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + Database.quoted(table) + " ORDER BY rowid"));
        asked(() -> {
            long room = mostCharacters;
            Budget budget = Budget.current();
            try (Statement statement = database.connection().createStatement();
                    ResultSet result = statement.executeQuery(sql)) {
                while (result.next()) {
                    String[] row = new String[columns.size()];
                    for (int k = 0; k < row.length; k++) {
                        row[k] = Objects.requireNonNullElse(result.getString(k + 1), "");
                        room -= row[k].length();
                        budget.take(name, 1 + 2L * row[k].length());
                        budget.require(name, (long) PARSED_BYTES * row[k].length());
                    }
                    if (room < 0) {
                        throw new BadInputException(
                                name + ": its table " + table + " holds more data than the limit (--max-unzipped-mb).");
                    }
                    action.accept(row);
                }
            }
            return room;
        });
    }
}
