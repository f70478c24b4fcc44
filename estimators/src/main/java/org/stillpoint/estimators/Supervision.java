package org.stillpoint.estimators;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets the caller of a long computation follow it, stop it and cap its memory. It is bound to the calling thread. */
public final class Supervision {
    private static final ThreadLocal<Supervisor> CURRENT = ThreadLocal.withInitial(() -> new Supervisor() {});

    private Supervision() {}

    /** The caller's side of a supervised computation. */
    public interface Supervisor {
        /** A new stage begins, with this share of the work done. */
        default void progress(int percent, String stage) {}

        default boolean cancelled() {
            return false;
        }

        /** The most memory that one factorisation may take, and likewise the arrays over a job's epochs. */
        default long factorLimitBytes() {
            return Long.MAX_VALUE;
        }

        /** How much of the heap one computation may count on. A caller that limits them is taken to run several. */
        default long heapShareBytes() {
            long heap = Runtime.getRuntime().maxMemory();
            return factorLimitBytes() == Long.MAX_VALUE ? heap : heap / 3;
        }
    }

    public static <T> T run(Supervisor supervisor, Supplier<T> work) {
        Supervisor outer = CURRENT.get();
        CURRENT.set(supervisor);
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    public static Supervisor current() {
        return CURRENT.get();
    }

    public static void progress(int percent, String stage) {
        checkpoint();
        current().progress(percent, stage);
    }

    /**
     * Refuses a step that is about to take more memory than the supervisor allows.
     *
     * @param step what is done, as the subject of a sentence
     * @param remedy a sentence on how to need less
     */
    public static void requireMemory(double bytes, String input, String step, String remedy) {
        long stated = current().factorLimitBytes();
        long limit = Math.min(stated, current().heapShareBytes());
        if (bytes > limit) {
            throw new BadInputException(
                    input,
                    step + " needs " + (long) Math.ceil(bytes / 1e6) + " MB, and the limit is " + limit / 1_000_000
                            + (limit == stated
                                    ? " MB (--max-factor-mb). "
                                    : " MB, this job's share of Java's heap (-Xmx). ")
                            + remedy);
        }
    }

    /** Throws {@link CancellationException} once the supervisor has asked for a stop. */
    public static void checkpoint() {
        if (current().cancelled()) {
            throw new CancellationException("The computation was stopped.");
        }
    }
}
