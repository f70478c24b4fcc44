package org.stillpoint.geo.format.shapefile;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Decoding;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/** Reads a shapefile, or a dBase table on its own. The .shx, .prj and .cpg files may be missing. */
public final class ShapefileReader {
    private static final int LANGUAGE_DRIVER = 29;
    private static final int ANY_WINDOWS_PAGE = 0x57;

    private ShapefileReader() {}

    public static Table read(Source shp, @Nullable Charset encoding, Limits limits) {
        byte[] dbf = shp.siblings()
                .apply("dbf")
                .orElseThrow(() -> shp.fault(
                        "its .dbf file is missing. Keep a shapefile's files together, or send them in one ZIP."));
        // The shapes are counted for good as they join their rows.
        Budget budget = Budget.of(limits);
        return table(shp, dbf, budget.aside(() -> ShapeCodec.read(shp, budget)), encoding, limits);
    }

    public static Table readTable(Source dbf, @Nullable Charset encoding, Limits limits) {
        return table(dbf, dbf.bytes(), null, encoding, limits);
    }

    private static Table table(
            Source source,
            byte[] dbf,
            @Nullable List<@Nullable Geometry> shapes,
            @Nullable Charset encoding,
            Limits limits) {
        List<String> notes = new ArrayList<>();
        Budget budget = Budget.of(limits);
        // The library reads any number of fields, however long the header says that it is.
        budget.require(source.name(), 4L * dbf.length);
        TableBuilder builder = budget.table(source.name());
        int records = 0;
        try (DBFReader reader =
                new DBFReader(new ByteArrayInputStream(dbf), charset(source, dbf, encoding, notes), true)) {
            // With deleted rows shown, the first field is the deletion flag.
            for (Object[] record = reader.nextRecord();
                    record != null && records < reader.getRecordCount();
                    record = reader.nextRecord()) {
                if (!Boolean.TRUE.equals(record[0]) && (shapes == null || records < shapes.size())) {
                    for (int k = 1; k < record.length; k++) {
                        builder.put(reader.getField(k).getName(), value(record[k]));
                    }
                    builder.endRow(shapes == null ? null : shapes.get(records));
                }
                budget.require(source.name(), 0);
                records++;
            }
            if (records != reader.getRecordCount() || (shapes != null && records != shapes.size())) {
                throw source.fault("its .dbf holds " + records + " rows where there should be "
                        + (shapes == null ? reader.getRecordCount() : shapes.size())
                        + "; a file is damaged or belongs to another layer.");
            }
        } catch (BadInputException | java.util.concurrent.CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            throw source.fault("its .dbf is damaged at row " + (records + 1) + ".");
        }
        Crs crs = sibling(source, "prj").map(wkt -> system(source, wkt)).orElse(Crs.MISSING);
        return builder.build(crs).withNotes(notes);
    }

    private static Crs system(Source source, String wkt) {
        try {
            return Crs.parse(wkt);
        } catch (BadInputException e) {
            throw source.fault("its .prj holds no coordinate system in WKT.");
        }
    }

    private static Optional<String> sibling(Source source, String ending) {
        return source.siblings()
                .apply(ending)
                .map(bytes -> Wording.trimmed(new String(bytes, StandardCharsets.UTF_8)))
                .filter(text -> !text.isEmpty());
    }

    private static @Nullable Object value(@Nullable Object cell) {
        if (cell instanceof java.util.Date date) {
            return LocalDate.ofInstant(date.toInstant(), java.time.ZoneId.systemDefault());
        }
        return "".equals(cell) ? null : cell;
    }

    private static Charset charset(Source source, byte[] dbf, @Nullable Charset given, List<String> notes) {
        Optional<String> page = sibling(source, "cpg");
        if (given != null || page.isPresent()) {
            return given != null ? given : Decoding.named(page.orElseThrow());
        }
        int driver = dbf[LANGUAGE_DRIVER] & 0xFF;
        Charset stated = driver == 0 || driver == ANY_WINDOWS_PAGE ? null : DBFCharsetHelper.getCharsetByByte(driver);
        int headerLength = ByteBuffer.wrap(dbf).order(ByteOrder.LITTLE_ENDIAN).getChar(8);
        return stated != null
                ? stated
                : Decoding.guess(source.name(), Arrays.copyOfRange(dbf, headerLength, dbf.length), notes);
    }
}
