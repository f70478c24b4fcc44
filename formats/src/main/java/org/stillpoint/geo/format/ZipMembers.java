package org.stillpoint.geo.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;

/** The files in a ZIP, by their names. Each is counted and unpacked when it is first asked for, and then kept. */
final class ZipMembers extends AbstractMap<String, byte[]> {
    private static final int LONGEST_NAME = 1000;
    private static final int ENTRY_BYTES = 1000;
    private static final int DIRECTORY_SIGNATURE = 0x02014b50;
    private static final int PIECE = 1 << 16;

    private final Source source;
    private final Budget budget;

    /** It lies in memory, so it holds nothing that would have to be closed. */
    private final ZipFile zip;

    private final List<ZipArchiveEntry> all;
    private final Map<String, ZipArchiveEntry> files = new LinkedHashMap<>();
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, byte[]> unpacked = new HashMap<>();
    private boolean scanned;

    ZipMembers(Source source, Budget budget) {
        this.source = source;
        this.budget = budget;
        ByteBuffer bytes = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        budget.takeArchived(source.name(), ENTRY_BYTES * mostEntries(bytes));
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(source.bytes()))
                    .setCharset("IBM437")
                    .setUseUnicodeExtraFields(false)
                    .setIgnoreLocalFileHeader(true)
                    .get();
            all = Collections.list(zip.getEntries());
            check(bytes);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged(e);
        }
        budget.takeFiles(source.name(), all.size());
        for (ZipArchiveEntry entry : all) {
            if (!entry.isDirectory() && !entry.getName().startsWith("__MACOSX/")) {
                files.put(entry.getName(), entry);
                spellings.putIfAbsent(entry.getName(), entry.getName());
            }
        }
    }

    /** The number that a ZIP states need not be true. */
    private static long mostEntries(ByteBuffer bytes) {
        long count = 0;
        for (int at = 0; at + Integer.BYTES <= bytes.limit(); at++) {
            count += bytes.getInt(at) == DIRECTORY_SIGNATURE ? 1 : 0;
        }
        return count;
    }

    /** Entries that share their bytes would make a small file a large one. */
    private void check(ByteBuffer bytes) throws ZipException {
        long room = bytes.limit();
        for (ZipArchiveEntry entry : all) {
            int header = Math.toIntExact(entry.getLocalHeaderOffset());
            room -= entry.getCompressedSize() + bytes.getChar(header + 26) + bytes.getChar(header + 28);
            if (room < 0) {
                throw new ZipException("its files overlap");
            } else if (entry.getName().length() > LONGEST_NAME) {
                throw new ZipException("a name has more than " + LONGEST_NAME + " characters");
            } else if (entry.getGeneralPurposeBit().usesEncryption()
                    || (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED)) {
                throw new ZipException("a file is neither stored nor deflated");
            }
        }
    }

    private BadInputException damaged(Exception cause) {
        return source.fault("it is a damaged or encrypted ZIP (" + cause.getMessage() + ").");
    }

    /** The member's own spelling of a name in any letter case. */
    Optional<String> spelling(String name) {
        return files.containsKey(name) ? Optional.of(name) : Optional.ofNullable(spellings.get(name));
    }

    /** A member's first bytes, which cost nothing. */
    byte[] start(String name, int length) {
        Supervision.checkpoint();
        try (InputStream in = zip.getInputStream(Objects.requireNonNull(files.get(name)))) {
            return in.readNBytes(length);
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** Streams every member past a reader, once. All are then known to be no larger than they say. */
    void scan(Archive.Scan reader) {
        if (!scanned) {
            all.stream()
                    .filter(entry -> !unpacked.containsKey(entry.getName()))
                    .forEach(entry -> budget.takeUnzipped(source.name(), entry.getSize()));
            all.forEach(entry -> stream(entry, reader));
            scanned = true;
        }
    }

    private void stream(ZipArchiveEntry entry, Archive.Scan reader) {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            InputStream stated = new Stated(in, entry.getSize());
            reader.read(stated, entry.getSize());
            stated.transferTo(OutputStream.nullOutputStream());
            if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " does not match its stated size and checksum");
            }
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    /** Just as many bytes as a member says that it has, in pieces between which the job may be stopped. */
    private static final class Stated extends InputStream {
        private final InputStream in;
        private long left;

        Stated(InputStream in, long size) {
            this.in = in;
            left = size;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int at, int length) throws IOException {
            Supervision.checkpoint();
            if (left <= 0) {
                return -1;
            }
            int count = in.read(into, at, (int) Math.min(left, Math.min(length, PIECE)));
            if (count < 0) {
                throw new ZipException("a file is shorter than its stated size");
            }
            left -= count;
            return count;
        }
    }

    private byte[] unpack(ZipArchiveEntry entry) {
        budget.takeUnzipped(source.name(), entry.getSize());
        budget.takeArchived(source.name(), entry.getSize());
        byte[] bytes = new byte[(int) entry.getSize()];
        stream(entry, (in, size) -> in.readNBytes(bytes, 0, bytes.length));
        return bytes;
    }

    @Override
    public byte @Nullable [] get(@Nullable Object name) {
        ZipArchiveEntry entry = files.get(name);
        return entry == null ? null : unpacked.computeIfAbsent(entry.getName(), key -> unpack(entry));
    }

    @Override
    public Set<String> keySet() {
        return Collections.unmodifiableSet(files.keySet());
    }

    /** This unpacks them all. */
    @Override
    public Set<Entry<String, byte[]>> entrySet() {
        Map<String, byte[]> whole = new LinkedHashMap<>();
        files.keySet().forEach(name -> whole.put(name, Objects.requireNonNull(get(name))));
        return whole.entrySet();
    }
}
