package org.stillpoint.geo.format.geopackage;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Fills a new table of a GeoPackage, a block of rows at a time.
 *
 * <p>A table's cells are worked out on demand, and only by the caller's thread. SQLite takes the block before on a
 * second thread meanwhile.
 */
final class RowWriter {
    private static final int BLOCK_CELLS = 100_000;

    /** Older versions of SQLite, as a host may bring, take no more values in one statement. */
    private static final int MOST_VALUES = 999;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT);

    private final Database database;
    private final Table table;
    private final int srsId;
    private final Envelope extent = new Envelope();

    /** The cells of some rows, column by column. Any geometry comes last. */
    private record Block(int rows, @Nullable Object[][] cells) {
        boolean uniform(int column) {
            return Arrays.stream(cells[column]).allMatch(cell -> Objects.equals(cell, cells[column][0]));
        }
    }

    private RowWriter(Database database, Table table, int srsId) {
        this.database = database;
        this.table = table;
        this.srsId = srsId;
    }

    /** Returns the extent of the geometries. */
    static Envelope insert(Database database, Table table, int srsId) throws SQLException {
        RowWriter writer = new RowWriter(database, table, srsId);
        int rows = Math.max(1, BLOCK_CELLS / (table.columns().size() + 1));
        if (table.size() > rows) {
            writer.insertInBlocks(rows);
        } else if (table.size() > 0) {
            writer.insert(writer.block(0, table.size()));
        }
        return writer.extent;
    }

    private void insertInBlocks(int rows) throws SQLException {
        ExecutorService second = Executors.newSingleThreadExecutor();
        CompletableFuture<@Nullable SQLException> busy = CompletableFuture.completedFuture(null);
        try {
            for (int first = 0; first < table.size(); first += rows) {
                Block block = block(first, Math.min(rows, table.size() - first));
                await(busy);
                busy = CompletableFuture.supplyAsync(() -> failureOf(block), second);
            }
            await(busy);
        } finally {
            // The connection must be idle before the caller rolls back or closes it.
            busy.exceptionally(failure -> null).join();
            second.shutdown();
        }
    }

    private @Nullable SQLException failureOf(Block block) {
        try {
            insert(block);
            return null;
        } catch (SQLException e) {
            return e;
        }
    }

    private static void await(CompletableFuture<@Nullable SQLException> busy) throws SQLException {
        SQLException failure;
        try {
            failure = busy.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
        if (failure != null) {
            throw failure;
        }
    }

    private Block block(int first, int rows) {
        Supervision.checkpoint();
        List<Column> columns = table.columns();
        @Nullable Object[][] cells = new Object[columns.size() + 1][rows];
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < columns.size(); k++) {
                cells[k][row] = columns.get(k).value(first + row);
            }
            Geometry geometry = table.shapes().at(first + row);
            if (geometry != null) {
                extent.expandToInclude(geometry.getEnvelopeInternal());
                cells[columns.size()][row] = GeometryBlob.encode(geometry, srsId);
            }
        }
        for (int k = 0; k < columns.size(); k++) {
            spell(columns.get(k).type(), cells[k]);
        }
        return new Block(rows, cells);
    }

    /** Many rows in a run have the same time, and spelling it is dear. */
    private static void spell(Column.Type type, @Nullable Object[] cells) {
        Object before = null;
        for (int row = 0; row < cells.length; row++) {
            Object value = cells[row];
            if (type == Column.Type.TIME && value instanceof LocalDateTime time) {
                cells[row] = time.equals(before) ? cells[row - 1] : TIME.format(time);
            } else if (value != null && (type == Column.Type.TEXT || type == Column.Type.DATE)) {
                cells[row] = Column.spell(value);
            }
            before = value;
        }
    }

    /**
     * Each value and each statement is a call into SQLite. So rows go several at once, empty columns are left out, and
     * a value that a whole column shares is handed over once.
     */
    private void insert(Block block) throws SQLException {
        int[] all = IntStream.range(0, block.cells.length).toArray();
        int[] shared = Arrays.stream(all)
                .filter(k -> block.cells[k][0] != null && block.uniform(k))
                .toArray();
        int[] varied = Arrays.stream(all).filter(k -> !block.uniform(k)).toArray();
        int together = Math.max(1, (MOST_VALUES - shared.length) / Math.max(2, varied.length));
        int whole = block.rows - block.rows % together;
        insert(block, new Layout(shared, varied, together), 0, whole);
        insert(block, new Layout(shared, varied, block.rows - whole), whole, block.rows);
    }

    /** The columns of a statement, and how many rows it takes. */
    private record Layout(int[] shared, int[] varied, int rows) {}

    private String statement(Layout layout) {
        String names = IntStream.concat(Arrays.stream(layout.shared), Arrays.stream(layout.varied))
                .mapToObj(k -> ", "
                        + (k == table.columns().size()
                                ? "geom"
                                : Database.quoted(table.columns().get(k).name())))
                .collect(Collectors.joining());
        String row = IntStream.rangeClosed(1, layout.shared.length)
                .mapToObj(place -> ", ?" + place)
                .collect(Collectors.joining("", "(NULL", ", ?".repeat(layout.varied.length) + ")"));
        return "INSERT INTO " + Database.quoted(table.name()) + " (fid" + names + ") VALUES "
                + String.join(", ", Collections.nCopies(layout.rows, row));
    }

    private void insert(Block block, Layout layout, int from, int to) throws SQLException {
        if (from == to) {
            return;
        }
        try (PreparedStatement insert = database.connection().prepareStatement(statement(layout))) {
            for (int k = 0; k < layout.shared.length; k++) {
                insert.setObject(k + 1, block.cells[layout.shared[k]][0]);
            }
            for (int first = from; first < to; first += layout.rows) {
                int place = layout.shared.length + 1;
                for (int row = first; row < first + layout.rows; row++) {
                    for (int k : layout.varied) {
                        insert.setObject(place++, block.cells[k][row]);
                    }
                }
                insert.executeUpdate();
            }
        }
    }
}
