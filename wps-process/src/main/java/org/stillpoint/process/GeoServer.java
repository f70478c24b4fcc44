package org.stillpoint.process;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Source;

/**
 * GeoServer as a host, known only by its interface {@code RawData}, through which it passes files in and out.
 *
 * @param rawData an interface with {@code getMimeType}, {@code getInputStream} and {@code getFileExtension}
 */
record GeoServer(Class<?> rawData) {
    /** Null anywhere else. */
    static final @Nullable GeoServer FOUND = find();
    /** The entry of a parameter's metadata that lists its media types, separated by commas. */
    static final String MEDIA_TYPES = "mimeTypes";

    private static @Nullable GeoServer find() {
        try {
            return new GeoServer(
                    Class.forName("org.geoserver.wps.process.RawData", false, GeoServer.class.getClassLoader()));
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    /** Reads an input's file. The stream of a remote one can be read only once. */
    Source received(String input, String name, Object file) {
        if (!rawData.isInstance(file)) {
            throw new BadInputException(input, "The input " + input + " must be a file.");
        }
        try (InputStream content =
                (InputStream) rawData.getMethod("getInputStream").invoke(file)) {
            return Source.of(name, content.readAllBytes());
        } catch (IOException | ReflectiveOperationException e) {
            Throwable reason = e.getCause() == null ? e : e.getCause();
            throw new BadInputException(input, "The input " + input + " can't be read: " + reason.getMessage());
        }
    }

    /** An output's file. Its content is asked for only if GeoServer sends it. */
    Object sent(String mediaType, String extension, Supplier<byte[]> content) {
        return Proxy.newProxyInstance(
                rawData.getClassLoader(),
                new Class<?>[] {rawData},
                (file, method, arguments) -> switch (method.getName()) {
                    case "getMimeType", "toString" -> mediaType;
                    case "getFileExtension" -> extension;
                    case "getInputStream" -> new ByteArrayInputStream(content.get());
                    case "hashCode" -> System.identityHashCode(file);
                    case "equals" -> identical(file, arguments[0]);
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }

    private static boolean identical(Object one, @Nullable Object other) {
        return one == other;
    }
}
