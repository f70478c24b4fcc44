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
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.format.json.Json;

/**
 * The data directory: v1/jobs/ID holds job.json and the job's outputs.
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

    private static final Pattern ID = Pattern.compile("[0-9a-f]{32}");
    private static final ObjectMapper JSON = Json.mapper(Limits.LOCAL).addMixIn(JobState.class, WithStart.class);

    private final Path jobs;
    private final FileChannel lock;

    @JsonIgnoreProperties(STARTED)
    private interface WithStart {}

    public JobStore(Path dataDir) throws IOException {
        jobs = Files.createDirectories(dataDir.resolve("v1").resolve("jobs"));
        lock = FileChannel.open(dataDir.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!locked()) {
            lock.close();
            throw new IOException("Another Stillpoint server is using the data directory " + dataDir + ".");
        }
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
        ObjectNode record = JSON.valueToTree(state);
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
        try {
            JsonNode time = JSON.readTree(Files.readAllBytes(folder(id).resolve(RECORD)))
                    .path(STARTED);
            return time.isIntegralNumber() ? OptionalLong.of(time.longValue()) : OptionalLong.empty();
        } catch (NoSuchFileException | JsonProcessingException e) {
            return OptionalLong.empty();
        }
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
        lock.close();
    }
}
