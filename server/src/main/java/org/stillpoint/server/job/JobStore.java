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
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.format.json.Json;

/**
 * The data directory: v1/jobs/ID holds job.json and the job's outputs, and v1/uploads the running server's uploads.
 *
 * <p>Outputs are on disk before job.json calls the job successful, and job.json is replaced in one step. So a kill at
 * any moment leaves either a whole result or a job that the next start reports as interrupted.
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
    private final FileChannel lock;

    @JsonIgnoreProperties({STARTED, CHOICES})
    private interface WithStart {}

    public JobStore(Path dataDir) throws IOException {
        jobs = Files.createDirectories(dataDir.resolve("v1").resolve("jobs"));
        lock = FileChannel.open(dataDir.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!locked()) {
            lock.close();
            throw new IOException("Another Stillpoint server is using the data directory " + dataDir + ".");
        }
        new Scratch(uploads()).close();
        for (String id : ids()) {
            if (!Files.exists(folder(id).resolve(RECORD))) {
                delete(id);
            } else if (load(id).filter(state -> state.status() != JobState.Status.SUCCESSFUL)
                    .isPresent()) {
                clearOutputs(id);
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
        return new Scratch(jobs)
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

    /** A job that this server isn't working on. If its record says otherwise, it was interrupted. */
    Optional<JobState> load(String id) throws IOException {
        if (!ID.matcher(id).matches()) {
            return Optional.empty();
        }
        try {
            JobState state = JSON.readValue(Files.readAllBytes(folder(id).resolve(RECORD)), JobState.class);
            return Optional.of(
                    state.ended()
                            ? state
                            : new JobState(
                                    id,
                                    state.process(),
                                    state.deliveries(),
                                    state.raw(),
                                    JobState.Status.FAILED,
                                    0,
                                    INTERRUPTED.message(),
                                    state.created(),
                                    state.updated(),
                                    INTERRUPTED));
        } catch (NoSuchFileException | JsonProcessingException e) {
            return Optional.empty();
        }
    }

    OptionalLong started(String id) throws IOException {
        JsonNode time = member(id, STARTED);
        return time.isIntegralNumber() ? OptionalLong.of(time.longValue()) : OptionalLong.empty();
    }

    List<Remedy> choices(String id) throws IOException {
        JsonNode choices = member(id, CHOICES);
        return choices.isArray() ? List.of(JSON.treeToValue(choices, Remedy[].class)) : List.of();
    }

    private JsonNode member(String id, String name) throws IOException {
        try {
            return JSON.readTree(Files.readAllBytes(folder(id).resolve(RECORD))).path(name);
        } catch (NoSuchFileException | JsonProcessingException e) {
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

    void clearOutputs(String id) throws IOException {
        for (Path file : new Scratch(folder(id)).files()) {
            if (!file.endsWith(RECORD) && !file.endsWith(JobQueue.ECHO)) {
                new Scratch(file).close();
            }
        }
    }

    /** The record goes first, so that a half-deleted job is never served. */
    void delete(String id) throws IOException {
        Files.deleteIfExists(folder(id).resolve(RECORD));
        new Scratch(folder(id)).close();
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            new Scratch(uploads()).close();
        }
    }
}
