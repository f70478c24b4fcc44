package org.stillpoint.server.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stillpoint.geo.format.Source;

/**
 * Files that were sent once, to be named by many requests. They last until they have lain unused for as long as a job is
 * kept, or until newer ones need the room, and never beyond the server's run.
 */
public final class Uploads {
    /** What an address of an upload begins with, and the input that a fault of one names. */
    public static final String NAME = "uploads";

    private final Settings settings;
    private final Path folder;

    /** The one that was used longest ago comes first. */
    private final Map<String, Upload> held = new LinkedHashMap<>();

    /** The room that the stored inputs of unfinished jobs take. */
    private long lentBytes;

    /** One file. */
    public static final class Upload {
        private final String id = JobStore.newId();
        private final String name;
        private final int bytes;
        private long usedMillis = System.currentTimeMillis();
        private volatile List<Upload> companions = List.of();
        private volatile Map<String, String> layers = Map.of();

        private Upload(String name, int bytes) {
            this.name = name;
            this.bytes = bytes;
        }

        public String href() {
            return NAME + "/" + id;
        }

        public String name() {
            return name;
        }

        public int bytes() {
            return bytes;
        }

        /** The options that name its layers, as its latest reading chose them. */
        public Map<String, String> layers() {
            return layers;
        }

        public void chooseLayers(Map<String, String> options) {
            layers = Map.copyOf(options);
        }

        /** From now on, this shapefile is read with those files of its attributes, system and encoding. */
        public void accompany(List<Upload> others) {
            companions = List.copyOf(others);
        }
    }

    Uploads(Settings settings, Path folder) {
        this.settings = settings;
        this.folder = folder;
    }

    public static boolean names(String href) {
        return href.startsWith(NAME + "/");
    }

    public Upload add(String name, byte[] content) throws IOException {
        if (content.length > settings.maxUploadsBytes()) {
            throw Fault.tooLarge(NAME, "The file is", settings.maxUploadsMb, "--max-uploads-mb");
        }
        Upload upload = new Upload(name, content.length);
        synchronized (this) {
            checkUnlent(content.length);
            makeRoom(1, content.length);
            try {
                Files.write(Files.createDirectories(folder).resolve(upload.id), content);
            } catch (IOException e) {
                remove(upload);
                throw e;
            }
            held.put(upload.id, upload);
        }
        return upload;
    }

    private void checkUnlent(long bytes) {
        if (lentBytes + bytes > settings.maxUploadsBytes()) {
            throw Fault.busy("The inputs of unfinished jobs fill the " + settings.maxUploadsMb
                    + " MB that the server may store (--max-uploads-mb).");
        }
    }

    private void makeRoom(int files, long bytes) throws IOException {
        long all = lentBytes
                + bytes
                + held.values().stream().mapToLong(Upload::bytes).sum();
        while (!held.isEmpty() && (held.size() + files > settings.maxUploads || all > settings.maxUploadsBytes())) {
            Upload oldest = held.values().iterator().next();
            all -= oldest.bytes;
            remove(oldest);
        }
    }

    /** Gives more room to a job's inputs. No upload goes until {@link #makeRoom}, as the job may yet copy it. */
    synchronized void lend(long hasBytes, long moreBytes) {
        if (hasBytes + moreBytes > settings.maxUploadsBytes()) {
            throw Fault.tooLarge("", "The inputs to store are", settings.maxUploadsMb, "--max-uploads-mb");
        }
        checkUnlent(moreBytes);
        countLent(moreBytes);
    }

    synchronized void countLent(long bytes) {
        lentBytes += bytes;
    }

    synchronized void makeRoom() throws IOException {
        makeRoom(0, 0);
    }

    /** The upload at an address, which counts as a use of it. */
    public synchronized Upload find(String href) {
        Upload upload = names(href) ? held.get(href.substring(NAME.length() + 1)) : null;
        if (upload == null || expired(upload)) {
            throw gone();
        }
        held.remove(upload.id);
        held.put(upload.id, upload);
        upload.usedMillis = System.currentTimeMillis();
        return upload;
    }

    /** Refuses uploads that one request could not have brought together. */
    public void checkSize(List<Upload> used) {
        if (used.stream()
                        .flatMap(upload -> Stream.concat(Stream.of(upload), upload.companions.stream()))
                        .distinct()
                        .mapToLong(Upload::bytes)
                        .sum()
                > settings.maxRequestBytes()) {
            throw Fault.tooLarge("", "The files together are", settings.maxRequestMb, "--max-request-mb");
        }
    }

    public Source source(Upload upload) {
        List<Upload> companions =
                upload.companions.stream().map(other -> find(other.href())).toList();
        return new Source(
                upload.name,
                content(upload),
                null,
                ending -> companions.stream()
                        .filter(other -> other.name.equalsIgnoreCase(Source.stem(upload.name) + "." + ending))
                        .findFirst()
                        .map(this::content));
    }

    private byte[] content(Upload upload) {
        try {
            return Files.readAllBytes(folder.resolve(upload.id));
        } catch (NoSuchFileException e) {
            throw gone();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Fault.Raised gone() {
        return Fault.raise(
                404, Fault.INVALID, NAME, "There is no such upload. It may have expired: send the file again.");
    }

    private boolean expired(Upload upload) {
        return System.currentTimeMillis() - upload.usedMillis > settings.keepHours * 3_600_000;
    }

    synchronized void expire() throws IOException {
        for (Upload upload : held.values().stream().filter(this::expired).toList()) {
            remove(upload);
        }
    }

    private void remove(Upload upload) throws IOException {
        held.remove(upload.id);
        Files.deleteIfExists(folder.resolve(upload.id));
    }
}
