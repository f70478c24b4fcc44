package org.stillpoint.server.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the data directory in step with the jobs: it reads what the last server left, records how jobs end, and removes
 * them. A job is held in memory until its end is on disk.
 */
final class Ledger {
    private static final int MOST_DEATHS = 2;
    private static final Fault DEADLY = new Fault(
            500,
            Fault.GENERAL,
            "",
            "The server stopped before this job was finished. It died twice while running this job, the second time with no other, so the job is not run again. It may need more memory than the machine has.");

    private final Settings settings;
    private final JobStore store;
    private final Orders orders;
    private final Witness witness;
    private final Map<String, Job> held = new ConcurrentHashMap<>();
    private final Set<Job> unsaved = ConcurrentHashMap.newKeySet();
    private final Set<String> damaged = ConcurrentHashMap.newKeySet();

    /** A job that the last server left unfinished, with the reason if it can't run again. */
    record Unfinished(
            long place,
            JobState state,
            int deaths,
            @Nullable Fault fault) {}

    Ledger(Settings settings, JobStore store, Orders orders, Witness witness) {
        this.settings = settings;
        this.store = store;
        this.orders = orders;
        this.witness = witness;
    }

    /** Those that can't run again come first, and then the others in their old order. */
    List<Unfinished> unfinished() throws IOException {
        List<Unfinished> found = new ArrayList<>();
        for (String id : store.ids()) {
            Optional<JobState> record = store.load(id);
            if (!store.recorded(id) || record.filter(JobState::ended).isPresent()) {
                continue;
            }
            Optional<Unfinished> job = orders.has(id)
                    ? ordered(id, record)
                    : record.map(state -> new Unfinished(0, state, 0, JobStore.INTERRUPTED));
            job.ifPresentOrElse(found::add, () -> report(id));
        }
        found.sort(Comparator.comparingLong(Unfinished::place));
        return found;
    }

    /** The order repeats the record, and so makes up for a damaged one. */
    private Optional<Unfinished> ordered(String id, Optional<JobState> record) {
        try {
            OrderFile.Index index = orders.adopt(id);
            int deaths = orders.starts(id);
            return Optional.of(
                    deaths < MOST_DEATHS
                            ? new Unfinished(index.place(), index.job(), deaths, null)
                            : new Unfinished(0, index.job(), deaths, DEADLY));
        } catch (IOException | RuntimeException e) {
            return record.map(state -> new Unfinished(0, state, 0, OrderFile.DAMAGED));
        }
    }

    private void report(String id) {
        if (damaged.add(id)) {
            witness.damaged(id);
        }
    }

    void hold(Job job) {
        held.put(job.id(), job);
    }

    @Nullable
    Job held(String id) {
        return held.get(id);
    }

    long count(JobState.Status status) {
        return held.values().stream()
                .filter(job -> job.state().status() == status)
                .count();
    }

    /** Records a job's end, unless it was dismissed. */
    void save(Job job, JobState end) throws IOException {
        synchronized (job) {
            if (job.stored && !job.dismissed()) {
                store.save(end, job.started(), job.choices());
                dropOrder(job);
                held.remove(job.id());
            }
        }
    }

    /** Clears up after a job that has no result. If its failure can't be stored yet, it stays in memory to tell of it. */
    void settle(Job job, JobState last) {
        clearOutputs(job);
        boolean saved = !last.ended() || trySave(job, last);
        if (last.ended()) {
            dropOrder(job);
        }
        job.set(last);
        if (!saved) {
            unsaved.add(job);
        }
    }

    void clearOutputs(Job job) {
        Chore.attempt("The outputs of job " + job.id() + " can't be removed", () -> store.clearOutputs(job.id()));
    }

    private boolean trySave(Job job, JobState end) {
        try {
            save(job, end);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    void saveFailures() {
        unsaved.removeIf(job -> trySave(job, job.state()));
    }

    private void dropOrder(Job job) {
        if (!job.awaited()) {
            dropOrder(job.id());
        }
    }

    private void dropOrder(String id) {
        Chore.attempt("The inputs of job " + id + " can't be removed", () -> orders.delete(id));
    }

    /** From now on, no kill brings the job back. */
    void dismiss(Job job) throws IOException {
        synchronized (job) {
            job.dismiss();
            if (job.stored) {
                store.deleteRecord(job.id());
            }
        }
    }

    void forget(Job job) {
        synchronized (job) {
            job.dismiss();
        }
        remove(job.id());
        dropOrder(job);
        held.remove(job.id());
    }

    private void remove(String id) {
        Chore.attempt("Job " + id + " can't be removed", () -> store.delete(id));
        damaged.remove(id);
    }

    boolean expired(JobState state) {
        return state.ended() && longAgo(state.updated());
    }

    private boolean longAgo(long millis) {
        return System.currentTimeMillis() - (double) millis > settings.keepHours * 3_600_000;
    }

    /** Removes the jobs that have expired, and whatever belongs to no job. */
    void sweep() throws IOException {
        for (String id : store.ids()) {
            Chore.attempt("Job " + id + " can't be removed", () -> sweep(id));
        }
        orders.ids().stream().filter(id -> !held.containsKey(id)).forEach(this::dropOrder);
    }

    private void sweep(String id) throws IOException {
        Job job = held.get(id);
        if (job != null) {
            if (job.stored && job.outcome.isDone() && expired(job.state())) {
                forget(job);
            }
            return;
        }
        Optional<JobState> record = store.load(id);
        if (record.isPresent() ? expired(record.get()) : !store.recorded(id)) {
            remove(id);
        } else if (record.isEmpty()) {
            report(id);
            if (longAgo(store.recordedMillis(id))) {
                remove(id);
            }
        }
    }
}
