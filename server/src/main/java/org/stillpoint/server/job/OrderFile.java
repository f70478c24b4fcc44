package org.stillpoint.server.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.server.catalogue.Asked;

/**
 * What was asked of one job, as a ZIP. Its order.json lists the parts, and the member 0, 1 and so on holds each part: a
 * file as it came, with a shapefile's others as 0.dbf, or else sealed JSON. Whatever is read is held to its checksum.
 */
final class OrderFile implements AutoCloseable {
    static final Fault DAMAGED = new Fault(
            500, Fault.GENERAL, "", "This job's stored inputs are damaged, so it can't run. Submit it again.");

    private static final String INDEX = "order.json";
    private static final List<String> COMPANIONS = List.of("dbf", "shx", "prj", "cpg");
    private static final ObjectMapper JSON = Json.mapper(Limits.LOCAL);

    /** Lets one file at a time be copied, as an upload is read into memory for it. */
    private static final Object COPYING = new Object();

    private final ZipFile zip;

    /**
     * The content of order.json, whose components keep their names.
     *
     * @param place is higher for a job that was accepted later
     */
    record Index(long place, JobState job, Map<String, String> options, List<Entry> parts) {}

    /** A part without a file's name is sealed JSON. */
    record Entry(String input, @Nullable String file) {}

    OrderFile(Path file) {
        try {
            zip = new ZipFile(file.toFile());
        } catch (IOException e) {
            throw DAMAGED.raised();
        }
    }

    /** Tells {@code room} the size of each member before it is written. */
    static void write(Path file, long place, JobState job, Asked asked, Seal seal, LongConsumer room)
            throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            List<Entry> entries = new ArrayList<>();
            for (Asked.Part part : asked.parts()) {
                String member = String.valueOf(entries.size());
                String name = null;
                if (part instanceof Asked.File held) {
                    name = copy(out, member, held, room);
                } else if (part instanceof Asked.Terms terms) {
                    put(out, member, seal.close(JSON.writeValueAsBytes(terms.value())), room);
                }
                entries.add(new Entry(part.input(), name));
            }
            put(out, INDEX, JSON.writeValueAsBytes(new Index(place, job, asked.options(), entries)), room);
        }
        Scratch.flush(file);
    }

    private static String copy(ZipOutputStream out, String member, Asked.File file, LongConsumer room)
            throws IOException {
        synchronized (COPYING) {
            Source source = file.source().get();
            put(out, member, source.bytes(), room);
            if (source.name().toLowerCase(Locale.ROOT).endsWith(".shp")) {
                for (String ending : COMPANIONS) {
                    Optional<byte[]> companion = source.siblings().apply(ending);
                    if (companion.isPresent()) {
                        put(out, member + "." + ending, companion.get(), room);
                    }
                }
            }
            return source.name();
        }
    }

    private static void put(ZipOutputStream out, String member, byte[] content, LongConsumer room) throws IOException {
        room.accept(content.length);
        out.putNextEntry(new ZipEntry(member));
        out.write(content);
    }

    Index index() {
        try {
            return JSON.readValue(required(INDEX), Index.class);
        } catch (IOException e) {
            throw DAMAGED.raised();
        }
    }

    /** Its files can be read while this is open. */
    Asked asked(Seal seal) throws IOException {
        Index index = index();
        List<Asked.Part> parts = new ArrayList<>();
        for (Entry entry : index.parts) {
            String member = String.valueOf(parts.size());
            String name = entry.file;
            parts.add(
                    name == null
                            ? new Asked.Terms(entry.input, JSON.readTree(seal.open(required(member))))
                            : new Asked.File(
                                    entry.input,
                                    () -> new Source(
                                            name, required(member), null, ending -> read(member + "." + ending))));
        }
        return new Asked(index.options, parts);
    }

    private byte[] required(String member) {
        return read(member).orElseThrow(DAMAGED::raised);
    }

    private Optional<byte[]> read(String member) {
        ZipEntry entry = zip.getEntry(member);
        if (entry == null) {
            return Optional.empty();
        } else if (entry.getSize() > Math.min(entry.getCompressedSize(), Integer.MAX_VALUE)) {
            throw DAMAGED.raised();
        }
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] content = new byte[(int) entry.getSize()];
            CRC32 sum = new CRC32();
            sum.update(content, 0, in.readNBytes(content, 0, content.length));
            if (sum.getValue() != entry.getCrc()) {
                throw DAMAGED.raised();
            }
            return Optional.of(content);
        } catch (IOException e) {
            throw DAMAGED.raised();
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
