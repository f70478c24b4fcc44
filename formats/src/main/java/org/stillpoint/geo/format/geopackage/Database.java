package org.stillpoint.geo.format.geopackage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.stillpoint.geo.format.Budget;

/** Short statements on an open SQLite file. */
record Database(Connection connection) {
    static String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    /** The rows as text, with NULL as empty text. */
    List<List<String>> query(String sql, Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            List<List<String>> rows = new ArrayList<>();
            Budget budget = Budget.current();
            long bytes = 0;
            try (ResultSet result = statement.executeQuery()) {
                while (result.next()) {
                    List<String> row = new ArrayList<>();
                    for (int k = 1; k <= result.getMetaData().getColumnCount(); k++) {
                        row.add(Objects.requireNonNullElse(result.getString(k), ""));
                        bytes += 96 + 2L * row.get(k - 1).length();
                        budget.require("A GeoPackage's list of contents", bytes);
                    }
                    rows.add(row);
                }
            }
            return rows;
        }
    }

    /** The first value of each row. */
    List<String> values(String sql, Object... arguments) throws SQLException {
        return query(sql, arguments).stream().map(row -> row.get(0)).toList();
    }

    boolean any(String sql, Object... arguments) throws SQLException {
        return !query(sql, arguments).isEmpty();
    }

    /** Whether there is such a table, which is no view and has no computed columns. */
    boolean stores(String table) throws SQLException {
        return any(
                        "SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type = 'table' AND rootpage > 0",
                        table)
                && !any("SELECT 1 FROM pragma_table_xinfo(?) WHERE hidden = 2", table);
    }

    boolean hasColumn(String table, String column) throws SQLException {
        return any("SELECT 1 FROM pragma_table_info(?) WHERE name = ? COLLATE NOCASE", table, column);
    }

    void execute(String sql, Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            statement.execute();
        }
    }

    private static void bind(PreparedStatement statement, Object... arguments) throws SQLException {
        for (int k = 0; k < arguments.length; k++) {
            statement.setObject(k + 1, arguments[k]);
        }
    }
}
