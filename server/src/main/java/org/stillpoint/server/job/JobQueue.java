package org.stillpoint.server.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Asked;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Order;

/** A bounded queue and its workers. Only unfinished jobs are held in memory; the others are read from the store. */
@SuppressWarnings("FutureReturnValueIgnored") // The tasks that remove jobs log their own failures.
public final class JobQueue implements AutoCloseable {
    /** The file in a job's folder that holds what a protocol must repeat of the request. */
    public static final String ECHO = "echo.xml";

    /** How long a stop waits for all jobs, then for those whose clients wait, and then for the stopped ones to notice. */
    private static final int GRACE_SECONDS = 5;

    private static final int AWAITED_SECONDS = 15;
    private static final int NOTICE_SECONDS = 5;

    private final Settings settings;
    private final JobStore store;
    private final Witness witness;
    private final @Nullable Reviver reviver;
    private final Uploads uploads;
    private final Orders orders;
    private final Ledger ledger;
    private final Line line;
    private final AtomicInteger places = new AtomicInteger();
    private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1);

    /**
     * What to run and what to hand back.
     *
     * @param stored whether the job must outlive its request; if not, the caller dismisses it after answering
     * @param echo the content of {@link #ECHO}, or empty
     */
    public record Request(Order order, List<Delivery> deliveries, boolean raw, boolean stored, String echo) {}

    /** A queue that stores no inputs, so that its unfinished jobs fail when the server stops. */
    public JobQueue(Settings settings, JobStore store, Consumer<JobState> ended) {
        this(settings, store, job -> ended.accept(job.state()), null);
    }

    /** With a reviver, the inputs of asynchronous jobs are stored, and the jobs that the last server left run again. */
    public JobQueue(Settings settings, JobStore store, Witness witness, @Nullable Reviver reviver) {
        this.settings = settings;
        this.store = store;
        this.witness = witness;
        this.reviver = reviver;
        uploads = new Uploads(settings, store.uploads());
        orders = new Orders(store.orders(), settings, uploads);
        ledger = new Ledger(settings, store, orders, witness);
        line = new Line(settings.workers, this::run);
        clock.setRemoveOnCancelPolicy(true);
        try {
            ledger.unfinished().forEach(this::resume);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        long sweepMillis = (long) Math.max(100, Math.min(60_000, settings.keepHours * 3_600_000 / 4));
        clock.scheduleWithFixedDelay(this::sweep, 0, sweepMillis, TimeUnit.MILLISECONDS);
        clock.scheduleWithFixedDelay(this::saveFailures, 1, 1, TimeUnit.SECONDS);
    }

    /** It was accepted once, so it gets a place even if the queue is shorter now. */
    private void resume(Ledger.Unfinished left) {
        Job job = new Job(left.state(), true, false, left.deaths(), settings);
        places.incrementAndGet();
        ledger.hold(job);
        Fault fault = left.fault();
        if (fault != null || reviver == null) {
            end(job, job.state().failed(fault != null ? fault : JobStore.INTERRUPTED));
        } else {
            ledger.clearOutputs(job);
            job.assign(fromOrder(job, reviver), true, () -> {});
            line.add(job);
        }
    }

    /**
     * Gives the jobs that were running at the last server's death time to finish. Before any request comes in, none can
     * be the cause of another death, or be lost in it.
     */
    public void awaitSuspects() {
        Probation.await(line);
    }

    private Task.Work fromOrder(Job job, Reviver maker) {
        return folder -> orders.use(
                job.id(), asked -> maker.work(this, job.accepted(), asked).writeTo(folder));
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
        }
        line.checkOpen();
        int most = settings.workers + settings.queue;
        if (places.getAndUpdate(taken -> taken < most ? taken + 1 : taken) >= most) {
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
        Asked asked = task.asked();
        Job job = new Job(state, task.stored(), asked == null, 0, settings);
        job.assign(task.work(), false, released);
        ledger.hold(job);
        try {
            Files.createDirectory(store.folder(state.id()));
            if (!echo.isEmpty()) {
                Files.writeString(store.folder(state.id()).resolve(ECHO), echo);
            }
            if (asked != null && reviver != null) {
                orders.keep(state, asked);
                job.assign(fromOrder(job, reviver), true, released);
                store.save(state, job.started());
                store.flushAccepted(state.id());
            } else if (job.stored && reviver == null) {
                store.save(state, job.started());
            }
            line.add(job);
            return job;
        } catch (IOException | RuntimeException | Error e) {
            places.decrementAndGet();
            ledger.forget(job);
            throw Fault.of(e).raised(Fault.choices(e));
        }
    }

    private void run(Job job) {
        job.start();
        Fault late = new Fault(
                500,
                Fault.GENERAL,
                "",
                "The job was stopped after " + Column.spell(settings.timeLimitSeconds)
                        + " s, which is the limit (--time-limit).");
        Future<?> alarm = null;
        JobState last;
        try {
            alarm = clock.schedule(
                    () -> job.stop(late), (long) (1000 * settings.timeLimitSeconds), TimeUnit.MILLISECONDS);
            last = Supervision.run(job, () -> compute(job));
        } catch (RuntimeException | Error problem) {
            last = job.after(problem);
        }
        if (alarm != null) {
            alarm.cancel(false);
        }
        end(job, last);
    }

    private JobState compute(Job job) {
        Path folder = store.folder(job.id());
        try {
            synchronized (job) {
                if (job.ordered() && !line.closed()) {
                    orders.countStart(job.id(), job.deaths + 1);
                }
            }
            Supervision.progress(1, "Starting");
            String message = job.work().writeTo(folder);
            if (job.stored) {
                for (Delivery delivery : job.state().deliveries()) {
                    Scratch.flush(folder.resolve(delivery.fileName()));
                }
            }
            Supervision.checkpoint();
            JobState done = job.state().at(JobState.Status.SUCCESSFUL, 100, message);
            ledger.save(job, done);
            return done;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void end(Job job, JobState last) {
        try {
            job.release();
            places.decrementAndGet();
            if (last.status() == JobState.Status.SUCCESSFUL) {
                job.set(last);
            } else {
                ledger.settle(job, last);
            }
            witness.left(job);
        } finally {
            job.outcome.complete(last);
        }
    }

    /** Ends a job that was told to stop, unless a worker has it and will do so. */
    private void endIfWaiting(Job job) {
        if (line.remove(job)) {
            end(job, job.after(new CancellationException()));
        }
    }

    /** How the input was read, and the verdict. It is all that some clients show of a finished job. */
    private static String message(Summary summary) {
        String reading = summary.text(Summary.READING);
        return (reading + (reading.isEmpty() || reading.endsWith(".") ? " " : ". ") + summary.text(Summary.VERDICT))
                .strip();
    }

    public Optional<JobState> find(String id) throws IOException {
        Job job = ledger.held(id);
        return job != null
                ? Optional.of(job).filter(known -> !known.dismissed()).map(Job::state)
                : store.load(id).filter(state -> state.ended() && !ledger.expired(state));
    }

    /**
     * When a worker took the job up, in milliseconds since 1970. It is unknown for a job that still waits, that was
     * cut off by a kill, or whose record doesn't say.
     */
    public OptionalLong started(JobState state) {
        if (state.status() == JobState.Status.ACCEPTED) {
            return OptionalLong.empty();
        }
        Job job = ledger.held(state.id());
        return job != null ? job.started() : store.started(state.id());
    }

    /** The answers that would settle what a job failed on. */
    public List<Remedy> choices(JobState state) {
        Job job = ledger.held(state.id());
        return state.fault() == null ? List.of() : job != null ? job.choices() : store.choices(state.id());
    }

    /** The files that jobs may name as their input. */
    public Uploads uploads() {
        return uploads;
    }

    /** All stored jobs, the newest first. */
    public List<JobState> list() throws IOException {
        List<JobState> states = new ArrayList<>();
        for (String id : store.ids()) {
            Job job = ledger.held(id);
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
        Job job = ledger.held(state.id());
        if (job == null) {
            store.delete(state.id());
        } else {
            try {
                ledger.dismiss(job);
            } finally {
                endIfWaiting(job);
                job.whenLeft(() -> ledger.forget(job));
            }
        }
        return state.at(JobState.Status.DISMISSED, state.percent(), "Dismissed");
    }

    public long count(JobState.Status status) {
        return ledger.count(status);
    }

    private void sweep() {
        Chore.attempt("Old uploads can't be removed", uploads::expire);
        Chore.attempt("Old jobs can't be removed", ledger::sweep);
    }

    private void saveFailures() {
        Chore.attempt("Failures can't be saved", ledger::saveFailures);
    }

    /** Whether the queue has begun to close, and takes no more jobs. */
    public boolean closing() {
        return line.closed();
    }

    /**
     * Gives the jobs a few seconds to finish, and longer to those whose clients wait. Of the rest, the ones with stored
     * inputs are left for the next server, and the others fail.
     */
    @Override
    public void close() {
        line.close();
        for (Job job : line.jobs()) {
            synchronized (job) {
                if (job.ordered()) {
                    Chore.attempt(
                            "The start of job " + job.id() + " can't be struck off",
                            () -> orders.strikeStart(job.id(), job.deaths + 1));
                }
            }
        }
        line.await(job -> true, GRACE_SECONDS);
        interrupt(job -> !job.awaited());
        line.await(Job::awaited, AWAITED_SECONDS);
        interrupt(job -> true);
        line.await(job -> true, NOTICE_SECONDS);
        clock.shutdownNow();
        saveFailures();
    }

    private void interrupt(Predicate<Job> such) {
        for (Job job : line.jobs().stream().filter(such).toList()) {
            job.stop(JobStore.INTERRUPTED);
            endIfWaiting(job);
        }
    }
}
