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
    private final Settings settings;
    private final JobState accepted;
    private final AtomicReference<JobState> state;
    private volatile @Nullable Fault stop;
    private volatile boolean dismissed;
    private volatile List<Remedy> choices = List.of();
    private volatile OptionalLong started = OptionalLong.empty();

    Job(JobState state, boolean stored, Settings settings) {
        this.state = new AtomicReference<>(state);
        accepted = state;
        this.stored = stored;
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

    /** The answers that would settle what it failed on. */
    public List<Remedy> choices() {
        return choices;
    }

    void start() {
        started = OptionalLong.of(System.currentTimeMillis());
    }

    OptionalLong started() {
        return started;
    }

    void set(JobState next) {
        state.set(next);
    }

    void stop(Fault reason) {
        stop = reason;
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
        return dismissed
                ? state().at(JobState.Status.DISMISSED, state().percent(), "Dismissed")
                : state().failed(reason != null ? reason : Fault.of(problem));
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
