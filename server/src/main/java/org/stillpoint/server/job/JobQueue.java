package org.stillpoint.server.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Order;

/** A bounded queue and its workers. Only unfinished jobs are held in memory; the others are read from the store. */
@SuppressWarnings("FutureReturnValueIgnored") // The tasks that remove jobs log their own failures.
public final class JobQueue implements AutoCloseable {
    /** The file in a job's folder that holds what a protocol must repeat of the request. */
    public static final String ECHO = "echo.xml";

    private final Settings settings;
    private final JobStore store;
    private final Consumer<JobState> ended;
    private final Map<String, Job> active = new ConcurrentHashMap<>();
    private final Semaphore places;
    private final ExecutorService workers;
    private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1);
    private final Uploads uploads;

    /**
     * What to run and what to hand back.
     *
     * @param stored whether the job must outlive its request; if not, the caller dismisses it after answering
     * @param echo the content of {@link #ECHO}, or empty
     */
    public record Request(Order order, List<Delivery> deliveries, boolean raw, boolean stored, String echo) {}

    public JobQueue(Settings settings, JobStore store, Consumer<JobState> ended) {
        this.settings = settings;
        this.store = store;
        this.ended = ended;
        uploads = new Uploads(settings, store.uploads());
        places = new Semaphore(settings.workers + settings.queue);
        workers = Executors.newFixedThreadPool(settings.workers);
        clock.setRemoveOnCancelPolicy(true);
        long sweepMillis = (long) Math.max(100, Math.min(60_000, settings.keepHours * 3_600_000 / 4));
        clock.scheduleWithFixedDelay(this::expire, 0, sweepMillis, TimeUnit.MILLISECONDS);
    }

    /** Accepts a job, and calls {@code released} once its inputs are no longer held. */
    public Job submit(Request request, Runnable released) throws IOException {
        return accept(task(request), request.echo(), released);
    }

    /** As {@link #submit}, for a job that repeats nothing of its request. */
    public Job submitTask(Task task, Runnable released) throws IOException {
        return accept(task, "", released);
    }

    /** The work of running an analysis and writing its outputs. */
    public Task task(Request request) {
        if (!request.order().hasObservations()) {
            throw Fault.missing(Analysis.OBSERVATIONS);
        }
        Order order = request.order();
        order.checkFileCount();
        List<Delivery> deliveries = request.deliveries();
        Task.Work work = folder -> {
            try {
                Result result = order.run(settings.limits());
                for (Delivery delivery : deliveries) {
                    Supervision.progress(85, "Writing " + delivery.name());
                    delivery.write(result, folder);
                }
                return message(result.summary());
            } catch (BadInputException refusal) {
                throw FieldMapping.keeping(order.asked().options().getOrDefault(FieldMapping.OPTION, ""), refusal);
            }
        };
        return new Task(
                order.analysis().id(),
                deliveries,
                request.raw(),
                request.stored(),
                work,
                order.asynchronous() ? order.asked() : null);
    }

    private Job accept(Task task, String echo, Runnable released) throws IOException {
        if (task.deliveries().stream().map(Delivery::fileName).distinct().count()
                < task.deliveries().size()) {
            throw new BadInputException("An output is asked for twice.");
        } else if (!places.tryAcquire()) {
            throw Fault.busy("The server's queue is full.");
        }

        long now = System.currentTimeMillis();
        JobState state = new JobState(
                JobStore.newId(),
                task.process(),
                task.deliveries(),
                task.raw(),
                JobState.Status.ACCEPTED,
                0,
                "Waiting",
                now,
                now,
                null);
        Job job = new Job(state, task.stored(), settings);
        active.put(state.id(), job);
        try {
            Files.createDirectory(store.folder(state.id()));
            if (!echo.isEmpty()) {
                Files.writeString(store.folder(state.id()).resolve(ECHO), echo);
            }
            if (job.stored) {
                store.save(state, job.started());
            }
            workers.execute(() -> run(job, task.work(), released));
            return job;
        } catch (IOException | RejectedExecutionException e) {
            active.remove(state.id());
            places.release();
            store.delete(state.id());
            throw e instanceof IOException ? Fault.of(e).raised() : Fault.busy("The server is shutting down.");
        }
    }

    private void run(Job job, Task.Work work, Runnable released) {
        job.start();
        Fault late = new Fault(
                500,
                Fault.GENERAL,
                "",
                "The job was stopped after " + Column.spell(settings.timeLimitSeconds)
                        + " s, which is the limit (--time-limit).");
        Future<?> alarm =
                clock.schedule(() -> job.stop(late), (long) (1000 * settings.timeLimitSeconds), TimeUnit.MILLISECONDS);
        JobState last;
        try {
            last = Supervision.run(job, () -> compute(job, work));
        } catch (RuntimeException | Error problem) {
            last = job.after(problem);
        }
        alarm.cancel(false);
        job.set(last.status() == JobState.Status.SUCCESSFUL ? last : settle(job, last));
        released.run();
        places.release();
        ended.accept(job.state());
        job.outcome.complete(job.state());
    }

    private JobState compute(Job job, Task.Work work) {
        Supervision.progress(1, "Starting");
        Path folder = store.folder(job.state().id());
        try {
            String message = work.writeTo(folder);
            if (job.stored) {
                for (Delivery delivery : job.state().deliveries()) {
                    Scratch.flush(folder.resolve(delivery.fileName()));
                }
            }
            Supervision.checkpoint();
            JobState done = job.state().at(JobState.Status.SUCCESSFUL, 100, message);
            if (job.stored) {
                store.save(done, job.started());
                active.remove(done.id());
            }
            return done;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How the input was read, and the verdict. It is all that some clients show of a finished job. */
    private static String message(Summary summary) {
        String reading = summary.text(Summary.READING);
        return (reading + (reading.isEmpty() || reading.endsWith(".") ? " " : ". ") + summary.text(Summary.VERDICT))
                .strip();
    }

    /** Records a failure. If even that can't be stored, the job stays in memory to tell of it. */
    private JobState settle(Job job, JobState failure) {
        try {
            store.clearOutputs(failure.id());
            if (job.stored && !job.dismissed()) {
                store.save(failure, job.started(), job.choices());
                active.remove(failure.id());
            }
            return failure;
        } catch (IOException e) {
            return failure;
        }
    }

    public Optional<JobState> find(String id) throws IOException {
        Job job = active.get(id);
        return job != null
                ? Optional.of(job).filter(known -> !known.dismissed()).map(Job::state)
                : store.load(id).filter(state -> !expired(state));
    }

    /**
     * When a worker took the job up, in milliseconds since 1970. It is unknown for a job that still waits, that was
     * cut off by a kill, or whose record doesn't say.
     */
    public OptionalLong started(JobState state) {
        if (state.status() == JobState.Status.ACCEPTED) {
            return OptionalLong.empty();
        }
        Job job = active.get(state.id());
        try {
            return job != null ? job.started() : store.started(state.id());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The answers that would settle what a job failed on. */
    public List<Remedy> choices(JobState state) {
        Job job = active.get(state.id());
        try {
            return state.fault() == null ? List.of() : job != null ? job.choices() : store.choices(state.id());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The files that jobs may name as their input. */
    public Uploads uploads() {
        return uploads;
    }

    /** All stored jobs, the newest first. */
    public List<JobState> list() throws IOException {
        List<JobState> states = new ArrayList<>();
        for (String id : store.ids()) {
            Job job = active.get(id);
            if (job == null || job.stored) {
                find(id).ifPresent(states::add);
            }
        }
        states.sort(Comparator.comparingLong(JobState::created).reversed().thenComparing(JobState::id));
        return states;
    }

    public Path file(JobState job, String name) {
        return store.folder(job.id()).resolve(name);
    }

    /** Stops a job if it is unfinished, and removes it with its results. */
    public JobState dismiss(JobState state) throws IOException {
        Job job = active.get(state.id());
        if (job == null) {
            store.delete(state.id());
        } else {
            job.dismiss();
            job.outcome.thenRun(() -> forget(state.id()));
        }
        return state.at(JobState.Status.DISMISSED, state.percent(), "Dismissed");
    }

    public long count(JobState.Status status) {
        return active.values().stream()
                .filter(job -> job.state().status() == status)
                .count();
    }

    private void forget(String id) {
        try {
            store.delete(id);
            active.remove(id);
        } catch (IOException e) {
            Logger.getLogger(JobQueue.class.getName()).warning("Job " + id + " can't be removed: " + e);
        }
    }

    private boolean expired(JobState state) {
        return state.ended() && System.currentTimeMillis() - state.updated() > settings.keepHours * 3_600_000;
    }

    private void expire() {
        try {
            uploads.expire();
            for (String id : store.ids()) {
                Job job = active.get(id);
                if ((job != null ? Optional.of(job.state()) : store.load(id))
                        .filter(this::expired)
                        .isPresent()) {
                    forget(id);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            Logger.getLogger(JobQueue.class.getName()).warning("Old jobs can't be removed: " + e);
        }
    }

    /** Gives the jobs a few seconds to finish, and then fails the rest. */
    @Override
    public void close() {
        workers.shutdown();
        try {
            if (!workers.awaitTermination(5, TimeUnit.SECONDS)) {
                active.values().forEach(job -> job.stop(JobStore.INTERRUPTED));
                workers.awaitTermination(10, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        clock.shutdownNow();
    }
}
