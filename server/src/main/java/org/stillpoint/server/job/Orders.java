package org.stillpoint.server.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.server.catalogue.Asked;

/**
 * The orders of unfinished jobs. Each lies in v2/orders/ID, as order.zip and an empty file start-1, start-2 for each
 * start. A start that a clean stop cuts short is struck off, so those that the next server finds ended in a death.
 */
final class Orders {
    private static final String FILE = "order.zip";

    private final Path orders;
    private final Seal seal;
    private final Uploads uploads;
    private final AtomicLong lastPlace = new AtomicLong();
    private final Map<String, Long> bytes = new ConcurrentHashMap<>();

    /** Work on what was asked, which can be read until it returns. */
    @FunctionalInterface
    interface Use {
        String of(Asked asked) throws IOException;
    }

    Orders(Path orders, Settings settings, Uploads uploads) {
        this.orders = orders;
        this.uploads = uploads;
        seal = new Seal(orders.resolveSibling("salt"), settings);
    }

    List<String> ids() throws IOException {
        return Files.isDirectory(orders) ? JobStore.idsIn(orders) : List.of();
    }

    boolean has(String id) {
        return Files.exists(orders.resolve(id));
    }

    void keep(JobState job, Asked asked) throws IOException {
        Path folder = Files.createDirectories(orders.resolve(job.id()));
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        OrderFile.write(folder.resolve(FILE), lastPlace.incrementAndGet(), job, asked, seal, more -> {
            uploads.lend(bytes.getOrDefault(job.id(), 0L), more);
            bytes.merge(job.id(), more, Long::sum);
        });
        JobStore.flushNames(folder);
        JobStore.flushNames(orders);
        uploads.makeRoom();
    }

    /** Takes over an order that an earlier server left, whatever the limits are now. */
    OrderFile.Index adopt(String id) throws IOException {
        Path file = orders.resolve(id).resolve(FILE);
        try (OrderFile order = new OrderFile(file)) {
            OrderFile.Index index = order.index();
            if (!id.equals(index.job().id())) {
                throw OrderFile.DAMAGED.raised();
            }
            lastPlace.accumulateAndGet(index.place(), Math::max);
            long size = Files.size(file);
            bytes.put(id, size);
            uploads.countLent(size);
            return index;
        }
    }

    String use(String id, Use use) throws IOException {
        try (OrderFile order = new OrderFile(orders.resolve(id).resolve(FILE))) {
            return use.of(order.asked(seal));
        }
    }

    private Path start(String id, int number) {
        return orders.resolve(id).resolve("start-" + number);
    }

    int starts(String id) {
        int count = 0;
        while (Files.exists(start(id, count + 1))) {
            count++;
        }
        return count;
    }

    void countStart(String id, int number) throws IOException {
        Files.write(start(id, number), new byte[0]);
        JobStore.flushNames(orders.resolve(id));
    }

    void strikeStart(String id, int number) throws IOException {
        Files.deleteIfExists(start(id, number));
    }

    /** The order goes before its starts, so that a half-deleted one never runs. */
    void delete(String id) throws IOException {
        Long size = bytes.remove(id);
        if (size != null) {
            uploads.countLent(-size);
        }
        if (Files.isDirectory(orders.resolve(id))) {
            Files.deleteIfExists(orders.resolve(id).resolve(FILE));
        }
        new Scratch(orders.resolve(id)).close();
    }
}
