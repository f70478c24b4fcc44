package org.stillpoint.server.job;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;

/** A job that is waiting or running. It supervises its own computation. */
public final class Job implements Supervision.Supervisor {
    final CompletableFuture<JobState> outcome = new CompletableFuture<>();
    final boolean stored;

    /** How often the server has died while running it. */
    final int deaths;

    private final boolean awaited;
    private final Settings settings;
    private final JobState accepted;
    private final AtomicReference<JobState> state;
    private volatile @Nullable Fault stop;
    private volatile boolean dismissed;
    private volatile @Nullable Runnable released;
    private volatile Task.@Nullable Work work;
    private volatile boolean ordered;
    private volatile long worker;
    private volatile List<Remedy> choices = List.of();
    private volatile OptionalLong started = OptionalLong.empty();

    Job(JobState state, boolean stored, boolean awaited, int deaths, Settings settings) {
        this.state = new AtomicReference<>(state);
        accepted = state;
        this.stored = stored;
        this.awaited = awaited;
        this.deaths = deaths;
        this.settings = settings;
    }

    /** The job as it was when the queue took it. */
    public JobState accepted() {
        return accepted;
    }

    public JobState state() {
        return Objects.requireNonNull(state.get());
    }

    /** Waits for the job's end. */
    public JobState await() {
        return outcome.join();
    }

    /** Runs the action once this server is done with the job, which may be at once. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
    public void whenLeft(Runnable action) {
        outcome.thenRun(action);
    }

    /** The answers that would settle what it failed on. */
    public List<Remedy> choices() {
        return choices;
    }

    /** Whether its client waits for the result on the connection that brought the request. */
    public boolean awaited() {
        return awaited;
    }

    String id() {
        return accepted.id();
    }

    boolean suspect() {
        return deaths > 0;
    }

    /** Gives the job its work, which is ordered if it reads a stored order, and what to call once that is done. */
    void assign(Task.Work assigned, boolean fromOrder, Runnable done) {
        work = assigned;
        ordered = fromOrder;
        released = done;
    }

    Task.Work work() {
        return Objects.requireNonNull(work);
    }

    /** Whether another server could run it. */
    boolean ordered() {
        return ordered;
    }

    /** Lets go of the inputs. */
    void release() {
        work = null;
        if (released != null) {
            released.run();
        }
    }

    /** The id of the thread that runs it; 0 while it waits. */
    long worker() {
        return worker;
    }

    void start() {
        worker = Thread.currentThread().getId();
        started = OptionalLong.of(System.currentTimeMillis());
    }

    OptionalLong started() {
        return started;
    }

    void set(JobState next) {
        state.set(next);
    }

    /** The first reason counts. */
    synchronized void stop(Fault reason) {
        if (stop == null) {
            stop = reason;
        }
    }

    void dismiss() {
        dismissed = true;
    }

    boolean dismissed() {
        return dismissed;
    }

    /** How the job ends after a problem. Once it was told to stop, the problem is only a consequence. */
    JobState after(Throwable problem) {
        Fault reason = stop;
        choices = dismissed || reason != null ? List.of() : Fault.choices(problem);
        if (dismissed) {
            return state().at(JobState.Status.DISMISSED, state().percent(), "Dismissed");
        } else if (ordered && JobStore.INTERRUPTED.equals(reason)) {
            return state().at(JobState.Status.ACCEPTED, 0, "Waiting for the server's next start");
        }
        return state().failed(reason != null ? reason : Fault.of(problem));
    }

    @Override
    public void progress(int percent, String stage) {
        state.updateAndGet(
                now -> now.at(JobState.Status.RUNNING, Math.max(now.percent(), Math.min(99, percent)), stage));
    }

    @Override
    public boolean cancelled() {
        return dismissed || stop != null;
    }

    @Override
    public long factorLimitBytes() {
        return settings.maxFactorBytes();
    }
}
