package org.stillpoint.geo.format;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A ZIP, unpacked into memory. Its entries' names never reach the file system. */
public record Archive(String name, Map<String, byte[]> entries) {
    private static final int MOST_ENTRIES = 10_000;

    public static Archive of(Source source, Limits limits) {
        return of(source, limits, 0);
    }

    /** The job's other files have unpacked to so many bytes already. */
    static Archive of(Source source, Limits limits, long spent) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try {
            Path copy = Files.createTempFile("stillpoint", ".zip");
            try (ZipFile zip = new ZipFile(Files.write(copy, source.bytes()).toFile(), Charset.forName("IBM437"))) {
                if (zip.size() > MOST_ENTRIES) {
                    throw source.fault("it holds more than " + MOST_ENTRIES + " files.");
                }
                long room = limits.unzippedBytes() - spent;
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    room -= Math.max(0, entry.getSize());
                    if (room < 0 || entry.getSize() > Integer.MAX_VALUE - 16) {
                        throw source.fault((spent > 0 ? "with the other files, " : "") + "it unpacks to more than "
                                + limits.unzippedBytes() / 1_000_000 + " MB, which is the limit (--max-unzipped-mb).");
                    }
                }
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                        entries.put(entry.getName(), content(zip, entry));
                    }
                }
            } finally {
                Files.delete(copy);
            }
        } catch (ZipException | java.io.EOFException | IllegalArgumentException e) {
            throw source.fault("it is a damaged or encrypted ZIP (" + e.getMessage() + ").");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Archive(source.name(), entries);
    }

    private static byte[] content(ZipFile zip, ZipEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes((int) Math.max(0, entry.getSize()));
            java.util.zip.CRC32 checksum = new java.util.zip.CRC32();
            checksum.update(bytes);
            if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " does not match its stated size and checksum");
            }
            return bytes;
        }
    }

    /** Looks for a file ending in the list of entries at a ZIP's end, without unpacking it. */
    static boolean mayHold(Source zip, String ending) {
        int length = Math.min(zip.bytes().length, 1 << 22);
        return new String(zip.bytes(), zip.bytes().length - length, length, StandardCharsets.ISO_8859_1)
                .toLowerCase(Locale.ROOT)
                .contains(ending);
    }

    public Optional<byte[]> find(String entry) {
        return entries.entrySet().stream()
                .filter(file -> file.getKey().equalsIgnoreCase(entry))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    public Source source(String entry) {
        String stem = entry.substring(0, entry.lastIndexOf('.') + 1);
        return new Source(name + "/" + entry, find(entry).orElseThrow(), null, ending -> find(stem + ending));
    }

    /** Packs files, flat, into a new ZIP. */
    public static void pack(List<Path> files, Path target) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
            zip.setLevel(java.util.zip.Deflater.BEST_SPEED);
            for (Path file : files) {
                zip.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
                Files.copy(file, zip);
            }
        }
    }
}
