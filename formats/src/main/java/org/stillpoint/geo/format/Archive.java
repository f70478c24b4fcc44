package org.stillpoint.geo.format;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.stillpoint.estimators.Supervision;

/** The files of a ZIP. Its entries' names never reach the file system. */
public record Archive(String name, Map<String, byte[]> entries) {
    /** Reads one member as it is unpacked. */
    @FunctionalInterface
    public interface Scan {
        void read(InputStream content, long size) throws IOException;
    }

    /** Unpacks all of it. A job's own archives unpack a member only when that is asked for. */
    public static Archive of(Source source, Limits limits) {
        return new Archive(source.name(), new LinkedHashMap<>(new ZipMembers(source, new Budget(limits))));
    }

    /** Hands each member to a reader, without keeping it. */
    public void scan(Scan reader) throws IOException {
        if (entries instanceof ZipMembers members) {
            members.scan(reader);
            return;
        }
        for (byte[] member : entries.values()) {
            reader.read(new java.io.ByteArrayInputStream(member), member.length);
        }
    }

    /** Up to so many of a member's first bytes, a character for each. */
    String start(String entry, int length) {
        byte[] bytes = entries instanceof ZipMembers members
                ? members.start(entry, length)
                : find(entry).orElseThrow();
        return new String(bytes, 0, Math.min(bytes.length, length), StandardCharsets.ISO_8859_1);
    }

    /** The member's own spelling of a name in any letter case. */
    Optional<String> spelling(String entry) {
        return entries instanceof ZipMembers members
                ? members.spelling(entry)
                : entries.keySet().stream().filter(entry::equalsIgnoreCase).findFirst();
    }

    /** Looks for a file ending in the list of entries at a ZIP's end, without unpacking it. */
    static boolean mayHold(Source zip, String ending) {
        int length = Math.min(zip.bytes().length, 1 << 22);
        return new String(zip.bytes(), zip.bytes().length - length, length, StandardCharsets.ISO_8859_1)
                .toLowerCase(Locale.ROOT)
                .contains(ending);
    }

    public Optional<byte[]> find(String entry) {
        return spelling(entry).map(entries::get);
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
                try (InputStream in = Files.newInputStream(file)) {
                    byte[] piece = new byte[1 << 16];
                    for (int length = in.read(piece); length >= 0; length = in.read(piece)) {
                        Supervision.checkpoint();
                        zip.write(piece, 0, length);
                    }
                }
            }
        }
    }
}
