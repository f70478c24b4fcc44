package org.stillpoint.geo.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.geopackage.GeoPackageUpdate;

/**
 * An input file, from disk, from a request or from inside a ZIP.
 *
 * @param bytes its content; of a large GeoPackage on disk, which is read in place, only the start
 * @param path where it lies on disk, if its neighbours there may be read
 * @param siblings the file of the same name with another ending, such as "dbf"
 */
public record Source(String name, byte[] bytes, @Nullable Path path, Function<String, Optional<byte[]>> siblings)
        implements Input {
    private static final int LARGE = 32_000_000;
    private static final int START = 4096;

    public static Source of(String name, byte[] bytes) {
        return new Source(name, bytes, null, ending -> Optional.empty());
    }

    public static Source of(Path path) {
        String name = String.valueOf(path.getFileName());
        return new Source(
                path.toString(),
                read(path),
                path,
                ending -> Stream.of(ending, ending.toUpperCase(Locale.ROOT))
                        .map(spelling -> path.resolveSibling(stem(name) + "." + spelling))
                        .filter(Files::exists)
                        .findFirst()
                        .map(Source::read));
    }

    private static byte[] read(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw new BadInputException(path + " is a folder, not a file.");
            } else if (Files.size(path) > LARGE && GeoPackageUpdate.isDatabase(path)) {
                try (InputStream in = Files.newInputStream(path)) {
                    return in.readNBytes(START);
                }
            } else if (Files.size(path) > Integer.MAX_VALUE - 16) {
                throw new BadInputException(path + " is larger than 2 GB, which is the limit for one file.");
            }
            return Files.readAllBytes(path);
        } catch (NoSuchFileException e) {
            throw new BadInputException("There is no file " + path + ".");
        } catch (IOException e) {
            throw new BadInputException(path + " can't be read: " + e.getMessage());
        }
    }

    /** A file's name without its folders and its ending. */
    public static String stem(String name) {
        String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    /** The name without the folders on disk. */
    public String fileName() {
        return path == null ? name : String.valueOf(path.getFileName());
    }

    /** The file's name and SHA-256; for a shapefile, also those of the files that hold its attributes and system. */
    public List<String> checksums() {
        String file = fileName();
        List<String> sums = new ArrayList<>(List.of(checksum(file, whole())));
        if (file.toLowerCase(Locale.ROOT).endsWith(".shp")) {
            for (String ending : List.of("dbf", "prj")) {
                siblings.apply(ending)
                        .ifPresent(content ->
                                sums.add(checksum(stem(file) + "." + ending, new ByteArrayInputStream(content))));
            }
        }
        return sums;
    }

    private InputStream whole() {
        try {
            return path != null && bytes.length == START && startsWith(GeoPackageFormat.MAGIC)
                    ? Files.newInputStream(path)
                    : new ByteArrayInputStream(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String checksum(String file, InputStream content) {
        try (DigestInputStream in = new DigestInputStream(content, MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return file + " sha256:"
                    + HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean startsWith(String magic) {
        byte[] expected = magic.getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length >= expected.length
                && Arrays.equals(bytes, 0, expected.length, expected, 0, expected.length);
    }

    public BadInputException fault(String problem) {
        return new BadInputException(name + ": " + problem);
    }
}
