package org.stillpoint.server.job;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.format.json.Json;

/**
 * The data directory: v1/jobs/ID holds job.json and the job's outputs, and v1/uploads the running server's uploads.
 * Layout 2 leaves these as they are, and adds the {@link Orders} of unfinished jobs in v2.
 *
 * <p>The order is on disk before job.json is, and the outputs before job.json calls the job successful. That file is
 * replaced in one step, and deleted first. So a kill at any moment leaves a whole result, a job that can run again, or
 * files that belong to no job.
 */
public final class JobStore implements AutoCloseable {
    static final Fault INTERRUPTED =
            new Fault(500, Fault.GENERAL, "", "The server stopped before this job was finished. Submit it again.");

    private static final String RECORD = "job.json";
    /** A member that job.json may have beside those of {@link JobState}. */
    private static final String STARTED = "started";

    /** Likewise, that of a job which failed on a question. */
    private static final String CHOICES = "choices";

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");
    private static final ObjectMapper JSON = Json.mapper(Limits.LOCAL).addMixIn(JobState.class, WithStart.class);

    private final Path jobs;
    private final Path orders;
    private final FileChannel lock;

    @JsonIgnoreProperties({STARTED, CHOICES})
    private interface WithStart {}

    public JobStore(Path dataDir) throws IOException {
        jobs = Files.createDirectories(dataDir.resolve("v1").resolve("jobs"));
        orders = dataDir.resolve("v2").resolve("orders");
        lock = FileChannel.open(dataDir.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!locked()) {
            lock.close();
            throw new IOException("Another Stillpoint server is using the data directory " + dataDir + ".");
        }
        new Scratch(uploads()).close();
        for (String id : ids()) {
            if (!recorded(id)) {
                Chore.attempt("Job " + id + " can't be removed", () -> delete(id));
            }
        }
    }

    private boolean locked() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** The folder of a job, whose id can't lead anywhere else. */
    public Path folder(String id) {
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException("Not a job id");
        }
        return jobs.resolve(id);
    }

    List<String> ids() throws IOException {
        return idsIn(jobs);
    }

    static List<String> idsIn(Path parent) throws IOException {
        return new Scratch(parent)
                .files().stream()
                        .map(folder -> String.valueOf(folder.getFileName()))
                        .filter(ID.asMatchPredicate())
                        .toList();
    }

    void save(JobState state, OptionalLong started) throws IOException {
        save(state, started, List.of());
    }

    void save(JobState state, OptionalLong started, List<Remedy> choices) throws IOException {
        ObjectNode record = JSON.valueToTree(state);
        if (!choices.isEmpty()) {
            record.set(CHOICES, JSON.valueToTree(choices));
        }
        started.ifPresent(time -> record.put(STARTED, time));
        Path draft = Files.write(folder(state.id()).resolve(RECORD + ".new"), JSON.writeValueAsBytes(record));
        Scratch.publish(draft, draft.resolveSibling(RECORD));
    }

    /** Makes a new job's record, and the folder's other files, last through a power cut. */
    void flushAccepted(String id) throws IOException {
        if (Files.exists(folder(id).resolve(JobQueue.ECHO))) {
            Scratch.flush(folder(id).resolve(JobQueue.ECHO));
        }
        flushNames(folder(id));
        flushNames(jobs);
    }

    /** Puts a folder's list of files on disk, where the system can: Windows opens no folder. */
    static void flushNames(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            Logger.getLogger(JobStore.class.getName()).fine(() -> folder + " can't be flushed: " + e);
        }
    }

    boolean recorded(String id) {
        return Files.exists(folder(id).resolve(RECORD));
    }

    long recordedMillis(String id) throws IOException {
        return Files.getLastModifiedTime(folder(id).resolve(RECORD)).toMillis();
    }

    /** A job's record; empty if it is missing or damaged. */
    Optional<JobState> load(String id) {
        try {
            JsonNode record = ID.matcher(id).matches() ? record(id) : JSON.missingNode();
            return whole(record, id) ? Optional.of(JSON.treeToValue(record, JobState.class)) : Optional.empty();
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    private static boolean whole(JsonNode record, String id) {
        return id.equals(record.path("id").textValue())
                && texts(record, "process", "status", "stage")
                && record.path("deliveries").isArray()
                && record.path("deliveries").valueStream().allMatch(output -> texts(output, "name", "media"))
                && (!record.hasNonNull("fault") || texts(record.path("fault"), "code", "input", "message"));
    }

    private static boolean texts(JsonNode object, String... names) {
        return Stream.of(names).allMatch(name -> object.path(name).isTextual());
    }

    OptionalLong started(String id) {
        JsonNode time = record(id).path(STARTED);
        return time.isIntegralNumber() ? OptionalLong.of(time.longValue()) : OptionalLong.empty();
    }

    /** A failure can be told without its choices, if they are damaged. */
    List<Remedy> choices(String id) {
        JsonNode choices = record(id).path(CHOICES);
        try {
            return choices.isArray() && choices.valueStream().allMatch(JsonNode::isObject)
                    ? List.of(JSON.treeToValue(choices, Remedy[].class))
                    : List.of();
        } catch (JsonProcessingException e) {
            return List.of();
        }
    }

    private JsonNode record(String id) {
        try {
            return JSON.readTree(Files.readAllBytes(folder(id).resolve(RECORD)));
        } catch (IOException e) {
            return JSON.missingNode();
        }
    }

    /** An id that nobody can guess. */
    static String newId() {
        byte[] id = new byte[16];
        RANDOM.nextBytes(id);
        return HexFormat.of().formatHex(id);
    }

    Path uploads() {
        return jobs.resolveSibling(Uploads.NAME);
    }

    Path orders() {
        return orders;
    }

    void clearOutputs(String id) throws IOException {
        for (Path file : new Scratch(folder(id)).files()) {
            if (!file.endsWith(RECORD) && !file.endsWith(JobQueue.ECHO)) {
                new Scratch(file).close();
            }
        }
    }

    /** The record goes first, so that a half-deleted job is never served. */
    void delete(String id) throws IOException {
        deleteRecord(id);
        new Scratch(folder(id)).close();
    }

    void deleteRecord(String id) throws IOException {
        if (Files.isRegularFile(folder(id).resolve(RECORD))) {
            Files.deleteIfExists(folder(id).resolve(RECORD));
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            new Scratch(uploads()).close();
        }
    }
}
