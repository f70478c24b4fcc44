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

        /** The most memory that one factorisation may take. */
        default long factorLimitBytes() {
            return Long.MAX_VALUE;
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

    /** Throws {@link CancellationException} once the supervisor has asked for a stop. */
    public static void checkpoint() {
        if (current().cancelled()) {
            throw new CancellationException("The computation was stopped.");
        }
    }
}
